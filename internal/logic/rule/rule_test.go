package rule_test

import (
	"fmt"
	"testing"

	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/notation"
	"quid/sequent"
)

func names(texts ...string) (list []sequent.Name) {
	for _, text := range texts {
		list = append(list, sequent.NameOf(text))
	}
	return list
}

func TestABundleHasOneOrderAndItsSumsDoNotWrap(t *testing.T) {
	t.Parallel()
	n := names("egg", "rye", "A", "B")
	eggA, eggB, ryeA := sequent.Atom(n[0], n[2]), sequent.Atom(n[0], n[3]), sequent.Atom(n[1], n[2])
	b := rule.BundleOf(sequent.TensorOf(ryeA, eggB, sequent.Unit(), eggA, ryeA))
	if got := notation.ASCII(b.Formula()); got != "egg@A * egg@B * rye@A^2" || b != rule.BundleOf(sequent.TensorOf(ryeA, ryeA, eggA, eggB)) {
		t.Errorf("the bundle is %s", got)
	}
	if rule.BundleOf(sequent.Unit()) != (rule.Bundle{}) || rule.BundleOf(sequent.Tensor(eggA, sequent.Unit())) != rule.Token(n[0], n[2]) {
		t.Error("a unit counts in a bundle")
	}
	most := sequent.Power(eggA, sequent.MaxTotal)
	var got []formulas.Run
	for place, count := range rule.BundleOf(sequent.Tensor(ryeA, sequent.Power(most, 100))).All() {
		got = append(got, formulas.Run{Formula: place, Count: count})
	}
	if want := []formulas.Run{{Formula: eggA, Count: formulas.TooMany}, {Formula: ryeA, Count: 1}}; fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("10²⁰ eggs are %v", got)
	}
}

func TestTransfersInWords(t *testing.T) {
	t.Parallel()
	n := names("A", "B", "flour", "cake")
	gift, baking := rule.Give(n[0], n[2], rule.Anyone), rule.Transfer{Takes: rule.Token(n[2], n[0]), Brings: rule.Token(n[3], n[1])}
	for _, c := range []struct{ got, want string }{
		{gift.String(), "A gives flour to anyone"},
		{gift.Times(2000).String(), "A gives 2000 flour to anyone"},
		{gift.Times(2000).Prose().String(), "A gives 2,000 flour to anyone"},
		{baking.String(), "A gives flour to B as cake"},
		{baking.Times(2000).Prose().String(), "A gives 2000 flour to B each as cake"},
		{rule.Exchange{}.String(), "nothing"},
		{rule.Exchange{gift.Times(1), baking.Times(2)}.String(), "A gives flour to anyone and A gives 2 flour to B each as cake"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestRepricingWidensARangeAndMovesACount(t *testing.T) {
	t.Parallel()
	n := names("A", "euro", "B")
	pay := rule.Give(n[0], n[1], n[2])
	between := rule.Clause{Counted: pay.Times(10), Options: &rule.Options{More: 10}}
	for _, c := range []struct {
		clause      rule.Clause
		old, amount int
		want        string
		changes     bool
	}{
		{pay.Exactly(5), 5, 3, "3", true},
		{between, 20, 25, "10..25", true},
		{between, 10, 0, "up to 20", true},
		{between, 20, sequent.MaxPower, "at least 10", true},
		{between, 15, 25, "10..20", false},
		{pay.Scattered(5), 5, 3, "5", false},
	} {
		if got, changed := c.clause.Repriced(c.old, c.amount); got.Amount() != c.want || changed != c.changes {
			t.Errorf("%s with %d for %d is %s", c.clause.Amount(), c.amount, c.old, got.Amount())
		}
	}
}
