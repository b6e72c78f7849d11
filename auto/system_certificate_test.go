package auto

import (
	"strings"
	"testing"

	"quid/sequent"
)

func TestOnlyASystemWithoutASolutionHasACertificate(t *testing.T) {
	t.Parallel()
	k := sequent.NameOf("k")
	a, b := sequent.Atom(k, sequent.NameOf("A")), sequent.Atom(k, sequent.NameOf("B"))
	twice := func(rhs int64, terms ...Term) System {
		return System{Variables: []string{"x"}, Rows: []Row{{Terms: append(terms, Term{2, 0}), RHS: rhs}}}
	}
	cycle := []Arc{{-1, a, b}, {-1, b, a}}
	for i, c := range []struct {
		system System
		err    string
	}{
		{twice(3), ""},
		{twice(4), "have a solution"},
		{System{Arcs: cycle}, ""},
		{System{Arcs: cycle, Held: []sequent.Formula{b}}, "have a solution"},
		{twice(3, Term{1, 0}), "twice in a row"},
		{twice(3, Term{1, 1}), "does not have"},
		{System{Arcs: []Arc{{0, a, b}}}, "does not have"},
	} {
		steps, err := c.system.Certificate(t.Context(), 0)
		if (err == nil) != (c.err == "") || (err == nil) != (len(steps) > 0) || err != nil && !strings.Contains(err.Error(), c.err) {
			t.Errorf("case %d: %v, %v", i, steps, err)
		}
	}
}
