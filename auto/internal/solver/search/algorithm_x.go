package search

import (
	"math"
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// algorithmX searches depth first, with propagation alone. It generalises
// Knuth's Algorithm X: of the rows that the lower bounds do not satisfy, it
// takes the one with the fewest variables that could, and raises one of them.
// Each split covers both cases, so an exhausted search is a refutation.
func algorithmX(w *worker, p *problem) conclusion {
	type choice struct {
		trail    int
		variable int32
		bound    int64
	}
	var choices []choice
	for d := newDomain(w, p); w.spend(40); {
		if d.propagate() {
			i := d.tightestRow()
			if i < 0 {
				return conclusion{solution: slices.Clone(d.low)}
			}
			v, bound := d.raiseFor(i)
			if v < 0 || !d.mayHave(v, bound) {
				break
			}
			choices = append(choices, choice{d.mark(), v, bound})
			d.assumeAtLeast(v, bound)
			continue
		}
		if len(choices) == 0 {
			return conclusion{refuted: true, steps: d.takeSteps()}
		}
		last := choices[len(choices)-1]
		choices = choices[:len(choices)-1]
		w.cases++
		d.log(ilp.Close{})
		d.undo(last.trail)
		d.narrow(last.variable, d.low[last.variable], last.bound-1)
	}
	return conclusion{stopped: true}
}

// tightestRow returns the row with a residual that has the fewest ways to close it, or -1.
func (d *domain) tightestRow() int32 {
	best, fewest := int32(-1), int32(math.MaxInt32)
	// The rows listed last are nearest to the latest choices. Looking at a window
	// of them keeps a step cheap in a huge problem.
	const window = 500
	k := len(d.listed) - 1
	for seen := 0; k >= 0 && seen < window; k-- {
		i := d.listed[k]
		a := &d.activity[i]
		if a.residual == 0 {
			a.listed, d.listed[k] = false, d.listed[len(d.listed)-1]
			d.listed = d.listed[:len(d.listed)-1]
			continue
		}
		seen++
		if a.free[a.residual>>63&1] <= fewest {
			best, fewest = i, a.free[a.residual>>63&1]
		}
	}
	d.spent += int64(2 * (len(d.listed) - k))
	return best
}

// raiseFor returns a variable of row i, and a lower bound for it that closes as much of the residual as it can.
func (d *domain) raiseFor(i int32) (v int32, bound int64) {
	residual := d.activity[i].residual
	for _, t := range d.rows[i].terms {
		if low, high := d.low[t.Var], d.high[t.Var]; low != high && (t.Coef > 0) == (residual > 0) {
			return t.Var, min(high, low+max(1, residual/t.Coef))
		}
	}
	return -1, 0
}
