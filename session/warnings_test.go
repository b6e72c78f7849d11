package session

import (
	"strings"
	"testing"
	"testing/synctest"

	"quid/internal/output/render"
)

// outputsOf returns what a front end without a terminal writes for a script, which must have no error.
func outputsOf(t *testing.T, script string) (out, warnings string) {
	t.Helper()
	var results, errors strings.Builder
	printer := render.NewPrinter(&results, &errors, render.Options{})
	if New(Options{}).Enter(t.Context(), script, printer.Report) != OK {
		t.Fatalf("%s\nfails: %s", script, errors.String())
	}
	return results.String(), errors.String()
}

func checkWarning(t *testing.T, script, want string) {
	t.Helper()
	_, got := outputsOf(t, script)
	if times := strings.Count(got, "warning:"); want == "" && times > 0 || want != "" && (times != 1 || !strings.Contains(got, want)) {
		t.Errorf("%s\nwarns %q, want %q", script, got, want)
	}
}

func TestWhatIsFixedOverAgentsWarnsOfLaterOnes(t *testing.T) {
	t.Parallel()
	const agents, but = "agents A, B, C; group G = A, B\n", "rule r of A: A gives k to anyone but C\n"
	const regroup = "\nforget G; group G = A, B, C"
	for script, want := range map[string]string{
		but + "agents D, A, E": "`but` in r leaves out D and E",
		"rule r of A: nothing if ?x but C gives k to A; agents D":      "`but` in r leaves out D",
		"rule r of each ?m in G: ?m gives k to anyone but C; agents D": "`but` in r leaves out D",
		"rule r of A once: A gives 1..3 k to anyone but G; agents D":   "`but` in r leaves out D",
		but + "let copy = r; forget r; agents D":                       "`but` in copy leaves out D",
		but + "forget r; undo; agents D":                               "`but` in r leaves out D",
		"rule r of A: A gives k to anyone; goal r |- I; agents D":      "proof of goal1 leaves out D",
		"rule r of A: A gives k to anyone in G" + regroup:              "in rule r, G still stands for its former members",
		"rule r of each ?m in G: ?m gives k to C" + regroup:            "in rule r, G still",
		"rule r of G: A gives k to C" + regroup:                        "in rule r, G still",
		"value each ?m in G: k@?m = 1" + regroup:                       "in `value each`, G still",
		"group H = G" + regroup:                                        "in group H, G still",
		"rule r of G: A gives k to C; forget r" + regroup:              "",
		"rule r of G: A gives k to C; forget G; group G = B, A":        "",
		but + "agents B":                                                       "",
		but + "forget r; agents D":                                             "",
		but + "undo; agents D":                                                 "",
		"rule r of A: A gives k to anyone; agents D":                           "",
		"rule r of A: A gives k to anyone in G but C; agents D":                "",
		"rule r of C: C gives k to ?x but A if ?x in G gives l to C; agents D": "",
		"goal k@A |- k@A; agents D":                                            "",
	} {
		checkWarning(t, agents+script, want)
	}
}

func TestALimitThatAChainPassesIsPointedOut(t *testing.T) {
	t.Parallel()
	const again = "sell again: a limit holds for each question apart"
	chain := func(limit string) string {
		return "rule sell of A " + limit + ": A gives k to B; rule buy of B: nothing if A gives k to B; value B: k@B = 1\n" +
			"find one: policies, k@A^4 |- k@B * _\n"
	}
	once, twice := chain("once"), chain("at most 2 times")
	for script, want := range map[string]string{
		once + "find two: policies, one |- k@B^2 * _":                                                          again,
		once + "best two: policies, one |- _":                                                                  again,
		once + "decide policies, one |- k@B^2 * k@A^2":                                                         again,
		once + "goal sell, buy, one |- k@B^2 * k@A^2; auto; qed":                                               again,
		once + "outcomes policies, one":                                                                        again,
		once + "value A: k@A = 1; pareto from one":                                                             again,
		once + "let more = one * l@A; find two: policies, more |- k@B^2 * _":                                   again,
		once + "let next = k@B * k@A; goal policies, k@A^2 |- next; auto; qed; decide policies, next |- k@B^2": again,
		twice + "find two: policies, one |- k@B^3 * _":                                                         again,
		twice + "find two: policies, one |- k@B^2 * _; find three: policies, two |- k@B^3 * _":                 "was used twice",
		twice + "find two: policies, one |- k@B^2 * _":                                                         "",
		once + "find two: policies, one |- k@B * _":                                                            "",
		once + "find two: policies, k@A^4 |- k@B * _":                                                          "",
		once + "decide policies, k@A^4 |- one":                                                                 "",
		once + "pareto from one":                                                                               "",
		chain("") + "find two: policies, one |- k@B^3 * _":                                                     "",
		"group G = A, C; rule sell of each ?m in G once: ?m gives k to B; rule buy of B: nothing if anyone gives k to B\n" +
			"find one: policies, k@A, l@C |- k@B * _; find two: policies, one, k@C |- k@B^2 * _": "",
	} {
		checkWarning(t, script, want)
	}
}

func TestAWarningReachesTheEditor(t *testing.T) {
	t.Parallel()
	const text = "agents A, B, C\nrule r of A: A gives k to anyone but C\nagents D\n"
	d := NewDocument("test.quid", Options{})
	for d.Edit(text); !d.Step(t.Context()); {
		continue
	}
	if notes := d.Notes(); len(notes) != 1 || !notes[0].IsWarning || text[notes[0].Range.Start:notes[0].Range.End] != "agents D" {
		t.Errorf("the notes are %+v", notes)
	}
}

func TestNoNameStandsInForTheTokensOfAnAnswer(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		const found = "rule r of A: A gives k to B; rule s of B: nothing if A gives k to B; value A: k@A = 1\n" +
			"find one: policies, k@A |- k@B * _; best top: policies, k@B, l@C |- _\n"
		before, _ := outputsOf(t, found)
		for _, script := range []string{
			"outcomes policies, k@A^2", "outcomes policies, one, k@A", "perform A gives k to B from k@A * l@C * m@C", "pareto from k@A * l@C",
			"find two: policies, k@A^2 |- k@B^2 * _", "decide k@B |- k@B^2; explain", "let both = k@B^2",
			"goal policies, k@A, l@C |- k@B * l@C; auto; qed; show; show outline", "let top2 = k@B; outcomes policies, k@A^2",
		} {
			out, _ := outputsOf(t, found+script)
			out = strings.Replace(strings.TrimPrefix(out, before), "top2 =", "", 1)
			if strings.Contains(out, "top") || strings.Contains(out, "one^") || !strings.Contains(out, "k@B") {
				t.Errorf("%s gives\n%s", script, out)
			}
		}
	})
}

func TestAProofByHandIsMeasuredInItsTactics(t *testing.T) {
	t.Parallel()
	for tactics, want := range map[string]string{
		"tensor-left; restart; unpack; rename h2 as x; deliver": "by 2 tactics (4 rule applications)",
		"tensor-left; tensor-right h3; ax; undo; ax; ax":        "in 4 steps",
		"auto": "in 4 steps",
	} {
		if out, _ := outputsOf(t, "goal k@A * l@B |- l@B * k@A;"+tactics+"; qed"); !strings.HasSuffix(out, "is proved "+want+"\n") {
			t.Errorf("%s gives\n%s", tactics, out)
		}
	}
}
