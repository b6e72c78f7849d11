package session

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"quid/notation"
)

// goalsOf writes the goals that are not hidden, with their labels.
func goalsOf(s *Session) string {
	var goals []string
	for i, p := 0, s.in.Env.Proof; i < p.Open(); i++ {
		var hyps []string
		for h := range p.Goal(i).Hyps() {
			hyps = append(hyps, map[bool]string{true: "+"}[h.New]+h.Label)
		}
		goals = append(goals, strings.TrimSpace(strings.Join(hyps, " ")+" |- "+notation.ASCII(p.Goal(i).Formula())))
	}
	return strings.Join(goals, " ; ")
}

const (
	three  = "goal a@A, b@B, c@C |- a@A * b@B * c@C\n"
	packed = "goal (a@A * b@B) * c@C |- I\n"
	offer  = "rule r of A: A gives k to ?x if ?y gives l to A; goal r, k@B, l@C |- I\n"
)

func TestTacticalsLeaveTheseGoals(t *testing.T) {
	t.Parallel()
	for script, want := range map[string]string{
		three + "repeat tensor-right":                                              "h1 |- a@A ; h2 |- b@B ; h3 |- c@C",
		three + "repeat tensor-right; 2: ax":                                       "h1 |- a@A ; h3 |- c@C",
		three + "tensor-right h1 then try ax":                                      "h2 h3 |- b@B * c@C",
		three + "tensor-right h1; all: ax or tensor-right h2":                      "h2 |- b@B ; h3 |- c@C",
		three + "try (tensor-right h1 then ax)":                                    "h1 h2 h3 |- a@A * b@B * c@C",
		three + "ax or tensor-right h1 then try ax":                                "h2 h3 |- b@B * c@C",
		three + "tensor-right h1 then\n  try ax":                                   "h2 h3 |- b@B * c@C",
		three + "tensor-right h2 h3":                                               "h2 h3 |- a@A ; h1 |- b@B * c@C",
		three + "repeat try unpack":                                                "h1 h2 h3 |- a@A * b@B * c@C",
		three + "tensor-right h2; all: try auto":                                   "h2 |- a@A ; h1 h3 |- b@B * c@C",
		three + "tensor-right h1; - ax; - tensor-right h2; + ax; +":                "h3 |- c@C",
		three + "repeat tensor-right; undo":                                        "h1 h2 h3 |- a@A * b@B * c@C",
		packed + "repeat tensor-left":                                              "+h3 +h4 +h5 |- I",
		packed + "tensor-left as ab, c; tensor-left":                               "c +h2 +h3 |- I",
		packed + "tensor-left as x, y; tensor-left x as x z":                       "y +x +z |- I",
		packed + "unpack as c, a, b; rename a as first":                            "c first b |- I",
		packed + "tactic two(p, q) = tensor-left p as q; TWO(h1, x)":               "+x +h2 |- I",
		offer + "take r with ?y = C, ?x = B as c; forall-left h1 with B or drop":   "h1 h2 c |- I",
		offer + "tactic t(n, A) = take n r with A, A as c; t(1, B)":                "r h1 h2 +c |- I",
		"tactic t = unpack; tactic u = t; forget t; tactic t = ax;" + packed + "u": "+h3 +h4 +h5 |- I",

		// A released script may use the new words as names.
		"let then = !I; let or = !(I * I); let as = I; goal then, or, as |- I; weak then; cont or\nunit-left as": "or h1 |- I",
		"let deliver = a@A; let try = b@B; goal deliver, try |- try * deliver; tensor-right try":                 "try |- b@B ; deliver |- a@A",
	} {
		s := New(Options{})
		if errs := enter(t, s, script); errs != nil || goalsOf(s) != want {
			t.Errorf("%s\n%v\n got %s\nwant %s", script, errs, goalsOf(s), want)
		}
	}
}

func TestATacticalThatFailsChangesNothing(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		setup, tactic string
		status        Status
		want          string
	}{
		{three, "tensor-right h1 then ax", Failed, "1:22: `ax` fails on goal 2 (⊢ b@B ⊗ c@C)"},
		{three + "tensor-right h1", "all: try unpack then unit-right or tensor-right h1", Failed, "`tensor-right h1` fails on goal 1 (⊢ a@A)"},
		{three + "tactic t = tensor-right h1 then ax", "unpack then t", Failed, "1:13: `ax`, in t, fails"},
		{three, "3: ax", Failed, "there is no goal 3"},
		{three, "try (ax then oops)", Invalid, "1:14: there is no command `oops`"},
		{three, "try weak nameless", Invalid, "1:10: "},
		{three, "try (ax", Invalid, "never closed"},
		{three, "ax or focus 2", Invalid, "a command of its own"},
		{three, "ax or qed", Invalid, "a command of its own"},
		{three + "tactic t(p) = weak p", "t", Invalid, "t(p) takes 1 argument, not 0"},
		{three + "tactic t(p) = weak p", "t h1", Invalid, "1:3: "},
		{three, "tactic t = try t", Invalid, "there is no command `t`"},
		{packed, "tensor-left as x, x", Failed, "x is in use"},
		{packed, "tensor-left as x, y, z", Failed, "makes only 2 hypotheses"},
		{offer, "try repeat cont", Invalid, "100,000 rounds"},
		{offer, "take r as r", Failed, "r is in use"},
		{offer, "take r with ?x = B", Failed, "needs an agent for ?y"},
	} {
		s := New(Options{})
		resultOf(t, s, c.setup)
		before := snapshot(s)
		var message string
		status := s.Enter(t.Context(), c.tactic, func(r Report) { message = fmt.Sprint(r.Err) })
		if status != c.status || !strings.Contains(message, c.want) || snapshot(s) != before {
			t.Errorf("%s: status %d, with %s", c.tactic, status, message)
		}
	}
}

