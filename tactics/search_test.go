package tactics_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"quid/dev/prooftest"
	"quid/dev/property"
	"quid/sequent"
	"quid/tactics"
)

func withAuto(tb testing.TB, text string) *prooftest.Script {
	p := prooftest.Run(tb, text)
	p.Prover = prooftest.Auto
	return p
}

// workingDivisions tries every subset of the hypotheses, and counts the multisets that work.
func workingDivisions(t testing.TB, s sequent.Sequent) int {
	working := map[string]bool{}
	for mask := range 1 << len(s.Hyps) {
		sides := [2]sequent.Sequent{{Goal: s.Goal.Left()}, {Goal: s.Goal.Right()}}
		key := make([]int, len(s.Hyps))
		for i, f := range s.Hyps {
			sides[mask>>i&1].Hyps = append(sides[mask>>i&1].Hyps, f)
			key[slices.Index(s.Hyps, f)] += mask >> i & 1
		}
		if !slices.ContainsFunc(sides[:], func(side sequent.Sequent) bool {
			side.Debts, side.Agents = s.Debts, s.Agents
			_, provable, err := prooftest.Auto(t.Context(), side)
			if err != nil {
				t.Fatal(err)
			}
			return !provable
		}) {
			working[fmt.Sprint(key)] = true
		}
	}
	return len(working)
}

func TestTensorRightWithoutAListAgreesWithTryingEveryDivision(t *testing.T) {
	t.Parallel()
	var outcomes [3]int
	property.Check(t, 400, func(t testing.TB, r property.Dice) {
		text := prooftest.RandomSequent(r)
		p := withAuto(t, text)
		if p.Goal(0).Len() > 7 {
			return
		}
		want := min(workingDivisions(t, p.Sequent()), 2)
		outcomes[want]++
		if got := fmt.Sprint(p.Try("tensor-right")); !strings.Contains(got, [...]string{"there is none", "<nil>", "more than one"}[want]) {
			t.Fatalf("%s has %d divisions, and got: %s", text, want, got)
		}
	})
	if slices.Min(outcomes[:]) < property.Scaled(20) {
		t.Errorf("too few of one outcome: %v", outcomes)
	}
}

func TestTensorRightFindsTheDivisionOfALongRing(t *testing.T) {
	t.Parallel()
	var hyps, goal []string
	for i := range 300 {
		hyps = append(hyps, fmt.Sprintf("k@A%d, k@A%[1]d -o k@A%d", i, (i+1)%300))
		goal = append(goal, fmt.Sprint("k@A", i))
	}
	p := withAuto(t, strings.Join(hyps, ", ")+" |- "+strings.Join(goal, " * "))
	got, err := p.Apply(t.Context(), tactics.Tactic{Rule: sequent.TensorRight})
	if err != nil || got.String() != "tensor-right h599, h600" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestTensorRightSaysWhyItNeedsAList(t *testing.T) {
	t.Parallel()
	want := "⊗-right needs a list here, since more than one division leaves both premises provable: for instance tensor-right h1, or tensor-right h1, h3"
	if err := withAuto(t, "a@A, b@B, !I |- a@A * b@B").Try("tensor-right"); !errors.Is(err, tactics.ErrDoesNotApply) || err.Error() != want {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := withAuto(t, "a@A, b@B |- a@A * b@B").Apply(ctx, tactics.Tactic{Rule: sequent.TensorRight})
	if !errors.Is(err, tactics.ErrGaveUp) || !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search: %v", err)
	}
}

func TestTensorRightGivesUpPastItsBudget(t *testing.T) {
	t.Parallel()
	var hyps []string
	for i := range 40 {
		hyps = append(hyps, fmt.Sprintf("!(k@A -o k@B%d)", i))
	}
	p := prooftest.Run(t, strings.Join(hyps, ", ")+", k@A, k@A |- k@A * k@A")
	p.Prover = tactics.ProverFunc(func(_ context.Context, s sequent.Sequent) (sequent.Theorem, bool, error) {
		return sequent.Theorem{}, len(s.Hyps) == 42, nil // only the whole goal
	})
	if err := p.Try("tensor-right"); !errors.Is(err, tactics.ErrGaveUp) || !strings.Contains(err.Error(), "too many") {
		t.Errorf("got %v", err)
	}
}

func TestHints(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"t, a@A |- a@B":             "+transfer-left t",
		"!t, a@A |- a@A":            "+weak h1, +cont h1, -bang-left h1",
		"a@A, b@B |- b@B * a@A":     "+tensor-right h2, -tensor-right h1, -tensor-right none",
		"a@A * b@B, I |- c@C":       "-unit-left h2, -tensor-left h1",
		ask + ", a@A, b@C |- t * t": "-tensor-right h1, -tensor-right h2, -tensor-right h3, -tensor-right none, -forall-left h1 with A, -forall-left h1 with C",
	} {
		p := withAuto(t, lets+text)
		before := state(p.Proof)
		hints, more, err := p.Hints(t.Context(), time.Hour)
		var got []string
		for _, hint := range hints {
			got = append(got, string(" +?-"[hint.Outlook])+hint.Tactic.String())
		}
		if strings.Join(got, ", ") != want || more || err != nil || state(p.Proof) != before {
			t.Errorf("%s: got %q, %v, %v", text, got, more, err)
		}
	}
}

func TestHintsAreBoundedAndHonestWithoutTime(t *testing.T) {
	t.Parallel()
	var hyps []string
	for i := range 100 {
		hyps = append(hyps, fmt.Sprintf("!(k@A -o k@B%d)", i))
	}
	hints, more, _ := withAuto(t, strings.Join(hyps, ", ")+", k@A |- k@B50").Hints(t.Context(), 0)
	if !more || len(hints) > 20 || hints[0].Outlook != tactics.Provable {
		t.Fatalf("got %v, %v", hints, more)
	}
	if i := slices.IndexFunc(hints[1:], func(h tactics.Hint) bool { return h.Outlook != tactics.Unknown }); i >= 0 {
		t.Errorf("%v was judged in no time", hints[i+1])
	}
}

func TestTheFirstHintAlwaysFinishesAndAutosScriptReplays(t *testing.T) {
	t.Parallel()
	property.Check(t, 300, func(t testing.TB, r property.Dice) {
		text := prooftest.RandomSequent(r)
		p := withAuto(t, text)
		theorem, provable, _ := prooftest.Auto(t.Context(), p.Sequent())
		if !provable {
			return
		}
		d := tactics.DerivationOf(theorem, nil)
		if form, reason := d.NormalForm(); form == 0 && d.Sequent().Goal.Is(sequent.Allocation) {
			t.Errorf("%s: auto's proof is not normal: %s", text, reason)
		}
		qed(t, text+"\n"+script(d))
		for p.Open() > 0 && p.Len() < 1000 {
			hints, _, _ := p.Hints(t.Context(), 0)
			p.Must(hints[0].Tactic.String())
		}
		if _, err := p.Qed(); err != nil {
			t.Fatalf("%s: %v", text, err)
		}
	})
}
