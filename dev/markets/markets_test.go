package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"time"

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

// A question that is not answered, or a best outcome that is not certified, would not end with the status 0.
func TestEveryFamilyIsAnsweredAndPlantedMarketsAreProvable(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large input")
	}
	t.Parallel()
	for family := range families {
		for seed := range uint64(3) {
			script := generate(family, 14, seed)
			want := auto.Yes
			if family == "town-off" {
				want = auto.No
			}
			if answer := check(t, script); answer != want && strings.Contains(script, "decide") && family != "cover-off" {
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
		{"lots", 100}, {"cover", 72}, {"cover-off", 60}, {"credit", 3000}, {"auction", 40}, {"haggle", 16},
		{"loose", 100}, {"heaps", 20}, {"shop", 100}, {"netting", 2000}, {"recipes", 40}, {"cash", 200}, {"pack", 60},
		{"town", 10_000}, {"town", 100_000}, {"town-off", 100_000}, {"kidneys", 150}, {"crews", 100},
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
	t.Parallel()
	if answer := check(t, generate("money", 4000, 1)); answer != auto.Yes {
		t.Error(answer)
	}
}

func TestHardVariantsAreSettled(t *testing.T) {
	t.Parallel()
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

// BenchmarkCancel measures how long a hard search goes on after it is cancelled, as by Ctrl-C.
func BenchmarkCancel(b *testing.B) {
	for family, size := range map[string]int{"auction": 200, "cover-off": 150, "trade": 2700} {
		b.Run(family, func(b *testing.B) {
			script := generate(family, size, 1)
			last := strings.LastIndex(script[:len(script)-1], "\n")
			s := session.New(session.Options{})
			s.Enter(b.Context(), script[:last], func(session.Report) {})
			var late, latest time.Duration
			for i := 0; b.Loop(); i++ {
				patience := time.Duration(50+i%5*50) * time.Millisecond
				ctx, cancel := context.WithTimeout(b.Context(), patience)
				start := time.Now()
				s.Enter(ctx, strings.Replace(script[last:], "result", fmt.Sprint("result", i), 1), func(session.Report) {})
				late, latest = late+time.Since(start)-patience, max(latest, time.Since(start)-patience)
				cancel()
			}
			b.ReportMetric(float64(late.Milliseconds())/float64(b.N), "ms-late/op")
			b.ReportMetric(float64(latest.Milliseconds()), "ms-latest")
		})
	}
}
