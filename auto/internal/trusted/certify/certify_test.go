package certify

import (
	"math"
	"math/big"
	"testing"

	"quid/auto/internal/trusted/ilp"
)

// The system has the one solution x = 1, y = 2, in which the arc from the source is in use.
// Each certificate would refute it if the checker missed one condition.
func TestFallacies(t *testing.T) {
	t.Parallel()
	const x, y, slack3 = 0, 1, 5
	system := &ilp.System{
		Vars:    2,
		Rows:    []ilp.Row{{Terms: []ilp.Term{{Var: x, Coef: 1}, {Var: y, Coef: 1}}, RHS: 3}, {Terms: []ilp.Term{{Var: x, Coef: 2}, {Var: y, Coef: -1}}}},
		Arcs:    []ilp.Arc{{Var: x, From: 0, To: 1}},
		Sources: []bool{true, false},
	}
	settle := ilp.Tighten{0, 1, 0, 1, 0, 1}
	atMost := func(v int32, bound int64) ilp.Step { return ilp.AssumeBound{Var: v, Bound: big.NewInt(bound)} }
	xAtMost := func(row int32, bound int64) ilp.Step {
		return ilp.AssumeRow{Row: row, Terms: []ilp.Term{{Var: x, Coef: 1}}, RHS: big.NewInt(bound)}
	}
	for name, certificate := range map[string]ilp.Certificate{
		"no steps":                       nil,
		"a case left open":               {atMost(x, 0), settle},
		"a case closed too soon":         {atMost(x, 1), ilp.Close{}, settle},
		"a second case skipped":          {atMost(x, 0), settle, ilp.Close{}},
		"a close within a skipped split": {atMost(x, 0), settle, atMost(y, 0), ilp.Close{}},
		"a row from a closed case":       {atMost(x, 0), xAtMost(3, -1), ilp.Tighten{3}, ilp.Close{}, xAtMost(4, 0), settle, ilp.Close{}, ilp.Close{}, ilp.Tighten{4, 0, 1}},
		"a row of the system redefined":  {xAtMost(0, 5), ilp.Derive{Row: 0}, ilp.Tighten{0}},
		"a slack bounded before its row": {xAtMost(9, -1), ilp.Tighten{9}, ilp.Close{}, atMost(slack3, 0), xAtMost(3, 2), ilp.Tighten{3}, settle},
		"a source among idle nodes":      {ilp.AssumeIdle{Row: 3, Nodes: []int32{0}}, settle, ilp.Close{}, ilp.Tighten{3}},
		"a divisor that divides":         {ilp.Divide{Rows: []int32{0, 1}, Weights: []int64{1, 1}}},
		"a weight that wraps round":      {ilp.Combine{Rows: []int32{0, 0, 0}, Weights: []int64{math.MaxInt64, math.MaxInt64, math.MaxInt64 / 3}}},
		"a cutoff that was not given":    {ilp.Tighten{2}},
	} {
		if Check(t.Context(), system, nil, certificate) == nil {
			t.Errorf("the checker accepts %s", name)
		}
	}
	system.Cost = []ilp.Term{{Var: y, Coef: 1}}
	for cutoff, holds := range map[int64]bool{1: true, 2: false} {
		if err := Check(t.Context(), system, big.NewInt(cutoff), ilp.Certificate{settle, ilp.Tighten{2}}); (err == nil) != holds {
			t.Errorf("with the cutoff %d: %v", cutoff, err)
		}
	}
}

func TestNumbersAreExact(t *testing.T) {
	t.Parallel()
	values := []int64{0, 1, -1, 7, -7, 1 << 31, -(1 << 32), maxSmall, -maxSmall, maxSmall + 1, math.MaxInt64, math.MinInt64}
	for _, a := range values {
		for _, b := range values {
			x, y, p, q := whole(a), whole(b), big.NewInt(a), big.NewInt(b)
			same := func(op string, got number, want *big.Int) {
				if got.big().Cmp(want) != 0 {
					t.Errorf("%d %s %d = %v", a, op, b, got.big())
				}
			}
			same("+", x.plus(y), new(big.Int).Add(p, q))
			same("-", x.minus(y), new(big.Int).Sub(p, q))
			same("*", x.times(y), new(big.Int).Mul(p, q))
			same("<=>", whole(int64(x.compare(y))), big.NewInt(int64(p.Cmp(q))))
			if b > 0 {
				same("/", x.over(y), new(big.Int).Div(p, q))
			}
		}
	}
}

func TestOnlyASolutionIsOne(t *testing.T) {
	t.Parallel()
	system := &ilp.System{
		Vars:    3,
		Rows:    []ilp.Row{{Terms: []ilp.Term{{Var: 0, Coef: 4}, {Var: 1, Coef: 1}}, RHS: 4}},
		Arcs:    []ilp.Arc{{Var: 0, From: 0, To: 1}, {Var: 2, From: 1, To: 1}},
		Sources: []bool{true, false},
	}
	for _, c := range []struct {
		x     []int64
		holds bool
	}{
		{[]int64{1, 0, 5}, true},
		{[]int64{0, 4, 0}, true},
		{[]int64{0, 4, 1}, false}, // a loop that no source reaches
		{[]int64{2, -4, 0}, false},
		{[]int64{1<<62 + 1, 0, 0}, false}, // it would wrap round to 4
		{[]int64{1, 0}, false},
	} {
		if err := Solution(system, c.x); (err == nil) != c.holds {
			t.Errorf("%v: %v", c.x, err)
		}
	}
}
