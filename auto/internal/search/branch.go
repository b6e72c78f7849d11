package search

import (
	"container/heap"
	"math"
	"math/big"
	"slices"

	"quid/auto/internal/ilp"
	"quid/auto/internal/simplex"
)

// A node is a case of branch and bound.
type node struct {
	parent   *node
	depth    int
	changes  []change // the bounds that it narrowed, as they were afterwards
	steps    []ilp.Step
	bound    *safeBound // holds after the first proved steps
	proved   int
	floor    int64   // no solution in it costs less
	estimate float64 // its linear program's optimum, or its parent's

	// Once it is split: variable ≤ at, and variable > at.
	variable int32
	at       int64
	value    float64
	children [2]*node
	basis    simplex.Basis
}

// A tree is the state of branch and bound (Land and Doig) on the linear
// relaxation. It plunges into one child after another, and then takes the open
// node with the best bound, or without costs the deepest.
type tree struct {
	*relaxation
	history pseudocosts
	open    frontier
	cutoff  int32      // the row "cost < the best cost"
	best    outcome    // the incumbent
	ceiling int64      // its cost, or infinite
	latest  *safeBound // of the node at hand
	failed  bool       // the work ran out, or the numbers are too large
}

func branchAndBound(w *worker, p *problem) outcome {
	t := &tree{relaxation: newRelaxation(newDomain(w, p)), history: newPseudocosts(len(p.ids)), cutoff: w.newRow(), ceiling: infinite}
	root := &node{floor: math.MinInt64}
	for n := root; n != nil && (p.cost != nil || t.best.solution == nil); n = t.nextOpen() {
		if t.plunge(n); t.failed {
			return t.interrupted()
		}
	}
	switch {
	case t.best.solution == nil:
		return outcome{refuted: true, steps: t.certificate(root)}
	case p.cost != nil:
		t.best.steps, t.best.proof = p.lemma(t.cutoff, t.best.cost, t.certificate(root)), single(t.cutoff, 1)
	}
	return t.best
}

func (t *tree) interrupted() outcome {
	floor := t.ceiling
	for _, n := range t.open {
		floor = min(floor, n.floor)
	}
	if t.best.stopped = true; t.cost != nil && floor != math.MinInt64 {
		t.best.floor = big.NewInt(floor)
	}
	return t.best
}

// nextOpen takes the next node that could hold a better solution, and moves to its parent.
func (t *tree) nextOpen() *node {
	for len(t.open) > 0 {
		n := heap.Pop(&t.open).(*node)
		if n.floor >= t.ceiling {
			continue
		}
		var path []*node
		for above := n.parent; above != nil; above = above.parent {
			path = append(path, above)
		}
		t.undo(len(path[len(path)-1].changes))
		for _, above := range slices.Backward(path[:len(path)-1]) {
			for _, c := range above.changes {
				if c.low != t.low[c.variable] || c.high != t.high[c.variable] {
					t.narrow(c.variable, c.low, c.high)
				}
			}
		}
		t.dropQueue(0)
		t.lp.Restore(n.parent.basis)
		n.parent.basis = simplex.Basis{}
		return n
	}
	return nil
}

// plunge solves n and then one child after another, and leaves their siblings open.
func (t *tree) plunge(n *node) {
	for n != nil {
		start := t.mark()
		split := t.visit(n)
		if n.steps = t.takeSteps(); t.failed {
			heap.Push(&t.open, n)
			return
		}
		if !split {
			return
		}
		for _, c := range t.trail[start:] {
			n.changes = append(n.changes, change{c.variable, t.low[c.variable], t.high[c.variable]})
		}
		n.basis = t.lp.Basis()
		t.remembered += int64(400 + 24*len(n.changes) + 8*len(t.rows))
		for side := range n.children {
			n.children[side] = &node{parent: n, depth: n.depth + 1, floor: n.floor, estimate: n.estimate}
		}
		first := t.firstSide(n)
		heap.Push(&t.open, n.children[1-first])
		n = n.children[first]
	}
}

