package barter

import (
	"errors"
	"testing"

	"quid/dev/claimtest"
	"quid/sequent"
)

func tableOf(rows ...Row) Table {
	for i := range rows {
		rows[i].Line = i + 1
	}
	return Table{People: []string{"A", "B", "C"}, Things: []string{"k", "l"}, Rows: rows}
}

func TestTheGainIsTheNumberOfRowsThatAreMet(t *testing.T) {
	t.Parallel()
	k, twoK, l, nothing := []Bundle{{{0, 1}}}, []Bundle{{{0, 2}}}, []Bundle{{{1, 1}}}, []Bundle{{}}
	for name, c := range map[string]struct {
		table Table
		want  int64
	}{
		"a swap":           {tableOf(Row{Gives: k, Wants: l}, Row{Who: 1, Gives: l, Wants: k}), 2},
		"one k for two":    {tableOf(Row{Gives: k, Wants: l}, Row{Who: 1, Gives: l, Wants: k}, Row{Who: 2, Gives: l, Wants: k}), 2},
		"too few":          {tableOf(Row{Gives: k, Wants: l}, Row{Who: 1, Gives: l, Wants: twoK}), 0},
		"a sale":           {tableOf(Row{Gives: k, Wants: nothing, Asks: 5}, Row{Who: 1, Gives: nothing, Wants: k, Pays: 7}), 2},
		"too high a price": {tableOf(Row{Gives: k, Wants: nothing, Asks: 8}, Row{Who: 1, Gives: nothing, Wants: k, Pays: 7}), 0},
	} {
		s, err := Encode(c.table)
		if err != nil {
			t.Fatal(err)
		}
		if got := claimtest.BestGain(t, s); got != c.want {
			t.Errorf("%s gains %d, not %d", name, got, c.want)
		}
	}
}

func TestTooMuchMoneyIsRefused(t *testing.T) {
	t.Parallel()
	row := Row{Gives: []Bundle{{}}, Wants: []Bundle{{{0, 1}}}, Pays: sequent.MaxPower}
	if _, err := Encode(tableOf(row, row)); !errors.Is(err, ErrMoney) {
		t.Errorf("the error is %v", err)
	}
}
