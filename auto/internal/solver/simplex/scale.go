package simplex

import "math"

// The tolerances are absolute, so the program is scaled until its numbers suit them.
// Every factor is a power of two, which loses no digit.
const (
	largestValue = 1 << 16 // of a scaled variable, so that the tolerance stays below one unit of it
	evenRow      = 1 << 12 // up to here, a row is divided by its largest coefficient
	largestCost  = 1 << 24 // so that a cost of 1 beside it stays above the tolerance
)

// A scaling says what one unit in the scaled program stands for.
type scaling struct {
	ofVariable, ofRow []float64
	ofCost            float64
}

// powerOfTwo rounds down to a power of two, but not below 1.
func powerOfTwo(x float64) float64 {
	if x < 2 {
		return 1
	}
	return math.Ldexp(1, math.Ilogb(x))
}

// scale rewrites a program in place. A variable that occurs once follows its row.
func scale(p Program, occurs []int32) scaling {
	s := scaling{make([]float64, len(p.Cost)), make([]float64, len(p.Rows)), 1}
	for j, size := range p.Sizes {
		s.ofVariable[j] = powerOfTwo(size / largestValue)
	}
	for i, row := range p.Rows {
		largest := 1.0
		for _, en := range row {
			if occurs[en.Index] > 1 || math.Abs(en.Value) > 1 {
				largest = max(largest, math.Abs(en.Value)*s.ofVariable[en.Index])
			}
		}
		s.ofRow[i] = powerOfTwo(min(largest, max(evenRow, largest/largestValue)))
		for _, en := range row {
			if math.Abs(en.Value) == 1 {
				s.ofRow[i] = max(s.ofRow[i], s.ofVariable[en.Index])
			}
		}
		for k, en := range row {
			if occurs[en.Index] == 1 && math.Abs(en.Value) == 1 {
				s.ofVariable[en.Index] = s.ofRow[i]
			}
			row[k].Value *= s.ofVariable[en.Index] / s.ofRow[i]
		}
		p.RHS[i] /= s.ofRow[i]
	}
	for j := range p.Cost {
		p.Cost[j] *= s.ofVariable[j]
		s.ofCost = max(s.ofCost, powerOfTwo(math.Abs(p.Cost[j])/largestCost))
	}
	for j := range p.Cost {
		p.Cost[j] /= s.ofCost
	}
	return s
}

// multipliers turns multipliers of the scaled rows into those of the given ones. They last until the next call.
func (lp *LP) multipliers(scaled []float64, factor float64) []float64 {
	for i, y := range scaled {
		lp.weights[i] = y * factor / lp.ofRow[i]
	}
	return lp.weights
}

// SetBounds takes effect at the next Solve.
func (lp *LP) SetBounds(j int, low, high float64) {
	lp.low[j], lp.high[j] = low/lp.ofVariable[j], high/lp.ofVariable[j]
}

// Values returns the point of the last Solve.
func (lp *LP) Values() []float64 { return lp.values }

// Objective returns the cost of the present point, which no feasible one is below.
func (lp *LP) Objective() float64 { return lp.objective * lp.ofCost }

// ReducedCost returns by how much the objective rises with each unit of variable j.
func (lp *LP) ReducedCost(j int) float64 {
	if lp.basic[j] {
		return 0
	}
	return lp.reduced[j] * lp.ofCost / lp.ofVariable[j]
}

// Ray returns, after Infeasible, a combination of rows that the bounds cannot meet.
func (lp *LP) Ray() []float64 { return lp.multipliers(lp.rho, 1) }

// Duals returns the multipliers of the rows.
func (lp *LP) Duals() []float64 { return lp.multipliers(lp.duals(), lp.ofCost) }

// Isolate returns the combination of rows in which the basic variable j has the coefficient 1, and every other none.
func (lp *LP) Isolate(j int32) []float64 {
	for i, basic := range lp.basis {
		lp.tau[i] = 0
		if basic == j {
			lp.tau[i] = 1
		}
	}
	lp.factor.solveTransposed(lp.tau)
	lp.Work += int64(2 * lp.factor.size())
	return lp.multipliers(lp.tau, lp.ofVariable[j])
}
