package session

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestAtLeastIsShownByTheAmountThatWasWritten(t *testing.T) {
	t.Parallel()
	for amount, want := range map[string]string{"at least 3000": "^(10^12 - 3000)", "at least 0": "^(10^12)", "up to 600000000000": "^600000000000"} {
		rule := "rule r of A: A gives " + amount + " cent to B\n"
		for _, script := range []string{rule, rule + "show r", rule + "goal r |- I; take r", rule + "goal r |- I; take r; show outline"} {
			if out, _ := outputsOf(t, script); !strings.Contains(out, want) || strings.Contains(out, "^999") {
				t.Errorf("%s\ngives %s", script, out)
			}
		}
		echo, _ := outputsOf(t, rule)
		written, _, _ := strings.Cut(strings.TrimPrefix(echo, "r = "), "\n")
		for _, text := range []string{written, strings.ReplaceAll(written, " - ", "-")} {
			s := New(Options{})
			if errs := enter(t, s, rule+"let back = "+text); errs != nil || s.in.Env.Definition("back").Formula != s.in.Env.Definition("r").Formula {
				t.Errorf("%s does not read back: %v", text, errs)
			}
		}
	}
	for _, count := range []string{"(3)", "(10^11)", "(10^12 - 1000000000001)", "(10^12 + 1)", "(10^12 - )", "(10^12"} {
		if enter(t, New(Options{}), "let x = k@A^"+count) == nil {
			t.Errorf("%s is taken for a count", count)
		}
	}
}

const giftTheorem = "rule give of A: A gives k to B; rule get of B: nothing if A gives k to B\n" +
	"theorem short: give, get, k@A |- k@B; take give; take get; drop; merge; fulfil; deliver; qed\n"

func TestCompareMakesTheSameRemarksOnTheSameSteps(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	enter(t, s, giftTheorem)
	script := giftTheorem + "theorem plain: give, get, k@A |- k@B\n" +
		strings.Join(slices.Collect(s.in.Env.Theorem("short").Derivation().WithStages(nil).Script(s.Style())), "\n") +
		"\nqed; normalize short as tidy\n"
	before, _ := outputsOf(t, script)
	compared := func(names string) string {
		out, _ := outputsOf(t, script+"compare "+names)
		return strings.TrimPrefix(out, before)
	}
	want := strings.ReplaceAll(compared("short"), "short", "plain")
	if got := compared("plain"); got != want || !strings.Contains(got, "cont makes a copy") {
		t.Errorf("the rules get\n%s\nand the derived tactics\n%s", got, want)
	}
	for names, want := range map[string]int{"short plain": 2, "short short": 1, "tidy short": 1, "short tidy": 1} {
		if got := compared(names); strings.Count(got, "Steps that") != want || !strings.Contains(got, "Steps that short did not need") {
			t.Errorf("compare %s gives\n%s", names, got)
		}
	}
}

func TestHypothesesKeepTheirOrderInATree(t *testing.T) {
	t.Parallel()
	for _, view := range []string{"tree", "full"} {
		out, _ := outputsOf(t, giftTheorem+"show short "+view)
		tree := out[strings.LastIndex(out, "is proved"):]
		if regexp.MustCompile(`get.*give[ ,]|k@A, .*(give|get)[ ,]`).MatchString(tree) || strings.Count(tree, "get, k@A") < 3 {
			t.Errorf("the order changes in\n%s", tree)
		}
	}
}
