package search

import (
	"container/heap"
	"math"
	"slices"

	"quid/auto/internal/solver/simplex"
	"quid/auto/internal/trusted/ilp"
)

// A diver works on nodes of a tree. It plunges into one child after another, and
// then takes its open node with the best bound. Without costs, the arbitrary ones
// of its linear program guide it in the same way.
type diver struct {
	*relaxation
	incumbent
	history pseudocosts
	open    nodeQueue
	root    *root     // only read
	guide   []float64 // the point of a recent node
	split   []int32
	base    int  // the mark at which the bounds are the root's
	failed  bool // the work ran out, or the numbers are too large
}

// dive does the work of one round.
func (d *diver) dive(work int64) {
	for end := d.spent + work; len(d.open) > 0 && d.spent < end && !d.failed && (d.cost != nil || d.solution == nil); {
		if n := heap.Pop(&d.open).(*node); !d.guessing || n.estimate <= d.lpCutoff() {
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
		n.steps = d.takeSteps()
		if d.failed {
			heap.Push(&d.open, n)
			return
		}
		if !split {
			d.certificateBytes += int64(200 + 12*len(d.rows))
			return
		}
		for _, c := range d.trail[start:] {
			n.changes = append(n.changes, change{c.variable, d.low[c.variable], d.high[c.variable]})
		}
		n.basis = d.lp.Basis()
		d.certificateBytes += int64(400 + 24*len(n.changes) + 8*len(d.rows))
		for side := range n.children {
			n.children[side] = &node{parent: n, depth: n.depth + 1, estimate: n.estimate}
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
		if d.isRuledOut(status) {
			return false
		}
		if status == simplex.CutOff {
			status = d.solveLP(math.Inf(1))
			if d.isRuledOut(status) {
				return false
			}
		}
		if status != simplex.Optimal {
			return d.splitCoarsely(n)
		}
		n.estimate = d.lp.Objective()
		d.split = d.fractional(d.split[:0])
		if len(d.split) == 0 {
			d.offer(d.root.given, d.rounded())
			if d.cost == nil && d.solution != nil || d.isRuledOut(status) {
				return false
			}
			return d.splitCoarsely(n)
		}
		if !d.fixVariables() {
			return false
		}
		if d.holdsPoint() {
			d.guide = append(d.guide[:0], d.lp.Values()...)
			d.chooseSplit(n)
			d.failed = !d.mayHave(n.variable, n.at+1) || !d.charge()
			return true
		}
	}
	return false
}

// isRuledOut reports whether the program shows that the node has no better solution, and logs how.
func (d *diver) isRuledOut(status simplex.Status) bool {
	isTooDear := d.upperBound != infinite && d.lp.Objective() >= d.lpCutoff()
	var step ilp.Step
	switch {
	case d.guessing:
		return isTooDear || status == simplex.Infeasible
	case status == simplex.Infeasible:
		step = d.farkas()
	}
	if step == nil && isTooDear {
		step = d.noneBelow(d.upperBound, d.root.cutoff)
	}
	if step != nil {
		d.log(step)
	}
	return step != nil
}

// fixVariables narrows bounds by reduced costs where that is worth a step. It reports false on a contradiction.
func (d *diver) fixVariables() bool {
	if d.upperBound == infinite || !d.worthFixing(float64(d.upperBound-1)) {
		return true
	}
	d.log()
	if b := d.dualBound(); b != nil && d.fixByReducedCost(b, d.reduced, d.upperBound-1) {
		d.log(b.against(d.root.cutoff))
		d.certificateBytes += int64(12 * len(b.sum.Rows))
	}
	return d.propagate()
}

// holdsPoint reports whether the bounds still allow the program's point.
func (d *diver) holdsPoint() bool {
	for v, value := range d.lp.Values() {
		if margin := 1e-4 + d.tolerance[v]; !d.spared[v] && (value < float64(d.low[v])-margin || value > float64(d.high[v])+margin) {
			return false
		}
	}
	return !slices.ContainsFunc(d.split, func(v int32) bool { return !d.isFractional(v) })
}

// splitCoarsely deals with a node on which floating point has failed. Large coefficients are
// the usual cause, so it splits a variable that has one. Once all those are fixed, the rest is easier.
func (d *diver) splitCoarsely(n *node) (split bool) {
	d.failed = d.failed || !d.spend(0)
	if d.failed {
		return false
	}
	worst := -1.0
	for _, v := range d.coarse {
		value := d.lp.Values()[v]
		if off := math.Abs(value-math.Round(value)) / d.tolerance[v]; d.low[v] != d.high[v] && off > worst {
			worst, n.variable = off, v
			n.at = max(d.low[v], min(int64(value), d.high[v]-1))
			n.value = float64(n.at) + 0.5
		}
	}
	switch {
	case worst >= 0:
		return true
	case len(d.coarse) > 0:
		d.settleBy(solve)
	case !d.guessing:
		d.settleBy(solveExactly)
	}
	return false
}

// settleBy hands the node to another strategy.
func (d *diver) settleBy(other strategy) {
	p := d.within(d.low, d.high)
	p.pinned = slices.Repeat([]bool{true}, len(p.ids))
	out := other(d.worker, p)
	d.offer(d.root.given, out.solution)
	d.failed = out.stopped
	if d.failed {
		return
	}
	d.log(out.steps...)
	if out.solution != nil {
		d.log(ilp.Combine(extend(single(d.root.cutoff, 1), out.proof)))
	}
}
