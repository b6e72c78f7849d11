package session

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"quid/sequent"
)

const lemmas = `load standard
let give(a, r, b) = r@a -o r@b
let ab = give(A, k, B); let ba = give(B, l, A)
theorem both (F: context) (s: allocation): F, F |- s * s if F |- s
  tensor-right F; all: assumption
qed
theorem needless (s, t: allocation): s |- s if t |- t
  ax
qed
theorem same (F: context) (s: allocation): F |- s if F |- s
  assumption
qed
theorem packed (a, b: agent): k@a^2 * I, (k@a -o k@b)^2 |- k@b^2
  deliver
qed
theorem gift (a, b: agent): k@a, forall ?x. (k@a -o k@?x) --o (k@a -o k@?x) |- k@b
  forall-left with b; fulfil; deliver
qed
theorem spare (c: contracts) (F: context) (s: allocation): F, !c |- s if F |- s
  weak !c; assumption
qed
theorem spare_offer (d: transfers): !(forall ?x. d --o d) |- I
  drop; unit-right
qed
theorem anyones (a: agent): !(forall ?x. I --o (k@?x -o l@a)) |- I
  drop; unit-right
qed
`

func withLemmas(t *testing.T) *Session {
	t.Helper()
	s := New(Options{})
	if errs := enter(t, s, lemmas); errs != nil {
		t.Fatal(errs)
	}
	return s
}

func TestATheoremIsARule(t *testing.T) {
	t.Parallel()
	for _, proof := range []string{
		"goal l@B, ab --o ba, k@A, ba --o ab |- l@A * k@B; apply direct then deliver",
		"goal l@B * cat@C * k@A, (ab --o ba) * (ba --o ab), !ab |- l@A * cat@C * k@B; use two_way",
		"goal k@A^7, ab^5 |- k@B^5 * k@A^2; apply 5 hand_over",
		"goal k@A^1000000000000, ab^1000000000000 |- k@B^1000000000000; use 1000000000000 hand_over",
		"goal k@A, l@B, ab, ba |- l@A * k@B; apply hand_over with r = k; apply hand_over",
		"goal k@A, l@B, ab, ba |- k@B * l@A; apply side_by_side with F = (h1, ab); all: use hand_over",
		"goal k@A, k@A |- k@A^2; apply side_by_side with F = k@A; all: ax",
		"goal k@A |- I * k@A; apply side_by_side with F = none; unit-right; ax",
		"goal k@A, ab, k@A, ab |- k@B^2; apply both; deliver",
		"goal k@A |- k@A; apply needless with t = l@B; ax",
		"goal k@A, ab |- k@B; apply same; apply same; deliver",
		"goal k@A, k@A, ab, ab, l@C |- k@B * l@C * k@B; apply packed",
		"goal k@A, forall ?x. (k@A -o k@?x) --o (k@A -o k@?x) |- k@B; use gift",
		"goal k@A, forall ?who. (k@A -o k@?who) --o (k@A -o k@?who) |- k@B; use gift",
		"goal k@A, !(forall ?x. I --o (k@A -o k@?x)) |- k@A; apply spare; ax",
		"tactic move(n, who) = apply n hand_over with a = who; goal k@A^3, ab^3 |- k@B^3; move(3, A)",

		// The variables of the theorem in hand have the same names as the lemma's, and the other way round.
		"goal (b, a: agent) (s, r: resource): s@b, s@b -o s@a |- s@a; use hand_over",
		"goal (e, d: transfers) (s, G: context) (F: allocation): s, G, d --o e, e --o d |- F if e, d, s, G |- F; apply direct; assumption",
		"let s = k@A; agents A, B, C; goal (s: allocation) (C: agent): s, k@C |- k@C * s; auto",
	} {
		if errs := enter(t, withLemmas(t), proof+"; qed"); errs != nil {
			t.Errorf("%s: %v", proof, errs)
		}
	}
}

