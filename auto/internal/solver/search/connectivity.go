package search

import (
	"math/big"
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// A connector adds to the rows the condition that arcs in use are reached from
// a source. It does so lazily, as with subtours: it solves the rows, and splits
// on a set of nodes that the solution uses and does not reach. Either case
// excludes that set for good, and there are finitely many.
type connector struct {
	*worker
	system     *ilp.System
	outgoing   [][]ilp.Arc
	steps      []ilp.Step
	best       conclusion
	stopped    bool
	lowerBound *big.Int // from the first round, which covers every case
	rounds     int
	latest     int32 // a node of the set that was last split on
}

func newConnector(w *worker, system *ilp.System) *connector {
	c := &connector{worker: w, system: system, outgoing: make([][]ilp.Arc, len(system.Sources))}
	for _, arc := range system.Arcs {
		c.outgoing[arc.From] = append(c.outgoing[arc.From], arc)
	}
	return c
}

// refute adds the steps that refute p, or with costs, that show it to have
// nothing better than c.best. It reports false if the search is over without that.
func (c *connector) refute(p *problem) bool {
	for {
		d := newDomain(c.worker, p)
		possible := c.propagate(d)
		c.steps = append(c.steps, d.takeSteps()...)
		if !possible {
			return true
		}
		d.start = nil
		if d.admits(c.best.solution) {
			d.start = c.best.solution
		}
		if len(c.system.Arcs) > 0 { // the solutions of a round may be stranded
			c.watch = nil
		}
		out := solveComponents(c.worker, d.problem)
		c.rounds++
		if c.rounds == 1 {
			c.lowerBound = out.lowerBound
		}
		var stranded [][]int32
		if out.solution != nil && (c.best.cost == nil || out.cost.Cmp(c.best.cost) < 0) {
			stranded = c.stranded(out.solution)
			if stranded == nil {
				c.best = out
			}
		}
		c.stopped = out.stopped
		if c.stopped || p.cost == nil && c.best.solution != nil {
			return false
		}
		if stranded == nil {
			c.steps = append(c.steps, out.steps...)
			if !out.refuted {
				c.steps = append(c.steps, ilp.Combine(extend(single(int32(len(c.system.Rows)), 1), out.proof)))
			}
			return true
		}
		p = c.split(d, stranded)
		if p == nil {
			return false
		}
	}
}

// propagate also rules out the arcs of nodes that no source can reach at all.
func (c *connector) propagate(d *domain) bool {
	for d.consistent() {
		var unreachable []int32
		for node, reached := range c.reach(d.high) {
			if !reached {
				unreachable = append(unreachable, int32(node))
			}
		}
		if !slices.ContainsFunc(unreachable, func(node int32) bool { return c.isLeft(node, d.high) }) || !c.spend(20*len(c.system.Arcs)) {
			return true
		}
		// No arc can enter them, so the second case of the split is the absurd one. A
		// split on "some arc leaves" around it turns that into a fact.
		leaving := ilp.AssumeRow{Row: c.newRow(), RHS: big.NewInt(-1)}
		for _, v := range c.variablesLeaving(unreachable) {
			leaving.Terms = append(leaving.Terms, ilp.Term{Var: v, Coef: -1})
		}
		entering := c.newRow()
		d.log(leaving, ilp.AssumeIdle{Row: entering, Nodes: unreachable}, ilp.Tighten{leaving.Row}, ilp.Close{},
			ilp.Tighten{entering}, ilp.Close{}, ilp.Tighten{leaving.Row})
		if !c.makeIdle(d, unreachable) {
			return false
		}
	}
	return false
}

// makeIdle stops every arc that leaves the nodes, and reports false if one must be in use.
func (c *connector) makeIdle(d *domain, nodes []int32) bool {
	for _, v := range c.variablesLeaving(nodes) {
		if d.low[v] > 0 {
			return false
		}
		if d.high[v] > 0 {
			d.narrow(v, 0, 0)
		}
	}
	return true
}

// split refutes the idle case of some stranded sets, and returns the problem in
// which arcs enter those. It returns nil if the search is over.
func (c *connector) split(d *domain, stranded [][]int32) *problem {
	next := &problem{slices.Clip(d.ids), slices.Clone(d.low), slices.Clone(d.high), slices.Clip(d.cost), nil, slices.Clip(d.rows), nil}
	mark := d.mark()
	// Propagation refutes most such cases, and then one round serves for all.
	for _, nodes := range stranded {
		if !c.spend(len(c.system.Arcs)) {
			c.stopped = true
			return nil
		}
		id := c.newRow()
		d.log(ilp.AssumeIdle{Row: id, Nodes: nodes})
		possible := c.makeIdle(d, nodes) && d.propagate()
		if steps := d.takeSteps(); !possible {
			c.steps = append(append(c.steps, steps...), ilp.Close{})
			c.enter(next, id, nodes)
		}
		d.undo(mark)
	}
	if len(next.rows) > len(d.rows) {
		return next
	}
	// Going back to the set that failed last keeps one hopeless set from being refuted under every choice for the others.
	nodes := stranded[max(0, slices.IndexFunc(stranded, func(set []int32) bool { return slices.Contains(set, c.latest) }))]
	id := c.newRow()
	c.steps, c.latest = append(c.steps, ilp.AssumeIdle{Row: id, Nodes: nodes}), nodes[0]
	c.makeIdle(d, nodes)
	if !c.refute(d.problem) {
		return nil
	}
	c.steps = append(c.steps, ilp.Close{})
	c.enter(next, id, nodes)
	return next
}

// enter adds to p the row that some arc enters the nodes, as the checker writes it.
func (c *connector) enter(p *problem, id int32, nodes []int32) {
	inside := make([]bool, len(c.outgoing))
	for _, node := range nodes {
		inside[node] = true
	}
	var entering []int32
	for _, arc := range c.system.Arcs {
		if inside[arc.To] && !inside[arc.From] {
			entering = append(entering, arc.Var)
		}
	}
	r := row{id: id, rhs: -1, terms: []ilp.Term{{Var: int32(len(p.ids)), Coef: 1}}}
	for _, v := range distinct(entering) {
		r.terms = append(r.terms, ilp.Term{Var: v, Coef: -1})
	}
	p.ids, p.low, p.high, p.rows = append(p.ids, c.vars+id), append(p.low, 0), append(p.high, infinite), append(p.rows, r)
	if p.cost != nil {
		p.cost = append(p.cost, 0)
	}
}

func distinct(list []int32) []int32 {
	slices.Sort(list)
	return slices.Compact(list)
}

func (c *connector) variablesLeaving(nodes []int32) (variables []int32) {
	for _, node := range nodes {
		for _, arc := range c.outgoing[node] {
			variables = append(variables, arc.Var)
		}
	}
	return distinct(variables)
}

func (c *connector) isLeft(node int32, x []int64) bool {
	return slices.ContainsFunc(c.outgoing[node], func(arc ilp.Arc) bool { return x[arc.Var] > 0 })
}

// reach marks the nodes that sources reach along arcs whose variable is positive in x.
func (c *connector) reach(x []int64) []bool {
	reached := slices.Clone(c.system.Sources)
	var pending []int32
	for node, source := range reached {
		if source {
			pending = append(pending, int32(node))
		}
	}
	for next := 0; next < len(pending); next++ {
		for _, arc := range c.outgoing[pending[next]] {
			if x[arc.Var] > 0 && !reached[arc.To] {
				reached[arc.To], pending = true, append(pending, arc.To)
			}
		}
	}
	return reached
}

// stranded returns the connected sets of nodes that x uses and does not reach.
func (c *connector) stranded(x []int64) (sets [][]int32) {
	reached, groups := c.reach(x), newPartition(len(c.outgoing))
	for _, arc := range c.system.Arcs {
		if x[arc.Var] > 0 && !reached[arc.From] && !reached[arc.To] {
			groups.join(arc.From, arc.To)
		}
	}
	index := map[int32]int{}
	for node := range int32(len(reached)) {
		if reached[node] || !c.isLeft(node, x) {
			continue
		}
		root := groups.find(node)
		if _, known := index[root]; !known {
			index[root], sets = len(sets), append(sets, nil)
		}
		sets[index[root]] = append(sets[index[root]], node)
	}
	return sets
}
