package tactics

import (
	"cmp"
	"iter"
	"slices"

	"quid/internal/logic/formulas"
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

const lastOp = sequent.OpMetavariable

// A scope is the context of a goal.
type scope struct {
	cells    chain[*cell]              // oldest first
	distinct [lastOp + 1]chain[*group] // by connective
	size     int                       // hypotheses, with copies
	others   int                       // those of them that are no allocation
}

// A group holds the copies of one formula in one scope, oldest first.
type group struct {
	groupKey
	copies  chain[*cell]
	size    int
	inScope link[*group]
}

type groupKey struct {
	scope   *scope
	formula sequent.Formula
}

// A cell is one hypothesis in one scope, or a run of equal ones. One copy out of
// a run is a cell that is in no list, so cells are told apart by their ages.
type cell struct {
	group            *group
	age              age // of its first copy
	run              *run
	present          bool
	inScope, inGroup link[*cell]
}

func (c *cell) formula() sequent.Formula { return c.group.formula }

// isFirst reports whether c is the first cell with its formula.
func (c *cell) isFirst() bool { return c == c.group.copies.first.value }

func (g *group) oldest() *cell {
	copies := g.cursor()
	return copies.advance()
}

// twoOldest is for a group with two copies or more.
func (g *group) twoOldest() []*cell {
	copies := g.cursor()
	return []*cell{copies.advance(), copies.advance()}
}

// oldestCopies yields one copy of each distinct hypothesis with that connective.
func (s *scope) oldestCopies(op sequent.Op) iter.Seq[*cell] {
	return func(yield func(*cell) bool) {
		for g := range s.distinct[op].all {
			if !yield(g.oldest()) {
				return
			}
		}
	}
}

// everyCell returns the hypotheses with those connectives, oldest first.
func (s *scope) everyCell(ops ...sequent.Op) []*cell {
	var cells []*cell
	for _, op := range ops {
		for g := range s.distinct[op].all {
			cells = slices.AppendSeq(cells, g.copies.all)
		}
	}
	slices.SortFunc(cells, byAge)
	return cells
}

func byAge(a, b *cell) int { return cmp.Compare(a.age, b.age) }

// runs returns the hypotheses, a cell at a time.
func (s *scope) runs() []formulas.Run {
	runs := make([]formulas.Run, 0, s.cells.size)
	for c := range s.cells.all {
		runs = append(runs, formulas.Run{Formula: c.formula(), Count: c.count()})
	}
	return runs
}
