package search

import "slices"

// relaxAndFix solves a problem without its linking rows, where it falls into
// small parts. If that fails, so does the whole. Otherwise it fixes those
// values, and looks for a while for the rest of a solution.
func relaxAndFix(w *worker, p *problem) conclusion {
	core := p.relaxed(func(r *row) bool { return !r.linking })
	if len(core.rows) == len(p.rows) || len(core.rows) == 0 {
		return conclusion{stopped: true}
	}
	work := int64(infinite / 2)
	if slices.Contains(p.high, infinite) { // the rows left out may be what makes the problem easy
		work = 20 * quickWork(p)
	}
	first := w.withBudget(work, solveComponents, core)
	if first.solution == nil {
		return first
	}
	fixed := p.within(slices.Clone(p.low), slices.Clone(p.high))
	ceilings := p.ceilings()
	for _, r := range core.rows {
		for _, t := range r.terms {
			x := first.solution[t.Var]
			if p.high[t.Var] == infinite && x > ceilings[t.Var] {
				return conclusion{stopped: true}
			}
			fixed.low[t.Var], fixed.high[t.Var] = x, x
		}
	}
	primal := func(w *worker, p *problem) conclusion {
		w.primalOnly = true
		return solve(w, p)
	}
	if rest := w.withBudget(20*quickWork(p), primal, fixed); rest.solution != nil {
		return conclusion{solution: rest.solution}
	}
	return conclusion{stopped: true}
}
