package search

import (
	"context"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"quid/auto/internal/trusted/certify"
	"quid/auto/internal/trusted/ilp"
	"quid/dev/property"
)

// randomSystem returns a small system. If capped, its last rows keep the sum of each half of the variables small.
func randomSystem(r property.Dice, capped bool) *ilp.System {
	s := &ilp.System{Vars: 2 + r.IntN(7)}
	planted := make([]int64, s.Vars)
	for v := range planted {
		planted[v] = int64(r.IntN(5) / 2)
		s.Cost = append(s.Cost, ilp.Term{Var: int32(v), Coef: int64(r.IntN(9) * (1 + s.Vars%2))})
	}
	for range 1 + r.IntN(4) {
		row := ilp.Row{RHS: int64(r.IntN(12)/10 - r.IntN(12)/11), Linking: r.IntN(3) == 0}
		for _, v := range r.Perm(s.Vars)[:2+r.IntN(s.Vars-1)] {
			coef := []int64{1, 1, 1, -1, -1, 2, -2, 3, -3, 5}[r.IntN(10)]
			row.Terms, row.RHS = append(row.Terms, ilp.Term{Var: int32(v), Coef: coef}), row.RHS+coef*planted[v]
		}
		s.Rows = append(s.Rows, row)
	}
	for half := 0; capped && half < 2; half++ {
		row := ilp.Row{RHS: 4, Terms: []ilp.Term{{Var: int32(s.Vars), Coef: 1}}}
		for v := half; v < len(planted); v += 2 {
			row.Terms = append(row.Terms, ilp.Term{Var: int32(v), Coef: 1})
			s.Cost[v].Coef -= 4
		}
		s.Rows, s.Vars = append(s.Rows, row), s.Vars+1
	}
	return s
}

func addArcs(r property.Dice, s *ilp.System) {
	s.Sources = []bool{true, false, false, false}
	for range 2 + r.IntN(5) {
		s.Arcs = append(s.Arcs, ilp.Arc{Var: int32(r.IntN(len(s.Cost))), From: int32(r.IntN(4)), To: int32(r.IntN(4))})
	}
}

func sum(terms []ilp.Term, x []int64) (total int64) {
	for _, t := range terms {
		total += t.Coef * x[t.Var]
	}
	return total
}

func satisfies(s *ilp.System, x []int64) bool {
	if slices.Min(x) < 0 || slices.ContainsFunc(s.Rows, func(r ilp.Row) bool { return sum(r.Terms, x) != r.RHS }) {
		return false
	}
	reached := slices.Clone(s.Sources)
	for range s.Sources {
		for _, arc := range s.Arcs {
			reached[arc.To] = reached[arc.To] || reached[arc.From] && x[arc.Var] > 0
		}
	}
	return !slices.ContainsFunc(s.Arcs, func(arc ilp.Arc) bool { return x[arc.Var] > 0 && !reached[arc.From] })
}

// enumerate returns the least cost of a capped system, and whether it has a solution.
func enumerate(s *ilp.System) (least int64, solvable bool) {
	x := make([]int64, s.Vars)
	x[s.Vars-2], x[s.Vars-1] = 4, 4
	var try func(v int)
	try = func(v int) {
		if v == s.Vars-2 {
			if cost := sum(s.Cost, x); satisfies(s, x) && (!solvable || cost < least) {
				least, solvable = cost, true
			}
			return
		}
		for left := &x[s.Vars-2+v%2]; ; x[v], *left = x[v]+1, *left-1 {
			try(v + 1)
			if *left == 0 {
				x[v], *left = 0, x[v]
				return
			}
		}
	}
	try(0)
	return least, solvable
}

// run applies one strategy to a whole system, after propagation has bounded it.
func run(s *ilp.System, minimise bool, technique strategy) conclusion {
	c, p := prepare(context.Background(), s, nil, Options{})
	if minimise {
		p.cost = make([]int64, s.Vars)
		for _, t := range s.Cost {
			p.cost[t.Var] = t.Coef
		}
	}
	d := newDomain(c.worker, p)
	if !d.propagate() {
		return conclusion{refuted: true, steps: d.takeSteps()}
	}
	out := technique(c.worker, d.problem)
	out.steps = append(d.takeSteps(), out.steps...)
	if minimise && !out.refuted {
		out.steps = append(out.steps, ilp.Combine(extend(single(int32(len(s.Rows)), 1), out.proof)))
	}
	return out
}

func TestEachTechniqueAgreesWithEnumeration(t *testing.T) {
	t.Parallel()
	withSubstitution := func(w *worker, p *problem) conclusion {
		if r := w.substitute(p); r != nil {
			return r.expand(solve(w, r.problem))
		}
		return conclusion{stopped: true}
	}
	reformulated := func(w *worker, p *problem) conclusion {
		if b := reformulate(p); b != nil {
			return b.search(w, p)
		}
		return conclusion{stopped: true}
	}
	for _, technique := range []struct {
		name               string
		run                strategy
		minimises, mayStop bool
	}{
		{"Algorithm X", algorithmX, false, false},
		{"branch and bound", branchAndCut, true, false},
		{"exact", solveExactly, true, false},
		{"components", solve, true, false},
		{"substitution", withSubstitution, true, true},
		{"relax and fix", relaxAndFix, false, true},
		{"Dantzig–Wolfe", reformulated, false, true},
		{"Hermite normal form", hermiteTest, false, true},
	} {
		t.Run(technique.name, func(t *testing.T) {
			t.Parallel()
			decided := 0
			property.Check(t, 1500, func(t testing.TB, r property.Dice) {
				s, minimise := randomSystem(r, true), technique.minimises && r.IntN(2) == 1
				out := run(s, minimise, technique.run)
				if out.stopped && technique.mayStop {
					return
				}
				decided++
				if !minimise {
					s.Cost = nil
				}
				verify(t, s, Result{ilp.Claim{Solution: out.solution, Certificate: out.steps}, out.cost})
				if least, solvable := enumerate(s); solvable != (out.solution != nil) || solvable && minimise && out.cost.Int64() != least {
					t.Fatalf("%+v: got %v, but enumeration says %v with cost %d", s, out.solution, solvable, least)
				}
			})
			if decided < property.Scaled(10) {
				t.Errorf("it decided only %d systems", decided)
			}
		})
	}
}

