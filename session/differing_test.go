package session

import (
	"strings"
	"testing"
)

func TestVariablesThatDifferAreWrittenOutForEachPair(t *testing.T) {
	t.Parallel()
	const people = "agents A, B, C, D; group G = B, C\n"
	pair := func(x, y string) string { return "!((l@" + y + " -o l@A) --o (k@A -o k@" + x + "))" }
	for rule, want := range map[string][]string{
		"A gives k to ?x if ?y but ?x gives l to A":           {"BC", "BD", "CB", "CD", "DB", "DC"},
		"A gives k to ?x in G if ?y but (?x, D) gives l to A": {"BC", "CB"},
		"A gives k to ?x in G if anyone but ?x gives l to A":  {"BC", "BD", "CB", "CD"},
		"A gives k to ?y in G but ?x if ?x in G gives l to A": {"CB", "BC"},
	} {
		var contracts []string
		for _, agents := range want {
			contracts = append(contracts, pair(agents[:1], agents[1:]))
		}
		s := New(Options{})
		errs := enter(t, s, people+"rule r of A: "+rule+"; let want = "+strings.Join(contracts, " * "))
		if e := s.in.Env; errs != nil || e.Definition("r").Formula != e.Definition("want").Formula {
			t.Errorf("%s: %v\n%s", rule, errs, snapshot(s))
		}
	}
}

func TestAVariableMayDifferFromTheOwner(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	resultOf(t, s, "agents A, B, C; rule r of each ?m in (A, B): ?m gives k to ?y but ?m as l")
	resultOf(t, s, "rule a of A: A gives k to anyone but A as l; rule b of B: B gives k to anyone but B as l")
	resultOf(t, s, "goal r |- a * b; ax")
}

func TestFaultsOfVariablesAfterBut(t *testing.T) {
	t.Parallel()
	for script, want := range map[string]string{
		"agents A, B; rule r of A: A gives k to ?y but ?x":                    "1:27: ?x stands only after `but`",
		"agents A, B; rule r of A: A gives k to ?y but ?y":                    "1:27: ?y cannot differ from itself",
		"agents A, B; rule r of A: A gives k to ?x if ?y but ?x gives l to A": "leaves no agent to trade with",
		"rule r of A: A gives k to ?x if ?y but ?x gives l to A":              "needs declared agents",
	} {
		if errs := enter(t, New(Options{}), script); len(errs) != 1 || !strings.Contains(errs[0], want) {
			t.Errorf("%s: %q", script, errs)
		}
	}
}
