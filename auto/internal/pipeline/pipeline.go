// Package pipeline joins the parts of auto that no answer rests on: the solver, the planner and the builder.
// They are reached only through a context, so that tests can spoil each in turn.
package pipeline

import (
	"context"

	"quid/auto/internal/builder"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/sequent"
)

// A Pipeline leads from equations to a proof.
type Pipeline struct {
	Solver judge.Solver
	Plan   func(*equations.Equations, []int64) (builder.Plan, error)
	Build  func(context.Context, sequent.Sequent, builder.Plan) (sequent.Theorem, error)
}

type pipelineKey struct{}

// With returns a context in which another pipeline stands for quid's own.
func With(ctx context.Context, other Pipeline) context.Context {
	return context.WithValue(ctx, pipelineKey{}, other)
}

// Of returns the pipeline of a context.
func Of(ctx context.Context) Pipeline {
	if other, ok := ctx.Value(pipelineKey{}).(Pipeline); ok {
		return other
	}
	return Pipeline{Solver{}, builder.PlanOf, builder.Build}
}

// Judge returns the only way by which auto reaches a solver.
func Judge(ctx context.Context) judge.Judge { return judge.Judge{Solver: Of(ctx).Solver} }

// Prove builds the proof of s from a solution of its equations, and has the kernel check it.
func Prove(ctx context.Context, s sequent.Sequent, e *equations.Equations, x []int64) (sequent.Theorem, error) {
	parts := Of(ctx)
	plan, err := parts.Plan(e, x)
	if err != nil {
		return sequent.Theorem{}, err
	}
	return parts.Build(ctx, s, plan)
}

// The size of a system whose solution is always minimised, and the work spent on that.
const (
	TidyVariables = 300
	tidyWork      = 10_000_000
)

// Tidy minimises the solution of a small system. The simplest exchange reads
// best. Each step of its proof also leads to a goal with a shorter one, so that
// following first steps comes to an end.
func Tidy(ctx context.Context, e *equations.Equations, x []int64) []int64 {
	const manyTransfers = sequent.MaxSteps / 3
	work := int64(tidyWork)
	if e.Market.Sequent.Debts && builder.Transfers(e, x) > manyTransfers { // tokens may go round far more often than they must
		work += 1000 * int64(e.Vars)
	} else if e.Vars > TidyVariables {
		return x
	}
	claim, _ := Judge(ctx).Improve(ctx, judge.ByTransfers(e), x, work) // it keeps x if nothing better turns up
	return claim.Solution
}
