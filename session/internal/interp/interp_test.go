package interp

import (
	"slices"
	"strings"
	"testing"

	"quid/internal/results"
	"quid/session/internal/env"
)

func TestAFailureEndsATypedLineButCostsAScriptOnlyItsProof(t *testing.T) {
	t.Parallel()
	const text = "theorem bad: k@A |- k@B; ax; qed; theorem good: k@A |- k@A; ax; qed"
	var held []string
	note := func(r results.Report) {
		if r.Statement && r.Err == nil {
			held = append(held, r.Name)
		}
	}
	script := New(env.Options{})
	if status := script.Run(t.Context(), "a.quid", strings.NewReader(text), note); status != results.Failed || !slices.Equal(held, []string{"good"}) {
		t.Errorf("the script has the status %d, and proves %q", status, held)
	}
	typed := New(env.Options{})
	if status := typed.Enter(t.Context(), text, note); status != results.Failed || typed.Env.Proof == nil || typed.Env.Proof.Name != "bad" {
		t.Errorf("the line has the status %d, and leaves %v open", status, typed.Env.Proof)
	}
}

func TestNothingRunsAfterQuit(t *testing.T) {
	t.Parallel()
	in := New(env.Options{})
	if status := in.Enter(t.Context(), "quit; let a = I", func(results.Report) {}); status != results.OK || !in.Done() || in.Env.Definition("a") != nil {
		t.Errorf("the status is %d, and it is done: %v", status, in.Done())
	}
}
