package invoices

import (
	"testing"

	"quid/internal/market/solution"
	"quid/internal/market/table"
)

func TestAnOutcomeThatTheFileDoesNotAllowIsCaught(t *testing.T) {
	t.Parallel()
	rows, err := table.InText("debtor,creditor,amount\nA,B,2\nB,A,5\nA,B,2\n", Layout).Table()
	if err != nil {
		t.Fatal(err)
	}
	m, err := Read(rows)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := m.State(); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(*outcome){
		"": func(*outcome) {},
		"the invoice on line 2 grows, or falls below 0": func(o *outcome) { o.struck[0]++ },
		"the invoice on line 4 has the wrong transfer":  func(o *outcome) { o.struck[2]++ },
		"the net position of A changes":                 func(o *outcome) { o.struck[2], o.transfers[2].Count = 2, 2 },
		"the sum is not that of the invoices":           func(o *outcome) { o.setOff++ },
	} {
		o := m.Outcome(solution.Solution{Uses: [][]solution.Use{{{Count: 2}}, {{Count: 3}}, {{Count: 1}}}}).(*outcome)
		spoil(o)
		if err := o.Verify(); err == nil && want != "" || err != nil && err.Error() != want {
			t.Errorf("got %v, not %q", err, want)
		}
	}
}
