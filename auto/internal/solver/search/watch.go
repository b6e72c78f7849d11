package search

import (
	"math/big"
	"slices"
)

// A watch is told the cost of the best solution so far and a lower bound, either of which may be unknown. Nil tells nobody.
type watch func(cost, lowerBound *big.Int)

func (w watch) tell(cost, lowerBound *big.Int) {
	if w != nil {
		w(cost, lowerBound)
	}
}

// shifted returns the watch of a part, given what the rest adds to each figure.
func (w watch) shifted(cost, lowerBound *big.Int) watch {
	if w == nil {
		return nil
	}
	return func(c, b *big.Int) { w(plus(c, cost), plus(b, lowerBound)) }
}

// scaled returns the watch of a problem whose costs were divided.
func (w watch) scaled(divisor int64) watch {
	if w == nil {
		return nil
	}
	return func(c, b *big.Int) { w(times(c, divisor), times(b, divisor)) }
}

// watched runs a strategy under another watch.
func (w *worker) watched(inner watch, run strategy, p *problem) conclusion {
	outer := w.watch
	defer func() { w.watch = outer }()
	w.watch = inner
	return run(w, p)
}

// partWatches keeps the figures of the components that are solved, and of those that wait.
type partWatches struct {
	watch
	cost, lowerBound *big.Int   // of those that are solved
	costs, bounds    []*big.Int // of all from each one on
}

func (w watch) ofParts(constant *big.Int, parts []part) *partWatches {
	if w == nil {
		return &partWatches{}
	}
	n := len(parts)
	all := &partWatches{w, constant, constant, make([]*big.Int, n+1), make([]*big.Int, n+1)}
	all.costs[n], all.bounds[n] = new(big.Int), new(big.Int)
	for i, q := range slices.Backward(parts) {
		all.bounds[i] = plus(all.bounds[i+1], q.cheapest())
		if q.start != nil {
			all.costs[i] = plus(all.costs[i+1], q.costOf(q.start))
		}
	}
	return all
}

// before returns the watch for component i.
func (all *partWatches) before(i int) watch {
	if all.watch == nil {
		return nil
	}
	return all.shifted(plus(all.cost, all.costs[i+1]), plus(all.lowerBound, all.bounds[i+1]))
}

func (all *partWatches) settle(out conclusion) {
	if all.watch != nil && out.cost != nil {
		all.cost, all.lowerBound = plus(all.cost, out.cost), plus(all.lowerBound, out.cost)
	}
}
