package search

import (
	"math"
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// restartShare is the share of the variables, at most, that are still free at a restart.
const restartShare = 0.8

// A root is a problem before it is split. Cuts raise its bound, heuristics find
// solutions, and reduced costs fix variables. If many are fixed, the rest is solved afresh.
type root struct {
	*relaxation // of the problem with the active cuts
	incumbent
	given    *problem
	pool     cutPool
	cutoff   int32 // the row "cost < the best cost"
	improver *improver
	bound    *safeBound // from the last program, with its reduced costs
	costs    []int64
	dives    int
	floor    float64 // no solution costs less
}

// branchAndCut is the strategy of linear programming.
func branchAndCut(w *worker, p *problem) conclusion {
	r := &root{given: p, cutoff: w.newRow(), incumbent: incumbent{upperBound: infinite}, floor: math.Inf(-1)}
	r.offer(p, p.start)
	d := newDomain(w, p)
	if !d.consistent() {
		return r.conclude(d.takeSteps())
	}
	r.relaxation = newRelaxation(d)
	r.startFromSlacks()
	if p.cost != nil && !r.strengthen() {
		return r.conclude(r.takeSteps())
	}
	steps := r.takeSteps()
	if !r.isWorthRestarting() {
		t := newTree(r)
		t.grow()
		if t.failed {
			return r.interrupted(t.floor())
		} else if t.isExhausted() {
			return r.conclude(append(steps, t.certificate()...))
		}
	}
	return r.restart(steps)
}

// conclude returns the conclusion, given steps that rule out any better solution.
func (r *root) conclude(steps []ilp.Step) conclusion {
	switch {
	case r.tooLarge:
		return r.interrupted(r.floor)
	case r.solution == nil:
		return conclusion{refuted: true, steps: steps}
	case r.given.cost == nil:
		return conclusion{solution: r.solution}
	}
	cost := r.bestCost()
	return conclusion{solution: r.solution, cost: cost, steps: r.given.lemma(r.cutoff, cost, steps), proof: single(r.cutoff, 1)}
}

func (r *root) interrupted(floor float64) conclusion {
	out := conclusion{stopped: true, solution: r.solution, cost: r.bestCost()}
	if r.given.cost != nil && !slices.Contains(r.given.high, infinite) {
		out.lowerBound = floorOf(max(floor, r.floor))
		if out.cost != nil && out.lowerBound != nil && out.cost.Cmp(out.lowerBound) < 0 {
			out.lowerBound = out.cost
		}
	}
	return out
}

// uncut returns the given problem within the present bounds.
func (r *root) uncut() *problem {
	n := len(r.given.ids)
	return r.given.within(r.low[:n], r.high[:n])
}

// narrowedDomain returns the domain once the root's reduced costs have fixed what they can, short of the incumbent.
func (r *root) narrowedDomain() *domain {
	d := newDomain(r.worker, r.problem)
	if d.fixByReducedCost(r.bound, r.costs, r.upperBound) {
		d.log(r.bound.against(r.cutoff))
	}
	d.propagate()
	return d
}

// isWorthRestarting reports whether the incumbent lets the root's reduced costs fix a good part of the variables.
func (r *root) isWorthRestarting() bool {
	if r.bound == nil || r.solution == nil {
		return false
	}
	d, free := r.narrowedDomain(), 0
	for v := range r.given.ids {
		if d.low[v] != d.high[v] {
			free++
		}
	}
	return r.bound.lowerBound() >= r.upperBound || float64(free) <= restartShare*float64(len(r.given.ids))
}

// restart solves what is left as a problem of its own, with the cuts for rows.
func (r *root) restart(steps []ilp.Step) conclusion {
	if r.bound.lowerBound() >= r.upperBound {
		return r.conclude(append(steps, r.bound.against(r.cutoff)))
	}
	d := r.narrowedDomain()
	steps = append(steps, d.takeSteps()...)
	rest := d.within(d.low, d.high)
	rest.start = r.pool.complete(r.solution)
	if !rest.admits(rest.start) {
		rest.start = nil
	}
	rest.pinned = make([]bool, len(rest.ids))
	for v := range r.given.ids {
		rest.pinned[v] = r.given.pinned != nil && r.given.pinned[v] || rest.low[v] != r.given.low[v] || rest.high[v] != r.given.high[v]
	}
	out := solve(r.worker, rest)
	r.offer(r.given, out.solution)
	if out.stopped {
		floor := r.floor
		if out.lowerBound != nil {
			floor, _ = out.lowerBound.Float64()
		}
		return r.interrupted(floor)
	}
	steps = append(steps, out.steps...)
	if !out.refuted {
		steps = append(steps, ilp.Combine(extend(single(r.cutoff, 1), out.proof)))
	}
	return r.conclude(steps)
}
