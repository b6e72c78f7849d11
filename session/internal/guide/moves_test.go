package guide_test

import (
	"slices"
	"testing"
	"testing/synctest"

	"quid/internal/results"
	"quid/session/internal/env"
	"quid/session/internal/guide"
	"quid/session/internal/interp"
	"quid/tactics"
)

func after(t *testing.T, text string) *interp.Interpreter {
	t.Helper()
	in := interp.New(env.Options{})
	in.Enter(t.Context(), text, func(r results.Report) {
		if r.Err != nil {
			t.Fatal(r.Err)
		}
	})
	return in
}

func TestTheLookoutAndTheMovesKnowADeadEnd(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) { // where no time passes, so the searches never run out of it
		const goal = "goal k@A, !(k@A -o k@B) |- k@B"
		moves, _ := guide.Moves(t.Context(), after(t, goal).Env, "h2")
		for text, isDeadEnd := range map[string]bool{"weak h2": true, "bang-left h2": false} {
			i := slices.IndexFunc(moves, func(m results.Move) bool { return m.Text == text })
			if i < 0 || (moves[i].Outlook != tactics.Provable) != isDeadEnd {
				t.Errorf("%s is missing or misjudged in %+v", text, moves)
			}
			lookout := after(t, goal+"; "+text).TakeLookout()
			if lookout == nil {
				t.Fatalf("nothing looks out after %s", text)
			}
			if _, found := lookout.Search(t.Context()); found != isDeadEnd {
				t.Errorf("after %s, the lookout finds a dead end: %v", text, found)
			}
		}
	})
}
