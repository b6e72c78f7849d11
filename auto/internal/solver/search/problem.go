package search

import (
	"cmp"
	"math"
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// infinite is the upper bound of a variable that has none.
const infinite = math.MaxInt64

// No finite bound is past largestBound, so that floating point holds it exactly,
// and the size of no row past largestActivity, so that sums over it do not overflow.
const (
	largestBound    = 1 << 50
	largestActivity = 1 << 61
)

// A problem is a part of a system, with its variables numbered afresh.
type problem struct {
	ids       []int32 // what certificates call each variable
	low, high []int64
	cost      []int64 // nil if any solution will do
	pinned    []bool  // the variables whose bounds do not follow from the rows; may be nil
	rows      []row
	start     []int64 // a solution to improve on, or nil
}

type row struct {
	id      int32
	linking bool
	terms   []ilp.Term
	rhs     int64
}

// A part is a problem taken out of a larger one.
type part struct {
	*problem
	origin []int32 // each variable's number in the larger problem
}

func (p *problem) size() (terms int) {
	for i := range p.rows {
		terms += len(p.rows[i].terms)
	}
	return terms
}

// within returns the same problem with other bounds, and no start.
func (p *problem) within(low, high []int64) *problem {
	return &problem{p.ids, low, high, p.cost, p.pinned, p.rows, nil}
}

// admits reports whether x is a solution.
func (p *problem) admits(x []int64) bool {
	if len(x) != len(p.ids) {
		return false
	}
	for v, value := range x {
		if value < p.low[v] || value > min(p.high[v], largestBound) {
			return false
		}
	}
	for _, r := range p.rows {
		size := 0.0
		for _, t := range r.terms {
			r.rhs -= t.Coef * x[t.Var]
			size += math.Abs(float64(t.Coef) * float64(x[t.Var]))
		}
		if r.rhs != 0 || size > largestActivity {
			return false
		}
	}
	return true
}

// occurrences counts the rows of each variable.
func (p *problem) occurrences() []int32 {
	occurs := make([]int32, len(p.ids))
	for _, r := range p.rows {
		for _, t := range r.terms {
			occurs[t.Var]++
		}
	}
	return occurs
}

// slacks returns for each row a variable that has the coefficient ±1 there and is in no other, or -1.
// Such a row is an inequality in the rest.
func (p *problem) slacks() []int32 {
	occurs, slacks := p.occurrences(), slices.Repeat([]int32{-1}, len(p.rows))
	for i, r := range p.rows {
		widest := int64(0)
		for _, t := range r.terms {
			if width := p.high[t.Var] - p.low[t.Var]; occurs[t.Var] == 1 && abs(t.Coef) == 1 && width >= widest {
				slacks[i], widest = t.Var, width
			}
		}
	}
	return slacks
}

// extent returns the largest finite bound of a variable.
func (p *problem) extent(v int32) int64 {
	if p.high[v] == infinite {
		return p.low[v]
	}
	return p.high[v]
}

// sizeOf bounds both sides of a row, as far as its variables have bounds.
func (p *problem) sizeOf(r *row) float64 {
	size := math.Abs(float64(r.rhs))
	for _, t := range r.terms {
		size += math.Abs(float64(t.Coef) * float64(p.extent(t.Var)))
	}
	return size
}

// relaxed returns the problem with only the rows that keep accepts, and no cost.
func (p *problem) relaxed(keep func(*row) bool) *problem {
	q := &problem{ids: p.ids, low: p.low, high: p.high, pinned: p.pinned}
	for i := range p.rows {
		if keep(&p.rows[i]) {
			q.rows = append(q.rows, p.rows[i])
		}
	}
	return q
}

// components splits p, whose bounds must violate no row, into parts that share
// no variable, smallest first. Fixed variables move to the right sides. A
// variable in no row is in no part, unless it has a cost.
func (p *problem) components() []part {
	groups := newPartition(len(p.ids))
	used := make([]bool, len(p.ids))
	firsts, terms := make([]int32, len(p.rows)), 0
	for i := range p.rows {
		firsts[i] = -1
		for _, t := range p.rows[i].terms {
			if p.low[t.Var] == p.high[t.Var] {
				continue
			}
			used[t.Var], terms = true, terms+1
			if firsts[i] < 0 {
				firsts[i] = t.Var
			}
			groups.join(firsts[i], t.Var)
		}
	}
	var parts []part
	partOf, local := make([]int32, len(p.ids)), make([]int32, len(p.ids))
	for v := range int32(len(p.ids)) {
		if !used[v] && (p.cost == nil || p.cost[v] == 0 || p.low[v] == p.high[v]) {
			continue
		}
		root := groups.find(v)
		if partOf[root] == 0 {
			parts, partOf[root] = append(parts, part{problem: &problem{}}), int32(len(parts)+1)
		}
		q := &parts[partOf[root]-1]
		local[v], q.origin = int32(len(q.origin)), append(q.origin, v)
	}
	sizes := make([]int32, len(parts))
	for i, first := range firsts { // from here on, the part of each row
		if first >= 0 {
			firsts[i] = partOf[groups.find(first)] - 1
			sizes[firsts[i]]++
		}
	}
	for i, q := range parts {
		q.rows = make([]row, 0, sizes[i])
	}
	block := make([]ilp.Term, 0, terms)
	for i, r := range p.rows {
		if firsts[i] < 0 {
			continue
		}
		start := len(block)
		for _, t := range r.terms {
			if p.low[t.Var] == p.high[t.Var] {
				r.rhs -= t.Coef * p.low[t.Var]
			} else {
				block = append(block, ilp.Term{Var: local[t.Var], Coef: t.Coef})
			}
		}
		r.terms = block[start:len(block):len(block)]
		q := parts[firsts[i]]
		q.rows = append(q.rows, r)
	}
	for _, q := range parts {
		q.takeVariables(p)
	}
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(len(a.ids), len(b.ids)) })
	return parts
}

