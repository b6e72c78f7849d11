package ilp

import (
	"reflect"
	"slices"
	"testing"
)

// example is x ≤ 4 and 2x ≥ 3, with an arc and a cost.
func example() *System {
	s := &System{Vars: 1, Arcs: []Arc{{0, 0, 1}}, Sources: []bool{true, false}, Cost: []Term{{0, 1}}}
	s.AtMost(4, Term{0, 1})
	s.AtLeast(3, Term{0, 2})
	return s
}

func TestEachInequalityHasASlackOfItsOwn(t *testing.T) {
	t.Parallel()
	want := []Row{{Terms: []Term{{0, 1}, {1, 1}}, RHS: 4}, {Terms: []Term{{0, 2}, {2, -1}}, RHS: 3}}
	if s := example(); s.Vars != 3 || !reflect.DeepEqual(s.Rows, want) {
		t.Errorf("got %+v", s)
	}
}

func TestASolverThatWritesToACloneLeavesTheSystem(t *testing.T) {
	t.Parallel()
	s := example()
	clone := s.Clone()
	if !reflect.DeepEqual(clone, s) {
		t.Fatalf("the clone is %+v", clone)
	}
	clone.Rows[0].Terms = append(clone.Rows[0].Terms, Term{9, 9})
	if !slices.Equal(clone.Rows[1].Terms, s.Rows[1].Terms) {
		t.Error("one row has grown into the next")
	}
	clone.Rows[1].Terms[0].Coef, clone.Rows[1].RHS, clone.Arcs[0].To, clone.Sources[1], clone.Cost[0].Coef = 9, 9, 9, true, 9
	if !reflect.DeepEqual(s, example()) {
		t.Errorf("the system has become %+v", s)
	}
}

func TestTwoExtensionsShareNoNewRow(t *testing.T) {
	t.Parallel()
	s := example()
	s.Rows = slices.Grow(s.Rows, 4)
	first, second := s.Extended(), s.Extended()
	first.AtMost(1, Term{0, 1})
	second.AtMost(2, Term{0, 1})
	if first.Rows[2].RHS != 1 || second.Rows[2].RHS != 2 || first.Cost != nil || !reflect.DeepEqual(s, example()) {
		t.Errorf("%+v has the extensions %+v and %+v", s, first, second)
	}
}
