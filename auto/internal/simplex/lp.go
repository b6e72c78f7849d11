// Package simplex solves linear programs in floating point, by the dual simplex
// method with steepest edge pricing (Forrest and Goldfarb) and a bound flipping
// ratio test. It only guides the search: nothing it says is believed until it
// has been checked in integers.
package simplex

import (
	"math"
	"slices"
)

// A Status is how a solve ended.
type Status uint8

// The ends of a solve.
const (
	Optimal    Status = iota
	Infeasible        // Ray shows why
	CutOff            // the objective has passed the cutoff
	Stopped           // out of iterations
)

const (
	primalTolerance = 1e-7
	dualTolerance   = 1e-9
	pivotTolerance  = 1e-7
)

// An LP is: minimise cost·x where rows·x = rhs and each x lies between finite
// bounds. As every variable is boxed, any basis can be made dual feasible.
// After the n variables come m artificial ones, fixed at zero.
type LP struct {
	n, m          int
	rows, columns [][]Entry
	rhs, cost     []float64
	low, high     []float64
	factor        *factor
	state
	Work int64 // grows with the arithmetic done, alike on every machine

	saved                    state
	rho, entering, tau, flow []float64 // of length m
	alpha                    []float64 // the pivot row
	touched                  []int32   // where alpha may not be zero
	candidates               []candidate
	flipped                  []int32
	frozen                   bool // a probe must not factorise anew
	updateWork               int
}

// state is what a pivot changes, apart from the factor.
type state struct {
	basis     []int32 // the variable at each position
	basic     []bool
	x         []float64
	reduced   []float64
	weight    []float64 // for each position, the squared norm of its row of B⁻¹
	objective float64
}

func (s *state) copyFrom(from *state) {
	s.basis, s.basic, s.x = append(s.basis[:0], from.basis...), append(s.basic[:0], from.basic...), append(s.x[:0], from.x...)
	s.reduced, s.weight, s.objective = append(s.reduced[:0], from.reduced...), append(s.weight[:0], from.weight...), from.objective
}

// New returns the program with all bounds zero, and the artificial variables as its basis.
func New(rows [][]Entry, rhs, cost []float64) *LP {
	n, m := len(cost), len(rows)
	floats := func(size int) []float64 { return make([]float64, size) }
	lp := &LP{
		n: n, m: m, rows: rows, columns: make([][]Entry, n+m), rhs: rhs, cost: append(slices.Clip(cost), floats(m)...),
		low: floats(n + m), high: floats(n + m), factor: newFactor(m), alpha: floats(n + m),
		rho: floats(m), entering: floats(m), tau: floats(m), flow: floats(m),
		state: state{basis: make([]int32, m), basic: make([]bool, n+m), x: floats(n + m), reduced: floats(n + m), weight: floats(m)},
	}
	sizes, total := make([]int32, n), m
	for _, row := range rows {
		for _, en := range row {
			sizes[en.Index]++
		}
		total += len(row)
	}
	block := make([]Entry, total)
	for j, size := range sizes {
		lp.columns[j], block = block[:0:size], block[size:]
	}
	for i, row := range rows {
		for _, en := range row {
			lp.columns[en.Index] = append(lp.columns[en.Index], Entry{int32(i), en.Value})
		}
		block[i] = Entry{int32(i), 1}
		lp.columns[n+i], lp.basis[i], lp.basic[n+i], lp.weight[i] = block[i:i+1], int32(n+i), true, 1
	}
	lp.refactorise()
	return lp
}

// SetBounds takes effect at the next Solve.
func (lp *LP) SetBounds(j int, low, high float64) { lp.low[j], lp.high[j] = low, high }

// Values returns the present point.
func (lp *LP) Values() []float64 { return lp.x[:lp.n] }

// Objective returns the cost of the present point, which no feasible one is below.
func (lp *LP) Objective() float64 { return lp.objective }

// Ray returns, after Infeasible, a combination of rows that the bounds cannot meet.
func (lp *LP) Ray() []float64 { return lp.rho }

