package session

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"

	"quid/auto"
	"quid/dev/property"
)

// resultsOf enters commands that must all succeed, and returns their results of one type.
func resultsOf[R Result](t testing.TB, s *Session, text string) (results []R) {
	t.Helper()
	s.Enter(t.Context(), text, func(r Report) {
		if r.Err != nil {
			t.Fatal(r.Err)
		}
		if result, ok := r.Result.(R); ok {
			results = append(results, result)
		}
	})
	return results
}

func TestWhatSuggestPrintsIsRational(t *testing.T) {
	t.Parallel()
	rules := 0
	property.Check(t, 60, func(t testing.TB, random property.Dice) {
		place := func() string { return fmt.Sprintf("%c@%c", "klm"[random.IntN(3)], "ABCD"[random.IntN(4)]) }
		s := New(Options{})
		coalition := []string{"A", "A, B", "B, C, A"}[random.IntN(3)]
		for range 12 {
			resultsOf[Declared](t, s, fmt.Sprintf("value %c: %s = %d", "AB"[random.IntN(2)], place(), random.IntN(7)-2))
		}
		within := fmt.Sprintf("%s within %s * %s * %s", coalition, place(), place(), place())
		policy := resultsOf[Suggested](t, s, "let A_1 = I; suggest "+within)[0].Rules
		resultsOf[Reply](t, s, strings.Join(policy, "\n")+"\nassert rational "+within)
		rules += len(policy)
		if coalition == "A" && len(policy) > 0 { // one agent's deal has only one division
			resultsOf[Reply](t, s, "forget "+strings.Fields(policy[random.IntN(len(policy))])[1]+"; assert not complete "+within)
		}
	})
	if rules < property.Scaled(1000) {
		t.Errorf("only %d rules were suggested", rules)
	}
}

const twoTraders = `
rule a of A: A gives k to anyone if anyone gives l to A
rule b of B: B gives l to anyone if anyone gives k to B
value A: l@A = 3
`

func TestFindIsOneChange(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	resultsOf[Found](t, s, twoTraders+"find x: policies, k@A * l@B |- l@A * _")
	resultsOf[Found](t, s, "undo; best x: policies, k@A * l@B |- _")
	worth := resultsOf[Worth](t, s, "undo; redo; worth A: x; goal policies, k@A * l@B |- x; use x; qed")
	if worth[0].Value.Int64() != 3 {
		t.Errorf("the allocation is worth %v", worth[0].Value)
	}
}

func TestExplainIsAboutTheSearchThatFoundNothing(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		for _, search := range []string{"find", "best"} {
			text := twoTraders + "refute older: m@A |- m@B; " + search + " x: policies, k@A * l@B |- l@A^2 * _; explain"
			d := resultsOf[Diagnosis](t, New(Options{}), text)[0]
			if d.Subject == "older" || !strings.Contains(d.Reason, "1 l is missing") || len(d.Repairs) == 0 {
				t.Errorf("after %s, explain gives %+v", search, d)
			}
		}
	})
}

func TestAQuestionsVariablesRangeOverEveryAgentMentioned(t *testing.T) {
	t.Parallel()
	const gift = "!(forall ?x. I --o (k@A -o k@?x)), !(forall ?x. (k@A -o k@?x) --o I), k@A"
	for mention, want := range map[string]int{
		"": 1, "value B: k@C = 0": 3, "rule r of B: nothing": 2, "rule r of A: A gives l to B": 2, "agents A, B; value B: k@A = 1": 2,
	} {
		if got := resultsOf[Outcomes](t, New(Options{}), mention+"\noutcomes "+gift)[0]; len(got.Allocations) != want || got.More != auto.No {
			t.Errorf("after %q there are %d outcomes, want %d", mention, len(got.Allocations), want)
		}
	}
}
