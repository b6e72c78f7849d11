package cuts

import (
	"testing"

	"quid/auto/internal/trusted/ilp"
	"quid/dev/property"
)

func TestCommonDenominator(t *testing.T) {
	t.Parallel()
	for want, values := range map[int64][]float64{1: {2, -3}, 6: {0.5, 1.0 / 3}, 4: {0.25, -1.5}, 0: {1.0 / 101}} {
		if got := CommonDenominator(values, 100); got != want {
			t.Errorf("%v has %d, not %d", values, got, want)
		}
	}
}

// A knapsack is filled greedily, which leaves a fraction of one item in it. The bound of a cut is the
// caller's to work out, so it is enough that its sum is greater at that point than at any packing.
func TestCutsSeparateAFractionalPackingFromAllWholeOnes(t *testing.T) {
	t.Parallel()
	const items = 5
	separating := 0
	property.Check(t, 300, func(t testing.TB, r property.Dice) {
		row := Row{RHS: 10 + r.Int64N(10), Slack: items}
		p := &Point{Given: 1, Low: make([]int64, items+1), X: make([]float64, items+1)}
		room := float64(row.RHS)
		for item := range int32(items) {
			weight := 4 + r.Int64N(6)
			row.Terms, p.High = append(row.Terms, ilp.Term{Var: item, Coef: weight}), append(p.High, 1)
			p.X[item] = min(1, room/float64(weight))
			room = max(0, room-float64(weight))
		}
		weights := row.Terms
		row.Terms, p.High = append(row.Terms, ilp.Term{Var: items, Coef: 1}), append(p.High, Infinite)
		p.Rows = []Row{row}
		p.Isolate = func(basic int32) []float64 { return []float64{1 / float64(row.Terms[basic].Coef)} }
		cuts, _ := Separate(p, 3)
		if len(cuts) > 3 {
			t.Fatalf("there are %d cuts", len(cuts))
		}
		for _, cut := range cuts {
			atPoint := 0.0
			for _, term := range cut.Terms {
				atPoint += float64(term.Coef) * p.X[term.Var]
			}
			for packing := range 1 << items {
				if sumOver(weights, packing) <= row.RHS && float64(sumOver(cut.Terms, packing)) >= atPoint {
					t.Fatalf("%v does not separate %v from the packing %05b of %v", cut.Terms, p.X, packing, row)
				}
			}
			separating++
		}
	})
	if separating < property.Scaled(100) {
		t.Errorf("only %d cuts were found", separating)
	}
}

// sumOver adds the coefficients of the items whose bits are set.
func sumOver(terms []ilp.Term, packing int) (sum int64) {
	for _, term := range terms {
		sum += term.Coef * int64(packing>>term.Var&1)
	}
	return sum
}
