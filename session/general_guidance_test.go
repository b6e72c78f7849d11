package session

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"quid/internal/lang/syntax"
	"quid/tactics"
)

const (
	pairStatement = "theorem pair (d, e: transfers) (F: context) (s: allocation): F, d --o e, e --o d |- s if F, d, e |- s"
	twoSwaps      = `load standard; let a = k@A -o k@B; let b = l@B -o l@A; let c = m@B -o m@A
		goal k@A, k@A, l@B, m@B, a --o b, b --o a, a --o c, c --o a |- k@B * k@B * l@A * m@A`
)

func hintTexts(t *testing.T, s *Session) (texts []string) {
	for _, h := range resultOf(t, s, "hint").(Hints).List {
		texts = append(texts, h.Text)
	}
	return texts
}

func TestHintsAndMenusOfferEachFitOfATheoremReadyToType(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		s := New(Options{})
		resultOf(t, s, twoSwaps)
		hints := hintTexts(t, s)
		for label, want := range map[string][]string{"": {"b", "c"}, "h5": {"b"}, "h8": {"c"}, "h1": nil} {
			moves, _ := s.Moves(t.Context(), label)
			var got []string
			for _, move := range moves {
				if value, isDirect := strings.CutPrefix(move.Text, "apply direct with d = a, e = "); isDirect && slices.Contains(hints, move.Text) {
					got = append(got, value)
				}
			}
			if !slices.Equal(got, want) {
				t.Errorf("the menu of %q has %v, and the hints are %q", label, moves, hints)
			}
		}
		for _, text := range hints {
			resultOf(t, s, text+"; undo")
		}
	})
}

func TestHintsFindOneTheoremAmongHundredsInALargeGoal(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		var script, bystanders strings.Builder
		for i := range 300 {
			fmt.Fprintf(&script, "theorem t%d (a, b: agent): k%[1]d@a, k%[1]d@a -o k%[1]d@b |- k%[1]d@b; deliver; qed\n", i)
			fmt.Fprintf(&bystanders, " * x%d@C", i)
		}
		s := New(Options{})
		resultOf(t, s, script.String()+fmt.Sprintf("goal k7@A -o k7@B, k7@A%s |- k7@B%[1]s", &bystanders))
		if hints := hintTexts(t, s); hints[0] != "apply t7" || strings.HasPrefix(hints[1], "apply") {
			t.Errorf("the hints are %q", hints)
		}
	})
}

func TestHintsLeaveOutTheoremsThatAreOfNoUse(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	enter(t, s, `theorem idle: |- I; auto; qed; theorem admitted: k@A |- k@B; admit; qed
		refute refuted: k@A |- k@B; theorem forgotten: k@A |- k@A; ax; qed; forget forgotten
		goal k@A, k@A |- k@A * k@B`)
	if hints := hintTexts(t, s); strings.Contains(strings.Join(hints, " "), "apply") {
		t.Errorf("the hints are %q", hints)
	}
}

func TestFirstHintsReachTheAssumptionsPastNoDeadEnd(t *testing.T) {
	t.Parallel()
	for _, statement := range []string{
		pairStatement,
		"goal (F, G: context) (s, t: allocation): F, G |- t * s if F |- s and G |- t",
		"goal (F: context) (s: allocation): F, k@A, k@A -o k@B |- k@B * s if F |- s",
		"goal (d, e: transfers) (F: context) (s: allocation): F, !(d --o e), !(e --o d) |- s if F, d, e |- s",
		"goal (c, d: contracts) (F: context) (s: allocation): F, c & d |- s if F, d |- s",
		"goal (d, e, f: transfers) (s: allocation): d --o e, e --o d, f --o f |- s if f --o f, d, e |- s",
		"debts on; goal (s, t, u: allocation): s |- u if s |- t and t |- u",
		"tactic assumption = admit; goal k@A * I |- k@B if k@A |- k@B",
	} {
		synctest.Test(t, func(t *testing.T) {
			s := New(Options{})
			resultOf(t, s, statement)
			for steps := 0; s.Goals() != nil; steps++ {
				if search := s.Lookout(); search != nil {
					if end, found := search(t.Context()); found {
						t.Errorf("%s: the lookout says %v", statement, end)
					}
				}
				hints := resultOf(t, s, "hint").(Hints).List
				isDead := func(h Hint) bool { return h.Outlook == tactics.DeadEnd }
				if len(hints) == 0 || hints[0].Outlook != tactics.Provable || slices.ContainsFunc(hints, isDead) || steps > 20 {
					t.Fatalf("the hints are %v after\n%s", hints, s.Script())
				}
				resultOf(t, s, hints[0].Text)
			}
			if len(s.List().Theorems) != 1 {
				t.Errorf("nothing is proved by\n%s", s.Script())
			}
		})
	}
}

