package session_test

import (
	"strings"
	"testing"
	"testing/synctest"

	"github.com/google/go-cmp/cmp"

	"quid/dev/prooftest"
	"quid/dev/property"
	"quid/examples"
	"quid/session"
	"quid/tactics"
)

func opened(t *testing.T, text string) *session.Session {
	t.Helper()
	s := session.New(session.Options{})
	s.Enter(t.Context(), text, func(r session.Report) {
		if r.Err != nil {
			t.Fatal(r.Err)
		}
	})
	return s
}

func TestMovesAreThoseOfOnePart(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		circle, _ := examples.Find("circle")
		beforeProof, _, _ := strings.Cut(circle.Text, "  #")
		for _, c := range []struct{ text, label, want string }{
			{beforeProof, "ana", "take ana with Ben, Cleo; ✗ take ana with Ben, Ben; ✗ take ana with Cleo, Ben; ✗ take ana with Cleo, Cleo; ✗ drop; cont ana; bang-left ana; ✗ weak ana"},
			{"theorem t: a@A, b@B |- b@B * a@A", "", "rearrange; tensor-right h2; ✗ tensor-right h1; ✗ tensor-right none"},
			{"theorem t: a@A * b@B |- b@B * a@A", "h1", "rearrange; unpack; tensor-left h1; ✗ tensor-right h1"},
			{"let b = a@A -o a@B; let c = a@A -o a@C; theorem t: a@A, (b --o b) & (c --o c) |- a@C", "h2", "choose h2 with 2; ✗ choose h2 with 1"},
			{"theorem t: a@A |- a@A", "h7", ""},
			{"agents A", "", ""},
		} {
			s := opened(t, c.text)
			script := s.Script()
			moves, _ := s.Moves(t.Context(), c.label)
			var got []string
			for _, move := range moves {
				got = append(got, map[tactics.Outlook]string{tactics.DeadEnd: "✗ ", tactics.Unknown: "? "}[move.Outlook]+move.Text)
			}
			if diff := cmp.Diff(c.want, strings.Join(got, "; ")); diff != "" || s.Script() != script {
				t.Errorf("the moves on %q of %s:\n%s", c.label, c.text, diff)
			}
		}
	})
}

// Every move can be typed, and what it says of its goals is so. From a provable goal, some move stays provable.
func TestMovesDoWhatTheySay(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		tried := 0
		holds := func(s *session.Session, text string) bool {
			return s.Enter(t.Context(), text, func(session.Report) {}) == session.OK
		}
		property.Check(t, 150, func(t testing.TB, random property.Dice) {
			sequent, hasDebts := strings.CutPrefix(prooftest.RandomSequent(random), "debts on; ")
			text := map[bool]string{true: "debts on; "}[hasDebts] + "theorem t: " + sequent
			s := session.New(session.Options{})
			if !holds(s, text) {
				return
			}
			start, labels, goesOn := s.Mark(), []string{""}, false
			for _, h := range s.Goals().Shown[0].Hyps {
				labels = append(labels, h.Labels[0])
			}
			for _, label := range labels {
				moves, _ := s.Moves(t.Context(), label)
				for _, move := range moves {
					if !holds(s, move.Text) || s.Goals().Open != move.Leaves {
						t.Fatalf("%s\n%s does not leave %d goals", text, move.Text, move.Leaves)
					}
					provable := move.Leaves == 0 || holds(s, "auto all")
					if move.Outlook != tactics.Unknown && provable != (move.Outlook == tactics.Provable) {
						t.Errorf("%s\n%s has the wrong outlook", text, move.Text)
					}
					if err := s.Restore(start); err != nil {
						t.Fatal(err)
					}
					tried, goesOn = tried+1, goesOn || provable
				}
			}
			if holds(s, "auto") && !goesOn {
				t.Errorf("%s\nno move leads to a proof", text)
			}
		})
		if tried < property.Scaled(100) {
			t.Errorf("only %d moves were tried", tried)
		}
	})
}
