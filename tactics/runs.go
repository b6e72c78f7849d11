package tactics

import (
	"cmp"
	"slices"
	"sort"

	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// The copies in a run have the labels that they would get one step at a time. Those need not be
// neighbours: take skips the labels of its steps in between, and the leaves of (a ⊗ b)^n alternate.

// A numbering gives the age of each copy that one step or tactic has made of a formula. It is increasing.
type numbering struct {
	base   func(index int) age
	offset age
}

func (n numbering) of(index int) age { return n.base(index) + n.offset }

func (n numbering) plus(offset age) numbering { return numbering{n.base, n.offset + offset} }

// evenly returns the ages from first on, a stride apart.
func evenly(first, stride age) numbering {
	return numbering{func(index int) age { return age(index) * stride }, first}
}

// A run is some neighbours in a numbering.
type run struct {
	ages        numbering
	from, count int
	member      int // its position among the cells of its block
}

func (c *cell) count() int {
	if c.run == nil {
		return 1
	}
	return c.run.count
}

func (c *cell) ageOf(index int) age {
	if c.run == nil {
		return c.age
	}
	return c.run.ages.of(c.run.from + index)
}

func (c *cell) lastAge() age { return c.ageOf(c.count() - 1) }

// indexOf returns which of the copies in c has that age, if any.
func (c *cell) indexOf(a age) (index int, found bool) {
	if a <= c.age {
		return 0, a == c.age
	}
	index = sort.Search(c.count(), func(i int) bool { return c.ageOf(i) >= a })
	return index, index < c.count() && c.ageOf(index) == a
}

// copyAt returns one copy.
func (c *cell) copyAt(index int) *cell {
	if c.run == nil {
		return c
	}
	return &cell{group: c.group, age: c.ageOf(index)}
}

// firstCopies returns up to so many copies from each cell, oldest first.
func firstCopies(cells []*cell, most int) []*cell {
	copies := make([]*cell, 0, len(cells))
	for _, c := range cells {
		for i := range min(c.count(), most) {
			copies = append(copies, c.copyAt(i))
		}
	}
	slices.SortFunc(copies, byAge)
	return copies
}

// A piece is a cell apart from any scope.
type piece struct {
	formula sequent.Formula
	age     age
	run     *run
}

// piece returns count copies of c, from that index on.
func (c *cell) piece(index, count int) piece {
	if c.run == nil {
		return piece{c.formula(), c.age, nil}
	}
	return piece{c.formula(), c.ageOf(index), &run{ages: c.run.ages, from: c.run.from + index, count: count}}
}

func runOf(f sequent.Formula, ages numbering, count int) piece {
	return piece{f, ages.of(0), &run{ages: ages, count: count}}
}

func olderPiece(a, b piece) int { return cmp.Compare(a.age, b.age) }

// A cursor goes through the copies of a group, oldest first.
type cursor struct {
	next  *link[*cell]
	begun []position // in runs, whose ages may alternate
}

type position struct {
	*cell
	index int
}

func (g *group) cursor() cursor { return cursor{next: g.copies.first} }

// advance returns the next copy, or nil.
func (k *cursor) advance() *cell {
	if len(k.begun) == 0 {
		for ; k.next != nil && k.next.value.run != nil; k.next = k.next.next {
			k.begun = append(k.begun, position{cell: k.next.value})
		}
	}
	if len(k.begun) == 0 {
		if k.next == nil {
			return nil
		}
		c := k.next.value
		k.next = k.next.next
		return c
	}
	oldest := 0
	for i, at := range k.begun {
		if best := k.begun[oldest]; at.ageOf(at.index) < best.ageOf(best.index) {
			oldest = i
		}
	}
	at := &k.begun[oldest]
	c := at.copyAt(at.index)
	at.index++
	if at.index == at.count() {
		k.begun = slices.Delete(k.begun, oldest, oldest+1)
	}
	return c
}

// listed returns runs as hypotheses of a sequent. Those with more than most copies become powers.
func listed(runs []formulas.Run, most int) []sequent.Formula {
	hyps := make([]sequent.Formula, 0, len(runs))
	for _, r := range runs {
		if r.Count > most {
			hyps = append(hyps, sequent.Power(r.Formula, r.Count))
			continue
		}
		for range r.Count {
			hyps = append(hyps, r.Formula)
		}
	}
	return hyps
}

// compact returns runs as hypotheses, with a power for each long one.
func compact(runs []formulas.Run) []sequent.Formula { return listed(runs, steps.Few) }
