package search

import (
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// trivial looks for the solution in which nothing moves, and returns nil if it finds none. It first raises
// variables that add 1 to a row with a positive right side and are in one more row, like a token that
// stays or a choice that is there once. Variables that are in a single row then have to make up the rest.
func trivial(s *ilp.System) []int64 {
	occurs, firsts := make([]int32, s.Vars), make([]entry, s.Vars)
	x, rest := make([]int64, s.Vars), make([]int64, len(s.Rows))
	for i, r := range s.Rows {
		rest[i] = r.RHS
		for _, t := range r.Terms {
			occurs[t.Var]++
			if occurs[t.Var] == 1 {
				firsts[t.Var] = entry{int32(i), t.Coef}
			}
		}
	}
	for i, r := range s.Rows {
		for _, t := range r.Terms {
			first := firsts[t.Var]
			if occurs[t.Var] != 2 || int(first.row) == i || first.coef != 1 || rest[first.row] <= 0 {
				continue
			}
			isForced := len(s.Rows[first.row].Terms) == 1
			switch {
			case t.Coef == 1 && rest[i] > 0:
				x[t.Var] = min(rest[i], rest[first.row])
			case isForced && t.Coef < 0 && rest[i] < ilp.Huge/2 && -t.Coef < ilp.Huge/2/rest[first.row]:
				x[t.Var] = rest[first.row]
			}
			rest[i], rest[first.row] = rest[i]-t.Coef*x[t.Var], rest[first.row]-x[t.Var]
		}
	}
	for i, r := range s.Rows {
		if rest[i] == 0 {
			continue
		}
		k := slices.IndexFunc(r.Terms, func(t ilp.Term) bool { return occurs[t.Var] == 1 && abs(t.Coef) == 1 && t.Coef*rest[i] > 0 })
		if k < 0 {
			return nil
		}
		x[r.Terms[k].Var] = abs(rest[i])
	}
	return x
}
