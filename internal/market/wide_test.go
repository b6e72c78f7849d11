package market_test

import (
	"runtime"
	"strings"
	"testing"

	"quid/internal/frontend"
	"quid/internal/market"
)

func TestAWideLineIsRefusedInLittleMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads 100 MB")
	}
	const size = 16 << 20
	for name, test := range map[string]struct{ start, unit, want string }{
		"cells":        {"debtor,creditor,amount\nA,B,1", ",", "2:1: this row is past the limit of 1 MiB"},
		"a cell":       {"who,gives,wants\nA,b,", "c|", "2:1: this row is past the limit of 1 MiB"},
		"a header":     {"debtor,creditor,amount", ",\t", "this row is past the limit of 1 MiB"},
		"a want list":  {"(ana) TENT : KITE\n(bo) KITE :", " a\t", "2:1: this line is past the limit of 4 MiB"},
		"options":      {"#! ALLOW-DUMMIES", " a", "1:1: this line is past the limit of 4 MiB"},
		"another text": {"", "é ", "1:1: this line is past the limit of 4 MiB"},
	} {
		text := test.start + strings.Repeat(test.unit, size/len(test.unit))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := market.Read("wide", strings.NewReader(text), frontend.Grammar())
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: %.200v", name, err)
		}
		if used := after.TotalAlloc - before.TotalAlloc; used > 20*size { // cutting the whole line into cells takes over 40 bytes for each
			t.Errorf("%s: it takes %d times its size", name, used/size)
		}
	}
}
