package equations_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"quid/auto/internal/trusted/certify"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/dev/property"
	"quid/dev/sample"
	"quid/notation"
	"quid/sequent"
)

// everyTransfer is the pruning that leaves out nothing possible.
func everyTransfer(m *equations.Market) (p equations.Pruning) {
	seen := map[equations.Pattern]bool{}
	ends := func(at equations.Place) (places []equations.Place) {
		for _, agent := range m.Sequent.Agents {
			if at.IsOpen() || at.Agent == agent {
				places = append(places, equations.Place{Resource: at.Resource, Agent: agent})
			}
		}
		return places
	}
	for _, c := range m.Clauses {
		for _, part := range c.Parts {
			for _, from := range ends(part.From) {
				for _, to := range ends(part.To) {
					if t := (equations.Pattern{From: from, To: to}); !seen[t] && m.IsPossible(t) {
						seen[t], p.Live = true, append(p.Live, t)
					}
				}
			}
		}
	}
	return p
}

func translated(t testing.TB, s sequent.Sequent, open bool) *equations.Equations {
	t.Helper()
	m, err := equations.Read(t.Context(), s, open)
	if err != nil {
		t.Fatal(err)
	}
	e, err := equations.Translate(t.Context(), m, everyTransfer(m))
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func rowsOf(e *equations.Equations) string {
	var rows []string
	for i, r := range e.Rows {
		text := []string{"once", "balance", "demand", "choice", "leaving", "arriving", "marking", "leaf", "token"}[e.Notes[i].Kind] + ":"
		for _, t := range r.Terms {
			text += fmt.Sprintf(" %+dx%d", t.Coef, t.Var)
		}
		rows = append(rows, fmt.Sprintf("%s = %d", text, r.RHS))
	}
	return strings.Join(rows, "; ")
}

func TestTheRowsOfSmallSequents(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		sequent     string
		debts, open bool
		want        string
	}{
		{sequent: "k@A, k@A -o k@B |- k@B", want: "leaving: +1x0 = 1; arriving: +1x0 = 1; once: +1x0 = 1"},
		{sequent: "k@A^3, !((k@A -o k@B)^2) |- k@A * k@B^2", want: "leaving: +2x0 +1x1 = 3; arriving: +1x1 = 1; arriving: +2x0 = 2"},
		{sequent: "k@A, !(k@A -o k@B) |- k@B", open: true, want: "leaving: +1x0 +1x1 = 1; arriving: +1x0 -1x2 = 1"},
		{sequent: "k@A, k@A -o k@B, k@B -o k@C |- k@C", want: "leaving: = 1; arriving: = 1; once: = 1; once: = 1"},
		{
			sequent: "k@A, k@A -o k@B, k@B -o k@C |- k@C", debts: true,
			want: "marking: -1x0 = -1; marking: +1x1 = 1; once: +1x0 = 1; marking: +1x0 -1x1 = 0; once: +1x1 = 1",
		},
		{
			sequent: "k@A^2, !(I --o (k@A -o k@B)^2), !((k@A -o k@B) --o I) |- k@B^2",
			want:    "leaving: +2x0 = 2; arriving: +1x1 = 2; balance: +2x0 -1x1 = 0",
		},
		{
			sequent: "k@A, !(forall ?x. I --o (k@A -o k@?x)) |- k@B * k@C",
			want:    "leaving: +1x0 = 1; arriving: = 1; arriving: = 1; demand: -1x0 +1x3 = 0; choice: -1x0 +1x1 +1x2 = 0; balance: +1x1 = 0; balance: +1x2 = 0",
		},
		{sequent: "k@A, !(k@A -o k@B) |- (k@A -o k@B)^2", want: "leaf: +1x0 = 2; token: = 1"},
		{sequent: "!(k@A -o k@B) |- !(k@A -o k@B)", want: "leaf: +1x0 = 1"},
		{sequent: "I --o I, k@A -o k@B |- k@A -o k@B", want: "leaf: +1x0 = 1; once: = 1; once: +1x0 = 1"},
		{sequent: "I --o I, k@A -o k@B |- k@A -o k@B", debts: true, want: "leaf: +1x1 = 1; once: +1x0 = 1; once: +1x1 = 1"},
	} {
		s := sample.Parse(t, c.sequent)
		s.Debts = c.debts
		if got := rowsOf(translated(t, s, c.open)); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.sequent, got, c.want)
		}
	}
}

// solvable tries every point with counts of at most 3.
func solvable(system *ilp.System) bool {
	x := make([]int64, system.Vars)
	for certify.Solution(system, x) != nil {
		i := slices.IndexFunc(x, func(count int64) bool { return count < 3 })
		if i < 0 {
			return false
		}
		clear(x[:i])
		x[i]++
	}
	return true
}