func TestAFailedApplyShowsTheNearestMatchAndWhatDiffers(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"goal l@C, k@A, ab --o ba, ba --o ab |- k@B * l@A; apply two_way":         "It needs l@B among the hypotheses. The nearest is h1 (l@C), which has C in place of B.",
		"goal l@B, k@A, ab --o ba, ba --o ab |- k@C * l@A; apply two_way":         "It needs k@B on the right of ⊢. The nearest is k@C, which has C in place of B.",
		"goal ab --o give(B, l, C), ba --o ab |- I; apply direct":                 "which has A in place of C.",
		"goal k@A^5, ab^4 |- k@B^5; apply 5 hand_over":                            "It needs ab 5 times among the hypotheses, and this goal has it only 4 times.",
		"goal !(ab --o ba), !(ba --o ab) |- I; apply direct":                      "open it with bang-left or take first",
		"goal k@A, ab, ab |- k@B^2; apply both":                                   "must fall into equal shares",
		"goal k@A |- k@A; apply needless":                                         "apply needless with t = ALLOCATION",
		"goal k@A, l@B |- k@A * l@B; apply side_by_side":                          "apply side_by_side with F = (H, …)",
		"goal k@A |- k@A; apply same with s = ab":                                 "s stands for an allocation, and ab is a transfer",
		"goal k@A |- k@A; apply same with x = A":                                  "same has no variable x; it has F and s",
		"goal k@A, ab |- k@B; apply hand_over with a = k@A":                       "a stands for an agent",
		"goal k@A, k@A |- k@A^2; apply 2 same":                                    "has no context, can be applied several times",
		"goal k@A |- k@A; use same":                                               "same would leave 1 goal",
		"goal k@A, forall ?x. give(A, k, ?x) --o give(A, k, ?x) |- k@A; use gift": "only where a ≠ b",

		// A value may have no variable of a ∀ in it.
		"goal !(forall ?x. give(A, k, ?x) --o give(A, k, ?x)) |- I; use spare_offer": "does not fit",
		"goal !(forall ?x. I --o (k@?x -o l@?x)) |- I; use anyones":                  "does not fit",
		// The a of a definition is not the theorem's.
		"let own = k@a; goal (a: agent): own |- k@a; ax": "is not k@a",
	} {
		if errs := enter(t, withLemmas(t), text); len(errs) != 1 || !strings.Contains(errs[0], want) {
			t.Errorf("%s:\n%q\nlacks %q", text, errs, want)
		}
	}
}

func TestEachWayThatAnAmbiguousApplyListsCanBeTyped(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"goal k@A, l@B, ab, ba, m@C, give(C, m, D) |- k@B * l@A * m@D; apply hand_over",
		"goal ab --o ba, ba --o ab, ab^2 --o I, I --o ab^2 |- I; apply direct",
	} {
		s := withLemmas(t)
		errs := enter(t, s, text)
		var ways, leftGoals []string
		for line := range strings.Lines(strings.Join(errs, "\n")) {
			if way, isWay := strings.CutPrefix(line, "  apply "); isWay {
				ways = append(ways, "apply "+strings.TrimSpace(way))
			}
		}
		for _, way := range ways {
			if errs := enter(t, s, way); errs != nil {
				t.Errorf("%s: %v", way, errs)
			}
			leftGoals = append(leftGoals, printed(t, s, "goals"))
			enter(t, s, "undo")
		}
		slices.Sort(leftGoals)
		if len(ways) < 2 || len(slices.Compact(leftGoals)) != len(ways) {
			t.Errorf("%s: %q leave %q", text, ways, leftGoals)
		}
	}
}

func TestWhatRestsOnAnAdmittedTheoremIsAdmitted(t *testing.T) {
	t.Parallel()
	for _, use := range []string{
		"goal k@A, ab |- k@B; apply magic",
		"goal k@A, ab, l@C |- l@C * k@B; apply magic with s = k@A, t = k@B",
		"goal k@A |- k@A; apply needless with t = l@B; admit",
		"goal k@A |- k@A; apply unneeded",
	} {
		s := withLemmas(t)
		enter(t, s, "theorem magic (s, t: allocation) (d: transfers): s, d |- t; admit; qed")
		enter(t, s, "theorem unneeded (s: allocation): s |- s; apply needless with t = I; admit; qed")
		var last Report
		s.Enter(t.Context(), use+"; qed", func(r Report) { last = r })
		if _, isAdmitted := last.Result.(Admitted); !isAdmitted {
			t.Errorf("%s: %v", use, last.Err)
		}
	}
}

