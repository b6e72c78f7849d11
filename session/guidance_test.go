package session

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"quid/examples"
	"quid/internal/lang/syntax"
	"quid/sequent"
	"quid/session/internal/command"
	"quid/session/internal/interp"
	"quid/tactics"
)

// guidanceCases returns the scripts in the folder that QUID_CASES names, or else the examples.
func guidanceCases(t *testing.T) map[string]string {
	scripts, folder := map[string]string{}, os.Getenv("QUID_CASES")
	if folder == "" {
		for _, e := range examples.All() {
			scripts[e.Name] = e.Text
		}
		return scripts
	}
	if !filepath.IsAbs(folder) {
		folder = filepath.Join("..", folder) // from the root of the repository
	}
	for _, name := range []string{"small.quid", "by-hand.quid"} {
		text, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		scripts[name] = string(text)
	}
	return scripts
}

// resultOf types a command that must succeed, and returns its last result.
func resultOf(t testing.TB, s *Session, text string) (result Result) {
	t.Helper()
	s.Enter(t.Context(), text, func(r Report) {
		result = r.Result
		if r.Err != nil {
			t.Fatalf("%s: %v", text, r.Err)
		}
	})
	return result
}

func firstHint(t *testing.T, s *Session) string { return resultOf(t, s, "hint").(Hints).List[0].Text }

// isShortOfAssumption reports whether the first goal may need an assumption and is none. Auto does not look for the way there.
func isShortOfAssumption(s *Session) bool {
	p := s.in.Env.Proof
	return len(p.Stated.Assumptions) > 0 && !p.Goal(0).IsAssumed()
}

func TestGuidanceFinishesEveryProof(t *testing.T) {
	t.Parallel()
	guides := map[string]func(*testing.T, *Session) string{
		"auto step": func(t *testing.T, s *Session) string {
			if s.in.Env.Proof.Open() == 0 || isShortOfAssumption(s) {
				return firstHint(t, s)
			}
			return "auto step"
		},
		"first hint": firstHint,
	}
	for name, script := range guidanceCases(t) {
		for way, next := range guides {
			t.Run(name+"/"+way, func(t *testing.T) {
				t.Parallel()
				synctest.Test(t, func(t *testing.T) {
					s := proveAll(t, script, next)
					again := New(Options{})
					if again.Run(t.Context(), name, strings.NewReader(s.Script()), func(Report) {}) != OK || !slices.Equal(again.List().Theorems, s.List().Theorems) {
						t.Errorf("the saved script does not replay:\n%s", s.Script())
					}
				})
			})
		}
	}
}

// proveAll runs a script with next in place of its own tactics.
func proveAll(t *testing.T, script string, next func(*testing.T, *Session) string) *Session {
	const enough = 5000
	s, source := New(Options{}), syntax.NewSource("", script)
	for c := range Grammar().Commands(source) {
		if entry := interp.Table.Entry(c.Name); entry == nil || entry.Role == command.Tactic || c.Name == "show" {
			continue
		}
		resultOf(t, s, source.Slice(c.Span))
		for steps := 0; s.in.Env.Proof != nil; steps++ {
			resultOf(t, s, next(t, s))
			if steps > enough {
				t.Fatalf("%s does not end", source.Slice(c.Span))
			}
		}
	}
	return s
}

func TestEveryHintAppliesAndIsJudgedRightly(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		s := New(Options{})
		resultOf(t, s, `rule a of A: A gives k to anyone; rule b of B: nothing if A gives k to B
		goal policies, k@A * k@A * I |- k@B * k@B`)
		seen := map[tactics.Outlook]bool{}
		for s.in.Env.Proof.Open() > 0 {
			for _, h := range resultOf(t, s, "hint").(Hints).List {
				resultOf(t, s, h.Text)
				dead := false
				for i := range s.in.Env.Proof.Open() {
					_, provable, _ := s.in.Env.Prove(t.Context(), s.in.Env.Proof.Goal(i).Sequent())
					dead = dead || !provable
				}
				seen[h.Outlook] = true
				if h.Outlook != tactics.Unknown && dead != (h.Outlook == tactics.DeadEnd) {
					t.Errorf("%s is judged %v", h.Text, h.Outlook)
				}
				resultOf(t, s, "undo")
			}
			resultOf(t, s, "auto step")
		}
		if !seen[tactics.DeadEnd] || !seen[tactics.Provable] {
			t.Errorf("the outlooks were only %v", seen)
		}
	})
}

func TestLookoutSaysWhenTheProofWentWrong(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		const silent = Since(99)
		for commands, want := range map[string]Since{
			"goal k@A |- k@B":                                          SinceStatement,
			"goal !(k@A -o k@B), k@A |- k@B":                           silent,
			"goal !(k@A -o k@B), k@A |- k@B; bang-left":                silent,
			"goal !(k@A -o k@B), k@A |- k@B; weak":                     SinceLastStep,
			"goal !(k@A -o k@B), k@A |- k@B; weak; undo":               silent,
			"goal !(k@A -o k@B), k@A * I |- k@B; weak; unpack":         SinceEarlier,
			"goal k@A -o k@B, k@A |- I * k@A; tensor-right none; auto": SinceEarlier,
		} {
			s, got := New(Options{}), silent
			resultOf(t, s, commands)
			if search := s.Lookout(); search != nil {
				if end, found := search(t.Context()); found {
					got = end.Since
				}
			}
			if got != want {
				t.Errorf("%s: got %d, want %d", commands, got, want)
			}
		}
	})
}

func TestHelpOnEveryCommand(t *testing.T) {
	t.Parallel()
	for _, c := range Commands() {
		s := New(Options{})
		help := resultOf(t, s, "help "+c.Name).(Help)
		if c.Rule == sequent.Open {
			continue
		}
		if help.Figure == nil || len(help.Figure.Premises) != c.Rule.Premises() || !strings.Contains(help.Example, "\n"+c.Name) {
			t.Errorf("the help on %s is %+v", c.Name, help)
		}
		resultOf(t, s, help.Example+"\nauto all\nqed")
	}
}

func TestExamplesNeverDisturbWork(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	for _, e := range examples.All() {
		if _, ran := resultOf(t, s, "example "+e.Name).(ExampleRun); !ran {
			t.Errorf("%s did not run", e.Name)
		}
	}
	resultOf(t, s, "let mine = I")
	before := s.Script()
	resultOf(t, s, "example swap")
	if s.Script() != before {
		t.Errorf("the session became:\n%s", s.Script())
	}
}

func TestAnExampleRunsWheneverTheSessionIsEmpty(t *testing.T) {
	t.Parallel()
	for before, runs := range map[string]bool{
		"agents A; reset": true, "example circle; reset; reset": true, "let a = I; forget a": true, "debts on; debts off": true,
		"agents A; reset; undo": false, "reset; agents A": false, "debts on": false, "tactic t = ax": false, "goal |- I": false,
	} {
		s := New(Options{})
		resultOf(t, s, before)
		state := snapshot(s)
		if _, ran := resultOf(t, s, "example swap").(ExampleRun); ran != runs {
			t.Errorf("after %s, that the example ran is %v", before, ran)
		} else if ran {
			resultOf(t, s, "undo")
		}
		if snapshot(s) != state {
			t.Errorf("after %s, the session became:\n%s", before, s.Script())
		}
	}
}
