package tactics

import (
	"slices"
	"sort"

	"quid/internal/logic/steps"
	"quid/sequent"
)

// A store holds the cells of all the scopes of a proof.
type store struct {
	next    age     // of the next hypothesis
	singles []*cell // for each age outside the blocks; nil once a hypothesis is used up
	blocks  []block
	groups  map[groupKey]*group
	trail   []*cell // each cell that came or went
	settled int     // the length of the trail before the present tactic
}

// A block is the ages that were handed out at once, and the runs that have them now.
type block struct {
	start, end age
	singles    int // how many ages before it are in no block
	cells      []*cell
}

// locate returns the block of an age or else, with nil, its index among the singles.
func (st *store) locate(a age) (*block, int) {
	i := sort.Search(len(st.blocks), func(i int) bool { return st.blocks[i].start > a }) - 1
	switch {
	case i < 0:
		return nil, int(a)
	case a < st.blocks[i].end:
		return &st.blocks[i], 0
	}
	return nil, st.blocks[i].singles + int(a-st.blocks[i].end)
}

// find returns the cell that has the copy of that age, with its index there, or nil.
func (st *store) find(a age) (c *cell, index int) {
	if a < 0 || a >= st.next {
		return nil, 0
	}
	b, single := st.locate(a)
	if b == nil {
		return st.singles[single], 0
	}
	for _, c := range b.cells {
		if index, found := c.indexOf(a); found {
			return c, index
		}
	}
	return nil, 0
}

// reserve hands out n ages for runs, and returns the first.
func (st *store) reserve(n age) age {
	start := st.next
	st.next += n
	if n > 0 {
		st.blocks = append(st.blocks, block{start: start, end: st.next, singles: len(st.singles)})
	}
	return start
}

// produce adds copies of a hypothesis under the next labels.
func (st *store) produce(s *scope, f sequent.Formula, n int) {
	if n > steps.Few {
		st.put(s, runOf(f, evenly(st.reserve(age(n)), 1), n))
		return
	}
	for range n {
		st.singles, st.next = append(st.singles, nil), st.next+1
		st.put(s, piece{formula: f, age: st.next - 1})
	}
}

// youngest returns the single hypothesis that was produced last, or that many before it.
func (st *store) youngest(before int) *cell { return st.singles[len(st.singles)-1-before] }

// put adds a cell, which must be younger than all that s has.
func (st *store) put(s *scope, p piece) {
	g := st.groups[groupKey{s, p.formula}]
	if g == nil {
		g = &group{groupKey: groupKey{s, p.formula}}
		g.inScope = link[*group]{prev: s.distinct[p.formula.Op()].last, value: g}
	}
	st.insert(g, p, link[*cell]{prev: s.cells.last}, link[*cell]{prev: g.copies.last})
}

func (st *store) insert(g *group, p piece, inScope, inGroup link[*cell]) {
	c := &cell{group: g, age: p.age, inScope: inScope, inGroup: inGroup}
	if p.run != nil {
		c.run = new(*p.run)
	}
	c.inScope.value, c.inGroup.value = c, c
	st.enter(c)
	st.trail = append(st.trail, c)
}

// consume takes count copies out of a cell, from that index on. The others stay where they were.
func (st *store) consume(c *cell, index, count int) piece {
	keep := func(from, to int) {
		if from < to {
			st.insert(c.group, c.piece(from, to-from), link[*cell]{prev: c.inScope.prev, next: &c.inScope}, link[*cell]{prev: c.inGroup.prev, next: &c.inGroup})
		}
	}
	keep(0, index)
	keep(index+count, c.count())
	st.leave(c)
	if last := len(st.trail) - 1; last >= st.settled && st.trail[last] == c {
		st.trail = st.trail[:last] // it came and went within one tactic, and need not be remembered
	} else {
		st.trail = append(st.trail, c)
	}
	return c.piece(index, count)
}

// consumeOldest takes n copies out of a group, and appends them to taken.
func (st *store) consumeOldest(taken []piece, g *group, n int) []piece {
	for n > 0 {
		c := g.copies.first.value
		count := min(n, c.count())
		taken, n = append(taken, st.consume(c, 0, count)), n-count
	}
	return taken
}

func (st *store) enter(c *cell) {
	g, s := c.group, c.group.scope
	if g.size == 0 {
		st.groups[g.groupKey] = g
		s.distinct[g.formula.Op()].restore(&g.inScope)
	}
	g.copies.restore(&c.inGroup)
	s.cells.restore(&c.inScope)
	g.grow(c.count())
	if b, single := st.locate(c.age); b == nil {
		st.singles[single] = c
	} else {
		c.run.member, b.cells = len(b.cells), append(b.cells, c)
	}
	c.present = true
}

func (st *store) leave(c *cell) {
	g, s := c.group, c.group.scope
	g.copies.remove(&c.inGroup)
	s.cells.remove(&c.inScope)
	g.grow(-c.count())
	if g.size == 0 {
		delete(st.groups, g.groupKey)
		s.distinct[g.formula.Op()].remove(&g.inScope)
	}
	if b, single := st.locate(c.age); b == nil {
		st.singles[single] = nil
	} else {
		last := b.cells[len(b.cells)-1]
		last.run.member, b.cells[c.run.member] = c.run.member, last
		b.cells = b.cells[:len(b.cells)-1]
	}
	c.present = false
}

func (g *group) grow(copies int) {
	g.size += copies
	g.scope.size += copies
	if !g.formula.Is(sequent.Allocation) {
		g.scope.others += copies
	}
}

// rewind goes back to when the trail had that length, and that age was the next.
func (st *store) rewind(trail int, next age) {
	for _, c := range slices.Backward(st.trail[trail:]) {
		if c.present {
			st.leave(c)
		} else {
			st.enter(c)
		}
	}
	clear(st.trail[trail:])
	for len(st.blocks) > 0 && st.blocks[len(st.blocks)-1].start >= next {
		st.blocks = st.blocks[:len(st.blocks)-1]
	}
	_, singles := st.locate(next)
	st.trail, st.singles, st.next = st.trail[:trail], st.singles[:singles], next
}

// emptied returns a store without cells in which the same ages have been handed out.
func (st *store) emptied() store {
	blocks := slices.Clone(st.blocks)
	for i := range blocks {
		blocks[i].cells = nil
	}
	return store{next: st.next, singles: make([]*cell, len(st.singles)), blocks: blocks}
}
