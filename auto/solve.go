package auto

import (
	"context"
	"errors"
	"fmt"

	"quid/auto/internal/builder"
	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// pose sorts out a sequent and shows it to the solver. If open, the final allocation need only contain the goal.
func pose(ctx context.Context, s sequent.Sequent, open bool) (judge.Problem, error) {
	if !formulas.Fit(formulas.Of(s)...) {
		return judge.Problem{}, errors.New("the sequent is past the limit of 10,000,000 leaves")
	}
	market, err := judge.Read(ctx, s, open)
	if err != nil {
		return judge.Problem{}, err
	}
	return pipeline.Judge(ctx).Pose(ctx, market), nil
}

// translate returns the equations of s.
func translate(ctx context.Context, s sequent.Sequent, open bool) (*equations.Equations, error) {
	problem, err := pose(ctx, s, open)
	if err != nil {
		return nil, err
	}
	return problem.Equations(ctx)
}

// translateAgain returns the same equations as before, given their pruning. It does not ask the solver, which might answer otherwise.
func translateAgain(ctx context.Context, s sequent.Sequent, pruning equations.Pruning) (*equations.Equations, error) {
	market, err := judge.Read(ctx, s, false)
	if err != nil {
		return nil, err
	}
	return equations.Translate(ctx, market, pruning)
}

// solve returns the equations of a problem with a solution, or else the result No or Unknown.
func solve(ctx context.Context, problem judge.Problem) (*equations.Equations, []int64, Result) {
	e, err := problem.Equations(ctx)
	if err != nil {
		return nil, nil, unknown(err)
	}
	x, refutation, err := pipeline.Judge(ctx).Decide(ctx, e)
	if refutation != nil {
		return e, nil, Result{Answer: No, refutation: refutation}
	}
	return e, x, unknown(err)
}

// solveOpen is solve for a goal that the final allocation need only contain.
func solveOpen(ctx context.Context, s sequent.Sequent) (*equations.Equations, []int64, Result) {
	problem, err := pose(ctx, s, true)
	if err != nil {
		return nil, nil, unknown(err)
	}
	return solve(ctx, problem)
}

// proveFromSample looks for a proof among some of the transfers of a crowded market.
func proveFromSample(ctx context.Context, problem judge.Problem) (proof judge.Proof, ok bool) {
	const workPerVariable = 100_000
	e := problem.Sample(ctx)
	if e == nil {
		return proof, false
	}
	found, _ := pipeline.Judge(ctx).Solve(ctx, &e.System, int64(1+e.Vars)*workPerVariable)
	if found.Solution == nil {
		return proof, false
	}
	proof, err := judge.Prove(ctx, e, found.Solution, pipeline.Prove)
	return proof, err == nil
}

// proveFewest proves the solution with the fewest transfers.
func proveFewest(ctx context.Context, e *equations.Equations, x []int64) Result {
	j := pipeline.Judge(ctx)
	if builder.Transfers(e, x) > sequent.MaxTotal { // start from a solution that could fit, which also bounds the search
		small, err := j.Within(ctx, e, sequent.MaxTotal)
		switch {
		case err != nil:
			return unknown(err)
		case small == nil && judge.IsHuge(x):
			return unknown(fmt.Errorf("by the search's word, which is too large to check, %w", builder.ErrTotal))
		case small == nil:
			return unknown(builder.ErrTotal)
		}
		x = small
	}
	return proved(j.Fewest(ctx, e, x, pipeline.Prove))
}