// visit settles a node, or else chooses how to split it and reports true.
func (t *tree) visit(n *node) (split bool) {
	t.cases++
	if above := n.parent; above != nil {
		if v := above.variable; n == above.children[0] {
			t.narrow(v, t.low[v], above.at)
		} else {
			t.narrow(v, above.at+1, t.high[v])
		}
	}
	for first := true; t.consistent(); first = false {
		status := t.solveLP(t.lpCutoff())
		if first {
			t.learn(n, status)
		}
		if t.cost != nil && status != simplex.Infeasible && t.raiseFloor(n) {
			return false
		}
		if status == simplex.CutOff {
			status = t.solveLP(math.Inf(1))
		}
		if step := t.refutation(status); step != nil {
			t.log(step)
			return false
		}
		if status != simplex.Optimal {
			return t.settleExactly()
		}
		if !t.anyFractional() {
			if t.accept() && (t.cost == nil || t.raiseFloor(n)) {
				return false
			}
			return t.settleExactly()
		}
		if t.latest != nil && t.ceiling != infinite && t.fixByReducedCost(t.latest, t.ceiling-1) {
			if t.log(t.latest.against(t.cutoff)); !t.propagate() {
				return false
			}
		}
		if t.chooseSplit(n) {
			t.failed = n.at >= t.largest || !t.charge()
			return true
		}
	}
	return false
}

func (t *tree) refutation(status simplex.Status) ilp.Step {
	if status != simplex.Infeasible {
		return nil
	}
	return t.farkas()
}

// lpCutoff is where the program's objective is safely above any better cost.
func (t *tree) lpCutoff() float64 {
	if t.ceiling == infinite {
		return math.Inf(1)
	}
	return float64(t.ceiling) - 0.95
}

// raiseFloor records the bound of the present duals, and reports whether it rules out any better solution.
func (t *tree) raiseFloor(n *node) bool {
	t.log()
	n.estimate = t.lp.Objective() * t.unit
	if t.latest = t.dualBound(); t.latest != nil && t.latest.floor() > n.floor {
		n.bound, n.proved, n.floor = t.latest, len(t.steps), t.latest.floor()
	}
	return n.floor >= t.ceiling
}

// accept takes the program's point as a solution, if it is one exactly.
func (t *tree) accept() bool {
	x := make([]int64, len(t.ids))
	for v, value := range t.lp.Values() {
		if x[v] = int64(math.Round(value)); x[v] < t.low[v] || x[v] > min(t.high[v], t.largest) {
			return false
		}
	}
	for _, r := range t.rows {
		for _, term := range r.terms {
			r.rhs -= term.Coef * x[term.Var]
		}
		if r.rhs != 0 {
			return false
		}
	}
	t.offer(outcome{solution: x, cost: t.costOf(x)})
	return true
}

func (t *tree) offer(found outcome) {
	switch {
	case t.cost == nil:
		t.best = outcome{solution: found.solution}
	case found.cost.BitLen() > 61:
		t.failed = true
	case found.cost.Int64() < t.ceiling:
		t.best, t.ceiling = outcome{solution: found.solution, cost: found.cost}, found.cost.Int64()
	}
}

// settleExactly hands a node on which floating point has failed to the exact strategy.
func (t *tree) settleExactly() (split bool) {
	if t.failed = t.failed || !t.spend(0); t.failed {
		return false
	}
	out := exactly(t.worker, t.problem)
	if t.failed = out.stopped; out.solution != nil {
		t.offer(out)
	}
	if t.log(out.steps...); out.solution != nil {
		t.log(ilp.Combine(extend(single(t.cutoff, 1), out.proof)))
	}
	return false
}

// certificate writes out the tree. A node whose bound rules out any better solution becomes a leaf.
func (t *tree) certificate(root *node) (steps []ilp.Step) {
	for pending := []*node{root}; len(pending) > 0; {
		n := pending[len(pending)-1]
		switch pending = pending[:len(pending)-1]; {
		case n == nil:
			steps = append(steps, ilp.Close{})
		case n.bound != nil && n.floor >= t.ceiling:
			steps = append(append(steps, n.steps[:n.proved]...), n.bound.against(t.cutoff))
		case n.children[0] == nil:
			steps = append(steps, n.steps...)
		default:
			steps = append(append(steps, n.steps...), ilp.AssumeBound{Var: t.ids[n.variable], Bound: big.NewInt(n.at)})
			pending = append(pending, n.children[1], nil, n.children[0])
		}
	}
	return steps
}

// A frontier is a heap of open nodes.
type frontier []*node

func (f frontier) Len() int      { return len(f) }
func (f frontier) Swap(i, j int) { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(n any)   { *f = append(*f, n.(*node)) }

func (f frontier) Less(i, j int) bool {
	if f[i].estimate != f[j].estimate {
		return f[i].estimate < f[j].estimate
	}
	return f[i].depth > f[j].depth
}

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
