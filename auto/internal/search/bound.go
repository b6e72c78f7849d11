package search

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"quid/auto/internal/ilp"
	"quid/auto/internal/simplex"
)

// boxed stands in for a missing upper bound in the linear program. A result
// that depends on it fails the exact check.
const boxed = 1e7

// A relaxation is the linear program of a domain. It turns what the simplex
// method says into safe bounds (Neumaier and Shcherbina): any multipliers give a
// true bound, so they are rounded to integers and evaluated exactly.
type relaxation struct {
	*domain
	lp      *simplex.LP
	unit    float64 // a cost of one in the program is this much
	norms   []float64
	reduced []int64
	charged int64
}

func newRelaxation(d *domain) *relaxation {
	r := &relaxation{domain: d, unit: 1, norms: make([]float64, len(d.rows)), reduced: make([]int64, len(d.ids))}
	rows, rhs := make([][]simplex.Entry, len(d.rows)), make([]float64, len(d.rows))
	block := make([]simplex.Entry, len(d.entries))
	for i, row := range d.rows {
		rows[i], block, rhs[i] = block[:len(row.terms)], block[len(row.terms):], float64(row.rhs)
		r.norms[i] = math.Abs(rhs[i])
		for k, t := range row.terms {
			rows[i][k] = simplex.Entry{Index: t.Var, Value: float64(t.Coef)}
			r.norms[i] += math.Abs(float64(t.Coef)) * r.magnitude(t.Var)
		}
	}
	for _, c := range d.cost { // a power of two loses no digit, and this one keeps a cost of 1 above the tolerances
		r.unit = max(r.unit, math.Ldexp(1, bits.Len64(uint64(abs(c)))-24))
	}
	// Unequal costs keep the method from stalling on ties.
	random, cost := rand.New(rand.NewPCG(1, 1)), make([]float64, len(d.ids))
	for v := range cost {
		if noise := 1 + random.Float64(); d.cost == nil {
			cost[v] = noise
		} else if cost[v] = float64(d.cost[v]) / r.unit; d.high[v] != infinite {
			cost[v] += 1e-5 * noise / r.unit / r.magnitude(int32(v))
		}
	}
	r.lp = simplex.New(rows, rhs, cost)
	return r
}

// magnitude bounds the finite bounds that v can get.
func (r *relaxation) magnitude(v int32) float64 {
	if r.high[v] == infinite {
		return float64(r.largest)
	}
	return float64(max(1, r.high[v]))
}

// solveLP solves the program under the domain's bounds. It is Stopped only if the work ran out or the method stalls.
func (r *relaxation) solveLP(cutoff float64) simplex.Status {
	for v := range r.ids {
		r.lp.SetBounds(v, float64(r.low[v]), r.upper(int32(v)))
	}
	const batch = 100
	for left := 100*len(r.rows) + 10_000; left > 0; left -= batch {
		status := r.lp.Solve(cutoff/r.unit, batch)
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
		return float64(r.low[v]) + boxed
	}
	return float64(r.high[v])
}

func (r *relaxation) charge() bool {
	work := r.lp.Work - r.charged
	r.charged = r.lp.Work
	return r.spend(int(work))
}

// A safeBound says that scale·cost ≥ least within the present bounds, by a combination of rows.
type safeBound struct {
	sum          ilp.Sum // to be added to scale times the cost
	scale, least int64
}

// floor returns the least whole cost that the bound allows.
func (b *safeBound) floor() int64 {
	if b.least > 0 {
		return (b.least-1)/b.scale + 1
	}
	return b.least / b.scale
}

// against returns the step that sets the bound against row cutoff, "cost ≤ c".
func (b *safeBound) against(cutoff int32) ilp.Step {
	return ilp.Combine(extend(single(cutoff, b.scale), b.sum))
}

