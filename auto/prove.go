package auto

import (
	"context"
	"errors"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/sequent"
)

// Nothing in this file is trusted: the judge compares each theorem with the question.

// proveHoldings proves the allocation of a solution, even if the search was cancelled.
func proveHoldings(ctx context.Context, s sequent.Sequent, e *equations.Equations, x []int64) (sequent.Theorem, error) {
	if e.Vars <= pipeline.TidyVariables && ctx.Err() == nil {
		if tidy := Decide(ctx, s); tidy.Answer == Yes {
			return tidy.Theorem, nil
		}
	}
	theorem, err := pipeline.Prove(context.WithoutCancel(ctx), s, e, x)
	if !errors.Is(err, ErrTooLarge) {
		return theorem, err
	}
	afresh := Decide(ctx, s)
	if afresh.Answer == No {
		return theorem, judge.Fault("the checker rejects a solution", errors.New("its allocation is not provable"))
	}
	return afresh.Theorem, afresh.Err
}
