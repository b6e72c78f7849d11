package search

import (
	"container/heap"
	"math"
	"math/big"

	"quid/auto/internal/solver/simplex"
	"quid/auto/internal/trusted/ilp"
)

// A node is a case of branch and bound.
type node struct {
	parent   *node
	depth    int
	changes  []change // the bounds that it narrowed, as they were afterwards
	steps    []ilp.Step
	estimate float64 // its linear program's optimum, or its parent's

	// Once it is split: variable ≤ at, and variable > at.
	variable int32
	at       int64
	value    float64
	children [2]*node
	basis    simplex.Basis
}

// A tree is the state of branch and bound (Land and Doig) on the linear relaxation.
//
// With costs, two divers share it. In each round they are dealt the best open nodes and do a
// fixed amount of work, apart; in some rounds the second searches neighbourhoods instead. Only
// then do they pool what they found, in a fixed order, so the result does not depend on timing.
type tree struct {
	root   *root
	top    *node
	open   nodeQueue
	divers []*diver
	began  int64 // the work before it
	failed bool  // the work ran out, or the numbers are too large
}

// The work of a round, and the nodes that each diver is dealt for it.
const (
	roundWork  = 8_000_000
	roundNodes = 32
)

func newTree(r *root) *tree {
	return &tree{root: r, top: &node{estimate: r.floor}, began: r.spent}
}

// grow works until the tree is exhausted or has failed, or a restart is better.
func (t *tree) grow() {
	r := t.root
	first := t.addDiver()
	first.plunge(t.top)
	first.base = len(t.top.changes)
	for upperBound := r.upperBound; t.pool() && !t.isExhausted(); {
		if r.upperBound < upperBound && t.shouldRestart() {
			return
		}
		upperBound = r.upperBound
		if r.cost != nil && !r.guessing && len(t.divers) == 1 {
			second := t.addDiver()
			second.replay(t.top)
			second.base, second.history = second.mark(), first.history.clone()
		}
		t.round()
	}
}

func (t *tree) isExhausted() bool {
	return len(t.open) == 0 || t.root.cost == nil && t.root.solution != nil
}

// shouldRestart weighs what a better incumbent fixes against the work that would be lost.
func (t *tree) shouldRestart() bool {
	r := t.root
	if r.bound != nil && r.bound.lowerBound() >= r.upperBound {
		return true
	}
	const littleOfTheGap = 0.3
	return t.floor()-r.floor < littleOfTheGap*(float64(r.upperBound)-r.floor) && r.isWorthRestarting()
}

func (t *tree) addDiver() *diver {
	r := t.root
	d := &diver{relaxation: r.copyRelaxation(), history: newPseudocosts(len(r.ids)), incumbent: r.incumbent, root: r}
	t.divers = append(t.divers, d)
	return d
}

func (t *tree) round() {
	r, divers, work := t.root, t.divers, int64(roundWork)
	var tasks []func()
	if r.improver != nil && r.improver.isDue(r.spent-t.began) {
		helper := divers[1]
		divers, work = divers[:1], r.improver.roundWork()
		r.improver.follow(divers[0].guide)
		tasks = append(tasks, func() { r.improver.run(helper.worker, &helper.incumbent, work) })
	}
	for dealt := 0; dealt < roundNodes*len(divers) && len(t.open) > 0; dealt++ {
		heap.Push(&divers[dealt%len(divers)].open, heap.Pop(&t.open))
	}
	if len(divers) == 1 && len(tasks) > 0 {
		for len(t.open) > 0 {
			heap.Push(&divers[0].open, heap.Pop(&t.open))
		}
	}
	for _, d := range divers {
		tasks = append(tasks, func() { d.dive(work) })
	}
	r.sideBySide(tasks...)
}

// pool gathers what the divers have found, and reports whether they can go on.
func (t *tree) pool() bool {
	r := t.root
	for _, d := range t.divers {
		r.adopt(d.incumbent)
		for _, n := range d.open {
			heap.Push(&t.open, n)
		}
		d.open, r.spent, t.failed = d.open[:0], max(r.spent, d.spent), t.failed || d.failed || d.tooLarge
	}
	for _, d := range t.divers {
		d.incumbent, d.spent = r.incumbent, r.spent
	}
	t.divers[0].history.share(&t.divers[len(t.divers)-1].history)
	r.watch.tell(r.bestCost(), floorOf(t.floor()))
	return !t.failed
}

// floor returns the least estimate of the open nodes.
func (t *tree) floor() float64 {
	floor := float64(t.root.upperBound)
	if len(t.open) > 0 {
		floor = math.Min(floor, t.open[0].estimate)
	}
	return floor
}

// certificate writes out the tree.
func (t *tree) certificate() (steps []ilp.Step) {
	if t.root.guessing || t.root.cost == nil && t.root.solution != nil {
		return nil
	}
	for pending := []*node{t.top}; len(pending) > 0; {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case n == nil:
			steps = append(steps, ilp.Close{})
		case n.children[0] == nil:
			steps = append(steps, n.steps...)
		default:
			steps = append(append(steps, n.steps...), ilp.AssumeBound{Var: t.root.ids[n.variable], Bound: big.NewInt(n.at)})
			pending = append(pending, n.children[1], nil, n.children[0])
		}
	}
	return steps
}

// A nodeQueue is a heap of open nodes.
type nodeQueue []*node

func (f nodeQueue) Len() int      { return len(f) }
func (f nodeQueue) Swap(i, j int) { f[i], f[j] = f[j], f[i] }
func (f *nodeQueue) Push(n any)   { *f = append(*f, n.(*node)) }

func (f nodeQueue) Less(i, j int) bool {
	if f[i].estimate != f[j].estimate {
		return f[i].estimate < f[j].estimate
	}
	return f[i].depth > f[j].depth
}

func (f *nodeQueue) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
