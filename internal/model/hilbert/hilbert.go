// Package hilbert finds the minimal solutions of Ax = 0 in the natural numbers.
//
// It follows Pottier's completion. The unit vectors generate the solutions of no
// equation. To impose one more, it adds generators on which that row is positive to those on
// which it is negative, in the order of their size, and keeps each sum that no
// generator reduces. Those on which the row is 0 are the new generators.
// All is sparse, and a row costs nothing for the generators that do not touch it.
package hilbert

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"
)

// The bounds on memory, and on a number, so that no product of two overflows.
const (
	maxGenerators = 1_000_000
	maxEntries    = 20_000_000
	maxNumber     = 1<<31 - 1
)

// The refusals.
var (
	ErrTooMany  = errors.New("the search for the basis holds more than 1,000,000 combinations or 20,000,000 terms, which is quid's limit")
	ErrOverflow = errors.New("the search for the basis meets a count past 2³¹, which is quid's limit")
)

// A generator is a solution of the rows imposed so far.
type generator struct {
	x, residue Vector // residue is Ax
	size       int64  // the sum of x
	mask       uint64 // of the indexes of x, modulo 64
	value      int64  // of the row being imposed
	slot       int    // in its node of the index
	dead       bool
}

// A row lists the generators on which it is not 0, and some dead ones.
type row struct {
	generators         []*generator
	positive, negative int
}

type completion struct {
	ctx     context.Context
	cases   *atomic.Int64
	rows    []row
	index   index // of the living generators
	living  int
	entries int
	work    int // since the last look at ctx
	scratch Vector
	err     error
}

// Basis returns the Hilbert basis for the matrix with these columns, the smallest solution first.
// It counts the sums that it tries on cases, and may scale the rows of the columns.
func Basis(ctx context.Context, columns []Vector, cases *atomic.Int64) ([]Vector, error) {
	c := &completion{ctx: ctx, cases: cases}
	if !reduceRows(columns) {
		return nil, ErrOverflow
	}
	for i, column := range columns {
		c.spend(len(column))
		if c.err != nil {
			return nil, c.err
		}
		if len(column) > 0 {
			c.rows = append(c.rows, make([]row, max(0, int(column[len(column)-1].Index)+1-len(c.rows)))...)
		}
		c.keep(&generator{x: Vector{{int32(i), 1}}, residue: column, size: 1, mask: 1 << (i % 64)})
	}
	c.imposeAll()
	if c.err != nil {
		return nil, c.err
	}
	found := c.index.appendAll(nil)
	slices.SortFunc(found, func(a, b *generator) int { return cmp.Or(cmp.Compare(a.size, b.size), compare(a.x, b.x)) })
	basis := make([]Vector, len(found))
	for i, g := range found {
		basis[i] = g.x
	}
	return basis, nil
}

// spend counts work, and looks at the context now and then.
func (c *completion) spend(work int) {
	const workPerLook = 4096
	c.work += work
	if c.work >= workPerLook {
		c.work, c.err = 0, cmp.Or(c.err, c.ctx.Err())
	}
}

func isDead(g *generator) bool { return g.dead }

// imposeAll takes first the rows that are likely to add the fewest generators.
func (c *completion) imposeAll() {
	pending := make([]int32, len(c.rows))
	for i := range pending {
		pending[i] = int32(i)
	}
	growth := func(i int32) int { r := c.rows[i]; return max(r.positive*r.negative-r.positive-r.negative, -1) }
	for len(pending) > 0 && c.err == nil {
		least := math.MaxInt
		for _, i := range pending {
			least = min(least, growth(i))
		}
		pending = slices.DeleteFunc(pending, func(i int32) bool {
			cheap := c.err == nil && growth(i) <= least
			if cheap {
				c.impose(i)
			}
			return cheap
		})
	}
}

// A half holds by size the generators on which the row has one sign.
type half struct {
	bySize map[int64][]*generator
	sizes  []int64
}

// A front is the two halves of a row, and the sizes of the sums that are still to be tried, in falling order.
type front struct {
	halves [2]half
	due    []int64
}

