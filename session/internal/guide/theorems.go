package guide

import (
	"context"
	"iter"
	"slices"

	"quid/sequent"
	"quid/session/internal/env"
	"quid/tactics"
)

// A step is a tactic that may apply to the first goal.
type step struct {
	text    string
	run     func() (made int, err error)
	divides bool // it shares out the hypotheses, so it belongs to none of them
}

// applications yields the uses of proved theorems that fit the first goal: the general ones first, and of each kind the newest.
func applications(ctx context.Context, e *env.Env) iter.Seq[step] {
	theorems := func(yield func(tactics.Application) bool) {
		for _, isGeneral := range [...]bool{true, false} {
			for _, r := range slices.Backward(e.Records) {
				isProved := e.Theorem(r.Name) == r && !r.IsRefuted() && !r.IsAdmitted()
				isIdle := len(r.Sequent.Hyps) == 0 && r.Sequent.Goal == sequent.Unit() // it fits every allocation, and changes nothing
				if isProved && !isIdle && r.IsGeneral() == isGeneral && !yield(r.Application()) {
					return
				}
			}
		}
	}
	return func(yield func(step) bool) {
		if e.Tactic("apply") != nil { // the word means a tactic of the user's
			return
		}
		p := e.Proof.Proof
		for text, a := range p.Applications(ctx, theorems) {
			run := func() (int, error) {
				before := p.Len()
				err := p.ApplyTheorem(a)
				return p.Len() - before, err
			}
			if !yield(step{text: text, run: run}) {
				return
			}
		}
	}
}

// assumptionStep closes a goal that is assumed.
func assumptionStep(e *env.Env) step {
	text := "assumption"
	if e.Tactic(text) != nil { // the word means a tactic of the user's
		text = "auto"
	}
	return step{text: text, run: func() (int, error) { return 1, e.Proof.Assumption() }}
}