// verify checks the evidence of a result: its solution, and its certificate where it claims to have one.
func verify(t testing.TB, s *ilp.System, r Result) {
	t.Helper()
	if r.Solution != nil && (!satisfies(s, r.Solution) || r.Cost != nil && r.Cost.Int64() != sum(s.Cost, r.Solution)) {
		t.Fatalf("%+v: %v with cost %v is no solution", s, r.Solution, r.Cost)
	}
	if r.Solution != nil && r.Cost == nil {
		return
	}
	if err := certify.Check(t.Context(), s, plus(r.Cost, big.NewInt(-1)), r.Certificate); err != nil {
		t.Fatalf("%+v: %v", s, err)
	}
	if r.Cost != nil && certify.Check(t.Context(), s, r.Cost, r.Certificate) == nil {
		t.Fatalf("%+v: the certificate also rules out the optimum", s)
	}
}

func solveAndMinimise(t testing.TB, s *ilp.System) Result {
	t.Helper()
	found := Solve(t.Context(), s, Options{})
	verify(t, s, found)
	if found.Solution != nil {
		found = Minimize(t.Context(), s, found.Solution, Options{})
		verify(t, s, found)
	}
	return found
}

func TestConnectivityAgreesWithEnumeration(t *testing.T) {
	t.Parallel()
	property.Check(t, 3000, func(t testing.TB, r property.Dice) {
		s := randomSystem(r, true)
		addArcs(r, s)
		found := solveAndMinimise(t, s)
		if least, solvable := enumerate(s); solvable != (found.Solution != nil) || solvable && found.Cost.Int64() != least {
			t.Fatalf("%+v: got %v, but enumeration says %v with cost %d", s, found.Solution, solvable, least)
		}
	})
}

func TestUnboundedSystemsEndWithEvidence(t *testing.T) {
	t.Parallel()
	property.Check(t, 3000, func(t testing.TB, r property.Dice) {
		s := randomSystem(r, false)
		switch r.IntN(3) {
		case 0:
			out := run(s, false, solveExactly)
			verify(t, s, Result{Claim: ilp.Claim{Solution: out.solution, Certificate: out.steps}})
		case 1:
			addArcs(r, s)
		}
		solveAndMinimise(t, s)
	})
}

// marketSplit returns rows of large coefficients over variables that are 0 or 1, which take a long search.
func marketSplit(r property.Dice, rows, n int) *ilp.System {
	s := &ilp.System{Vars: 2 * n, Rows: make([]ilp.Row, rows)}
	for v := range int32(n) {
		for i := range rows {
			coef := 1 + r.Int64N(99)
			s.Rows[i].Terms, s.Rows[i].RHS = append(s.Rows[i].Terms, ilp.Term{Var: v, Coef: coef}), s.Rows[i].RHS+coef*int64(v%2)
		}
		s.Rows = append(s.Rows, ilp.Row{Terms: []ilp.Term{{Var: v, Coef: 1}, {Var: int32(n) + v, Coef: 1}}, RHS: 1})
		s.Cost = append(s.Cost, ilp.Term{Var: v, Coef: -r.Int64N(100)})
	}
	return s
}

func TestResultsDoNotDependOnTiming(t *testing.T) {
	t.Parallel()
	s := marketSplit(rand.New(rand.NewPCG(9, 10)), 2, 20)
	first := solveAndMinimise(t, s)
	for range 5 {
		if again := solveAndMinimise(t, s); !reflect.DeepEqual(again.Solution, first.Solution) || again.Work != first.Work {
			t.Fatalf("%v after %d, then %v after %d", first.Solution, first.Work, again.Solution, again.Work)
		}
	}
}

func TestAStoppedSearchKeepsItsBestAndATrueFloor(t *testing.T) {
	t.Parallel()
	s := marketSplit(rand.New(rand.NewPCG(11, 12)), 2, 20)
	start, best := Solve(t.Context(), s, Options{}).Solution, solveAndMinimise(t, s)
	// The whole search may spend much of its work on neighbourhoods, which a limit cuts short at no loss.
	for work := int64(1); work < best.Work/8; work *= 4 {
		r := Minimize(t.Context(), s, start, Options{Work: work})
		if !r.Stopped || r.Certificate != nil || !satisfies(s, r.Solution) || r.Bound != nil && r.Bound.Cmp(best.Cost) > 0 {
			t.Fatalf("after %d: %+v, where the optimum is %v", work, r, best.Cost)
		}
	}
}
