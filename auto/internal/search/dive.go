package search

import (
	"container/heap"
	"math"
	"slices"

	"quid/auto/internal/ilp"
	"quid/auto/internal/simplex"
)

// A diver works on nodes of a tree. It plunges into one child after another, and
// then takes its open node with the best bound. Without costs, the arbitrary ones
// of its linear program guide it in the same way.
type diver struct {
	*relaxation
	incumbent
	history pseudocosts
	open    frontier
	cutoff  int32
	base    int        // the mark at which the bounds are the root's
	latest  *safeBound // of the node at hand
	failed  bool       // the work ran out, or the numbers are too large
}

// dive does the work of one round.
func (d *diver) dive() {
	for end := d.spent + roundWork; len(d.open) > 0 && d.spent < end && !d.failed && (d.cost != nil || d.best.solution == nil); {
		if n := heap.Pop(&d.open).(*node); n.floor < d.ceiling {
			d.moveTo(n.parent)
			d.plunge(n)
		}
	}
}

// moveTo takes up the bounds and the basis of a node that has been split.
func (d *diver) moveTo(n *node) {
	var path []*node
	for above := n; above.parent != nil; above = above.parent {
		path = append(path, above)
	}
	d.undo(d.base)
	for _, above := range slices.Backward(path) {
		d.replay(above)
	}
	d.lp.Restore(n.basis)
	n.basis = simplex.Basis{} // only one child ever waits for it
}

func (d *diver) replay(n *node) {
	for _, c := range n.changes {
		if c.low != d.low[c.variable] || c.high != d.high[c.variable] {
			d.narrow(c.variable, c.low, c.high)
		}
	}
	d.dropQueue(0)
}

// plunge solves n and then one child after another, and leaves their siblings open.
func (d *diver) plunge(n *node) {
	for n != nil {
		start := d.mark()
		split := d.visit(n)
		if n.steps = d.takeSteps(); d.failed {
			heap.Push(&d.open, n)
			return
		}
		if !split {
			return
		}
		for _, c := range d.trail[start:] {
			n.changes = append(n.changes, change{c.variable, d.low[c.variable], d.high[c.variable]})
		}
		n.basis = d.lp.Basis()
		d.remembered += int64(400 + 24*len(n.changes) + 8*len(d.rows))
		for side := range n.children {
			n.children[side] = &node{parent: n, depth: n.depth + 1, floor: n.floor, estimate: n.estimate}
		}
		first := d.firstSide(n)
		heap.Push(&d.open, n.children[1-first])
		n = n.children[first]
	}
}

// visit settles a node, or else chooses how to split it and reports true.
func (d *diver) visit(n *node) (split bool) {
	d.cases++
	if above := n.parent; above != nil {
		if v := above.variable; n == above.children[0] {
			d.narrow(v, d.low[v], above.at)
		} else {
			d.narrow(v, above.at+1, d.high[v])
		}
	}
	for first := true; d.consistent(); first = false {
		status := d.solveLP(d.lpCutoff())
		if first {
			d.learn(n, status)
		}
		n.estimate = d.lp.Objective() * d.unit
		if d.cost != nil && status != simplex.Infeasible && d.raiseFloor(n) {
			return false
		}
		if status == simplex.CutOff {
			status = d.solveLP(math.Inf(1))
		}
		if step := d.refutation(status); step != nil {
			d.log(step)
			return false
		}
		if status != simplex.Optimal {
			return d.settleExactly()
		}
		if !d.anyFractional() {
			if d.accept() && (d.cost == nil || d.raiseFloor(n)) {
				return false
			}
			return d.settleExactly()
		}
		if d.latest != nil && d.ceiling != infinite && d.fixByReducedCost(d.latest, d.ceiling-1) {
			if d.log(d.latest.against(d.cutoff)); !d.propagate() {
				return false
			}
		}
		if d.chooseSplit(n) {
			d.failed = n.at >= d.largest || !d.charge()
			return true
		}
	}
	return false
}

func (d *diver) refutation(status simplex.Status) ilp.Step {
	if status != simplex.Infeasible {
		return nil
	}
	return d.farkas()
}

// lpCutoff is where the program's objective is safely above any better cost.
func (d *diver) lpCutoff() float64 {
	if d.ceiling == infinite {
		return math.Inf(1)
	}
	return float64(d.ceiling) - 0.95
}

// raiseFloor records the bound of the present duals, and reports whether it rules out any better solution.
func (d *diver) raiseFloor(n *node) bool {
	d.log()
	if d.latest = d.dualBound(); d.latest != nil && d.latest.floor() > n.floor {
		n.bound, n.proved, n.floor = d.latest, len(d.steps), d.latest.floor()
	}
	return n.floor >= d.ceiling
}

// accept takes the program's point as a solution, if it is one exactly.
func (d *diver) accept() bool {
	x := make([]int64, len(d.ids))
	for v, value := range d.lp.Values() {
		if x[v] = int64(math.Round(value)); x[v] < d.low[v] || x[v] > min(d.high[v], d.largest) {
			return false
		}
	}
	for _, r := range d.rows {
		for _, term := range r.terms {
			r.rhs -= term.Coef * x[term.Var]
		}
		if r.rhs != 0 {
			return false
		}
	}
	d.offer(outcome{solution: x, cost: d.costOf(x)})
	return true
}

func (d *diver) offer(found outcome) {
	switch {
	case d.cost == nil:
		d.best = outcome{solution: found.solution}
	case found.cost.BitLen() > 61:
		d.failed = true
	case found.cost.Int64() < d.ceiling:
		d.best, d.ceiling = outcome{solution: found.solution, cost: found.cost}, found.cost.Int64()
	}
}

// settleExactly hands a node on which floating point has failed to the exact strategy.
func (d *diver) settleExactly() (split bool) {
	if d.failed = d.failed || !d.spend(0); d.failed {
		return false
	}
	out := exactly(d.worker, d.problem)
	if d.failed = out.stopped; out.solution != nil {
		d.offer(out)
	}
	if d.log(out.steps...); out.solution != nil {
		d.log(ilp.Combine(extend(single(d.cutoff, 1), out.proof)))
	}
	return false
}
