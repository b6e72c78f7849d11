package search

import (
	"math"

	"quid/auto/internal/solver/simplex"
)

// mostDiveFailures is how often a dive takes a choice back before it gives up.
const mostDiveFailures = 30

// diveForSolution rounds one variable after another, and solves the program again each time. Where
// that fails it takes back its latest choices. It leaves the bounds and the basis as they were.
func (r *relaxation) diveForSolution(rule diveRule, cutoff float64, work int64) []int64 {
	type choice struct {
		trail    int
		variable int32
		at       int64
	}
	r.log()
	start, basis, guessing := r.mark(), r.lp.Basis(), r.guessing
	r.guessing = true
	defer func() {
		r.undo(start)
		r.log()
		r.guessing = guessing
		r.lp.Restore(basis)
	}()
	var choices []choice
	var fractional []int32
	for end, failures := r.spent+work, 0; r.spent < end && r.spend(0); {
		if r.propagate() && r.solveLP(cutoff) == simplex.Optimal && r.lp.Objective() <= cutoff {
			fractional = r.fractional(fractional[:0])
			if len(fractional) == 0 {
				return r.rounded()
			}
			v := r.highestRated(fractional, rule)
			at := int64(r.lp.Values()[v])
			if !r.mayHave(v, at+1) {
				return nil
			}
			choices = append(choices, choice{r.mark(), v, at})
			r.narrow(v, at+1, r.high[v])
			continue
		}
		failures++
		if len(choices) == 0 || failures > mostDiveFailures {
			return nil
		}
		last := choices[len(choices)-1]
		choices = choices[:len(choices)-1]
		r.undo(last.trail)
		r.narrow(last.variable, r.low[last.variable], last.at)
	}
	return nil
}

// A diveRule rates a fractional variable. A dive rounds up the one with the highest rating: raising a count decides more than capping it.
type diveRule func(r *relaxation, v int32, fraction float64) float64

// The rules prefer what bears most on the cost, what is in most rows, and what is nearest to whole.
var diveRules = [...]diveRule{
	func(r *relaxation, v int32, fraction float64) float64 { return fraction * float64(1+abs(r.cost[v])) },
	func(r *relaxation, v int32, fraction float64) float64 {
		return float64(len(r.column(v))) / (1.01 - fraction)
	},
	func(_ *relaxation, _ int32, fraction float64) float64 { return fraction },
}

func (r *relaxation) highestRated(fractional []int32, rule diveRule) (chosen int32) {
	best := -1.0
	for _, v := range fractional {
		value := r.lp.Values()[v]
		if rating := rule(r, v, value-math.Floor(value)); rating > best {
			chosen, best = v, rating
		}
	}
	return chosen
}
