package auto

import (
	"context"
	"errors"
	"fmt"

	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/internal/formulas"
	"quid/sequent"
)

// pose sorts out a sequent and shows it to the solver. If open, the final allocation need only contain the goal.
func pose(ctx context.Context, s sequent.Sequent, open bool) (judge.Problem, error) {
	if !formulas.Fit(formulas.Of(s)...) {
		return judge.Problem{}, errors.New("the sequent is past the limit of 10,000,000 leaves")
	}
	market, err := judge.Read(s, open)
	if err != nil {
		return judge.Problem{}, err
	}
	return judgeOf(ctx).Pose(ctx, market), nil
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
	market, err := judge.Read(s, false)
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
	x, refutation, err := judgeOf(ctx).Decide(ctx, e)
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
func proveFromSample(ctx context.Context, problem judge.Problem) (theorem sequent.Theorem, ok bool) {
	const workPerVariable = 100_000
	e := problem.Sample(ctx)
	if e == nil {
		return theorem, false
	}
	found, _ := judgeOf(ctx).Solve(ctx, &e.System, int64(1+e.Vars)*workPerVariable)
	if found.Solution == nil {
		return theorem, false
	}
	theorem, err := prove(ctx, e.Market.Sequent, e, found.Solution)
	return theorem, err == nil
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

// proveFewest proves the solution with the fewest transfers.
func proveFewest(ctx context.Context, e *equations.Equations, x []int64) Result {
	j := judgeOf(ctx)
	if movesOf(e, x) > sequent.MaxTotal { // start from a solution that could fit, which also bounds the search
		small, err := j.Within(ctx, e, sequent.MaxTotal)
		switch {
		case err != nil:
			return unknown(err)
		case small == nil && judge.IsHuge(x):
			return unknown(fmt.Errorf("by the search's word, which is too large to check, %w", errTotal))
		case small == nil:
			return unknown(errTotal)
		}
		x = small
	}
	x, err := j.Fewest(ctx, e, x)
	if err != nil {
		return unknown(err)
	}
	return proved(proveReached(ctx, e, x))
}

// proveReached proves the sequent of the equations: in an open market, with the holdings of the solution for its goal.
func proveReached(ctx context.Context, e *equations.Equations, x []int64) (sequent.Theorem, error) {
	if e.Market.Open {
		return judge.Reach(ctx, e, x, prove)
	}
	return prove(ctx, e.Market.Sequent, e, x)
}

// prove builds the proof of s from a solution of its equations, and has the kernel check it.
func prove(ctx context.Context, s sequent.Sequent, e *equations.Equations, x []int64) (sequent.Theorem, error) {
	p, err := planOfSolution(e, x)
	if err != nil {
		return sequent.Theorem{}, err
	}
	return p.prove(ctx, s)
}
