package wants

import (
	"testing"

	"quid/internal/market/sheets"
)

func TestAnOutcomeThatTheFileDoesNotAllowIsCaught(t *testing.T) {
	t.Parallel()
	const a, dummy, b, c, other = 0, 1, 2, 3, 4
	m, err := Read("#! ALLOW-DUMMIES\n(x) A : %D\n(x) %D : B C\n(y) B : A E\n(z) C : A E\n(x) E : %D\n")
	if err != nil {
		t.Fatal(err)
	}
	move := func(item, from, to string) sheets.Entry {
		return sheets.Entry{Item: item, From: from, To: to, Count: 1}
	}
	for want, spoil := range map[string]func(*outcome){
		"":                                         func(*outcome) {},
		"(X) A does not ask for (Y) B":             func(o *outcome) { o.paths[a] = []int{b} },
		"(X) A does not ask for (X) %D":            func(o *outcome) { o.paths[a] = []int{dummy} },
		"(X) A is given twice":                     func(o *outcome) { o.paths[c] = []int{a} },
		"(X) %D is given twice":                    func(o *outcome) { o.paths[c], o.paths[other] = []int{other}, []int{dummy, c} },
		"(Y) B is given for nothing":               func(o *outcome) { o.paths[b] = nil },
		"the transfers are not those of the loops": func(o *outcome) { o.transfers[0].To = "Z" },
		"the figures are not those of the loops":   func(o *outcome) { o.users++ },
	} {
		o := &outcome{
			Market: m, paths: [][]int{a: {dummy, b}, b: {a}, other: nil}, trades: 2, cost: 2, users: 2,
			transfers: []sheets.Entry{move("A", "X", "Y"), move("B", "Y", "X")},
		}
		spoil(o)
		if err := o.Verify(); err == nil && want != "" || err != nil && err.Error() != want {
			t.Errorf("got %v, not %q", err, want)
		}
	}
}
