package setoff

import (
	"slices"
	"testing"

	"quid/dev/claimtest"
	"quid/internal/market/statement"
)

func TestTheGainIsWhatGoesRoundInCircles(t *testing.T) {
	t.Parallel()
	for want, invoices := range map[int64][]Invoice{
		0:  {{1, 0, 1, 5}, {2, 1, 2, 5}},
		6:  {{1, 0, 1, 5}, {2, 1, 0, 3}},
		12: {{1, 0, 1, 5}, {2, 1, 2, 4}, {3, 2, 0, 9}},
		14: {{1, 0, 1, 5}, {2, 1, 2, 4}, {3, 2, 0, 9}, {4, 1, 0, 3}}, // the longer circle first, and one unit by the shorter
	} {
		s, _ := Encode([]string{"A", "B", "C"}, invoices, 2)
		if got := claimtest.BestGain(t, s); got != want {
			t.Errorf("%v gains %d, not %d", invoices, got, want)
		}
	}
}

func TestAnInvoiceWithoutAnAmountHasNoRule(t *testing.T) {
	t.Parallel()
	_, ruleOf := Encode([]string{"A", "B"}, []Invoice{{1, 0, 1, 5}, {2, 0, 1, 0}, {3, 1, 0, 5}}, 0)
	if !slices.Equal(ruleOf, []int{0, statement.NoRule, 1}) {
		t.Errorf("the rules are %v", ruleOf)
	}
}