// nested returns lemmas of which each uses the one before so many times.
func nested(depth, uses int) string {
	const statement = "(c: contracts) (F: context) (s: allocation): F, !c |- s if F, !c |- s"
	text := "theorem level0 " + statement + "; cont; weak; assumption; qed\n"
	for i := range depth {
		text += fmt.Sprintf("theorem level%d %s; %sassumption; qed\n", i+1, statement, strings.Repeat(fmt.Sprintf("apply level%d; ", i), uses))
	}
	return text
}

// swaps returns a proof that uses one lemma for each of so many swaps, beside all the others.
func swaps(n int) string {
	var hyps, goal []string
	var proof strings.Builder
	for i := range n {
		hyps = append(hyps, fmt.Sprintf("k@A%d, l@B%[1]d, (k@A%[1]d -o k@B%[1]d) --o (l@B%[1]d -o l@A%[1]d), (l@B%[1]d -o l@A%[1]d) --o (k@A%[1]d -o k@B%[1]d)", i))
		goal = append(goal, fmt.Sprintf("l@A%d * k@B%[1]d", i))
		fmt.Fprintf(&proof, "apply two_way with a = A%d, b = B%[1]d, r = k, s = l\n", i)
	}
	return "load standard\ntheorem swaps: " + strings.Join(hyps, ", ") + " |- " + strings.Join(goal, " * ") + "\n" + proof.String() + "qed\n"
}

func TestAUseAddsOnlyAboutTheStepsOfItsInstance(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		script string
		most   int
	}{"level50": {nested(50, 1), 2}, "swaps": {swaps(300), 300 * 30}} {
		s := New(Options{})
		errs := enter(t, s, c.script)
		if proof, _ := s.Proof(name); errs != nil || proof.Len() > c.most {
			t.Errorf("%s has %d steps: %v", name, proof.Len(), errs)
		}
	}
}

// Each use of this lemma doubles the proof of its assumption, which has not been written yet.
func TestAProofThatDoublesIsRefusedBeforeItIsWrittenOut(t *testing.T) {
	t.Parallel()
	s := withLemmas(t)
	enter(t, s, "theorem double (F: context) (s: allocation): F, F |- s * s if F |- s; apply both; assumption; qed")
	goal := strings.Repeat("(", 30) + "I" + strings.Repeat(")^2", 30)
	errs := enter(t, s, "goal |- "+goal+"; repeat apply double")
	if proof, _ := s.Proof("goal1"); len(errs) != 1 || !strings.Contains(errs[0], "10,000,000 steps") || proof.Len() > sequent.MaxCount {
		t.Error(errs)
	}
}

func BenchmarkLemmas(b *testing.B) {
	for name, script := range map[string]string{
		"nested/50": nested(50, 1), "nested/500": nested(500, 1), "doubling/30": nested(30, 2), "used/1000": swaps(1000), "used/10000": swaps(10_000),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Check(b.Context(), "lemmas.quid", strings.NewReader(script), Options{}, func(Report) {})
			}
		})
	}
}

func TestAnUnprovedLemmaIsNotTakenForAMisspelling(t *testing.T) {
	t.Parallel()
	const given = "theorem step1: k@A |- k@A; ax; qed\ntheorem step2: k@A |- k@B\n"
	for typed, want := range map[string]string{
		"apply step2":                         "step2 is no theorem yet, since its proof is still open",
		"abort\ngoal k@A |- k@B\napply step2": "step2 is no theorem, since its proof was not finished",
		"abort\nshow step2":                   "step2 is no theorem, since its proof was not finished",
		"apply step3":                         "no theorem is named step3; did you mean step1?",
	} {
		if errs := fmt.Sprint(enter(t, New(Options{}), given+typed)); !strings.Contains(errs, want) {
			t.Errorf("%q gives %s, want %q", typed, errs, want)
		}
	}
}
