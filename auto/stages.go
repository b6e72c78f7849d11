package auto

import (
	"context"

	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/sequent"
)

// The stages are the parts of auto that no answer rests on. Tests spoil each in turn.
type stages struct {
	solver judge.Solver
	plan   func(*equations.Equations, []int64) (plan, error)
	build  func(context.Context, sequent.Sequent, plan) (sequent.Theorem, error)
	causes func(*diagnosis) []func() cause
}

// stagesKey is where a test puts other stages in a context.
type stagesKey struct{}

func stagesOf(ctx context.Context) stages {
	if other, ok := ctx.Value(stagesKey{}).(stages); ok {
		return other
	}
	return stages{solver{}, planOfSolution, build, causesOf}
}

// judgeOf returns the only way by which this package reaches a solver.
func judgeOf(ctx context.Context) judge.Judge { return judge.Judge{Solver: stagesOf(ctx).solver} }