func (q part) takeVariables(from *problem) {
	q.ids, q.low, q.high = pick(from.ids, q.origin), pick(from.low, q.origin), pick(from.high, q.origin)
	if from.pinned != nil {
		q.pinned = pick(from.pinned, q.origin)
	}
	if from.cost != nil && slices.ContainsFunc(q.origin, func(v int32) bool { return from.cost[v] != 0 }) {
		q.cost = pick(from.cost, q.origin)
	}
	if from.start != nil {
		q.start = pick(from.start, q.origin)
	}
}

// putBack copies a solution of the part into one of the larger problem.
func (q part) putBack(solution, into []int64) {
	for i, v := range q.origin {
		into[v] = solution[i]
	}
}

func pick[T int32 | int64 | bool](values []T, indexes []int32) []T {
	picked := make([]T, len(indexes))
	for i, index := range indexes {
		picked[i] = values[index]
	}
	return picked
}

// A partition is a union-find structure.
type partition []int32

func newPartition(n int) partition {
	p := make(partition, n)
	for i := range p {
		p[i] = int32(i)
	}
	return p
}

func (p partition) find(v int32) int32 {
	for p[v] != v {
		p[v] = p[p[v]]
		v = p[v]
	}
	return v
}

func (p partition) join(a, b int32) {
	a, b = p.find(a), p.find(b)
	p[max(a, b)] = min(a, b)
}

func abs(n int64) int64 { return max(n, -n) }

// solveFor sets a variable whose coefficient is ±1 so that x meets the row.
func (r *row) solveFor(v int32, x []int64) {
	rest, sign := r.rhs, int64(0)
	for _, t := range r.terms {
		if t.Var == v {
			sign = t.Coef
		} else {
			rest -= t.Coef * x[t.Var]
		}
	}
	x[v] = rest * sign
}
