package tactics

import (
	"iter"
	"slices"

	"quid/sequent"
)

// A chain is a doubly linked list. A link that leaves it remembers its
// neighbours, so removals can be undone in reverse order (Knuth's dancing links).
type chain[T any] struct {
	first, last *link[T]
	size        int
}

type link[T any] struct {
	prev, next *link[T]
	value      T
}

func (c *chain[T]) restore(l *link[T]) { c.splice(l, l, l, 1) }
func (c *chain[T]) remove(l *link[T])  { c.splice(l, l.next, l.prev, -1) }

func (c *chain[T]) splice(l, afterPrev, beforeNext *link[T], growth int) {
	if l.prev == nil {
		c.first = afterPrev
	} else {
		l.prev.next = afterPrev
	}
	if l.next == nil {
		c.last = beforeNext
	} else {
		l.next.prev = beforeNext
	}
	c.size += growth
}

func (c *chain[T]) all(yield func(T) bool) {
	for l := c.first; l != nil && yield(l.value); {
		l = l.next
	}
}

// A scope is the context of a goal.
type scope struct {
	cells    chain[*cell]                        // oldest first
	distinct [sequent.OpForall + 1]chain[*group] // by connective
	others   int                                 // how many cells are no allocation
}

// A group holds the copies of one formula in one scope, oldest first.
type group struct {
	groupKey
	copies  chain[*cell]
	inScope link[*group]
}

type groupKey struct {
	scope   *scope
	formula sequent.Formula
}

// A cell is one hypothesis in one scope.
type cell struct {
	group            *group
	age              age
	present          bool
	inScope, inGroup link[*cell]
}

func (c *cell) formula() sequent.Formula { return c.group.formula }

func (g *group) oldest() *cell { return g.copies.first.value }

// oldestCopies yields one cell for each distinct hypothesis with that connective.
func (s *scope) oldestCopies(op sequent.Op) iter.Seq[*cell] {
	return func(yield func(*cell) bool) {
		for g := range s.distinct[op].all {
			if !yield(g.oldest()) {
				return
			}
		}
	}
}

// everyCopy returns the hypotheses with those connectives, oldest first.
func (s *scope) everyCopy(ops ...sequent.Op) []*cell {
	var cells []*cell
	for _, op := range ops {
		for g := range s.distinct[op].all {
			cells = slices.AppendSeq(cells, g.copies.all)
		}
	}
	slices.SortFunc(cells, byAge)
	return cells
}

func byAge(a, b *cell) int { return int(a.age - b.age) }

// A store holds the cells of all the scopes of a proof.
type store struct {
	byAge   []*cell // nil once a hypothesis is used up
	groups  map[groupKey]*group
	trail   []*cell // each cell that came or went
	settled int     // the length of the trail before the present tactic
}

// produce adds a hypothesis under the next label.
func (st *store) produce(s *scope, f sequent.Formula) {
	st.byAge = append(st.byAge, nil)
	st.put(s, f, age(len(st.byAge)-1))
}

// put adds a hypothesis, which must be younger than all that s has.
func (st *store) put(s *scope, f sequent.Formula, a age) {
	g := st.groups[groupKey{s, f}]
	if g == nil {
		g = &group{groupKey: groupKey{s, f}}
		g.inScope = link[*group]{prev: s.distinct[f.Op()].last, value: g}
	}
	c := &cell{group: g, age: a}
	c.inScope = link[*cell]{prev: s.cells.last, value: c}
	c.inGroup = link[*cell]{prev: g.copies.last, value: c}
	st.enter(c)
	st.trail = append(st.trail, c)
}

// consume takes a hypothesis out of its scope.
func (st *store) consume(a age) sequent.Formula {
	c := st.byAge[a]
	st.leave(c)
	if last := len(st.trail) - 1; last >= st.settled && st.trail[last] == c {
		st.trail = st.trail[:last] // it came and went within one tactic, and need not be remembered
	} else {
		st.trail = append(st.trail, c)
	}
	return c.formula()
}

func (st *store) enter(c *cell) {
	g, s := c.group, c.group.scope
	if g.copies.size == 0 {
		st.groups[g.groupKey] = g
		s.distinct[g.formula.Op()].restore(&g.inScope)
	}
	g.copies.restore(&c.inGroup)
	s.cells.restore(&c.inScope)
	if !g.formula.Is(sequent.Allocation) {
		s.others++
	}
	c.present, st.byAge[c.age] = true, c
}

func (st *store) leave(c *cell) {
	g, s := c.group, c.group.scope
	g.copies.remove(&c.inGroup)
	s.cells.remove(&c.inScope)
	if g.copies.size == 0 {
		delete(st.groups, g.groupKey)
		s.distinct[g.formula.Op()].remove(&g.inScope)
	}
	if !g.formula.Is(sequent.Allocation) {
		s.others--
	}
	c.present, st.byAge[c.age] = false, nil
}

func (st *store) rewind(trail, ages int) {
	for _, c := range slices.Backward(st.trail[trail:]) {
		if c.present {
			st.leave(c)
		} else {
			st.enter(c)
		}
	}
	clear(st.trail[trail:])
	st.trail, st.byAge = st.trail[:trail], st.byAge[:ages]
}