func (f *front) add(g *generator) {
	own, other := &f.halves[0], &f.halves[1]
	if g.value < 0 {
		own, other = other, own
	}
	own.bySize[g.size] = append(own.bySize[g.size], g)
	if len(own.bySize[g.size]) > 1 {
		return
	}
	own.sizes = append(own.sizes, g.size)
	for _, size := range other.sizes {
		if i, found := slices.BinarySearchFunc(f.due, g.size+size, func(a, b int64) int { return cmp.Compare(b, a) }); !found {
			f.due = slices.Insert(f.due, i, g.size+size)
		}
	}
}

func (c *completion) impose(i int32) {
	r := &c.rows[i]
	r.generators = slices.DeleteFunc(r.generators, isDead)
	for _, g := range r.generators {
		g.value = g.residue.at(i)
	}
	switch {
	case r.positive == 1 && r.negative == 1:
		c.cancel(r.generators[0], r.generators[1])
	case r.positive > 0 && r.negative > 0:
		c.complete(r.generators)
	}
	c.retire(r.generators)
	r.generators, c.err = nil, cmp.Or(c.err, c.ctx.Err())
}

// retire removes generators. Other rows drop them when they are next read.
func (c *completion) retire(generators []*generator) {
	for _, g := range generators {
		c.spend(len(g.residue) + c.living/4096) // a branch that goes moves its siblings
		if c.err != nil {
			return
		}
		c.count(g, -1)
		c.index.remove(g, pathOf(g))
		g.dead, g.x, g.residue = true, nil, nil
	}
}

// cancel makes the one sum that a row with only two generators needs, however large its counts.
func (c *completion) cancel(a, b *generator) {
	m, n := max(b.value, -b.value), max(a.value, -a.value)
	divisor := m
	for rest := n; rest != 0; {
		divisor, rest = rest, divisor%rest
	}
	c.try(m/divisor, a, n/divisor, b)
}

func (c *completion) complete(generators []*generator) {
	f := front{halves: [2]half{{bySize: map[int64][]*generator{}}, {bySize: map[int64][]*generator{}}}}
	for _, g := range generators {
		f.add(g)
	}
	for len(f.due) > 0 && c.err == nil {
		size := f.due[len(f.due)-1]
		f.due = f.due[:len(f.due)-1]
		for _, first := range f.halves[0].sizes {
			c.tryPairs(&f, f.halves[0].bySize[first], f.halves[1].bySize[size-first])
		}
	}
}

func (c *completion) tryPairs(f *front, positive, negative []*generator) {
	c.spend(1 + len(positive))
	for _, a := range positive {
		for _, b := range negative {
			if c.err != nil {
				return
			}
			if sum := c.try(1, a, 1, b); sum != nil && sum.value != 0 {
				f.add(sum)
			}
		}
	}
}

// try keeps and returns m·a + n·b, unless a generator reduces it.
func (c *completion) try(m int64, a *generator, n int64, b *generator) *generator {
	c.cases.Add(1)
	c.spend(len(a.x) + len(b.x) + c.living/64) // the search of the index may pass most of the generators
	c.scratch = appendSum(c.scratch[:0], m, a.x, n, b.x)
	sum := generator{x: c.scratch, size: m*a.size + n*b.size, mask: a.mask | b.mask, value: m*a.value + n*b.value}
	if c.index.reduces(&sum, sum.x) {
		return nil
	}
	kept := sum
	kept.x, kept.residue = slices.Clone(sum.x), appendSum(nil, m, a.residue, n, b.residue)
	c.keep(&kept)
	return &kept
}

func (c *completion) keep(g *generator) {
	c.index.add(g)
	for _, e := range g.residue {
		r := &c.rows[e.Index]
		if len(r.generators) == cap(r.generators) && len(r.generators) > 2*(r.positive+r.negative) {
			r.generators = slices.DeleteFunc(r.generators, isDead)
		}
		r.generators = append(r.generators, g)
	}
	c.count(g, 1)
	switch {
	case g.size > maxNumber || g.residue.largest() > maxNumber:
		c.err = ErrOverflow
	case c.living > maxGenerators || c.entries > maxEntries:
		c.err = ErrTooMany
	}
}

func (c *completion) count(g *generator, change int) {
	c.living, c.entries = c.living+change, c.entries+change*(len(g.x)+len(g.residue))
	for _, e := range g.residue {
		if e.Value > 0 {
			c.rows[e.Index].positive += change
		} else {
			c.rows[e.Index].negative += change
		}
	}
}
