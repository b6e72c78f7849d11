package session

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"quid/auto"
	"quid/dev/property"
	"quid/internal/output/export"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/command"
	"quid/session/internal/env"
	"quid/session/internal/interp"
	"quid/tactics"
)

// lastResult types text, in which nothing may fail, and returns what its last command gives.
func lastResult(t testing.TB, s *Session, text string) (result Result) {
	t.Helper()
	s.Enter(t.Context(), text, func(r Report) {
		result = r.Result
		if r.Err != nil {
			t.Fatalf("%v, in\n%s", r.Err, text)
		}
	})
	return result
}

// smallMarket returns a few rules, and a sequent about them.
func smallMarket(random property.Dice) (rules, claim string) {
	agents, resources := []string{"A", "B", "C"}, []string{"k", "l"}
	hyps, goal := []string{}, []string{}
	for i := range 1 + random.IntN(3) {
		order := random.Perm(3)
		giver, taker, given, got := agents[order[0]], agents[order[1]], resources[random.IntN(2)], resources[random.IntN(2)]
		rules += fmt.Sprintf("rule %s of %s: %[2]s gives %s to %s if anyone gives %s to %[2]s\n", []string{"repair", "r", "repair2"}[i], giver, given, taker, got)
		hyps, goal = append(hyps, given+"@"+giver, got+"@"+agents[order[1+random.IntN(2)]]), append(goal, given+"@"+taker, got+"@"+giver)
	}
	rules += []string{"", "debts on\n", "agents A, B, C\n"}[random.IntN(3)]
	return rules, []string{"policies, ", "policies, ", "repair, "}[random.IntN(3)] + strings.Join(hyps, ", ") + " |- " + strings.Join(goal, " * ")
}

func TestEveryRepairCanBePasted(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		newRules := 0
		property.Check(t, 150, func(t testing.TB, r property.Dice) {
			rules, claim := smallMarket(r)
			statement := property.OneOf(r, "decide ", "goal ")
			script := rules + statement + claim + "\nexplain"
			diagnosis, _ := lastResult(t, New(Options{}), script).(Diagnosis)
			for _, repair := range diagnosis.Repairs {
				s, pasted := New(Options{}), script+"\n"+strings.Join(repair.Commands, "\n")
				if statement == "goal " {
					pasted += "\nauto\nqed"
				}
				if v, ok := lastResult(t, s, pasted).(Verdict); ok && v.Answer != auto.Yes || !ok && strings.Contains(rules, "agents") {
					t.Fatalf("this does not end in a proof:\n%s", pasted)
				}
				if strings.Contains(repair.Text, "adopt") && strings.HasPrefix(claim, "policies") {
					newRules++
					if lastResult(t, s, "decide "+claim).(Verdict).Answer != auto.Yes {
						t.Fatalf("the new rule does not help the sequent as it was:\n%s", pasted)
					}
				}
			}
		})
		if newRules < property.Scaled(5) {
			t.Errorf("only %d repairs were rules", newRules)
		}
	})
}

func TestWhatExplainIsAbout(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		for text, want := range map[string]string{
			"refute n: k@A |- I; decide |- I; explain n":                 "n",
			"refute n: k@A |- I; decide l@A |- I; explain":               "the last sequent",
			"theorem t: k@A |- I; explain":                               "t",
			"theorem t: k@A |- k@A; decide k@A |- I; explain":            "the last sequent",
			"theorem t: k@A |- k@A; decide k@A |- I; explain t":          "the proof t",
			"theorem t: k@A |- k@A; decide k@A |- I; ax; explain":        "the proof t",
			"theorem t: k@A |- k@A; ax; qed; explain":                    "the proof t",
			"theorem t: k@A, l@B |- k@A * l@B; tensor-right h2; explain": "goal 1 of t",
			"theorem t: k@A, l@B |- k@A * k@B; tensor-right h1; explain": "goal 2 of t",
		} {
			got := "nothing"
			switch result := lastResult(t, New(Options{}), text).(type) {
			case Diagnosis:
				got = result.Subject
			case Explained:
				got = "the proof " + result.Name
			}
			if got != want {
				t.Errorf("%s explains %s, want %s", text, got, want)
			}
		}
	})
}

func TestFailuresPointToExplainOnlyAtThePrompt(t *testing.T) {
	t.Parallel()
	const text = "goal k@A |- k@B\nauto"
	if errs := enter(t, New(Options{}), text); len(errs) != 1 || !strings.Contains(errs[0], "`explain`") {
		t.Errorf("auto fails with %q", errs)
	}
	if !lastResult(t, New(Options{}), "decide k@A |- k@B").(Verdict).AtPrompt {
		t.Error("decide does not know that it was typed")
	}
	Check(t.Context(), "-", strings.NewReader(text), Options{}, func(r Report) {
		if strings.Contains(r.Err.Message, "`explain`") {
			t.Errorf("a file fails with %v", r.Err)
		}
	})
}

const roundabout = "theorem t: k@A, !(k@A -o k@B) |- k@B\ncont; cont; weak h3; weak h4; auto\nqed\n"

func TestNormalizeIsSavedAndUndone(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	if n := lastResult(t, s, roundabout+"goal |- I; normalize t as u").(Normalized); n.After >= n.Before {
		t.Errorf("normalize gives %+v", n)
	}
	replayed := New(Options{})
	lastResult(t, replayed, s.Script())
	if snapshot(replayed) != snapshot(s) {
		t.Errorf("this does not replay:\n%s", s.Script())
	}
	lastResult(t, s, "undo")
	if !slices.Equal(s.List().Theorems, []string{"t"}) {
		t.Errorf("undo leaves %v", s.List().Theorems)
	}
}

