package offers

import (
	"testing"

	"quid/internal/market/sheets"
	"quid/internal/market/table"
)

func TestAnOutcomeThatTheFileDoesNotAllowIsCaught(t *testing.T) {
	t.Parallel()
	rows, err := table.InText("who,gives,wants,pays,asks\nA,Oar,,,5\nB,,Oar,7,\nA,Oar,,,\n", Layout).Table()
	if err != nil {
		t.Fatal(err)
	}
	m, err := Read(rows)
	if err != nil {
		t.Fatal(err)
	}
	const unpaid = "the payments of A are not within what their rows say"
	oar := m.rows[0].Gives[0]
	for _, test := range []struct {
		want  string
		spoil func(*outcome)
	}{
		{"", func(*outcome) {}},
		{"A gives more of Oar than they hold", func(o *outcome) { o.met[2] = choice{gives: oar} }},
		{"a transfer of Oar by A moves nothing", func(o *outcome) { o.transfers[0].To = "A" }},
		{"the transfers are not the bundles of the rows that are met", func(o *outcome) { o.transfers[0].Count++ }},
		{"the transfers are not the bundles of the rows that are met", func(o *outcome) { delete(o.met, 1) }},
		{unpaid, func(o *outcome) { o.transfers[1].Count-- }},
		{unpaid, func(o *outcome) { o.transfers = o.transfers[:1] }},
		{"the payments of C are not within what their rows say", func(o *outcome) { o.transfers[1].From = "C" }},
	} {
		o := &outcome{m, map[int]choice{0: {gives: oar}, 1: {wants: oar}}, []sheets.Entry{
			{Item: "Oar", From: "A", To: "B", Count: 1}, {Item: sheets.Money, From: "B", To: "A", Count: 5, Amount: "5"},
		}}
		test.spoil(o)
		if err := o.Verify(); err == nil && test.want != "" || err != nil && err.Error() != test.want {
			t.Errorf("got %v, not %q", err, test.want)
		}
	}
}
