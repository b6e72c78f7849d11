package search

import (
	"math"
	"math/big"

	"quid/auto/internal/solver/cuts"
	"quid/auto/internal/trusted/ilp"
)

// What the simplex method says becomes a safe bound (Neumaier and Shcherbina): any
// multipliers give a true bound, so they are rounded to integers and evaluated exactly.

// finestScale is what multipliers are scaled by before they are rounded, unless a sum would overflow.
const finestScale = 1 << 32

// A safeBound says that scale·cost ≥ least within the present bounds, by a combination of rows.
type safeBound struct {
	sum          ilp.Sum // to be added to scale times the cost
	scale, least int64
}

// A multiple is a row times a number, with a bound on the row's size.
type multiple struct {
	*row
	by, norm float64
}

// lowerBound returns the least whole cost that the bound allows.
func (b *safeBound) lowerBound() int64 {
	if b.least > 0 {
		return (b.least-1)/b.scale + 1
	}
	return b.least / b.scale
}

// against returns the step that sets the bound against row cutoff, "cost ≤ c".
func (b *safeBound) against(cutoff int32) ilp.Step {
	return ilp.Combine(extend(single(cutoff, b.scale), b.sum))
}

func (r *relaxation) multiples(y []float64, factor float64) []multiple {
	list := make([]multiple, 0, len(y))
	for i := range y {
		if y[i] != 0 {
			list = append(list, multiple{&r.rows[i], y[i] * factor, r.norms[i]})
		}
	}
	return list
}

// farkas returns a step that refutes the present bounds by the program's ray, or nil.
func (r *relaxation) farkas() ilp.Step {
	for _, sign := range [...]float64{1, -1} {
		if b := r.makeSafe(r.multiples(r.lp.Ray(), sign), nil); b != nil && b.least > 0 {
			return ilp.Combine(b.sum)
		}
	}
	for _, sign := range [...]float64{1, -1} {
		if sum, least := r.evaluateLarge(r.multiples(r.lp.Ray(), sign), nil); least != nil && least.Sign() > 0 {
			return ilp.Combine(sum)
		}
	}
	return nil
}

// dualBound returns the bound that the program's duals give, or nil. It leaves
// the exact reduced costs in r.reduced.
func (r *relaxation) dualBound() *safeBound { return r.makeSafe(r.multiples(r.lp.Duals(), 1), r.cost) }

// noneBelow returns a step by which the program's duals contradict row cutoff, "cost < upperBound", or nil.
func (r *relaxation) noneBelow(upperBound int64, cutoff int32) ilp.Step {
	if b := r.dualBound(); b != nil && b.lowerBound() >= upperBound {
		return b.against(cutoff)
	}
	sum, least := r.evaluateLarge(r.multiples(r.lp.Duals(), 1), r.cost)
	if least == nil || least.Cmp(new(big.Int).Lsh(big.NewInt(upperBound-1), largeScaleBits)) <= 0 {
		return nil
	}
	sum.Rows, sum.Large = append(sum.Rows, cutoff), append(sum.Large, new(big.Int).Lsh(big.NewInt(1), largeScaleBits))
	return ilp.Combine(sum)
}

// makeSafe bounds the cost from below, by taking multiples of rows from it. It returns nil if that fails.
func (r *relaxation) makeSafe(rows []multiple, cost []int64) *safeBound {
	size := 1.0
	for _, m := range rows {
		size += 2 * math.Abs(m.by) * m.norm // rounding at most doubles a weight
	}
	for v, c := range cost {
		if c != 0 {
			size += math.Abs(float64(c)) * r.magnitude(int32(v))
		}
	}
	most := min(finestScale, largestActivity/size)
	if math.IsNaN(size) || most < 1 {
		return nil
	}
	if b := r.evaluate(rows, cost, 1<<math.Ilogb(most)); b != nil {
		return b
	}
	// A variable without an upper bound needs a reduced cost of exactly zero, so look for the true fractions.
	y := make([]float64, len(rows))
	for i, m := range rows {
		y[i] = m.by
	}
	if scale := cuts.CommonDenominator(y, int64(most)); scale > 0 {
		return r.evaluate(rows, cost, scale)
	}
	return nil
}

func (r *relaxation) evaluate(rows []multiple, cost []int64, scale int64) *safeBound {
	b := &safeBound{scale: scale}
	clear(r.reduced)
	for v, c := range cost {
		r.reduced[v] = c * scale
	}
	b.sum = ilp.Sum{Rows: make([]int32, 0, len(rows)), Weights: make([]int64, 0, len(rows))}
	for _, m := range rows {
		weight := int64(math.RoundToEven(m.by * float64(scale)))
		if weight == 0 {
			continue
		}
		b.sum.Rows, b.sum.Weights = append(b.sum.Rows, m.id), append(b.sum.Weights, -weight)
		b.least += weight * m.rhs
		for _, t := range m.terms {
			r.reduced[t.Var] -= weight * t.Coef
		}
		r.spent += int64(20 + 2*len(m.terms))
	}
	r.spent += int64(4 * len(r.ids))
	size := 0.0 // a variable may have got a bound that is past its magnitude
	for v, d := range r.reduced {
		bound := r.low[v]
		if d < 0 {
			bound = r.high[v]
			if bound == infinite {
				return nil
			}
		}
		b.least, size = b.least+d*bound, size+math.Abs(float64(d)*float64(bound))
	}
	if size > largestActivity {
		return nil
	}
	return b
}

// largeScaleBits is the logarithm of the scale in evaluateLarge, at which no multiplier that matters loses a digit.
const largeScaleBits = 96

// evaluateLarge is evaluate for numbers that leave a machine word too few digits. The bound is nil if there is none.
func (r *relaxation) evaluateLarge(rows []multiple, cost []int64) (sum ilp.Sum, least *big.Int) {
	reduced, least := make([]big.Int, len(r.ids)), new(big.Int)
	for v, c := range cost {
		reduced[v].Lsh(big.NewInt(c), largeScaleBits)
	}
	var product big.Int
	sum.Large = make([]*big.Int, 0, len(rows)+1)
	for _, m := range rows {
		scaled := math.Ldexp(-m.by, largeScaleBits)
		if math.IsNaN(scaled) || math.IsInf(scaled, 0) {
			return sum, nil
		}
		weight, _ := big.NewFloat(scaled).Int(nil)
		sum.Rows, sum.Large = append(sum.Rows, m.id), append(sum.Large, weight)
		least.Sub(least, product.Mul(weight, big.NewInt(m.rhs)))
		for _, t := range m.terms {
			reduced[t.Var].Add(&reduced[t.Var], product.Mul(weight, big.NewInt(t.Coef)))
		}
	}
	r.spendBig((len(r.entries) + len(r.ids)) / 2)
	for v := range reduced {
		bound := r.low[v]
		if reduced[v].Sign() < 0 {
			bound = r.high[v]
			if bound == infinite {
				return sum, nil
			}
		}
		least.Add(least, product.Mul(&reduced[v], big.NewInt(bound)))
	}
	return sum, least
}
