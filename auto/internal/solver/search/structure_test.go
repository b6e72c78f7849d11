package search

import (
	"math/big"
	"slices"
	"testing"

	"quid/auto/internal/trusted/certify"
	"quid/auto/internal/trusted/ilp"
	"quid/dev/property"
)

// certified checks that a conclusion of minimising has a solution at its cost and a certificate that none is cheaper, or else a refutation.
func certified(t testing.TB, s *ilp.System, out conclusion) {
	t.Helper()
	var cutoff *big.Int
	if !out.refuted {
		if out.stopped || certify.Solution(s, out.solution) != nil || certify.Cost(s, out.solution).Cmp(out.cost) != 0 {
			t.Fatalf("%v: %v is no solution at the cost %v", s, out.solution, out.cost)
		}
		cutoff = new(big.Int).Sub(out.cost, big.NewInt(1))
	}
	if err := certify.Check(t.Context(), s, cutoff, out.steps); err != nil {
		t.Fatalf("%v: %v", s, err)
	}
}

// randomFlows returns a network in disguise: rows have either sign, and what leaves each node is capped by a further row.
func randomFlows(r property.Dice) *ilp.System {
	nodes := 3 + r.IntN(20)
	s := &ilp.System{Rows: make([]ilp.Row, nodes)}
	signs, leaving := make([]int64, nodes), make([][]ilp.Term, nodes)
	for v := range signs {
		signs[v] = 1 - 2*r.Int64N(2)
	}
	for range 4 * nodes {
		from := r.IntN(nodes)
		to, arc := (from+1+r.IntN(nodes-1))%nodes, s.NewTerm(1)
		s.Rows[from].Terms = append(s.Rows[from].Terms, ilp.Term{Var: arc.Var, Coef: signs[from]})
		s.Rows[to].Terms = append(s.Rows[to].Terms, ilp.Term{Var: arc.Var, Coef: -signs[to]})
		s.Cost, leaving[from] = append(s.Cost, ilp.Term{Var: arc.Var, Coef: r.Int64N(20) - 12}), append(leaving[from], arc)
	}
	supply := r.Int64N(6)
	s.Rows[0].RHS, s.Rows[1].RHS = supply*signs[0], -supply*signs[1]
	for _, arcs := range leaving {
		s.AtMost(1+r.Int64N(6), arcs...)
	}
	return s
}

func TestANetworkIsRecognisedAndItsPotentialsCertify(t *testing.T) {
	t.Parallel()
	refuted := 0
	property.Check(t, 500, func(t testing.TB, r property.Dice) {
		s := randomFlows(r)
		out := run(s, true, solveAsNetwork)
		certified(t, s, out)
		if out.refuted {
			refuted++
		}
	})
	if refuted < property.Scaled(50) || refuted > property.Scaled(450) {
		t.Errorf("%d of %d were refuted", refuted, property.Scaled(500))
	}
}

// randomKnapsacks returns items that each go in at most one of some sacks, with weights and values of about a size.
func randomKnapsacks(r property.Dice, items, sacks int, size int64) *ilp.System {
	s, loads := &ilp.System{}, make([][]ilp.Term, sacks)
	choices := make([][]ilp.Term, items)
	for item := range choices {
		for sack := range loads {
			in := s.NewTerm(1)
			choices[item], loads[sack] = append(choices[item], in), append(loads[sack], ilp.Term{Var: in.Var, Coef: size + r.Int64N(4*size)})
			s.Cost = append(s.Cost, ilp.Term{Var: in.Var, Coef: -size - r.Int64N(4*size)})
		}
	}
	for _, terms := range choices {
		s.AtMost(1, terms...)
	}
	for _, terms := range loads {
		s.AtMost(size*int64(items/sacks)+r.Int64N(size), terms...)
	}
	return s
}

func TestCutsAreCertifiedAtEverySize(t *testing.T) {
	t.Parallel()
	for _, size := range []int64{5, 1000, 10_000_000_000} {
		withCuts := 0
		property.Check(t, 30, func(t testing.TB, r property.Dice) {
			s := randomKnapsacks(property.Rand(r), 14, 3, size) // rapid would mix tiny and huge weights, which can take minutes
			out := run(s, true, branchAndCut)
			certified(t, s, out)
			isCut := func(step ilp.Step) bool { _, is := step.(ilp.AssumeRow); return is }
			if first := slices.IndexFunc(out.steps, isCut); slices.ContainsFunc(out.steps[first+1:], isCut) { // the first is the cutoff
				withCuts++
			}
		})
		if size <= 1000 && withCuts < property.Scaled(15) {
			t.Errorf("only %d problems of size %d had cuts", withCuts, size)
		}
	}
}

func TestRowsWithACommonDivisorAreSubstituted(t *testing.T) {
	t.Parallel()
	s := &ilp.System{}
	x, y, z := s.NewTerm(6), s.NewTerm(-6), s.NewTerm(4)
	s.Rows, s.Cost = []ilp.Row{{Terms: []ilp.Term{x, y}}}, []ilp.Term{y, {Var: z.Var, Coef: -3}}
	s.AtMost(41, x, z)
	out := run(s, true, func(w *worker, p *problem) conclusion {
		r := w.substitute(p)
		if r == nil || len(r.rows) != 1 {
			t.Fatal("the row 6x = 6y is still there")
		}
		return r.expand(solve(w, r.problem))
	})
	certified(t, s, out)
	if out.cost.Int64() != -39 {
		t.Errorf("the cost is %v", out.cost)
	}
}

func TestLazyRowsChangeNoAnswer(t *testing.T) {
	t.Parallel()
	property.Check(t, 200, func(t testing.TB, r property.Dice) {
		s := randomFlows(r)
		start := Solve(t.Context(), s, Options{}).Solution
		if start == nil {
			return
		}
		want := Minimize(t.Context(), s, slices.Clone(start), Options{})
		for _, row := range s.Rows[len(s.Rows)/2:] { // each cap once more, and lazy, where the first is now looser
			s.AtMost(row.RHS, row.Terms[:len(row.Terms)-1]...)
			s.Rows[len(s.Rows)-1].Lazy = true
		}
		for i := len(s.Rows) / 3; i < 2*len(s.Rows)/3; i++ {
			s.Rows[i].RHS += 2
		}
		start = Solve(t.Context(), s, Options{}).Solution
		got := Minimize(t.Context(), s, start, Options{})
		certified(t, s, conclusion{solution: got.Solution, cost: got.Cost, steps: got.Certificate})
		if got.Cost.Cmp(want.Cost) != 0 {
			t.Fatalf("%v: %v with lazy rows, and %v without", s, got.Cost, want.Cost)
		}
	})
}
