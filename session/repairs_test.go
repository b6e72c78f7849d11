package session

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"

	"quid/auto"
)

const (
	rulesOfSale = "rule sell of F: F gives game to G if G gives 25 cent to F\nrule buy of G: G gives 20 cent to F if F gives game to G\n"
	rulesOfGift = "rule give of F once: F gives k to G\nrule get of G: nothing if F gives k to G\n"
)

// Each has a kind of repair, and tactics that are as good after it as before.
var broken = []struct{ kind, rules, sequent, tactics string }{
	{"Allow debts", "", "k@A * l@A, k@A -o k@B, k@B -o k@C |- k@C * l@A", "tensor-left h1\nrename h4 as x"},
	{"could offer", rulesOfSale, "sell, buy, game@F * cent@G^25 |- game@G * cent@F^25", "tensor-left h1\ntake sell"},
	{"could adopt", rulesOfSale, "policies, game@F * cent@G^25 |- game@G * cent@F^25", "tensor-left h1\ntake sell"},
	{"Settle for", rulesOfSale, "sell, buy, game@F * cent@G^25 |- game@G * cent@F^25", "tensor-left h1"},
	{"one more use", rulesOfGift, "policies, k@F^2 |- k@G^2", "tensor-left h1\ntake get"},
	{"one more use", rulesOfGift + "let copy = give; forget give\n", "copy, get, k@F^2 |- k@G^2", "tensor-left h1\nrename h2 as x"},
	{"could ask", "let a = (c@G -o c@F)^3 --o I\nlet b = I --o (c@G -o c@F)^2\n", "!a, !b, c@G^2 |- c@F^2", "tensor-left h3"},
	{"more tokens", "", "k@A * l@A * m@A |- k@A^2 * l@A * m@A", "tensor-left h1\ntensor-left h3"},
	{"without a rule", "", "book@Ana * I |- book@Ben", "tensor-left h1\nunit-left h3"},
	{"Settle for", "", "book@Ana * I |- lamp@Ben", "tensor-left h1"},
	{"to the goal", "", "k@A * l@A |- k@A", "tensor-left h1"},
	{"out of the goal", "", "k@A * l@A |- k@A * l@A * m@A", "tensor-left h1"},
}

// eachRepair types each repair that `explain` offers after a script, in a session of its own, and then lets check go on.
func eachRepair(t *testing.T, script, kind string, check func(s *Session, repair Repair, last Result)) {
	t.Helper()
	s := New(Options{})
	if errs := enter(t, s, script); errs != nil {
		t.Fatalf("%s\nfails: %v", script, errs)
	}
	before, saved, hasKind := snapshot(s), s.Script(), false
	repairs := resultOf(t, s, "explain").(Diagnosis).Repairs
	if snapshot(s) != before || s.Script() != saved {
		t.Errorf("%s\nexplain has changed the session", script)
	}
	for _, repair := range repairs {
		s, hasKind = New(Options{}), hasKind || strings.Contains(repair.Text, kind)
		enter(t, s, script+"\nexplain")
		check(s, repair, resultOf(t, s, strings.Join(repair.Commands, "\n")))
	}
	if !hasKind {
		t.Errorf("%s\nhas no repair with %q: %v", script, kind, repairs)
	}
}

// finish ends the open proof of t, and checks that the saved script proves it too.
func finish(t *testing.T, s *Session, repair Repair) {
	t.Helper()
	again := New(Options{})
	errs := enter(t, s, "auto all\nqed")
	errs = append(errs, enter(t, again, s.Script())...)
	if errs != nil || again.in.Env.Theorem("t") == nil {
		t.Errorf("%v leaves %v", repair, errs)
	}
}

func TestEveryKindOfRepairWorksOutsideAProof(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		for _, c := range broken {
			eachRepair(t, c.rules+"decide "+c.sequent, c.kind, func(_ *Session, repair Repair, last Result) {
				if verdict, _ := last.(Verdict); verdict.Answer != auto.Yes {
					t.Errorf("%v does not end in a proof", repair)
				}
			})
		}
	})
}

func TestEveryKindOfRepairWorksInsideAProofAndKeepsItsTactics(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		for _, c := range broken {
			for _, tactics := range []string{"", c.tactics} {
				eachRepair(t, c.rules+"theorem t: "+c.sequent+"\n"+tactics, c.kind, func(s *Session, repair Repair, _ Result) {
					if strings.Contains(repair.Text, c.kind) && !strings.HasSuffix(strings.Join(repair.Commands, "\n"), tactics) {
						t.Errorf("%v loses some of %q", repair, tactics)
					}
					finish(t, s, repair)
				})
			}
		}
	})
}

func TestARepairOfAQuestionLeavesTheOpenProofAsItWas(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		const open = "theorem t: a@A * b@A * c@A |- c@A * b@A * a@A\ntensor-left h1\n"
		for _, c := range broken {
			eachRepair(t, c.rules+open+"decide "+c.sequent, c.kind, func(s *Session, repair Repair, _ Result) {
				if e := s.in.Env; e.Proof == nil || e.Proof.Len() != 1 || e.Debts || e.Latest.IsRefuted() {
					t.Fatalf("%v loses the proof, or does not end in a yes", repair)
				}
				finish(t, s, repair)
			})
		}
	})
}

func TestAProofThatWentAstrayIsLedBack(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		const start, astray = "theorem t: k@A * l@B |- l@B * k@A\nunpack\n", "tensor-right k@A\n"
		for script, want := range map[string]string{
			start + astray:                   "undo",
			start + astray + "focus 2":       "undo 2",
			start + astray + "let x = k@A":   "restart\nunpack",
			start + "let x = k@A\n" + astray: "undo",
		} {
			eachRepair(t, script, "before `tensor-right k@A`", func(s *Session, repair Repair, _ Result) {
				if got := strings.Join(repair.Commands, "\n"); got != want {
					t.Errorf("%s\nis repaired by %q, want %q", script, got, want)
				}
				finish(t, s, repair)
			})
		}
		path := filepath.Join(t.TempDir(), "t.quid")
		if err := os.WriteFile(path, []byte(start+astray), 0o600); err != nil {
			t.Fatal(err)
		}
		eachRepair(t, `load "`+path+`"`, "before", func(s *Session, repair Repair, _ Result) { finish(t, s, repair) })
	})
}

func TestEveryKindOfRepairWorksAsAQuickFix(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		for _, c := range broken {
			text, hasKind := c.rules+"theorem t: "+c.sequent+"\n  auto\nqed\n", false
			d := NewDocument("test.quid", Options{})
			for d.Edit(text); !d.Step(t.Context()); {
				continue
			}
			for _, fix := range d.Fixes(t.Context(), Range{Start: len(c.rules), End: len(c.rules)}) {
				if !strings.HasPrefix(fix.Title, "Repair") {
					continue
				}
				hasKind = hasKind || strings.Contains(fix.Title, c.kind)
				if fixed := text[:fix.Range.Start] + fix.Text + text[fix.Range.End:]; enter(t, New(Options{}), fixed) != nil {
					t.Errorf("%s gives a script that fails:\n%s", fix.Title, fixed)
				}
			}
			if !hasKind {
				t.Errorf("%s\nhas no quick fix with %q", text, c.kind)
			}
		}
	})
}
