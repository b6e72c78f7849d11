package simplex

import (
	"math"
	"slices"
	"testing"

	"quid/dev/property"
)

const top = 5 // every variable lies between 0 and this

type program struct {
	rows      [][]Entry
	rhs, cost []float64
}

func randomProgram(r property.Dice) (p program) {
	n := 2 + r.IntN(30)
	for range n {
		p.cost = append(p.cost, float64(r.IntN(21)-10))
	}
	for range 1 + r.IntN(n/2+1) {
		var row []Entry
		for _, j := range r.Perm(n)[:min(n, 2+r.IntN(5))] {
			row = append(row, Entry{int32(j), float64([]int{-3, -1, 1, 1, 2}[r.IntN(5)])})
		}
		p.rows, p.rhs = append(p.rows, row), append(p.rhs, float64(r.IntN(8)))
	}
	return p
}

func (p program) start() *LP {
	rows := make([][]Entry, len(p.rows))
	for i := range rows {
		rows[i] = slices.Clone(p.rows[i])
	}
	lp := New(Program{rows, slices.Clone(p.rhs), slices.Clone(p.cost), make([]float64, len(p.cost))})
	for j := range p.cost {
		lp.SetBounds(j, 0, top)
	}
	return lp
}

// dualBound is what any multipliers show of a cost: no feasible point is below it.
func (p program) dualBound(y []float64, sign float64, cost []float64) (bound float64) {
	reduced := slices.Clone(cost)
	for i, row := range p.rows {
		bound += sign * y[i] * p.rhs[i]
		for _, en := range row {
			reduced[en.Index] -= sign * y[i] * en.Value
		}
	}
	for _, d := range reduced {
		bound += min(d, 0) * top
	}
	return bound
}

func (p program) violation(x []float64) (worst float64) {
	for i, row := range p.rows {
		rest := p.rhs[i]
		for _, en := range row {
			rest -= en.Value * x[en.Index]
		}
		worst = max(worst, math.Abs(rest))
	}
	return max(worst, -slices.Min(x), slices.Max(x)-top)
}

func TestEveryAnswerIsBorneOutByDuality(t *testing.T) {
	t.Parallel()
	statuses := map[Status]int{}
	property.Check(t, 3000, func(t testing.TB, r property.Dice) {
		p := randomProgram(r)
		lp := p.start()
		status := lp.Solve(math.Inf(1), 10_000)
		statuses[status]++
		if status == Infeasible {
			none := make([]float64, len(p.cost))
			if max(p.dualBound(lp.Ray(), 1, none), p.dualBound(lp.Ray(), -1, none)) < 1e-7 {
				t.Fatalf("%+v: the ray %v refutes nothing", p, lp.Ray())
			}
			return
		}
		cost := 0.0
		for j, x := range lp.Values() {
			cost += p.cost[j] * x
		}
		gap := max(math.Abs(cost-lp.Objective()), math.Abs(cost-p.dualBound(lp.Duals(), 1, p.cost)))
		if status != Optimal || p.violation(lp.Values()) > 1e-6 || gap > 1e-5 {
			t.Fatalf("%+v: status %d, violation %g, gap %g", p, status, p.violation(lp.Values()), gap)
		}
	})
	if statuses[Optimal] < property.Scaled(300) || statuses[Infeasible] < property.Scaled(300) {
		t.Errorf("too few of one answer: %v", statuses)
	}
}

func TestProbesAndRestoresLeaveTheOptimum(t *testing.T) {
	t.Parallel()
	probed := 0
	property.Check(t, 1000, func(t testing.TB, r property.Dice) {
		lp := randomProgram(r).start()
		if lp.Solve(math.Inf(1), 10_000) != Optimal {
			return
		}
		optimum, basis := lp.Objective(), lp.Basis()
		j := slices.IndexFunc(lp.Values(), func(x float64) bool { return 0.1 < x && x < top-0.1 })
		if j < 0 {
			return
		}
		probed++
		estimate := lp.Probe(j, 0, 0, math.Inf(1), 3)
		if estimate < optimum-1e-6 || lp.Objective() != optimum {
			t.Fatalf("from %g, a probe gives %g and leaves %g", optimum, estimate, lp.Objective())
		}
		lp.SetBounds(j, 0, 0)
		if lp.Solve(math.Inf(1), 10_000) == Optimal && lp.Objective() < estimate-1e-6 {
			t.Fatalf("a probe gives %g, which is above the true %g", estimate, lp.Objective())
		}
		lp.SetBounds(j, 0, top)
		lp.Restore(basis)
		if status := lp.Solve(math.Inf(1), 10_000); status != Optimal || math.Abs(lp.Objective()-optimum) > 1e-6 {
			t.Fatalf("back at its basis the optimum is %g, not %g", lp.Objective(), optimum)
		}
	})
	if probed < property.Scaled(100) {
		t.Errorf("only %d were probed", probed)
	}
}