// Duals returns the multipliers of the rows. They last until the next call of a method.
func (lp *LP) Duals() []float64 {
	for i, j := range lp.basis {
		lp.tau[i] = lp.cost[j]
	}
	lp.factor.solveTransposed(lp.tau)
	return lp.tau
}

// A Basis is a point to start again from.
type Basis struct {
	variables []int32
	weights   []float32
}

// Basis returns the present basis.
func (lp *LP) Basis() Basis {
	b := Basis{slices.Clone(lp.basis), make([]float32, lp.m)}
	for i, w := range lp.weight {
		b.weights[i] = float32(w)
	}
	return b
}

// Restore goes back to a basis. What follows then depends on nothing that came before.
func (lp *LP) Restore(b Basis) {
	clear(lp.basic)
	clear(lp.x)
	for i, j := range b.variables {
		lp.basis[i], lp.basic[j], lp.weight[i] = j, true, float64(b.weights[i])
	}
	lp.refactorise()
}

// refactorise renews the factor and the reduced costs. A column that turns out
// to depend on the others gives way to an artificial one.
func (lp *LP) refactorise() {
	lp.factor.factorise(func(k int) []Entry { return lp.columns[lp.basis[k]] })
	old, weights := slices.Clone(lp.basis), lp.tau
	copy(weights, lp.weight)
	for i, j := range old {
		lp.basis[i], lp.weight[i], lp.basic[j] = int32(lp.n+i), 1, false
	}
	for k, at := range lp.factor.position {
		if at >= 0 {
			lp.basis[at], lp.weight[at] = old[k], weights[k]
		}
	}
	for _, j := range lp.basis {
		lp.basic[j] = true
	}
	duals := lp.Duals()
	for j, column := range lp.columns {
		d := lp.cost[j]
		for _, en := range column {
			d -= duals[en.Index] * en.Value
		}
		if lp.reduced[j] = d; lp.basic[j] {
			lp.reduced[j] = 0
		}
	}
	lp.updateWork = 0
	lp.Work += int64(20*lp.factor.size() + 4*lp.n)
}

// place puts each variable outside the basis at the bound that its reduced cost
// calls for, and solves for the others.
func (lp *LP) place() {
	rest := lp.flow
	copy(rest, lp.rhs)
	lp.objective = 0
	for j, d := range lp.reduced {
		if lp.basic[j] {
			continue
		}
		x := lp.low[j]
		if d < -100*dualTolerance || d <= 100*dualTolerance && lp.x[j] == lp.high[j] {
			x = lp.high[j]
		}
		if lp.x[j] = x; x != 0 {
			lp.objective += lp.cost[j] * x
			for _, en := range lp.columns[j] {
				rest[en.Index] -= x * en.Value
			}
		}
	}
	lp.factor.solve(rest)
	for i, j := range lp.basis {
		lp.x[j] = rest[i]
		lp.objective += lp.cost[j] * rest[i]
	}
	lp.Work += int64(2*lp.n + lp.factor.size())
}

// Solve pivots from the present basis, at most the given number of times.
func (lp *LP) Solve(cutoff float64, iterations int) Status {
	lp.place()
	return lp.iterate(cutoff, iterations)
}

// Probe estimates, by a few pivots, the objective if basic variable j had other
// bounds: strong branching. It is +Inf where that seems infeasible. The program stays as it is.
func (lp *LP) Probe(j int, low, high, cutoff float64, iterations int) float64 {
	lp.saved.copyFrom(&lp.state)
	oldLow, oldHigh, updates, updateWork := lp.low[j], lp.high[j], len(lp.factor.updates.etas), lp.updateWork
	lp.low[j], lp.high[j], lp.frozen = low, high, true
	status := lp.iterate(cutoff, iterations)
	objective := lp.objective
	lp.state, lp.saved = lp.saved, lp.state
	lp.factor.updates.truncate(updates)
	lp.low[j], lp.high[j], lp.frozen, lp.updateWork = oldLow, oldHigh, false, updateWork
	lp.Work += int64(lp.n)
	if status == Infeasible {
		return math.Inf(1)
	}
	return objective
}
