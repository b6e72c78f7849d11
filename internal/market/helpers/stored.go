package helpers

import (
	"slices"
	"strings"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// OfStored returns the roles in a sequent that comes from a script or a JSON proof. Those formats record a role only in its name.
func OfStored(s sequent.Sequent) Roles {
	r := Roles{Clerks: map[sequent.Name]bool{}, Owners: map[sequent.Name]sequent.Name{}, Coins: map[sequent.Name]int{}}
	for _, agent := range slices.Concat(s.Agents, formulas.Agents(formulas.Of(s)...)) {
		switch name := agent.String(); {
		case name == Desk || name == Counter:
			r.Clerks[agent] = true
		case name == Purse:
			r.Purse = agent
		case name == SetOff:
			r.SetOff = agent
		case ownerIn(name) != "":
			r.Owners[agent] = sequent.Constant(ownerIn(name))
		}
	}
	if r.Purse == r.SetOff { // there is neither
		return r
	}
	for place := range formulas.Places(s.Hyps...) {
		if places, isCoin := placesOf(place.Resource().String()); isCoin {
			r.Coins[place.Resource()] = places
		}
	}
	return r
}

// IsReserved reports whether a script would give a role to something of that name.
func IsReserved(name string) bool {
	_, isCoin := placesOf(name)
	return name == Desk || name == Counter || name == Purse || name == SetOff || name == Tick || isCoin || ownerIn(name) != ""
}

func placesOf(coin string) (places int, isCoin bool) {
	places = max(len(coin)-len("(0.)"), 0)
	return places, strings.HasSuffix(coin, "1)") && coin == Coin(places)
}

// ownerIn returns the person in the name of a proxy, or else "".
func ownerIn(name string) (person string) {
	if rest, isProxy := strings.CutPrefix(name, proxyPrefix); isProxy {
		_, person, _ = strings.Cut(rest, ") ")
	}
	return person
}