func TestAProverThatLiesIsReportedAsAFault(t *testing.T) {
	t.Parallel()
	liar := func(context.Context, sequent.Sequent) (sequent.Theorem, bool, error) {
		return sequent.Theorem{}, false, nil
	}
	var reports []Report
	status := interp.New(Options{}).Review(t.Context(), "-", strings.NewReader(roundabout), liar, func(r Report) { reports = append(reports, r) })
	if status != Invalid || len(reports) != 2 || reports[0].Status != OK || !strings.HasPrefix(reports[1].Err.Message, "FAULT IN QUID: auto calls t unprovable") {
		t.Errorf("status %d, with %+v", status, reports)
	}
}

func TestTacticsAndTheParserAgreeOnAliases(t *testing.T) {
	t.Parallel()
	for rule := sequent.Open + 1; rule <= sequent.Cut; rule++ {
		if c, _ := Lookup(rule.String()); !slices.Equal(append([]string{c.Name}, c.Aliases...), tactics.Names(rule)) {
			t.Errorf("the parser has %q, and the tactics %q", c.Aliases, tactics.Names(rule))
		}
	}
}

// corpus returns the scripts in the folders that QUID_CASES and QUID_TRADES name, or else the examples.
func corpus(t *testing.T) (paths []string) {
	folders := slices.DeleteFunc([]string{os.Getenv("QUID_CASES"), os.Getenv("QUID_TRADES")}, func(folder string) bool { return folder == "" })
	if len(folders) == 0 {
		t.Log("QUID_CASES and QUID_TRADES are not set, so only the examples are used")
		folders = []string{"examples"}
	}
	for _, folder := range folders {
		if !filepath.IsAbs(folder) {
			folder = filepath.Join("..", folder) // from the root of the module
		}
		found, _ := filepath.Glob(filepath.Join(folder, "*.quid"))
		paths = append(paths, found...)
		if len(found) == 0 {
			t.Fatalf("%s has no script", folder)
		}
	}
	return paths
}

func TestEveryTheoremSurvivesExport(t *testing.T) {
	t.Parallel()
	checked := map[string]int{}
	for _, path := range corpus(t) {
		s := New(Options{})
		s.Load(t.Context(), path, func(Report) {})
		for _, r := range s.in.Env.Records {
			for _, format := range []string{"script", "json"} {
				if !r.IsRefuted() && survives(t, s, r, format) {
					checked[format]++
				}
			}
		}
	}
	t.Logf("checked again: %v", checked)
	if checked["script"] == 0 || checked["json"] == 0 {
		t.Error("no theorem was exported")
	}
}

// survives checks the export of a theorem. It reports false if that is past the limit of JSON.
func survives(t testing.TB, s *Session, r *env.Record, formatName string) bool {
	var text bytes.Buffer
	format, _ := export.Named(formatName)
	if err := command.WriteDocument(t.Context(), s.in.Env, &text, format, export.Document{}, command.OfRecord(r)); formatName == "json" && errors.Is(err, results.ErrTooLarge) {
		return false
	} else if err != nil {
		t.Fatalf("%s as %s: %v", r.Name, formatName, err)
	}
	var again []tactics.Derivation
	Review(t.Context(), "-", &text, false, Options{}, func(report Report) {
		if report.Err != nil {
			t.Fatalf("%s as %s: %v", r.Name, formatName, report.Err)
		}
		again = append(again, results.ProofOf(report.Result.(Verdict)))
	})
	if len(again) != 1 {
		t.Fatalf("%s as %s has %d theorems", r.Name, formatName, len(again))
	}
	q := again[0].Schema()
	isSameStatement := isSameSequent(q.Sequent, r.Sequent) && slices.Equal(q.Variables, r.Variables) && slices.EqualFunc(q.Assumptions, r.Assumptions, isSameSequent)
	if !isSameStatement || !isSameProof(again[0], r.Derivation().Counted()) {
		t.Errorf("%s as %s is another theorem", r.Name, formatName)
	}
	return true
}

func isSameSequent(a, b sequent.Sequent) bool {
	return a.Goal == b.Goal && a.Debts == b.Debts && slices.Equal(a.Hyps, b.Hyps)
}

// isSameProof unfolds counted steps only if it must.
func isSameProof(a, b tactics.Derivation) bool {
	if a.Len() == b.Len() {
		return true
	}
	a, _ = a.Unfolded()
	b, _ = b.Unfolded()
	return a.Len() == b.Len()
}

func TestExportTakesANameWithQuotesOrWithout(t *testing.T) {
	t.Parallel()
	const script = `theorem "the ""big"" sale": |- I; auto; qed
		theorem plain: |- I; auto; qed
		theorem "half done": |- I; ax; qed`
	for given, want := range map[string]string{
		`the "big" sale`: `the \"big\" sale`, `"the ""big"" sale"`: `the \"big\" sale`, `"plain"`: "plain", "half done": "half done", "sale": "",
	} {
		var out strings.Builder
		_, err := Export(t.Context(), &out, "-", strings.NewReader(script), ExportOptions{Format: "json", Theorem: given}, func(Report) {})
		if (err != nil) != (want == "") || want != "" && !strings.Contains(out.String(), `"theorem":"`+want+`"`) {
			t.Errorf("%s gives %s, %v", given, out.String(), err)
		}
	}
}