// instances writes out each reusable ∀ of a sequent. Its equations then need neither a join nor a lot.
func instances(s sequent.Sequent) sequent.Sequent {
	var hyps []sequent.Formula
	for _, hyp := range s.Hyps {
		if hyp.Op() != sequent.OpBang || hyp.Body().Op() != sequent.OpForall {
			hyps = append(hyps, hyp)
			continue
		}
		for _, x := range s.Agents {
			for _, y := range s.Agents {
				if body, ok := hyp.Body().Instance([]sequent.Name{x, y}[:len(hyp.Body().Variables())]); ok {
					hyps = append(hyps, sequent.Bang(body))
				}
			}
		}
	}
	s.Hyps = hyps
	return s
}

func TestJoinsAndLotsMeanTheInstancesWrittenOut(t *testing.T) {
	t.Parallel()
	answers := map[bool]int{}
	property.Check(t, 12_000, func(t testing.TB, r property.Dice) {
		s := sample.Sequent(r, 2)
		if !s.Goal.Is(sequent.Allocation) || slices.Equal(instances(s).Hyps, s.Hyps) {
			return
		}
		joined, written := translated(t, s, false), translated(t, instances(s), false)
		if max(joined.Vars, written.Vars) > 6 {
			return
		}
		answer := solvable(&joined.System)
		if answer != solvable(&written.System) {
			t.Fatalf("%s: %v for\n%s\nbut not for\n%s", notation.Style{}.Sequent(s), answer, rowsOf(joined), rowsOf(written))
		}
		answers[answer]++
	})
	if answers[true] < property.Scaled(100) || answers[false] < property.Scaled(100) {
		t.Errorf("too few of one answer: %v", answers)
	}
}

func TestNoRowHasAVariableTwice(t *testing.T) {
	t.Parallel()
	property.Check(t, 3000, func(t testing.TB, r property.Dice) {
		s := sample.Sequent(r, 6)
		e := translated(t, s, s.Goal.Is(sequent.Allocation) && r.IntN(2) == 0)
		for _, row := range e.Rows {
			seen := map[int32]bool{}
			for _, term := range row.Terms {
				if seen[term.Var] || term.Coef == 0 {
					t.Fatalf("%s: %s", notation.Style{}.Sequent(s), rowsOf(e))
				}
				seen[term.Var] = true
			}
		}
	})
}

// A connective that the equations have no meaning for is stood in for by a known one out of its place.
func TestAnUnknownOperatorIsRefused(t *testing.T) {
	t.Parallel()
	s := sample.Parse(t, "k@A, k@A -o k@B, forall ?x. I --o I |- I")
	token, transfer, quantified := s.Hyps[0], s.Hyps[1], s.Hyps[2]
	for _, strange := range []sequent.Sequent{
		{Hyps: []sequent.Formula{sequent.Bang(token)}},
		{Hyps: []sequent.Formula{sequent.Bang(sequent.Bang(transfer))}},
		{Hyps: []sequent.Formula{sequent.Bang(sequent.Tensor(token, quantified))}},
		{Hyps: []sequent.Formula{sequent.Contract(sequent.Bang(transfer), transfer)}},
		{Hyps: []sequent.Formula{sequent.Contract(transfer, sequent.Contract(transfer, transfer))}},
		{Goal: quantified},
		{Goal: sequent.Tensor(token, transfer)},
	} {
		m, err := equations.Read(t.Context(), strange, false)
		if err == nil {
			_, err = equations.Translate(t.Context(), m, equations.Pruning{})
		}
		if !errors.Is(err, equations.ErrOperator) {
			t.Errorf("%s: %v", notation.Style{}.Sequent(strange), err)
		}
	}
}

func TestACloneSharesNothing(t *testing.T) {
	t.Parallel()
	s := sample.Parse(t, "k@A, !(forall ?x. I --o (k@A -o k@?x)) |- k@B")
	e := translated(t, s, false)
	before := fmt.Sprintf("%+v %+v", *e.Market, e.System)
	m, system := e.Market.Clone(), e.Clone()
	m.Entry(equations.Place{}).Held++
	clear(m.Places)
	clear(m.Agents)
	clear(m.Sequent.Hyps)
	clear(m.Sequent.Agents)
	clear(m.Clauses[0].Parts)
	clear(m.Clauses[0].Variables)
	clear(system.Rows[0].Terms)
	clear(system.Rows)
	if after := fmt.Sprintf("%+v %+v", *e.Market, e.System); after != before {
		t.Errorf("%s\nhas become\n%s", before, after)
	}
}
