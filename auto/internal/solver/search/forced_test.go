package search

import (
	"slices"
	"testing"

	"quid/auto/internal/trusted/ilp"
	"quid/dev/property"
)

func TestWhatIsForcedIsASolution(t *testing.T) {
	t.Parallel()
	found := 0
	property.Check(t, 3000, func(t testing.TB, r property.Dice) {
		s := &ilp.System{Vars: 1 + r.IntN(4)}
		planted := make([]int64, s.Vars)
		for v := range planted {
			planted[v] = r.Int64N(6) - 1
		}
		for range s.Vars + r.IntN(3) {
			var row ilp.Row
			for _, v := range r.Perm(s.Vars)[:1+r.IntN(min(2, s.Vars))] {
				row.Terms = append(row.Terms, ilp.Term{Var: int32(v), Coef: []int64{-2, -1, 1, 3}[r.IntN(4)]})
			}
			row.RHS = sum(row.Terms, planted) + r.Int64N(10)/9
			s.Rows = append(s.Rows, row)
		}
		if x := forced(s); x != nil {
			found++
			if !satisfies(s, x) || slices.Min(x) < 0 {
				t.Fatalf("%v does not solve %+v", x, s)
			}
		}
	})
	if found < property.Scaled(500) {
		t.Errorf("only %d systems are settled", found)
	}
}

func TestASumThatWrapsForcesNothing(t *testing.T) {
	t.Parallel()
	s := &ilp.System{Vars: 1, Rows: []ilp.Row{
		{Terms: []ilp.Term{{Var: 0, Coef: 1}}, RHS: 1 << 32},
		{Terms: []ilp.Term{{Var: 0, Coef: 1 << 32}}, RHS: 0},
	}}
	if x := forced(s); x != nil {
		t.Errorf("%v is called a solution", x)
	}
}
