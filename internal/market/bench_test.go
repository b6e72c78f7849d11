package market_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"quid/sequent"
)

// manyInvoices has a firm for every five rows.
func manyInvoices(rows int) string {
	var out strings.Builder
	random, firms := rand.New(rand.NewPCG(1, 2)), rows/5
	out.WriteString("debtor,creditor,amount\n")
	for range rows {
		debtor := random.IntN(firms)
		fmt.Fprintf(&out, "Firm %d,Firm %d,%d.%02d\n", debtor, (debtor+1+random.IntN(firms-1))%firms, random.IntN(1+random.IntN(5000)), random.IntN(100))
	}
	return out.String()
}

// manyWants has a user for every five items, and up to forty wants in a list, mostly for a few popular items.
func manyWants(options string, items int) string {
	var out strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	out.WriteString("#! " + options)
	for i := range items {
		fmt.Fprintf(&out, "\n(user %d) G%d :", random.IntN(items/5), i)
		for range random.IntN(40) {
			fmt.Fprintf(&out, " G%d", random.IntN(1+random.IntN(1+random.IntN(items))))
		}
	}
	return out.String()
}

// manyOffers has a person for every three rows, and a thing for every two.
func manyOffers(rows int) string {
	var out strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	thing := func() int { return random.IntN(rows / 2) }
	out.WriteString("who,gives,wants,pays,asks\n")
	for i := range rows {
		switch who := i / 3; random.IntN(5) {
		case 0:
			fmt.Fprintf(&out, "P%d,T%d,,,%d.50\n", who, thing(), random.IntN(40))
		case 1:
			fmt.Fprintf(&out, "P%d,,T%d | T%d,%d.25,\n", who, thing(), thing(), random.IntN(40))
		case 2:
			fmt.Fprintf(&out, "P%d,2 x T%d,T%d + T%d | T%d,,\n", who, thing(), thing(), thing(), thing())
		default:
			fmt.Fprintf(&out, "P%d,T%d,T%d | T%d,,\n", who, thing(), thing(), thing())
		}
	}
	return out.String()
}

var benchmarks = []struct {
	name string
	text func() string
}{
	{"invoices-5000", func() string { return manyInvoices(5000) }},
	{"invoices-50000", func() string { return manyInvoices(50_000) }},
	{"wants-2000", func() string { return manyWants("ALLOW-DUMMIES", 2000) }},
	{"wants-2000-ranked", func() string { return manyWants("LINEAR-PRIORITIES", 2000) }},
	{"wants-500-users", func() string { return manyWants("METRIC=Users-Trading", 500) }},
	{"offers-200", func() string { return manyOffers(200) }},
}

func BenchmarkRead(b *testing.B) {
	for _, bench := range benchmarks {
		b.Run(bench.name, func(b *testing.B) {
			text := bench.text()
			b.ReportAllocs()
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				read(b, text)
			}
		})
	}
}

// BenchmarkClear goes from the file to the certified text.
func BenchmarkClear(b *testing.B) {
	for _, bench := range benchmarks {
		b.Run(bench.name, func(b *testing.B) {
			text := bench.text()
			b.ReportAllocs()
			for b.Loop() {
				release := sequent.Checkpoint() // so that each run makes its formulas anew
				c, err := read(b, text).Clear(b.Context(), "")
				if err != nil || c.Doubt != nil {
					b.Fatal(err, c)
				}
				c.Text()
				release()
			}
		})
	}
}
