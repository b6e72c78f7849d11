package search

import (
	"math/big"
	"slices"
)

// solve propagates, and solves each independent component of what is left on its own.
func solve(w *worker, p *problem) outcome {
	d := newDomain(w, p)
	if !d.consistent() {
		return outcome{refuted: true, steps: d.takeSteps()}
	}
	out := solveComponents(w, d.problem)
	out.steps = append(d.takeSteps(), out.steps...)
	return out
}

func solveComponents(w *worker, p *problem) outcome {
	parts := p.components()
	total := outcome{solution: slices.Clone(p.low)}
	if p.cost != nil {
		for _, q := range parts {
			q.putBack(make([]int64, len(q.ids)), total.solution)
		}
		total.cost = p.costOf(total.solution)
		total.floor = total.cost
	}
	for _, q := range parts {
		out := solveComponent(w, q.problem)
		if out.refuted {
			return out
		}
		if out.stopped && out.solution == nil && p.cost != nil && w.ctx.Err() != nil {
			out.solution, out.cost = w.lastMinute(q.problem)
		}
		if total.include(q, out); out.stopped && w.hunting {
			break
		}
	}
	return total
}

// include adds the outcome of one component.
func (o *outcome) include(q part, out outcome) {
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
		out.floor = out.cost
	} else if out.floor == nil {
		out.floor = q.cheapest()
	}
	o.cost, o.floor = plus(o.cost, out.cost), plus(o.floor, out.floor)
	o.steps, o.proof = append(o.steps, out.steps...), extend(o.proof, out.proof)
}

// lastMinute looks briefly for any solution of a component after the search
// was cancelled, so that what was gained in the others is not lost.
func (w *worker) lastMinute(p *problem) ([]int64, *big.Int) {
	late := &worker{job: w.job, limit: quickWork(p), polled: infinite}
	if x := backtrack(late, p).solution; x != nil {
		return x, p.costOf(x)
	}
	return nil, nil
}

// quickWork is enough for a few passes over a problem.
func quickWork(p *problem) int64 { return int64(100*p.size() + 20_000) }

// solveComponent tries the cheap techniques in turn, and then the thorough ones.
func solveComponent(w *worker, p *problem) outcome {
	if !w.spend(0) {
		return outcome{stopped: true}
	}
	if len(p.rows) == 0 {
		return outcome{solution: p.corner(), cost: p.cheapest()}
	}
	if p.cost == nil {
		if out := relaxAndFix(w, p); !out.stopped {
			return out
		}
		if out := w.briefly(quickWork(p), backtrack, p); !out.stopped {
			return out
		}
		if b := bundle(p); b != nil && w.hunting {
			return b.search(w, p)
		} else if b != nil {
			return w.race(p, b.search, solveThoroughly)
		}
	}
	return solveThoroughly(w, p)
}

// solveThoroughly presolves, and races the strategies that leave nothing out.
func solveThoroughly(w *worker, p *problem) outcome {
	if r := w.substitute(p); r != nil {
		return r.expand(solve(w, r.problem))
	}
	if len(p.rows) <= 100 {
		if out := w.briefly(20*quickWork(p), divisibility, p); out.refuted {
			return out
		}
	}
	return withLowestCosts(p, func(p *problem) outcome {
		out := w.race(p, portfolio(p)...)
		if out.stopped && w.spend(0) { // they all gave up, on numbers too large for them
			return exactly(w, p)
		}
		return out
	})
}

// portfolio returns the strategies worth racing on a problem.
func portfolio(p *problem) []strategy {
	const manyValues = 100
	for v := range p.ids {
		if p.high[v] == infinite || p.high[v]-p.low[v] > manyValues && len(p.rows) <= 100 {
			return []strategy{branchAndBound, exactly}
		}
	}
	if p.cost != nil {
		return []strategy{branchAndBound}
	}
	return []strategy{backtrack, branchAndBound}
}

// withLowestCosts runs solve with the costs divided by their common divisor, so
// that the next better solution is better by one.
func withLowestCosts(p *problem, solve func(*problem) outcome) outcome {
	divisor := int64(0)
	for _, c := range p.cost {
		divisor = gcd(divisor, c)
	}
	if divisor <= 1 {
		return solve(p)
	}
	q := *p
	q.cost = make([]int64, len(p.cost))
	for v, c := range p.cost {
		q.cost[v] = c / divisor
	}
	out := solve(&q)
	for _, amount := range []**big.Int{&out.cost, &out.floor} {
		if *amount != nil {
			*amount = new(big.Int).Mul(*amount, big.NewInt(divisor))
		}
	}
	for i := range out.proof.Weights {
		out.proof.Weights[i] *= divisor
	}
	return out
}
