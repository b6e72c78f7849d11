package auto_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"quid/auto"
	"quid/dev/sample"
	"quid/sequent"
)

// rings has ways to state that three firms owe each other the same amount.
var rings = map[string]string{
	"one coin goes round": "debts on; theorem it: (c@A -o c@B)^%d, (c@B -o c@C)^%[1]d, (c@C -o c@A)^%[1]d, c@A |- c@A",
	"one firm has cash":   "debts on; theorem it: (c@A -o c@B)^%d, (c@B -o c@C)^%[1]d, (c@C -o c@A)^%[1]d, c@A^%[1]d |- c@A^%[1]d",
	"all have cash": `rule a of A: A gives %d c to B if C gives %[1]d c to A and C gives d to A
		rule b of B: B gives %[1]d c to C if A gives %[1]d c to B
		rule c of C: C gives %[1]d c to A and C gives d to A if B gives %[1]d c to C
		theorem it: policies, c@A^%[1]d, c@B^%[1]d, c@C^%[1]d, d@C |- c@A^%[1]d * c@B^%[1]d * c@C^%[1]d * d@A`,
}

// A few coins are moved by the plain rules, which takes more steps than any large amount does.
func TestTheStepsOfARingDoNotGrowWithTheAmount(t *testing.T) {
	t.Parallel()
	for name, script := range rings {
		length := func(amount int) int {
			s, _ := stated(t, fmt.Sprintf(script, amount))
			result := auto.Decide(t.Context(), s)
			if result.Answer != auto.Yes {
				t.Fatalf("%s, at %d: %v (%v)", name, amount, result.Answer, result.Err)
			}
			return len(result.Theorem.Counted())
		}
		want := length(300_000_000_000)
		if got := length(3); got < want || got > 3*want {
			t.Errorf("%s: %d steps at 3, and %d at 3·10¹¹", name, got, want)
		}
		for _, amount := range []int{30, 300_000, sequent.MaxCount + 1, 1_500_000, sequent.MaxPower} {
			if got := length(amount); got != want {
				t.Errorf("%s: %d steps at %d, and %d at 3·10¹¹", name, got, amount, want)
			}
		}
	}
}

func BenchmarkRing(b *testing.B) {
	for _, amount := range []int{3, 300_000, 300_000_000_000} {
		b.Run(fmt.Sprint(amount), func(b *testing.B) {
			s, _ := stated(b, fmt.Sprintf(rings["one firm has cash"], amount))
			b.ReportAllocs()
			for b.Loop() {
				if result := auto.Decide(b.Context(), s); result.Answer != auto.Yes {
					b.Fatal(result.Err)
				}
			}
		})
	}
}

func TestANetworkOf100471DebtsCanBeStated(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large input")
	}
	t.Parallel()
	const debts, firms = 100_471, 15_013
	var script strings.Builder
	for i := range debts {
		fmt.Fprintf(&script, "(cent@F%d -o cent@F%d)^%d,\n", i%firms, (i+1+i/firms)%firms, 5_000_000+i)
	}
	if s, _ := stated(t, "theorem it: "+script.String()+"I |- I"); len(s.Hyps) != debts+1 {
		t.Errorf("the sequent has %d hypotheses", len(s.Hyps))
	}
}

// Lots of two sizes make an amount or not, by plain arithmetic. Each amount is at a limit, or where a machine word ends.
func TestAmountsNearEveryLimit(t *testing.T) {
	t.Parallel()
	for _, edge := range []int{sequent.MaxCount, 1 << 31, 1 << 32, sequent.MaxPower, 1 << 53, sequent.MaxTotal / 4} {
		for _, lot := range []int{2, 3, 7, edge / 2} {
			for amount := edge - 1; amount <= edge+1; amount++ {
				from, to := sample.Parse(t, "k@A |- I").Hyps[0], sample.Parse(t, "k@B |- I").Hyps[0]
				s := sequent.Sequent{
					Hyps: []sequent.Formula{sequent.Bang(sequent.Power(sequent.Transfer(from, to), lot)), sequent.Power(from, amount)},
					Goal: sequent.Power(to, amount),
				}
				if got := auto.Decide(t.Context(), s); (got.Answer == auto.Yes) != (amount%lot == 0) || got.Answer != auto.Yes && !got.Certified() {
					t.Errorf("%d in lots of %d: %v (%v)", amount, lot, got.Answer, got.Err)
				}
			}
		}
	}
}

