// Package simplex solves linear programs in floating point, by the revised dual
// simplex method. It only guides the search: nothing it says is believed until it
// has been checked in integers.
//
// Every variable has two finite bounds, so any basis can be made dual feasible and
// there is no first phase. A pivot takes the row that is furthest out of bounds by
// dual steepest edge (Forrest and Goldfarb), and the entering column by a bound
// flipping ratio test with Harris's tolerance (pivot.go). The basis is kept as a sparse
// LU factorisation with Markowitz pivots, and updated in product form (factor.go).
// Large numbers are scaled first (scale.go).
// After a change of bounds the last basis is still dual feasible, so a solve starts warm.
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
	scaling
	Work int64 // grows with the arithmetic done, alike on every machine

	values, weights          []float64 // as last returned, not scaled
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

// A Program is what New takes over.
type Program struct {
	Rows      [][]Entry
	RHS, Cost []float64
	Sizes     []float64 // about how large each variable can get
}

// New returns the program with all bounds zero, and the artificial variables as its basis.
func New(p Program) *LP {
	rows, n, m := p.Rows, len(p.Cost), len(p.Rows)
	floats := func(size int) []float64 { return make([]float64, size) }
	lp := &LP{
		n: n, m: m, rows: rows, columns: make([][]Entry, n+m), rhs: p.RHS, values: floats(n), weights: floats(m),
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
	lp.scaling = scale(p, sizes)
	lp.cost = append(slices.Clip(p.Cost), floats(m)...)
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

func (lp *LP) duals() []float64 {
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

// IsBasic reports whether variable j is in the basis.
func (lp *LP) IsBasic(j int32) bool { return lp.basic[j] }

// Inherit starts from the basis of another program, whose first rows are the
// same, and from some further variables. Renamed gives each variable of the other its number here, or -1.
func (lp *LP) Inherit(other *LP, renamed []int32, sharedRows int, further []int32) {
	var b Basis
	for i, j := range other.basis {
		if row := int(j) - other.n; row >= sharedRows {
			continue
		} else if row >= 0 {
			j = int32(lp.n + row)
		} else {
			j = renamed[j]
			if j < 0 {
				continue
			}
		}
		b.variables, b.weights = append(b.variables, j), append(b.weights, float32(other.weight[i]))
	}
	lp.start(b, further)
}

// Start takes some variables for the basis, and fills it up with artificial ones.
func (lp *LP) Start(variables []int32) { lp.start(Basis{}, variables) }

func (lp *LP) start(b Basis, further []int32) {
	b.variables = append(b.variables, further...)
	for len(b.variables) < lp.m { // a column that is there twice gives way to a missing one
		b.variables = append(b.variables, int32(lp.n))
	}
	for len(b.weights) < lp.m {
		b.weights = append(b.weights, 1)
	}
	lp.Restore(Basis{b.variables[:lp.m], b.weights})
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
	duals := lp.duals()
	for j, column := range lp.columns {
		d := lp.cost[j]
		for _, en := range column {
			d -= duals[en.Index] * en.Value
		}
		lp.reduced[j] = d
		if lp.basic[j] {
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
		lp.x[j] = x
		if x != 0 {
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
	status := lp.iterate(cutoff/lp.ofCost, iterations)
	for j, unit := range lp.ofVariable {
		lp.values[j] = lp.x[j] * unit
	}
	return status
}

// Probe estimates, by a few pivots, the objective if basic variable j had other
// bounds: strong branching. It is +Inf where that seems infeasible. The program stays as it is.
func (lp *LP) Probe(j int, low, high, cutoff float64, iterations int) float64 {
	lp.saved.copyFrom(&lp.state)
	oldLow, oldHigh, updates, updateWork := lp.low[j], lp.high[j], len(lp.factor.updates.etas), lp.updateWork
	lp.SetBounds(j, low, high)
	lp.frozen = true
	status := lp.iterate(cutoff/lp.ofCost, iterations)
	objective := lp.Objective()
	lp.state, lp.saved = lp.saved, lp.state
	lp.factor.updates.truncate(updates)
	lp.low[j], lp.high[j], lp.frozen, lp.updateWork = oldLow, oldHigh, false, updateWork
	lp.Work += int64(lp.n)
	if status == Infeasible {
		return math.Inf(1)
	}
	return objective
}
