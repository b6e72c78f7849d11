package session

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"quid/auto"
	"quid/dev/property"
	"quid/internal/lang/syntax"
	"quid/internal/results"
)

func TestAPrintedTransferCanBeTypedBack(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ from, to, giver, receiver string }{
		{"flour", "cake", "A", "B"}, {"flour", "cake", "A", "A"}, {"as", "to", "as", "and"}, {"if", "as", "A", "as"}, {"each", "as", "A", "each"}, {`"rye, fine"`, "and", "A", "B"},
	} {
		for _, count := range []int{1, 3, 2500} {
			from, to := fmt.Sprint(c.from, "@", c.giver), fmt.Sprint(c.to, "@", c.receiver)
			transfer, start, end := fmt.Sprintf("(%s -o %s)^%d", from, to, count), fmt.Sprint(from, "^", count), fmt.Sprint(to, "^", count)
			out, _ := outputsOf(t, fmt.Sprintf("decide %s, %s |- %s", transfer, start, end))
			typed := strings.TrimSpace(strings.Split(out, "\n")[1])
			s := New(Options{})
			if errs := enter(t, s, strings.NewReplacer("TYPED", typed, "GIVER", c.giver, "RECEIVER", c.receiver).Replace(
				"rule give of GIVER: TYPED\nrule get of RECEIVER: nothing if TYPED\nlet meant = !(I --o "+transfer+")\n"+
					"value GIVER: "+from+" = 1, "+to+" = 3\nassert agreement TYPED\nassert accepts GIVER: TYPED if nothing\nassert deal GIVER: TYPED")); errs != nil {
				t.Fatalf("%s: %v", typed, errs)
			}
			if e := s.in.Env; e.Definition("give").Formula != e.Definition("meant").Formula {
				t.Errorf("%s is not %s in a rule", typed, transfer)
			}
			enter(t, s, "let end = "+end)
			if a := results.EvidenceOf(resultOf(t, s, "perform "+typed+" from "+start).(Reply)); a.Reached != s.in.Env.Definition("end").Formula || a.Exchange().String() != typed {
				t.Errorf("%s is performed as %+v", typed, a)
			}
			if w := resultOf(t, s, "worth "+c.giver+": "+typed).(Worth); w.Value.Int64() != int64(2*count) {
				t.Errorf("%s weighs %v", typed, w.Value)
			}
		}
	}
}

func TestAsIsPartOfTheTransfer(t *testing.T) {
	t.Parallel()
	const rules = "resources f, c; rule a of A: A gives f to anyone as c; rule b of B: nothing if A gives f to B as c\n"
	outputsOf(t, rules+"assert not agreement A gives f to B\nassert not agreement A gives c to B as f\nassert accepts A: A gives f to A as c")
	for typed, want := range map[string]string{
		"agreement A gives f to B as g": "g is not a declared resource", "rule r of A: A gives f to B as g": "g is not a declared resource",
		"agreement A gives f to A as f": "cannot give to A", "rule r of A: A gives f to A as f": "cannot give to A", "agreement A gives f to B as": "arrives as",
	} {
		if errs := enter(t, New(Options{}), rules+typed); len(errs) != 1 || !strings.Contains(errs[0], want) {
			t.Errorf("%s gives %v", typed, errs)
		}
	}
	if got, err := Grammar().Format(syntax.NewSource("", "rule r of A:A gives AS to B  AS AS"), syntax.AsWritten); err != nil || got != "rule r of A: A gives AS to B as AS\n" {
		t.Errorf("formatted as %q, %v", got, err)
	}
	s := New(Options{})
	enter(t, s, rules)
	for _, text := range []string{"rule r of A: A gives f to B a", "perform A gives f to B a"} {
		if _, words := s.Complete(text); !slices.Contains(words, "as ") {
			t.Errorf("%s is completed by %v", text, words)
		}
	}
}

// `sound` picks the worst agent for a variable by a shortcut, and tries each agent of an `in` on its own.
func TestSoundnessWithAsAgreesWithEachInstance(t *testing.T) {
	t.Parallel()
	property.Check(t, 200, func(t testing.TB, random property.Dice) {
		script := "agents A, B, C\n"
		for _, place := range strings.Fields("f@A f@B f@C c@A c@B c@C") {
			script += fmt.Sprintf("value A: %s = %d\n", place, random.IntN(5)*random.IntN(2))
		}
		pick := func(among ...string) string { return among[random.IntN(len(among))] }
		rule := fmt.Sprintf("rule r of A: A gives %s to WHO each as %s if ?x gives %s to A as %s\nsound A", pick("f", "c", "1..2 f"), pick("f", "c"), pick("f", "c"), pick("f", "c"))
		var answers []auto.Answer
		for _, who := range []string{"?x", "?x in (A, B, C)"} {
			answers = append(answers, resultOf(t, New(Options{}), script+strings.Replace(rule, "WHO", who, 1)).(Reply).Answer)
		}
		if answers[0] != answers[1] {
			t.Errorf("%s%s\ngives %v", script, rule, answers)
		}
	})
}
