package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	mostEffort      = 20_000_000 // for one neighbourhood of a small problem
	treeWorkPerUnit = 8          // for each unit that the improver gets while it finds nothing
)

// An improver looks for better solutions by large neighbourhood search: it fixes most variables as
// in the incumbent, and solves for the rest. Each kind of neighbourhood grows while its problems
// get solved within their work, and shrinks while they do not. It affects only speed.
type improver struct {
	*domain // only for its columns and bounds
	isSlack []bool
	guide   []float64 // a point of the linear program
	prices  []float64 // the root's reduced costs
	random  *rand.Rand
	shares  []float64 // of the variables, left free
	turn    int
	effort  int64 // the work for one neighbourhood
	used    int64
	credit  int64 // the work that its successes have earned
}

// A neighbourhood marks about so many variables as free.
type neighbourhood func(h *improver, x []int64, size int, free []bool)

var neighbourhoods = [...]neighbourhood{(*improver).disagreeing, (*improver).cheap, (*improver).region}

func newImprover(r *root) *improver {
	h := &improver{domain: newDomain(r.worker, r.uncut()), random: rand.New(rand.NewPCG(1, uint64(len(r.ids))))}
	h.isSlack, h.prices = r.spared, make([]float64, len(h.ids))
	for v := range h.prices {
		h.prices[v] = math.Abs(r.lp.ReducedCost(v))
	}
	h.follow(r.lp.Values())
	h.effort = min(mostEffort, 20*quickWork(h.problem)) + 2*quickWork(h.problem)
	h.shares = slices.Repeat([]float64{min(0.3, 1000/float64(len(h.ids)))}, len(neighbourhoods))
	return h
}

// follow takes a newer point for a guide, if there is one.
func (h *improver) follow(point []float64) {
	if point != nil {
		h.guide = slices.Clone(point[:len(h.ids)])
	}
}

// improveRoot searches on both cores, until a round brings nothing.
func (h *improver) improveRoot(r *root) {
	twin := *h
	twin.shares = slices.Clone(h.shares)
	twin.random, twin.turn = rand.New(rand.NewPCG(2, uint64(len(r.ids)))), 1
	for hasImproved := true; hasImproved && r.floor <= r.lpCutoff() && r.spend(0); {
		workers, found := [...]*worker{r.fork(), r.fork()}, [...]incumbent{r.incumbent, r.incumbent}
		r.sideBySide(func() { h.run(workers[0], &found[0], h.effort) }, func() { twin.run(workers[1], &found[1], h.effort) })
		before := r.upperBound
		r.adopt(found[0])
		r.adopt(found[1])
		r.spent, hasImproved = max(workers[0].spent, workers[1].spent), r.upperBound < before
		r.watch.tell(r.bestCost(), floorOf(r.floor))
	}
	h.used, h.credit = 0, 0
}

// isDue reports whether the improver has had less than its share of the tree's work.
func (h *improver) isDue(treeWork int64) bool {
	return h.used < h.credit+treeWork/treeWorkPerUnit
}

func (h *improver) roundWork() int64 { return max(roundWork, h.effort) }

// run searches one neighbourhood after another for about so much work.
func (h *improver) run(w *worker, best *incumbent, work int64) {
	helper := w.fork()
	helper.guessing, helper.watch = true, nil
	for end := w.spent + work; helper.spent < end-work/3 && helper.spend(0); {
		kind := h.turn % len(neighbourhoods)
		h.turn++
		out := helper.withBudget(min(h.effort, end+work/3-helper.spent), solve, h.around(best.solution, kind))
		helper.spent += quickWork(h.problem) / 2
		if out.stopped {
			h.shares[kind] /= 1.3
		} else {
			h.shares[kind] = min(1, h.shares[kind]*1.2)
		}
		if best.offer(h.problem, out.solution) {
			h.credit += 3 * work
		}
	}
	h.used += helper.spent - w.spent
	w.spent = helper.spent
}

// around returns a neighbourhood of x. Without an x, it is the roundings of the guide.
func (h *improver) around(x []int64, kind int) *problem {
	p := h.within(slices.Clone(h.low), slices.Clone(h.high))
	p.pinned = h.pinned
	if x == nil {
		for v, value := range h.guide {
			if whole := int64(math.Round(value)); !h.isSlack[v] && math.Abs(value-float64(whole)) < 1e-6 && h.random.Float64() > h.shares[kind] {
				p.fix(int32(v), whole)
			}
		}
		return p
	}
	free := make([]bool, len(x))
	neighbourhoods[kind](h, x, 1+int(h.shares[kind]*float64(len(x))), free)
	for v, value := range x {
		if !free[v] && !h.isSlack[v] {
			p.fix(int32(v), value)
		}
	}
	if p.admits(x) {
		p.start = x
	}
	return p
}

// fix holds a variable at a value, if that is within its bounds and not huge.
func (p *problem) fix(v int32, value int64) {
	if p.low[v] <= value && value <= p.high[v] && (p.high[v] != infinite || value < wideRange) {
		p.low[v], p.high[v] = value, value
	}
}

func (h *improver) differs(x []int64, v int32) bool { return math.Abs(h.guide[v]-float64(x[v])) > 1e-3 }

// disagreeing frees the variables on which x and the guide differ (Danna, Rothberg and Le Pape), and then cheap ones.
func (h *improver) disagreeing(x []int64, size int, free []bool) {
	h.freeBest(size, free, func(v int32) float64 {
		if h.differs(x, v) {
			return -h.random.Float64()
		}
		return h.priceOf(v)
	})
}

// cheap frees what x uses, and the variables with low reduced costs.
func (h *improver) cheap(x []int64, size int, free []bool) {
	h.freeBest(size, free, func(v int32) float64 {
		if x[v] > h.low[v] {
			return -h.random.Float64()
		}
		return h.priceOf(v)
	})
}

func (h *improver) priceOf(v int32) float64 {
	return (h.prices[v] + 1e-2) * h.random.ExpFloat64()
}

func (h *improver) freeBest(size int, free []bool, rank func(v int32) float64) {
	order, ranks := newPartition(len(free)), make([]float64, len(free))
	order = slices.DeleteFunc(order, func(v int32) bool { return h.isSlack[v] })
	for _, v := range order {
		ranks[v] = rank(v)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(ranks[a], ranks[b]) })
	for _, v := range order[:min(size, len(order))] {
		free[v] = true
	}
}

// region frees whole rows. It spreads from one row to another along variables that x or the guide uses.
func (h *improver) region(x []int64, size int, free []bool) {
	var frontier []int32
	visited := make([]bool, len(h.rows))
	for tries, left := 0, size; left > 0 && tries < 2*len(free); tries++ {
		if len(frontier) == 0 {
			if v := h.random.Int32N(int32(len(free))); h.differs(x, v) {
				frontier = append(frontier, v)
			}
			continue
		}
		k := h.random.IntN(len(frontier))
		v := frontier[k]
		frontier[k], frontier = frontier[len(frontier)-1], frontier[:len(frontier)-1]
		for _, e := range h.column(v) {
			if visited[e.row] || len(h.rows[e.row].terms) > size/3 {
				continue
			}
			visited[e.row] = true
			for _, t := range h.rows[e.row].terms {
				if free[t.Var] {
					continue
				}
				free[t.Var], left = true, left-1
				if x[t.Var] > h.low[t.Var] || h.differs(x, t.Var) {
					frontier = append(frontier, t.Var)
				}
			}
		}
	}
}
