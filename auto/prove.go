package auto

import (
	"context"
	"errors"

	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/sequent"
)

// Nothing in this file is trusted: the judge compares each theorem with the question.

// prove builds the proof of s from a solution of its equations, and has the kernel check it.
func prove(ctx context.Context, s sequent.Sequent, e *equations.Equations, x []int64) (sequent.Theorem, error) {
	stages := stagesOf(ctx)
	p, err := stages.plan(e, x)
	if err != nil {
		return sequent.Theorem{}, err
	}
	return stages.build(ctx, s, p)
}

// proveHoldings proves the allocation of a solution, even if the search was cancelled.
func proveHoldings(ctx context.Context, s sequent.Sequent, e *equations.Equations, x []int64) (sequent.Theorem, error) {
	if e.Vars <= tidyVariables && ctx.Err() == nil {
		if tidy := Decide(ctx, s); tidy.Answer == Yes {
			return tidy.Theorem, nil
		}
	}
	theorem, err := prove(context.WithoutCancel(ctx), s, e, x)
	if !errors.Is(err, ErrTooLarge) {
		return theorem, err
	}
	afresh := Decide(ctx, s)
	if afresh.Answer == No {
		return theorem, judge.Fault("the checker rejects a solution", errors.New("its allocation is not provable"))
	}
	return afresh.Theorem, afresh.Err
}

// The size of a system whose solution is always minimised, and the work spent on that.
const (
	tidyVariables = 300
	tidyWork      = 10_000_000
)

// tidy minimises the solution of a small system. The simplest exchange reads
// best. Each step of its proof also leads to a goal with a shorter one, so that
// following first steps comes to an end.
func tidy(ctx context.Context, e *equations.Equations, x []int64) []int64 {
	const manyTransfers = sequent.MaxSteps / 3
	work := int64(tidyWork)
	if e.Market.Sequent.Debts && movesOf(e, x) > manyTransfers { // tokens may go round far more often than they must
		work += 1000 * int64(e.Vars)
	} else if e.Vars > tidyVariables {
		return x
	}
	claim, _ := judgeOf(ctx).Improve(ctx, judge.ByTransfers(e), x, work) // it keeps x if nothing better turns up
	return claim.Solution
}