func TestGeneralTheoremsAreShownAsSuch(t *testing.T) {
	t.Parallel()
	const refuted = "refute no (s: allocation): s |- s * s; "
	for text, want := range map[string]string{
		pairStatement: "  for any (d, e: transfers) (F: context) (s: allocation)\n  assumed: F, d, e ⊢ s\n",
		"load standard; theorem plain: |- I; auto; qed; list": "theorems (1)\n  plain\ngeneral theorems (6)\n",
		"load standard; list context":                         "general theorems (3)\n  direct, circular, side_by_side\n",
		"goal |- k@A if |- k@A * l@B; admit; qed; list l":     "general, admitted (1)",
		refuted + "show no":                                   "no (s: allocation): s ⊢ s^2",
		refuted + "explain no":                                "Repairs are for a sequent without variables",
		"help general":                                        "`apply direct`",
	} {
		if got := printed(t, New(Options{}), text); !strings.Contains(got, want) {
			t.Errorf("%s gives\n%s", text, got)
		}
	}
}

func TestCompletionKnowsGeneralTheorems(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	resultOf(t, s, "load standard; refute dire: k@A |- I; agents Ana; goal (giver: agent) (goods: allocation) (F: context): F, goods, k@giver |- goods")
	for text, want := range map[string]string{
		"apply dir": "direct", "use 2 ha": "hand_over", "try apply ci": "circular", "apply direct ": "with ",
		"apply direct with ": "F = |d = |e = |s = ", "apply direct with F = (h1, h2), d = x, ": "e = |s = ",
		"apply hand_over with a = ": "Ana|giver", "apply direct with s = go": "goods", "apply direct with F = n": "none",
		"cut k@gi": "giver", "arrange go": "goods", "load stan": "standard ",
		"theorem t (a, b: a": "agent)|allocation)", "goal (a: agent) (F: cont": "context)|contracts)", "refute t (x: r": "resource)",
		"theorem t (who: agent) (what: resource): wh": "what@", "theorem t (who: agent): k@w": "who", "theorem t (G: context): G |- I i": "if ",
	} {
		if _, words := s.Complete(text); strings.Join(words, "|") != want {
			t.Errorf("%q is completed by %q, want %q", text, words, want)
		}
	}
}

func TestStandardLoadsInEveryState(t *testing.T) {
	t.Parallel()
	for _, before := range []string{
		"load standard; undo", "load standard; reset", "load standard; reload", "load standard; forget direct", "debts on; agents A; resources k",
		"theorem direct: |- I; auto; qed", "let F = I; let d = I",
	} {
		s := New(Options{})
		resultOf(t, s, before+"; load standard")
		again := New(Options{})
		resultOf(t, again, s.Script())
		if got := s.List().Theorems; len(got) != 6 || !slices.Equal(got, again.List().Theorems) {
			t.Errorf("after %s, there are %q, and the script is\n%s", before, got, s.Script())
		}
	}
}

func TestStandardWaitsForTheOpenProof(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	errs := enter(t, s, "goal |- I; load standard")
	if len(errs) != 1 || !strings.Contains(errs[0], "between proofs") || s.Goals() == nil {
		t.Errorf("got %q", errs)
	}
}

func TestUsesOfTheoremsCombineAndAreSavedAsFormatted(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	resultOf(t, s, `theorem both (F, G: context) (s, t: allocation): F, G |- s * t if F |- s and G |- t
		tensor-right F; assumption; assumption; qed
		theorem one: k@A, l@B |- k@A * l@B; apply both with F = h1; undo; redo; ax; ax; qed
		tactic part(h) = apply both with F = h
		theorem two: k@A, l@B |- k@A * l@B; part(h1) then ax; qed
		theorem three: k@A, l@B |- k@A * l@B; apply both with F = h1 then try ax; qed; forget both`)
	script := s.Script()
	formatted, err := Grammar().Format(syntax.NewSource("", script), syntax.AsWritten)
	if err != nil || formatted != script || !strings.Contains(script, "h1\n    ax\n  ax\n") {
		t.Errorf("%v: the script\n%s\nis formatted as\n%s", err, script, formatted)
	}
	resultOf(t, New(Options{}), script)
}

func TestTheEditorKnowsTheVariablesOfATheorem(t *testing.T) {
	t.Parallel()
	const text = "let F = I\n" + `theorem both (F, G: context) (s, t: allocation): F, G |- s * t if F |- s and G |- t
		tensor-right F
		all: assumption
		qed
		goal F, k@A |- F * k@A if F |- k@A
		apply both with G = h1
		`
	d := NewDocument("test.quid", Options{})
	for d.Edit(text); !d.Step(t.Context()); {
	}
	for use, definition := range map[string]string{"F\n": "F, G: c", "s and": "s, t: a", "G = h1": "G: c", "F, k@A": "F = I", "both with": "both ("} {
		if site := d.Definition(strings.Index(text, use)); site == nil || site.Range.Start != strings.Index(text, definition) {
			t.Errorf("%q is defined at %+v", use, site)
		}
	}
	layout := syntax.Layout{Grammar: Grammar()}
	layout.Set(text)
	for x := range layout.Lexemes {
		isInTheorem := int(x.Start) > strings.Index(text, "theorem") && int(x.Start) < strings.Index(text, "qed")
		if x.Name == "F" && (x.Class == syntax.Variable) != isInTheorem {
			t.Errorf("the F at %d has class %v", x.Start, x.Class)
		}
	}
}
