package search

import (
	"math/big"
	"slices"

	"quid/auto/internal/solver/exact"
)

// solve propagates, and solves each independent component of what is left on its own.
func solve(w *worker, p *problem) conclusion {
	d := newDomain(w, p)
	if !d.consistent() {
		return conclusion{refuted: true, steps: d.takeSteps()}
	}
	out := solveComponents(w, d.problem)
	out.steps = append(d.takeSteps(), out.steps...)
	return out
}

func solveComponents(w *worker, p *problem) conclusion {
	parts := p.components()
	total := conclusion{solution: slices.Clone(p.low)}
	if p.cost != nil {
		for _, q := range parts {
			q.putBack(make([]int64, len(q.ids)), total.solution)
		}
		total.cost = p.costOf(total.solution)
		total.lowerBound = total.cost
	}
	watches := w.watch.ofParts(total.cost, parts)
	for i, q := range parts {
		out := w.watched(watches.before(i), solveComponent, q.problem)
		if out.stopped && out.solution == nil && q.start != nil {
			out.solution, out.cost = q.start, q.costOf(q.start)
		}
		watches.settle(out)
		if out.refuted {
			return out
		}
		if out.stopped && out.solution == nil && p.cost != nil && w.ctx.Err() != nil {
			out.solution, out.cost = w.salvage(q.problem)
		}
		total.include(q, out)
		if out.stopped && w.primalOnly {
			break
		}
	}
	return total
}

// include adds the conclusion of one component.
func (o *conclusion) include(q part, out conclusion) {
	o.stopped = o.stopped || out.stopped
	if out.solution == nil {
		o.solution, o.cost = nil, nil
	} else if o.solution != nil {
		q.putBack(out.solution, o.solution)
	}
	if q.cost == nil {
		return
	}
	if !out.stopped {
		out.lowerBound = out.cost
	} else if out.lowerBound == nil {
		out.lowerBound = q.cheapest()
	}
	o.cost, o.lowerBound = plus(o.cost, out.cost), plus(o.lowerBound, out.lowerBound)
	o.steps, o.proof = append(o.steps, out.steps...), extend(o.proof, out.proof)
}

// salvage looks briefly for any solution of a component after the search
// was cancelled, so that what was gained in the others is not lost.
func (w *worker) salvage(p *problem) ([]int64, *big.Int) {
	late := &worker{job: w.job, limit: quickWork(p), polled: infinite}
	if x := algorithmX(late, p).solution; x != nil {
		return x, p.costOf(x)
	}
	return nil, nil
}

// quickWork is enough for a few passes over a problem.
func quickWork(p *problem) int64 { return int64(100*p.size() + 20_000) }

// smallestNetwork is the number of rows from which it pays to look for a network.
const smallestNetwork = 30

// solveComponent tries the cheap techniques in turn, and then the thorough ones.
func solveComponent(w *worker, p *problem) conclusion {
	if !w.spend(0) {
		return conclusion{stopped: true}
	}
	if len(p.rows) == 0 {
		cost := p.cheapest()
		if cost == nil { // it has no minimum
			return conclusion{stopped: true}
		}
		return conclusion{solution: p.corner(), cost: cost}
	}
	if p.cost == nil && p.start != nil {
		return conclusion{solution: p.start}
	}
	if p.cost == nil {
		if out := relaxAndFix(w, p); !out.stopped {
			return out
		}
		if out := w.withBudget(quickWork(p), algorithmX, p); !out.stopped {
			return out
		}
	}
	if len(p.rows) >= smallestNetwork {
		if out := solveAsNetwork(w, p); !out.stopped || !w.spend(0) {
			return out
		}
	}
	if p.cost == nil {
		if b := reformulate(p); b != nil && w.primalOnly {
			return b.search(w, p)
		} else if b != nil {
			return w.race(p, b.search, solveThoroughly)
		}
	}
	return solveThoroughly(w, p)
}

// solveThoroughly presolves, and races the strategies that leave nothing out.
func solveThoroughly(w *worker, p *problem) conclusion {
	if r := w.substitute(p); r != nil {
		return r.expand(w.watched(w.watch.shifted(r.constant, r.constant), solve, r.problem))
	}
	if len(p.rows) <= 100 && p.start == nil && !w.guessing {
		if out := w.withBudget(20*quickWork(p), hermiteTest, p); out.refuted {
			return out
		}
	}
	return withScaledObjective(w, p, func(w *worker, p *problem) conclusion {
		out := w.race(p, w.portfolio(p)...)
		if out.stopped && !w.guessing && w.spend(0) { // they all gave up, on numbers too large for them
			return solveExactly(w, p)
		}
		return out
	})
}

// portfolio returns the strategies worth racing on a problem.
func (w *worker) portfolio(p *problem) []strategy {
	const manyValues = 100
	if w.guessing {
		return []strategy{branchAndCut}
	}
	for v := range p.ids {
		if p.high[v] == infinite || p.cost == nil && p.high[v]-p.low[v] > manyValues && len(p.rows) <= 100 {
			return []strategy{branchAndCut, solveExactly}
		}
	}
	if p.cost != nil {
		return []strategy{branchAndCut}
	}
	return []strategy{algorithmX, branchAndCut}
}

// withScaledObjective runs solve with the costs divided by their common divisor, so
// that the next better solution is better by one.
func withScaledObjective(w *worker, p *problem, solve strategy) conclusion {
	divisor := int64(0)
	for _, c := range p.cost {
		divisor = exact.GCD(divisor, c)
	}
	if divisor <= 1 {
		return solve(w, p)
	}
	q := *p
	q.cost = make([]int64, len(p.cost))
	for v, c := range p.cost {
		q.cost[v] = c / divisor
	}
	out := w.watched(w.watch.scaled(divisor), solve, &q)
	out.cost, out.lowerBound = times(out.cost, divisor), times(out.lowerBound, divisor)
	for i := range out.proof.Weights {
		out.proof.Weights[i] *= divisor
	}
	return out
}
