package exchange

import (
	"errors"
	"slices"
	"testing"

	"quid/notation"
	"quid/sequent"
)

func TestDraftRule(t *testing.T) {
	t.Parallel()
	a, b, c, k := sequent.NameOf("A"), sequent.NameOf("B"), sequent.NameOf("C"), sequent.NameOf("k")
	from := func(giver Party, n int) Clause { return Clause{giver, Party{Name: a}, k, n} }
	to := func(receiver Party) Clause { return Clause{Party{Name: a}, receiver, k, 1} }
	rule := func(gives, gets [][]Clause) (Rule, error) {
		return Draft{"r", NewCoalition(a), gives, gets}.Rule([]sequent.Name{a, c, b})
	}
	nothing := [][]Clause{nil}

	r, _ := rule([][]Clause{{to(Party{})}}, [][]Clause{{from(Party{Name: sequent.NameOf("?x")}, 2)}})
	if got := notation.ASCII(r.Formula); got != "!(forall ?y ?x. (k@?x -o k@A)^2 --o (k@A -o k@?y))" {
		t.Errorf("a fresh variable gives %s", got)
	}
	if o := r.Offers()[0]; o.Formula() != r.Formula || o.Gets[0].Count != 2 {
		t.Errorf("the offer is %v", o)
	}

	other := Party{But: []sequent.Name{a}}
	r, _ = rule([][]Clause{{to(other)}}, [][]Clause{nil, {from(Party{But: []sequent.Name{c}}, 1)}})
	const want = "!(I --o (k@A -o k@C)) * !((k@B -o k@A) --o (k@A -o k@C)) * !(I --o (k@A -o k@B)) * !((k@B -o k@A) --o (k@A -o k@B))"
	if got := notation.ASCII(r.Formula); got != want {
		t.Errorf("the shorthands give %s", got)
	}

	_, err := rule([][]Clause{{to(Party{}), from(Party{Name: b}, 1)}}, nothing)
	if fault, ok := errors.AsType[*ClauseError](err); !ok || fault.Index != 1 {
		t.Errorf("giving for an outsider gives %v", err)
	}
	_, err = rule([][]Clause{slices.Repeat([]Clause{to(other)}, 100)}, nothing)
	if !errors.Is(err, ErrRuleTooLarge) {
		t.Errorf("2¹⁰⁰ offers give %v", err)
	}
}
