package search

import (
	"container/heap"
	"math"
	"math/big"
	"slices"
	"sync"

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

// A tree is the state of branch and bound (Land and Doig) on the linear relaxation.
//
// With costs, two divers share it. In each round they are dealt the best open
// nodes and do a fixed amount of work, apart. Only then do they pool what they
// found, in a fixed order, so the result does not depend on timing.
type tree struct {
	incumbent
	open   frontier
	cutoff int32 // the row "cost < the best cost"
	divers []*diver
}

// An incumbent is the best solution so far.
type incumbent struct {
	best    outcome
	ceiling int64 // its cost, or infinite
}

// The work of a round, and the nodes that each diver is dealt for it.
const (
	roundWork  = 4_000_000
	roundNodes = 16
)

func branchAndBound(w *worker, p *problem) outcome {
	t := &tree{incumbent: incumbent{ceiling: infinite}, cutoff: w.newRow()}
	root, first := &node{floor: math.MinInt64}, t.addDiver(w, p)
	first.plunge(root)
	first.base = len(root.changes)
	for t.pool(w) && len(t.open) > 0 && (p.cost != nil || t.best.solution == nil) {
		if p.cost != nil && len(t.divers) == 1 {
			second := t.addDiver(w, p)
			second.replay(root)
			second.base, second.history = second.mark(), first.history.clone()
		}
		t.round()
	}
	switch {
	case slices.ContainsFunc(t.divers, func(d *diver) bool { return d.failed }):
		return t.interrupted(p)
	case t.best.solution == nil:
		return outcome{refuted: true, steps: t.certificate(p, root)}
	case p.cost != nil:
		t.best.steps, t.best.proof = p.lemma(t.cutoff, t.best.cost, t.certificate(p, root)), single(t.cutoff, 1)
	}
	return t.best
}

func (t *tree) addDiver(w *worker, p *problem) *diver {
	d := &diver{relaxation: newRelaxation(newDomain(w.fork(), p)), history: newPseudocosts(len(p.ids)), incumbent: t.incumbent, cutoff: t.cutoff}
	t.divers = append(t.divers, d)
	return d
}

func (t *tree) round() {
	for dealt := 0; dealt < roundNodes*len(t.divers) && len(t.open) > 0; {
		if n := heap.Pop(&t.open).(*node); n.floor < t.ceiling {
			heap.Push(&t.divers[dealt%len(t.divers)].open, n)
			dealt++
		}
	}
	var group sync.WaitGroup
	for _, d := range t.divers[1:] {
		group.Go(d.dive)
	}
	t.divers[0].dive()
	group.Wait()
}

// pool gathers what the divers have found, and reports whether they can go on.
func (t *tree) pool(w *worker) bool {
	ok := true
	for _, d := range t.divers {
		if d.best.solution != nil && (t.best.solution == nil || d.ceiling < t.ceiling) {
			t.incumbent = d.incumbent
		}
		for _, n := range d.open {
			heap.Push(&t.open, n)
		}
		d.open, w.spent, ok = d.open[:0], max(w.spent, d.spent), ok && !d.failed
	}
	for _, d := range t.divers {
		d.incumbent, d.spent = t.incumbent, w.spent
	}
	t.divers[0].history.share(&t.divers[len(t.divers)-1].history)
	return ok
}

func (t *tree) interrupted(p *problem) outcome {
	floor := t.ceiling
	for _, n := range t.open {
		floor = min(floor, n.floor)
	}
	if t.best.stopped = true; p.cost != nil && floor != math.MinInt64 {
		t.best.floor = big.NewInt(floor)
	}
	return t.best
}

// certificate writes out the tree. A node whose bound rules out any better solution becomes a leaf.
func (t *tree) certificate(p *problem, root *node) (steps []ilp.Step) {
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
			steps = append(append(steps, n.steps...), ilp.AssumeBound{Var: p.ids[n.variable], Bound: big.NewInt(n.at)})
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
