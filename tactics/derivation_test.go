package tactics_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"quid/dev/prooftest"
	"quid/dev/property"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

func script(d tactics.Derivation) string {
	return strings.Join(slices.Collect(d.Script(notation.Style{})), "\n")
}

const playground = lets + `debts on
R, !(t * u), !I * !(I --o I), t --o u, u --o t, a@A * b@B * I, a@A, a@A, t |- (a@B * b@A) * (I * a@A) * a@B`

// wander makes a random change to a proof, and reports whether a goal was left to change.
func wander(r property.Dice, p *prooftest.Script) bool {
	if p.Open() == 0 {
		return false
	}
	switch hints, _, _ := p.Hints(context.Background(), 1<<40); {
	case len(hints) == 0 || r.IntN(5) == 0:
		p.Must(fmt.Sprint("focus ", 1+r.IntN(p.Open())))
	case r.IntN(10) == 0:
		p.Must([]string{"unpack", "drop"}[r.IntN(2)])
	default:
		p.Must(hints[r.IntN(len(hints))].Tactic.String())
	}
	return true
}

func TestScriptsReplayToTheSameSteps(t *testing.T) {
	t.Parallel()
	seen := map[sequent.Rule]bool{}
	property.Check(t, 300, func(t testing.TB, r property.Dice) {
		p := prooftest.Run(t, playground)
		for n := r.IntN(60); n > 0 && wander(r, p); n-- {
		}
		d := p.Derivation()
		again := prooftest.Run(t, playground+"\n"+script(d)).Derivation()
		if !slices.Equal(again.Steps(), d.Steps()) || script(again) != script(d) {
			t.Fatalf("this replays to other steps:\n%s", script(d))
		}
		for rule := range d.StepsByRule() {
			seen[rule] = true
		}
	})
	if len(seen) != int(sequent.Cut)+1 {
		t.Errorf("the proofs used only %v", seen)
	}
}

func TestRestoreReachesEveryEarlierState(t *testing.T) {
	t.Parallel()
	property.Check(t, 20, func(t testing.TB, r property.Dice) {
		p := prooftest.Run(t, playground)
		describe := func() string { return fmt.Sprint(state(p.Proof), p.Len(), p.Derivation().Steps()) }
		marks, states := []tactics.Mark{{}}, []string{describe()}
		for range 100 {
			if r.IntN(8) > 0 && wander(r, p) {
				marks, states = append(marks, p.Mark()), append(states, describe())
				continue
			}
			i := r.IntN(len(marks))
			p.Restore(marks[i])
			if describe() != states[i] {
				t.Fatalf("got %s\nwant %s", describe(), states[i])
			}
		}
	})
}

func TestScriptStepsOverOpenGoals(t *testing.T) {
	t.Parallel()
	want := `tensor-right h1, h4
  # open: k@A, k@A -o k@B |- k@B
focus 2
tensor-right h2, h5
  transfer-left h5
  ax
# open: m@C |- m@C`
	if got := script(prooftest.Run(t, prooftest.Unfinished).Derivation()); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestContinuationUsesTheLabelsOfTheProof(t *testing.T) {
	t.Parallel()
	theorem := qed(t, "a@A * b@B, I |- b@B * a@A; tensor-left; tensor-right b@B, I; unit-left; ax; ax")
	p := prooftest.Run(t, "!I, a@A * b@B |- b@B * a@A; take 1; drop")
	d, err := p.Continuation(theorem)
	if want := "tensor-left h2\ntensor-right h4, h6\n  unit-left h4\n  ax\nax"; err != nil || script(d) != want {
		t.Errorf("got %v\n%s", err, script(d))
	}
	if step, err := p.FirstStep(theorem); err != nil || step.String() != "tensor-left h2" {
		t.Errorf("got %v, %v", step, err)
	}
}

func TestSummaries(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		prooftest.Swap:      "lemon@Alice -o lemon@Bob ×1; kiwi@Bob -o kiwi@Alice ×1; A1[] ×1; B1[Alice] ×1; form 2",
		prooftest.Relay:     "lemon@Alice -o lemon@Bob ×1; lemon@Carl -o lemon@Alice ×1; form 1",
		prooftest.EveryRule: "k@A -o k@B ×1; R[A] ×1; form 0step 7, ⊸⊸-split, comes after step 5, I-left",
		lets + "t |- t; ax": "form 0its goal is no allocation",
		lets + "!t * !u, R |- a@A; unpack; take 2 !t; take 1 R; take 2 R with A": "h1[] ×2; R[] ×1; R[A] ×2; form 1",
	} {
		d := prooftest.Run(t, text).Derivation()
		var got strings.Builder
		for _, transfer := range d.Exchange() {
			fmt.Fprintf(&got, "%s ×%d; ", notation.ASCII(transfer.Formula), transfer.Count)
		}
		for _, use := range d.Uses() {
			fmt.Fprintf(&got, "%s%v ×%d; ", use.Label, use.Agents, use.Count)
		}
		form, reason := d.NormalForm()
		fmt.Fprintf(&got, "form %d%s", form, reason)
		if got.String() != want {
			t.Errorf("got  %s\nwant %s", &got, want)
		}
	}
}

func TestDeepProofs(t *testing.T) {
	t.Parallel()
	n := property.Scaled(100_000)
	p := prooftest.Run(t, fmt.Sprintf("a@A^%d * I |- a@A^%d; unpack", n, n))
	one := []tactics.Ref{tactics.ByFormula(p.Formula("a@A"))}
	for i := range n {
		if i < n-1 {
			apply(t, p.Proof, tactics.Tactic{Rule: sequent.TensorRight, Hyps: one})
		}
		apply(t, p.Proof, tactics.Tactic{Rule: sequent.Ax})
	}
	theorem, err := p.Qed()
	if err != nil {
		t.Fatal(err)
	}
	if text := script(tactics.DerivationOf(theorem, nil)); strings.Count(text, "\n") != 3*n-1 || len(text) > 60*n {
		t.Errorf("the script has %d lines in %d bytes", strings.Count(text, "\n")+1, len(text))
	}
}

func apply(tb testing.TB, p *tactics.Proof, t tactics.Tactic) {
	if _, err := p.Apply(context.Background(), t); err != nil {
		tb.Fatal(err)
	}
}
