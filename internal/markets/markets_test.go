package main

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"quid/auto"
	"quid/session"
)

// check runs a script and returns the answer to its decide, if it has one.
func check(tb testing.TB, script string) (answer auto.Answer) {
	tb.Helper()
	status := session.Check(tb.Context(), "market", strings.NewReader(script), session.Options{}, func(r session.Report) {
		if verdict, decided := r.Result.(session.Verdict); decided {
			answer = verdict.Answer
		}
	})
	if status != 0 {
		tb.Fatalf("the script ends with status %d", status)
	}
	return answer
}

func TestPlantedMarketsAreProvable(t *testing.T) {
	for family := range families {
		for seed := range uint64(3) {
			if answer := check(t, generate(family, 18, seed)); answer != auto.Yes && !slices.Contains([]string{"cover-off", "trade", "auction"}, family) {
				t.Errorf("%s with seed %d: %v", family, seed, answer)
			}
		}
	}
}

// BenchmarkCheck reads, decides and checks a market. The store of formulas
// stays warm between rounds, so a whole process takes somewhat longer.
func BenchmarkCheck(b *testing.B) {
	for _, market := range []struct {
		family string
		size   int
	}{
		{"ring", 10_000}, {"ring", 100_000}, {"cleared", 1000}, {"cleared", 10_000}, {"trade", 1000}, {"bazaar", 400},
		{"lots", 100}, {"cover", 72}, {"cover-off", 60}, {"credit", 3000}, {"auction", 40},
	} {
		for seed := range uint64(3) {
			b.Run(fmt.Sprintf("%s-%d/seed=%d", market.family, market.size, seed), func(b *testing.B) {
				script := generate(market.family, market.size, seed)
				b.ReportAllocs()
				for b.Loop() {
					check(b, script)
				}
			})
		}
	}
}

// All pairs of these agents would be far more than the equations can hold.
func TestAMarketWithMoneyIsNotExpanded(t *testing.T) {
	if answer := check(t, generate("money", 4000, 1)); answer != auto.Yes {
		t.Error(answer)
	}
}

func TestHardVariantsAreSettled(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	dear := regexp.MustCompile(`= -1\n`).ReplaceAllStringFunc(generate("trade", 300, 1), func(string) string {
		return fmt.Sprintf("= -%d\n", r.Int64N(1_000_000_000_000))
	})
	check(t, dear) // values at the limit must not send the search into exact arithmetic
	for _, script := range []string{generate("lots", 100, 1), "debts on\n" + generate("lots", 60, 2)} {
		if answer := check(t, script); answer != auto.Yes {
			t.Error(answer)
		}
	}
}
