package auto_test

import (
	"slices"
	"strings"
	"testing"

	"quid/auto"
	"quid/dev/property"
	"quid/dev/sample"
	"quid/notation"
	"quid/sequent"
)

const stall = `
rule jam of Ann: Ann gives jam to anyone if anyone gives egg to Ann
rule tea of Cy: Cy gives tea to Bo if Bo gives egg to Cy
rule buy of Bo: Bo gives egg to anyone if anyone gives jam to Bo or anyone gives tea to Bo
let go = g@X -o g@Y
let back = g@Y -o g@X
let on = g@Y -o g@Z
`

const sale = `rule ask of X: X gives g to anyone if anyone gives 25 e to X
rule bid of Y: Y gives 40 e to anyone if anyone gives g to Y`

func TestNamesOfASeriesAreNoMisspellings(t *testing.T) {
	t.Parallel()
	s, style := stated(t, "theorem it: item1@Ann, item1@Ann -o item1@Bob |- item2@Bob")
	if got := auto.Decide(t.Context(), s).Reason(t.Context(), style); strings.Contains(got, "nearly") {
		t.Error(got)
	}
}

func TestReasonsGiveTheSimplestCause(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ settings, sequent, want string }{
		{"", "jam@Ann, egg@Bo |- jam@Ann", "1 egg is left over"},
		{"", "jam@Ann |- jam@Ann^3", "2 jam is missing"},
		{"", "g@X, g@X -o h@X |- h@X^2", "is 1 in the hypotheses and 2 in the goal"},
		{"", "jam, jam@Ann, egg@Bo |- jam@Bo * egg@Ann", "in which Bo gives egg to Ann. No rule promises it"},
		{"", "go, on, g@X |- g@Z", "Y would have to give 1 g and holds none at the start"},
		{"", "go, on, g@X |- g@Z", "provable with `debts on`"},
		{"", "go * (h@X -o h@Y), g@X, h@X |- g@Y * h@X", "must be used. It works only if X gives h to Y, but the goal leaves Y no h"},
		{"", "go --o go, !back, g@X |- g@X * I", "debts on"},
		{"", "go --o go, g@X |- g@X", "Contracts are used whole or not at all"},
		{"", "policies, jam@Ann, egg@Bo |- jam@Bo * egg@Bo", "jam works only if anyone gives egg to Ann, but the goal leaves Ann no egg"},
		{"", "!(go^4), !(go^7), g@X^20 |- g@X^3 * g@Y^17", "only in lots of 4 or 7. The amounts on offer cannot make the amount wanted"},
		{
			"rule ham of Di, Cy: Di gives tea to Bo if Bo gives egg to Cy",
			"policies, tea@Cy, tea@Di, egg@Bo |- tea@Bo^2 * egg@Cy", "tea and ham each ask 1 egg of Bo for their tea. That makes 2, and Bo has only 1",
		},
		{"debts on", "go * back, g@Z |- g@Z", "cycle that no token reaches, such as: X gives g to Y and Y gives g to X"},
		{"", "go * on --o I |- on * go --o I", "differ only in the order"},
		{"forget jam; forget tea; forget buy", "forall ?x. I --o I |- I", "there is an agent to choose"},
		{"", "go, g@X |- go", "g@X is left over"},
		{"", "go, on |- go", "on is left over"},
		{sale, "ask, bid, g@X, e@Y^40 |- g@Y * e@X^40", "X asks for exactly 25 e in ask, and Y offers exactly 40 in bid"},
		{sale, "ask, bid, g@X, e@Y^40 |- g@Y * e@X^25 * e@Y^15", "X asks for exactly 25 e in ask, and Y offers exactly 40 in bid"},
		{"rule tee of Cy: Cy gives teas to Bo if Bo gives egg to Cy", "tee, buy, tea@Cy, egg@Bo |- tea@Bo * egg@Cy", "`teas` in rule tee is nearly `tea`. Spelt so"},
		{"", "jam, buy, jam@Anne, egg@Bo |- jam@Bo * egg@Ann", "`Anne` among the holdings is nearly `Ann`. Spelt so"},
		{"", "jam, buy, jam@Ann, egg@Bo |- jam@Bo * Egg@Ann", "`Egg` in the goal is nearly `egg`. Spelt so"},
		{"", "jam, buy, jam@Ann, egg@Bo |- jam@bo * egg@Cy", "`bo` in the goal is nearly `Bo`, and stands nowhere else"},
		{"", "!go |- !on", "no hypothesis yields it"},
		{"", "!(go * go) |- go", "go must be yielded exactly once"},
		{"", "!(go * (h@X -o h@Y)), !(m@X -o m@Y), g@X^2, h@X, m@X |- g@Y^2 * h@Y * m@Y", "cannot be met together"},
	} {
		s, style := stated(t, stall+c.settings+"\ntheorem it: "+c.sequent)
		if got := auto.Decide(t.Context(), s).Reason(t.Context(), style); !strings.Contains(got, c.want) {
			t.Errorf("%s:\n%s\nlacks %q", c.sequent, got, c.want)
		}
	}
}

