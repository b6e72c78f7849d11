package auto_test

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"quid/auto"
	"quid/dev/property"
	"quid/dev/sample"
	"quid/notation"
	"quid/sequent"
)

func TestReasonsClaimNoMoreThanIsSo(t *testing.T) {
	t.Parallel()
	const hops = "let ab = g@A -o g@B; let bd = g@B -o g@D; let ac = g@A -o g@C; let cd = g@C -o g@D\n"
	for _, c := range []struct{ script, want, unwanted string }{
		{"debts on; theorem it: !bd, g@A |- g@D", "A must part with 1 g, but no rule", "needs a transfer"},
		{"theorem it: !bd, g@A, g@B |- g@D * g@B", "A must part with 1 g, but no rule", "needs a transfer"},
		{"theorem it: !(g@A -o h@A), !(h@D -o h@B), g@A |- g@D", "D must receive 1 g, but no rule", "needs a transfer"},
		{"theorem it: !ab, !bd, !ac, !cd, g@A |- g@D", "In one exchange that reaches the goal", "would have to"},
		{"theorem it: !ab, !bd, g@A^3, g@B |- g@D^3 * g@B", "B would have to give 3 g and holds only 1", "In one exchange"},
		{
			"rule one of A once: A gives g to B\nrule two of B once: nothing if A gives g to B\ntheorem it: one, two, g@A^2 |- g@B^2",
			"one can be used only once and two can be used only once. The goal would be provable if those limits were twice and twice", "if that were",
		},
		{
			"rule sell of A: A gives g to B if B gives h to A or B gives m to A\nrule buy of B: nothing if A gives g to B\ntheorem it: sell, buy, g@A |- g@B",
			"One alternative of sell works only if B gives h to A, but B holds no h", "\nsell works",
		},
		{
			"rule sell of A once: A gives g to B if B gives h to A\nrule buy of B: nothing if A gives g to B\ntheorem it: sell, buy, g@A |- g@B",
			"\nsell works only if B gives h to A, but B holds no h", "alternative",
		},
		{"debts on; theorem it: !(ab^3 * (g@B -o g@A)^5), g@B^9 |- g@A^3 * g@B^6", "changes only in steps of 2", "lots of"},
		{"debts on; theorem it: (g@A -o h@B) * (h@B -o g@A), g@B |- g@B", "None of them holds what they would give", "holds any"},
		{"agents A, B, C, D; theorem it: forall ?x. (I --o (g@A -o g@?x)) * (I --o bd) |- I --o ab", "with nothing left over", "no hypothesis yields"},
		{
			"theorem it: !(ab * (h@A -o h@B)), !ac, g@A^2, h@A |- g@B^2 * h@B",
			"Every other transfer that could help is ruled out by the rest of the sequent", "needs a transfer",
		},
	} {
		s, style := stated(t, hops+c.script)
		if got := auto.Decide(t.Context(), s).Explain(t.Context(), style); !strings.Contains(got, c.want) || strings.Contains(got, c.unwanted) {
			t.Errorf("%s:\n%s\nshould have %q, and not %q", c.script, got, c.want, c.unwanted)
		}
	}
}

// A transfer that the goal is said to need must be needed even if everything else can be given for nothing.
func TestATransferThatTheGoalNeedsHasNoWayRound(t *testing.T) {
	t.Parallel()
	needs := regexp.MustCompile(`needs a transfer in which (\w+) gives (\d*) ?(\w+) to (\w+)\.`)
	claims := 0
	property.Check(t, 2000, func(t testing.TB, r property.Dice) {
		s := sample.Sequent(r, 4)
		for _, words := range needs.FindAllStringSubmatch(auto.Decide(t.Context(), s).Reason(t.Context(), notation.Style{}), -1) {
			claims++
			count, _ := strconv.Atoi(words[2])
			needed := sample.Parse(t, "|- "+words[3]+"@"+words[1]+" -o "+words[3]+"@"+words[4]).Goal
			if free := withoutEnoughOf(s, needed, max(count, 1)); auto.Decide(t.Context(), free).Answer != auto.No {
				t.Fatalf("%s: %q, but %s is provable", describe(s), words[0], describe(free))
			}
		}
	})
	if claims < property.Scaled(20) {
		t.Errorf("only %d claims were tried", claims)
	}
}

// withoutEnoughOf returns s with its rules replaced: any transfer is free, but for one, which can be made less often than count.
func withoutEnoughOf(s sequent.Sequent, scarce sequent.Formula, count int) sequent.Sequent {
	resources := []sequent.Name{sequent.NameOf("k"), sequent.NameOf("l")}
	s.Hyps = slices.DeleteFunc(slices.Clone(s.Hyps), func(hyp sequent.Formula) bool { return !hyp.Is(sequent.Allocation) })
	s.Hyps = append(s.Hyps, sequent.Power(sequent.Choice(sequent.Contract(scarce, scarce), sequent.Unit()), count-1))
	for _, resource := range resources {
		for _, from := range s.Agents {
			for _, to := range s.Agents {
				if t := sequent.Transfer(sequent.Atom(resource, from), sequent.Atom(resource, to)); t != scarce {
					s.Hyps = append(s.Hyps, sequent.Bang(t))
				}
			}
		}
	}
	return s
}
