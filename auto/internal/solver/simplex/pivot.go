package simplex

import "math"

type candidate struct {
	variable    int32
	cost, slope float64 // the sizes of its reduced cost and of its entry in the pivot row
}

func (lp *LP) iterate(cutoff float64, iterations int) Status {
	for ; ; iterations-- {
		// Factorise anew once the updates have cost about as much as that does.
		if !lp.frozen && lp.updateWork > 30*(lp.factor.size()-len(lp.factor.updates.entries))+2*lp.n {
			lp.refactorise()
			lp.place()
		}
		r, excess := lp.chooseRow()
		switch {
		case r < 0:
			return Optimal
		case lp.objective > cutoff:
			return CutOff
		case iterations == 0:
			return Stopped
		}
		lp.pivotRow(r)
		q := lp.ratioTest(excess)
		if q < 0 {
			return Infeasible
		}
		if !lp.pivot(r, q, excess) {
			if lp.frozen {
				return Stopped
			}
			lp.updateWork = math.MaxInt
		}
	}
}

// chooseRow returns the position that is furthest out of bounds for its norm, and by how much it is above them.
func (lp *LP) chooseRow() (r int32, excess float64) {
	r, best := -1, 0.0
	x, low, high := lp.x, lp.low[:len(lp.x)], lp.high[:len(lp.x)]
	for i, j := range lp.basis {
		off := x[j] - high[j]
		if off <= primalTolerance {
			off = x[j] - low[j]
			if off >= -primalTolerance {
				continue
			}
		}
		if off*off > best*lp.weight[i] {
			r, excess, best = int32(i), off, off*off/lp.weight[i]
		}
	}
	return r, excess
}

// pivotRow sets rho to row r of B⁻¹, and alpha to row r of the tableau.
func (lp *LP) pivotRow(r int32) {
	alpha := lp.alpha
	for _, j := range lp.touched {
		alpha[j] = 0
	}
	clear(lp.rho)
	lp.rho[r] = 1
	lp.factor.solveTransposed(lp.rho)
	touched, work, norm := lp.touched[:0], 0, 0.0
	for i, y := range lp.rho {
		if y == 0 {
			continue
		}
		norm += y * y
		if math.Abs(y) < negligible {
			lp.rho[i] = 0
			continue
		}
		alpha[lp.n+i], touched = y, append(touched, int32(lp.n+i))
		for _, en := range lp.rows[i] {
			a := alpha[en.Index]
			if a == 0 {
				touched = append(touched, en.Index)
			}
			a += y * en.Value
			if a == 0 {
				a = 1e-100 // so that it is not listed again
			}
			alpha[en.Index] = a
		}
		work += len(lp.rows[i])
	}
	lp.touched, lp.weight[r] = touched, max(norm, 1e-4)
	lp.Work += int64(2*work + 3*len(touched) + 3*lp.factor.size() + 4*lp.m)
}

// ratioTest picks the entering variable, or -1. It passes over variables whose
// flip to the other bound still leaves the row out of bounds, and among near
// ties takes the largest pivot (Harris).
func (lp *LP) ratioTest(excess float64) int32 {
	candidates := lp.candidates[:0]
	lp.flipped = lp.flipped[:0]
	for _, j := range lp.touched {
		if lp.basic[j] || lp.low[j] == lp.high[j] {
			continue
		}
		slope, cost := math.Copysign(1, excess)*lp.alpha[j], lp.reduced[j]
		if lp.x[j] == lp.high[j] {
			slope, cost = -slope, -cost
		}
		if slope > pivotTolerance {
			candidates = append(candidates, candidate{j, max(cost, 0), slope})
		}
	}
	lp.candidates = candidates
	for left := math.Abs(excess); len(candidates) > 0; {
		step := math.MaxFloat64
		for _, c := range candidates {
			if c.cost+dualTolerance < step*c.slope {
				step = (c.cost + dualTolerance) / c.slope
			}
		}
		best, flips, later := candidate{variable: -1}, len(lp.flipped), candidates[:0]
		for _, c := range candidates {
			if c.cost > step*c.slope*(1+1e-12) {
				later = append(later, c)
				continue
			}
			lp.flipped = append(lp.flipped, c.variable)
			left -= c.slope * (lp.high[c.variable] - lp.low[c.variable])
			if c.slope > best.slope {
				best = c
			}
		}
		if left <= primalTolerance {
			lp.flipped = lp.flipped[:flips]
			return best.variable
		}
		candidates = later
		lp.Work += int64(len(later))
	}
	return -1
}

// pivot exchanges the variable at position r for q. It changes nothing, and
// reports false, if the factor has become too inexact.
func (lp *LP) pivot(r, q int32, excess float64) bool {
	column := lp.entering
	clear(column)
	for _, en := range lp.columns[q] {
		column[en.Index] = en.Value
	}
	lp.factor.solve(column)
	size := column[r]
	if size == 0 || len(lp.factor.updates.etas) > 0 && math.Abs(size-lp.alpha[q]) > 1e-7*math.Abs(size) {
		return false
	}
	leaving := lp.basis[r]
	bound := lp.low[leaving]
	if excess > 0 {
		bound = lp.high[leaving]
	}
	lp.flip()
	primalStep, dualStep := (lp.x[leaving]-bound)/size, lp.reduced[q]/lp.alpha[q]
	if dualStep*excess < 0 {
		dualStep = 0
	}
	lp.objective += lp.reduced[q] * primalStep
	for _, j := range lp.touched {
		lp.reduced[j] -= dualStep * lp.alpha[j]
	}
	norm := lp.weight[r]
	copy(lp.tau, lp.rho)
	lp.factor.solve(lp.tau)
	for i, a := range column {
		if a != 0 && int32(i) != r && math.Abs(a) > negligible {
			lp.factor.updates.entries = append(lp.factor.updates.entries, Entry{int32(i), a})
			ratio := a / size
			lp.x[lp.basis[i]] -= primalStep * a
			lp.weight[i] = max(lp.weight[i]+ratio*(ratio*norm-2*lp.tau[i]), 1e-4)
		}
	}
	lp.x[q] += primalStep
	lp.x[leaving], lp.reduced[leaving], lp.reduced[q], lp.weight[r] = bound, -dualStep, 0, max(norm/(size*size), 1e-4)
	lp.basis[r], lp.basic[q], lp.basic[leaving] = q, true, false
	lp.factor.updates.seal(r, size)
	lp.updateWork += len(lp.factor.updates.entries) + len(lp.factor.updates.etas)
	return true
}

// flip moves the variables that the ratio test passed over to their other bounds.
func (lp *LP) flip() {
	if len(lp.flipped) == 0 {
		return
	}
	clear(lp.flow)
	for _, j := range lp.flipped {
		to := lp.high[j]
		if lp.x[j] == to {
			to = lp.low[j]
		}
		for _, en := range lp.columns[j] {
			lp.flow[en.Index] += (to - lp.x[j]) * en.Value
		}
		lp.objective += lp.reduced[j] * (to - lp.x[j])
		lp.x[j] = to
	}
	lp.factor.solve(lp.flow)
	for i, v := range lp.flow {
		lp.x[lp.basis[i]] -= v
	}
}