func TestAConflictLeavesOutWhatDoesNotMatter(t *testing.T) {
	t.Parallel()
	s, style := stated(t, stall+"theorem it: !(go * (h@X -o h@Y)), !(m@X -o m@Y), g@X^2, h@X, m@X |- g@Y^2 * h@Y * m@Y")
	if got := auto.Decide(t.Context(), s).Explain(t.Context(), style); strings.Count(got, "must") != 2 || strings.Contains(got, "m@") {
		t.Error(got)
	}
}

func TestRepairsAreTheSmallest(t *testing.T) {
	t.Parallel()
	for text, want := range map[string][]string{
		"go, on, g@X |- g@Z":                            {"Allow debts", "add g@Y to the hypotheses, and g@Y to the goal"},
		"jam, jam@Ann, egg@Bo |- jam@Bo * egg@Ann":      {"jam@Ann * egg@Bo in place of jam@Bo * egg@Ann", "Bo gives egg to Ann if Ann gives jam to Bo"},
		"jam@Ann |- jam@Ann^3":                          {"Take jam@Ann^2 out", "add jam@Ann^2 to the hypotheses."},
		"jam@Ann, egg@Bo |- jam@Ann":                    {"Add egg@Bo to the goal"},
		"!(go^4), !(go^7), g@X^20 |- g@X^15 * g@Y^5":    {"it has g@X in place of g@Y"},
		"debts on; theorem it: go * back, g@Z |- g@Z  ": {"to the hypotheses"},
	} {
		if !strings.Contains(text, "theorem") {
			text = "theorem it: " + text
		}
		s, _ := stated(t, stall+text)
		got := ""
		for _, repair := range auto.Repairs(t.Context(), s, notation.Style{}) {
			got += repair.Text + " " + repair.Rule + "\n"
		}
		for _, part := range want {
			if !strings.Contains(got, part) {
				t.Errorf("%s:\n%slacks %q", text, got, part)
			}
		}
	}
}

func TestEveryRefutationHasAReasonAndEveryRepairWorks(t *testing.T) {
	t.Parallel()
	kinds := map[string]int{}
	property.Check(t, 600, func(t testing.TB, r property.Dice) {
		s := sample.Any(r, 4)
		result := auto.Decide(t.Context(), s)
		if result.Answer != auto.No {
			return
		}
		if reason := result.Reason(t.Context(), notation.Style{}); !strings.Contains(reason, ".") || strings.Contains(reason, "  \n") {
			t.Fatalf("%s: the reason is %q", describe(s), reason)
		}
		for _, repair := range auto.Repairs(t.Context(), s, notation.Style{}) {
			repaired := repair.Theorem.Sequent()
			_, err := sequent.Check(repaired, repair.Theorem.Steps())
			if err != nil || len(repaired.Hyps) < len(s.Hyps) || len(repaired.Hyps) > len(s.Hyps)+1 || auto.Decide(t.Context(), repaired).Answer != auto.Yes {
				t.Fatalf("%s: %q gives %s (%v)", describe(s), repair.Text, describe(repaired), err)
			}
			if kind := strings.Fields(repair.Text)[0]; repair.Rule == "" {
				kinds[kind]++
			} else {
				kinds["rule"]++
			}
		}
	})
	for _, kind := range []string{"Allow", "Settle", "Start", "rule"} {
		if kinds[kind] == 0 {
			t.Errorf("no repair of the kind %q was tried: %v", kind, kinds)
		}
	}
}

func TestRepairsOfAFindKeepItsGoalOpenAndGiveUpLast(t *testing.T) {
	t.Parallel()
	s, style := stated(t, stall+"theorem it: jam, jam@Ann, egg@Bo |- jam@Bo")
	var got []string
	for _, repair := range auto.Find(t.Context(), s).Repairs(t.Context(), style) {
		got = append(got, repair.Text+repair.Rule)
	}
	want := []string{
		"Bo could adopt one more rule.Bo gives egg to Ann if Ann gives jam to Bo",
		"Start with more tokens: add jam@Bo to the hypotheses.",
		"Take jam@Bo out of the goal.",
	}
	if !slices.Equal(got, want) {
		t.Errorf("the repairs are %q", got)
	}
}

func TestABuyerWhoIsShortLearnsByHowMuch(t *testing.T) {
	t.Parallel()
	s, style := stated(t, `rule sell of Sam: Sam gives bike to anyone if anyone gives 2599 cent to Sam
rule buy of Bea: Bea gives 2599 cent to anyone if anyone gives bike to Bea
theorem it: policies, bike@Sam, cent@Bea^2000 |- bike@Bea`)
	result := auto.Find(t.Context(), s)
	const reason = "The least that Bea can give is 2,599 cent, which is 599 more than Bea has.\nNo number of uses of buy does that."
	if got := result.Reason(t.Context(), style); !strings.Contains(got, reason) {
		t.Errorf("the reason is %s", got)
	}
	var got []string
	for _, repair := range result.Repairs(t.Context(), style) {
		got = append(got, repair.Text)
	}
	want := []string{
		"Start with more tokens: add bike@Bea to the hypotheses.",
		"Start with more tokens: add cent@Bea^599 to the hypotheses.",
		"Take bike@Bea out of the goal.",
	}
	if !slices.Equal(got, want) {
		t.Errorf("the repairs are %q", got)
	}
}
