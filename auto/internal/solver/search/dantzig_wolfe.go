package search

import (
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// The most variables, with copies, in one column, and the most columns for one row.
const (
	columnSize    = 4
	columnsPerRow = 12
)

// A dantzigWolfe is a Dantzig–Wolfe reformulation of rows such as 4a + b = 3c + 2d.
// Their relaxation is weak, since it can split a lot. So the variables of such a
// row give way to one for each small way to balance it, and the row goes.
//
// A solution in columns is a solution. Larger columns are left out, so a
// refutation means nothing and is not passed on.
type dantzigWolfe struct {
	*problem
	from    *problem
	columns [][]int32 // for each variable, the original ones that it stands for
}

// reformulate returns the reformulation of p, or nil if no row has lots of different sizes.
func reformulate(p *problem) *dantzigWolfe {
	b := &dantzigWolfe{problem: &problem{}, from: p}
	taken, uneven := make([]bool, len(p.ids)), false
	var kept []row
	for _, r := range p.rows {
		busy := func(t ilp.Term) bool { return taken[t.Var] || p.low[t.Var] > 0 || p.pinned != nil && p.pinned[t.Var] }
		if !r.linking || r.rhs != 0 || len(r.terms) > 12 || slices.ContainsFunc(r.terms, busy) || isTally(r) {
			kept = append(kept, r)
			continue
		}
		for _, t := range r.terms {
			taken[t.Var], uneven = true, uneven || abs(t.Coef) != abs(r.terms[0].Coef)
		}
		b.columns = append(b.columns, balances(p, r.terms)...)
	}
	if !uneven {
		return nil
	}
	for v := range int32(len(p.ids)) {
		if !taken[v] {
			b.columns = append(b.columns, []int32{v})
		}
	}
	slices.SortStableFunc(b.columns, func(x, y []int32) int { return len(x) - len(y) })
	b.restate(kept)
	return b
}

// isTally reports whether a row only adds up three or more variables, all alike.
func isTally(r row) bool {
	return len(r.terms) > 2 && !slices.ContainsFunc(r.terms, func(t ilp.Term) bool { return abs(t.Coef) != 1 })
}

// balances returns small multisets of the variables whose terms add up to zero, none within another.
func balances(p *problem, terms []ilp.Term) (found [][]int32) {
	var chosen []int32
	var grow func(first, size int, sum int64)
	grow = func(first, size int, sum int64) {
		if len(found) == columnsPerRow || slices.ContainsFunc(found, func(other []int32) bool { return isWithin(other, chosen) }) {
			return
		}
		if size == 0 && sum == 0 {
			found = append(found, slices.Clone(chosen))
		}
		for i := first; i < len(terms) && size > 0; i++ {
			v := terms[i].Var
			if copies := slices.Index(chosen, v); copies < 0 || int64(len(chosen)-copies) < p.high[v] {
				chosen = append(chosen, v)
				grow(i, size-1, sum+terms[i].Coef)
				chosen = chosen[:len(chosen)-1]
			}
		}
	}
	for size := 2; size <= columnSize; size++ {
		grow(0, size, 0)
	}
	return found
}

// isWithin reports whether part is a subsequence of whole.
func isWithin(part, whole []int32) bool {
	for _, v := range whole {
		if len(part) > 0 && part[0] == v {
			part = part[1:]
		}
	}
	return len(part) == 0
}

// restate writes the other rows in terms of the columns.
func (b *dantzigWolfe) restate(rows []row) {
	p := b.from
	entries := make([][]entry, len(p.ids))
	for i, r := range rows {
		for _, t := range r.terms {
			entries[t.Var] = append(entries[t.Var], entry{int32(i), t.Coef})
		}
		rows[i].terms, rows[i].linking = nil, false
	}
	for k, members := range b.columns {
		low, high := int64(0), int64(infinite)
		for _, v := range members {
			low, high = p.low[v], min(high, p.high[v])
			for _, e := range entries[v] {
				rows[e.row].terms = withTerm(rows[e.row].terms, ilp.Term{Var: int32(k), Coef: e.coef})
			}
		}
		b.ids, b.low, b.high = append(b.ids, p.ids[members[0]]), append(b.low, low), append(b.high, high)
		b.pinned = append(b.pinned, p.pinned != nil && p.pinned[members[0]])
	}
	b.rows = rows
}

// withTerm appends a term, or adds it to the last if that has the same variable.
func withTerm(terms []ilp.Term, t ilp.Term) []ilp.Term {
	if last := len(terms) - 1; last >= 0 && terms[last].Var == t.Var {
		terms, t.Coef = terms[:last], t.Coef+terms[last].Coef
		if t.Coef == 0 {
			return terms
		}
	}
	return append(terms, t)
}

// search is a strategy for the original problem. It never refutes.
func (b *dantzigWolfe) search(w *worker, _ *problem) conclusion {
	found := solve(w, b.problem).solution
	if found == nil {
		return conclusion{stopped: true}
	}
	x := make([]int64, len(b.from.ids))
	for k, members := range b.columns {
		for _, v := range members {
			x[v] = min(x[v]+found[k], ilp.Huge)
		}
	}
	return conclusion{solution: x}
}
