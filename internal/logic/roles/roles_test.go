package roles

import (
	"testing"

	"quid/sequent"
)

func TestEveryRoleMakesAHelperAndOnlyAnOwnedOneStandsForAPerson(t *testing.T) {
	t.Parallel()
	name := sequent.NameOf
	all := Roles{
		Clerks: map[sequent.Name]bool{name("desk"): true}, Owners: map[sequent.Name]sequent.Name{name("basket"): name("Ana")},
		Purse: name("purse"), SetOff: name("house"),
	}
	for agent, person := range map[string]string{"Ana": "Ana", "desk": "desk", "basket": "Ana", "purse": "purse", "house": "house"} {
		if all.IsHelper(name(agent)) != (agent != "Ana") || all.Person(name(agent)) != name(person) || (Roles{}).IsHelper(name(agent)) {
			t.Errorf("%s stands for %s, and is a helper: %v", agent, all.Person(name(agent)), all.IsHelper(name(agent)))
		}
	}
}
