package search

import (
	"math"
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// unknown marks a variable that no row has settled yet.
const unknown = -1

// forced returns the one solution of a system whose rows settle its variables one at a time, as
// when a goal says who gets what. That takes far less memory than propagation does. It returns
// nil if a row fails, or as soon as a sweep of the rows leaves half of the unknowns.
func forced(s *ilp.System) []int64 {
	x := slices.Repeat([]int64{unknown}, s.Vars)
	for left := s.Vars; ; {
		before := left
		for i := range s.Rows {
			settled, isPossible := settle(&s.Rows[i], x)
			if !isPossible {
				return nil
			}
			left -= settled
		}
		switch {
		case before == 0: // so this sweep has checked every row
			return x
		case 2*left > before:
			return nil
		}
	}
}

// settle solves a row for its unknown, if it has just one, and returns how many variables that has settled.
// A row whose numbers are too large to add up counts as impossible.
func settle(r *ilp.Row, x []int64) (settled int, isPossible bool) {
	rest, size := r.RHS, math.Abs(float64(r.RHS))
	var open *ilp.Term
	for i, t := range r.Terms {
		switch {
		case x[t.Var] != unknown:
			rest -= t.Coef * x[t.Var]
			size += math.Abs(float64(t.Coef) * float64(x[t.Var]))
		case open != nil:
			return 0, true
		default:
			open = &r.Terms[i]
		}
	}
	if size > largestActivity {
		return 0, false
	}
	if open == nil {
		return 0, rest == 0
	}
	x[open.Var] = rest / open.Coef
	return 1, x[open.Var] >= 0 && x[open.Var] <= largestBound
}