func TestTryDoesNotHideASearchThatGaveUp(t *testing.T) {
	t.Parallel()
	s := New(Options{Timeout: time.Nanosecond})
	resultOf(t, s, offer)
	if status := s.Enter(t.Context(), "try auto", func(Report) {}); status != GaveUp {
		t.Errorf("status %d", status)
	}
}

func TestAnAdmittedProofIsNeverATheorem(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	var admitted []string
	s.Enter(t.Context(), "theorem free: |- k@A; admit; qed\ntheorem also: |- l@B; use free; qed", func(r Report) {
		if _, ok := r.Result.(Admitted); ok && r.Status == Failed {
			admitted = append(admitted, r.Name)
		}
	})
	proof, _ := s.Proof("also")
	if list := s.List(); !slices.Equal(admitted, []string{"free", "also"}) || !slices.Equal(list.Admitted, admitted) || list.Theorems != nil || proof.Open() != 1 {
		t.Errorf("admitted %v, in %+v", admitted, list)
	}
}

func TestTheFoldedScriptOfAutoClosesItsGoal(t *testing.T) {
	t.Parallel()
	folded := 0
	for _, script := range guidanceCases(t) {
		proveAll(t, script, func(t *testing.T, s *Session) string {
			if s.in.Env.Proof.Open() == 0 || isShortOfAssumption(s) {
				return firstHint(t, s)
			}
			lines := resultOf(t, s, "auto script").(Script).Folded
			if lines == nil {
				return "auto"
			}
			folded++
			return strings.Join(lines, "\n")
		})
	}
	if folded < 10 {
		t.Errorf("only %d scripts were folded", folded)
	}
}

func TestReloadTakesBackWhatFollowed(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	write := func(name, text string) string {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return filepath.Join(folder, name)
	}
	s := New(Options{})
	s.Load(t.Context(), write("a.quid", "let a = k@A; debts on"), func(Report) {})
	s.Load(t.Context(), write("b.quid", "let b = a"), func(Report) {})
	resultOf(t, s, "let c = b; goal c |- c")
	before, script := snapshot(s), s.Script()

	write("a.quid", "let a = l@A")
	var said string
	s.Enter(t.Context(), "reload", func(r Report) {
		if d, ok := r.Result.(Declared); ok {
			said = d.Summary
		}
	})
	if !strings.HasPrefix(said, "took back 4 commands") || s.Script() != "let a = l@A\nlet b = a\n" || s.Goals() != nil {
		t.Errorf("%s, which leaves\n%s", said, s.Script())
	}
	resultOf(t, s, "undo")
	if snapshot(s) != before || s.Script() != script {
		t.Errorf("undo leaves\n%s", s.Script())
	}
	if err := os.Remove(filepath.Join(folder, "b.quid")); err != nil || enter(t, s, "reload") == nil || snapshot(s) != before {
		t.Errorf("without its file, reload leaves\n%s", s.Script())
	}
}

func TestCompletionInsideTacticals(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	resultOf(t, s, "tactic mine = ax;"+offer)
	for text, want := range map[string]string{
		"mi": "mine ", "drop then me": "merge ", "- all: try (mi": "mine ", "ax or weak ": "r", "tactic t = repeat del": "deliver ", "forget mi": "mine", "help min": "mine",
	} {
		if _, words := s.Complete(text); !slices.Equal(words, []string{want}) {
			t.Errorf("%q gives %q", text, words)
		}
	}
}

func TestAHypothesisWithTooFewCopiesDoesNotFit(t *testing.T) {
	t.Parallel()
	const goal = "let a = !(I --o I); let b = !(I --o (k@A -o k@B)); goal a, b, ((I --o I) & I)^20, (I & (I --o I))^5 |- I; "
	for _, script := range []string{
		"take 300000 a then power-split; take 300000 b then power-split",
		"take 20 a; take 5 b; power-split times 6",
		"power-left h1; power-left h2; choice-left with 2 times 6",
		"power-left h1; power-left h2; choose with 2 times 6",
	} {
		resultOf(t, New(Options{}), goal+script)
	}
	if errs := enter(t, New(Options{}), goal+"take 2 a; take 2 b; power-split"); len(errs) != 1 || !strings.Contains(errs[0], "fits 2 hypotheses") {
		t.Errorf("two runs give %q", errs)
	}
}