// farkas returns a step that refutes the present bounds by the program's ray, or nil.
func (r *relaxation) farkas() ilp.Step {
	for _, sign := range [...]float64{1, -1} {
		if b := r.makeSafe(r.lp.Ray(), sign, nil); b != nil && b.least > 0 {
			return ilp.Combine(b.sum)
		}
	}
	return nil
}

// dualBound returns the bound that the program's duals give, or nil. It leaves
// the exact reduced costs in r.reduced.
func (r *relaxation) dualBound() *safeBound { return r.makeSafe(r.lp.Duals(), r.unit, r.cost) }

func (r *relaxation) makeSafe(y []float64, factor float64, cost []int64) *safeBound {
	size := 1.0
	for i := range y {
		size += 2 * math.Abs(y[i]*factor) * r.norms[i] // rounding at most doubles a weight
	}
	for v, c := range cost {
		size += math.Abs(float64(c)) * r.magnitude(int32(v))
	}
	// No sum below can pass this scale times size.
	most := min(1<<30, 0x1p61/size)
	if math.IsNaN(size) || most < 1 {
		return nil
	}
	if b := r.evaluate(y, factor, cost, 1<<math.Ilogb(most)); b != nil {
		return b
	}
	// A variable without an upper bound needs a reduced cost of exactly zero, so look for the true fractions.
	if scale := commonDenominator(y, factor, int64(most)); scale > 0 {
		return r.evaluate(y, factor, cost, scale)
	}
	return nil
}

func (r *relaxation) evaluate(y []float64, factor float64, cost []int64, scale int64) *safeBound {
	b := &safeBound{scale: scale}
	clear(r.reduced)
	for v, c := range cost {
		r.reduced[v] = c * scale
	}
	b.sum = ilp.Sum{Rows: make([]int32, 0, len(y)), Weights: make([]int64, 0, len(y))}
	for i := range y {
		weight := int64(math.Round(y[i] * factor * float64(scale)))
		if weight == 0 {
			continue
		}
		b.sum.Rows, b.sum.Weights = append(b.sum.Rows, r.rows[i].id), append(b.sum.Weights, -weight)
		b.least += weight * r.rows[i].rhs
		for _, t := range r.rows[i].terms {
			r.reduced[t.Var] -= weight * t.Coef
		}
	}
	r.spent += int64(len(r.entries) + 2*len(r.ids))
	r.remembered += int64(12 * len(y))
	for v, d := range r.reduced {
		switch {
		case d >= 0:
			b.least += d * r.low[v]
		case r.high[v] == infinite:
			return nil
		default:
			b.least += d * r.high[v]
		}
	}
	return b
}

// commonDenominator returns a multiple, up to most, that makes each factor·y nearly whole, or 0.
func commonDenominator(y []float64, factor float64, most int64) int64 {
	common := int64(1)
	for _, value := range y {
		// The denominators of the continued fraction's convergents.
		x := value * factor * float64(common)
		previous, denominator := 0.0, 1.0
		for rest := x; math.Abs(x*denominator-math.Round(x*denominator)) > 1e-6; {
			rest = 1 / (rest - math.Floor(rest))
			if previous, denominator = denominator, math.Floor(rest)*denominator+previous; denominator*float64(common) > float64(most) {
				return 0
			}
		}
		common *= int64(denominator)
	}
	return common
}

// fixByReducedCost narrows each variable whose change would by itself push the
// cost past the cutoff. It needs the reduced costs of b, and reports whether it narrowed any.
func (r *relaxation) fixByReducedCost(b *safeBound, cutoff int64) bool {
	if math.Abs(float64(cutoff)*float64(b.scale)) > 0x1p61 {
		return false
	}
	room, before := cutoff*b.scale-b.least, r.narrowed
	for v, d := range r.reduced {
		low, high := r.low[v], r.high[v]
		switch {
		case d == 0 || low == high || high != infinite && abs(d)*(high-low) <= room:
		case d < 0:
			r.narrow(int32(v), high-room/-d, high)
		case low+room/d <= r.largest:
			r.narrow(int32(v), low, low+room/d)
		}
	}
	return r.narrowed > before
}