// Each of these would be provable if a total wrapped at 2⁶⁴.
func TestTotalsPastTheLimitAreNeverProved(t *testing.T) {
	t.Parallel()
	wrapped := func(f sequent.Formula) sequent.Formula { return sequent.Power(sequent.Power(f, 1<<32), 1<<32) }
	parts := sample.Parse(t, "k@A, k@A -o k@B, (k@A -o k@B) --o I |- I").Hyps
	token, transfer, demand := parts[0], parts[1], parts[2]
	for name, s := range map[string]sequent.Sequent{
		"tokens held":   {Hyps: []sequent.Formula{wrapped(token)}},
		"tokens wanted": {Goal: wrapped(token)},
		"transfers":     {Hyps: []sequent.Formula{wrapped(transfer)}},
		"contracts":     {Hyps: []sequent.Formula{wrapped(demand)}},
		"one contract":  {Hyps: []sequent.Formula{sequent.Contract(wrapped(transfer), sequent.Unit())}},
		"choices":       {Hyps: []sequent.Formula{wrapped(sequent.Choice(demand, demand))}},
		"a sum":         {Hyps: slices.Repeat([]sequent.Formula{sequent.Power(token, 1<<59)}, 32)},
	} {
		for _, s.Debts = range []bool{false, true} {
			if got := auto.Decide(t.Context(), s); got.Answer == auto.Yes || got.Answer == auto.Unknown && got.Err == nil {
				t.Errorf("%s: %v (%v)", name, got.Answer, got.Err)
			}
		}
	}
}

func TestReasonsAndRepairsSpeakOfAmounts(t *testing.T) {
	t.Parallel()
	const script = `rule finn of Finn once: Finn gives game to anyone if anyone gives %s euro to Finn
		rule gus of Gus: Gus gives %s euro to anyone if anyone gives game to Gus
		theorem it: policies, game@Finn^9, euro@Gus^900000000000 |- game@Gus^%d`
	for _, c := range []struct {
		ask, offer     string
		games          int
		reason, repair string
	}{
		{"at least 25", "up to 20", 1, "Finn asks at least 25 euro, and Gus offers at most 20", "Finn could ask 20 euro in finn, in place of 25."},
		{"10..15", "20..30", 1, "Finn asks at most 15 euro, and Gus offers at least 20", "Finn could ask 20 euro in finn, in place of 15."},
		{"259900000000", "up to 259899999999", 1, "asks exactly 259,900,000,000 euro, and Gus offers at most 259,899,999,999", "could ask 259,899,999,999 euro"},
		{"at least 25", "up to 40", 2, "finn can be used only once, and the goal would be provable if that were twice", "Allow one more use of finn."},
		{"at least 25", "up to 40", 4, "if that were 4 times", "Allow 3 more uses of finn."},
	} {
		for _, partner := range []string{"anyone", "?x"} {
			s, style := stated(t, strings.ReplaceAll(fmt.Sprintf(script, c.ask, c.offer, c.games), "anyone", partner))
			result := auto.Find(t.Context(), s)
			if got := result.Reason(t.Context(), style); !strings.Contains(got, c.reason) {
				t.Errorf("%+v with %s has the reason %q", c, partner, got)
			}
			if got := result.Repairs(t.Context(), style); got == nil || !strings.Contains(got[0].Text, c.repair) {
				t.Errorf("%+v with %s has the repairs %v", c, partner, got)
			}
		}
	}
}

// The one coin that a range begins with is the same contract as each further coin, and only it may change.
func TestAPriceIsRepairedOnlyIfThatPriceWorks(t *testing.T) {
	t.Parallel()
	s, style := stated(t, `rule finn of Finn: Finn gives game to Gus if Gus gives 10 euro to Finn
		rule gus of Gus once: Gus gives up to 6 euro to anyone if Finn gives 2 game to Gus
		theorem it: policies, game@Finn^2, euro@Gus^20 |- game@Gus^2 * euro@Finn^20`)
	for _, repair := range auto.Repairs(t.Context(), s, style) {
		if strings.Contains(repair.Text, "could offer 10") {
			t.Errorf("two games cost 20, but: %s", repair.Text)
		}
	}
}
