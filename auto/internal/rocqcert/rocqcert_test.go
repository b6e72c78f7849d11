package rocqcert

import (
	"math/big"
	"strings"
	"testing"

	"quid/auto/internal/trusted/ilp"
)

func TestEachCaseNumbersItsOwnSlacks(t *testing.T) {
	t.Parallel()
	const vars = 3
	slackOf := func(row int32) ilp.Step { return ilp.AssumeBound{Var: vars + row, Bound: big.NewInt(0)} }
	huge := new(big.Int).Lsh(big.NewInt(-1), 70)
	got := Spell(&ilp.System{Vars: vars}, ilp.Certificate{
		ilp.AssumeIdle{Row: 9, Nodes: []int32{1, 2}},
		ilp.AssumeRow{Row: 7, Terms: []ilp.Term{{Var: 2, Coef: -3}}, RHS: big.NewInt(5)},
		slackOf(7), ilp.Close{}, ilp.Close{}, ilp.Close{},
		ilp.AssumeRow{Row: 7, Terms: []ilp.Term{{Var: vars + 9, Coef: 1}}, RHS: big.NewInt(0)},
		ilp.Close{}, slackOf(7),
		ilp.AssumeBound{Var: 1, AtLeast: true, Bound: big.NewInt(-2)},
		ilp.Tighten{0, 7},
		ilp.Combine{Rows: []int32{1}, Large: []*big.Int{huge}},
		ilp.Divide{Rows: []int32{0, 1}, Weights: []int64{1, -1}},
		ilp.Derive{Row: 4, Sum: ilp.Sum{Rows: []int32{2}, Weights: []int64{6}}},
	})
	const want = `Idle 10 [2; 3]%positive
Below 8 [coef 1 (-5); coef 3 (-3)]
AtMost 4 0
Close
Close
Close
Below 8 [coef 1 0; coef 4 1]
Close
AtMost 5 0
AtLeast 2 (-2)
Tighten [1; 8]%positive
Combine [coef 2 (-1180591620717411303424)]
Divide [coef 1 1; coef 2 (-1)]
Derive 5 [coef 3 6]`
	if text := strings.Join(got, "\n"); text != want {
		t.Error(text)
	}
}
