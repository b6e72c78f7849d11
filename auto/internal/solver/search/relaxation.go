package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"quid/auto/internal/solver/simplex"
)

// A variable is wide if its bounds are so far apart that the simplex method scales it.
// One that is not is coarse if a step of it that is within the tolerances changes a row noticeably.
const (
	wideRange         = 1 << 17
	coarseCoefficient = 1 << 14
)

// A relaxation is the linear program of a domain.
type relaxation struct {
	*domain
	lp        *simplex.LP
	slacks    []int32   // for each row
	far       float64   // stands in for a missing upper bound; a result that depends on it fails the exact check
	tolerance []float64 // for each variable, how near to a whole number counts as one
	coarse    []int32
	norms     []float64
	reduced   []int64
	charged   int64
}

// newRelaxation takes over a domain that has been propagated.
func newRelaxation(d *domain) *relaxation {
	r := &relaxation{domain: d, slacks: d.slacks(), far: 1e7, norms: make([]float64, len(d.rows)), reduced: make([]int64, len(d.ids))}
	d.spare(r.slacks)
	for _, row := range d.rows {
		r.far = max(r.far, min(largestBound, 1000*math.Abs(float64(row.rhs))))
	}
	program := simplex.Program{Rows: make([][]simplex.Entry, len(d.rows)), RHS: make([]float64, len(d.rows)), Cost: r.costs(), Sizes: r.measure()}
	block := make([]simplex.Entry, len(d.entries))
	for i := range d.rows {
		row := &d.rows[i]
		program.Rows[i], block = block[:len(row.terms)], block[len(row.terms):]
		program.RHS[i], r.norms[i] = float64(row.rhs), r.norm(row)
		for k, t := range row.terms {
			program.Rows[i][k] = simplex.Entry{Index: t.Var, Value: float64(t.Coef)}
		}
	}
	r.lp = simplex.New(program)
	d.spent += int64(20 * len(d.entries))
	return r
}

// costs returns the program's costs. Unequal ones keep the method from stalling on ties.
func (r *relaxation) costs() []float64 {
	random, cost := rand.New(rand.NewPCG(1, 1)), make([]float64, len(r.ids))
	amount := min(1e-5, 0.02/float64(len(r.rows)+1))
	for v := range cost {
		if noise := 1 + random.Float64(); r.cost == nil {
			cost[v] = noise
		} else {
			cost[v] = float64(r.cost[v])
			if r.high[v] != infinite {
				cost[v] += amount * noise / r.magnitude(int32(v))
			}
		}
	}
	return cost
}

// measure sets the tolerances, finds the coarse variables, and returns how large each variable gets.
func (r *relaxation) measure() []float64 {
	sizes := make([]float64, len(r.ids))
	r.tolerance = make([]float64, len(r.ids))
	for v := range int32(len(r.ids)) {
		sizes[v] = float64(r.extent(v))
		if r.high[v] == infinite {
			sizes[v] = max(sizes[v], r.far/1000)
		}
		largest := int64(1)
		for _, e := range r.column(v) {
			largest = max(largest, abs(e.coef))
		}
		r.tolerance[v] = min(0.2, max(1e-6, 1e-11*sizes[v]))
		if largest >= coarseCoefficient && r.high[v]-r.low[v] < wideRange {
			r.tolerance[v], r.coarse = max(1e-11, 0.01/float64(largest)), append(r.coarse, v)
		}
	}
	return sizes
}

// startFromSlacks takes the slacks for the first basis.
func (r *relaxation) startFromSlacks() {
	r.lp.Start(slices.DeleteFunc(slices.Clone(r.slacks), func(v int32) bool { return v < 0 }))
}

// magnitude is about the largest value that v can get.
func (r *relaxation) magnitude(v int32) float64 { return max(1, r.upper(v)) }

func (r *relaxation) norm(of *row) float64 {
	norm := math.Abs(float64(of.rhs))
	for _, t := range of.terms {
		norm += math.Abs(float64(t.Coef)) * r.magnitude(t.Var)
	}
	return norm
}

// solveLP solves the program under the domain's bounds. It is Stopped only if the work ran out or the method stalls.
func (r *relaxation) solveLP(cutoff float64) simplex.Status {
	for v := range r.ids {
		r.lp.SetBounds(v, float64(r.low[v]), r.upper(int32(v)))
	}
	r.spent += int64(6 * len(r.ids))
	const batch = 100
	for left := 100*len(r.rows) + 10_000; left > 0; left -= batch {
		status := r.lp.Solve(cutoff, batch)
		if !r.charge() {
			break
		}
		if status != simplex.Stopped {
			return status
		}
	}
	return simplex.Stopped
}

func (r *relaxation) upper(v int32) float64 {
	if r.high[v] == infinite {
		return float64(r.low[v]) + r.far
	}
	return float64(r.high[v])
}

func (r *relaxation) charge() bool {
	work := r.lp.Work - r.charged
	r.charged = r.lp.Work
	return r.spend(int(work))
}

// isFractional reports whether a split of v would cut off the program's point. A slack is whole once the rest of its row is.
func (r *relaxation) isFractional(v int32) bool {
	value := r.lp.Values()[v]
	return math.Abs(value-math.RoundToEven(value)) > r.tolerance[v] && !r.spared[v] && float64(r.low[v]) < value && value < float64(r.high[v])
}

// fractional lists the fractional variables. Wide ones, whose splits gain next to nothing, count only if there is no other.
func (r *relaxation) fractional(list []int32) []int32 {
	for v := range int32(len(r.ids)) {
		if r.isFractional(v) {
			list = append(list, v)
		}
	}
	r.spent += int64(2 * len(r.ids))
	isWide := func(v int32) bool { return r.high[v] != infinite && r.high[v]-r.low[v] >= wideRange }
	if slices.ContainsFunc(list, func(v int32) bool { return !isWide(v) }) {
		return slices.DeleteFunc(list, isWide)
	}
	return list
}

// rounded returns the program's point in whole numbers if that is a solution, or else nil.
func (r *relaxation) rounded() []int64 {
	x := make([]int64, len(r.ids))
	for v, value := range r.lp.Values() {
		x[v] = int64(math.Round(value))
	}
	for i, slack := range r.slacks { // large coefficients multiply the error of the others
		if slack >= 0 {
			r.rows[i].solveFor(slack, x)
		}
	}
	r.spent += int64(4 * len(r.entries))
	if !r.admits(x) {
		return nil
	}
	return x
}
