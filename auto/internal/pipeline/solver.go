package pipeline

import (
	"context"
	"slices"

	"quid/auto/internal/solver/prune"
	"quid/auto/internal/solver/search"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/auto/internal/trusted/judge"
)

// Solver is quid's own solver, as the judge sees it.
type Solver struct{}

// Pruner implements judge.Solver.
func (Solver) Pruner(ctx context.Context, m *equations.Market) judge.Pruner { return prune.New(ctx, m) }

// Solve implements judge.Solver.
func (Solver) Solve(ctx context.Context, system *ilp.System, work int64) ilp.Claim {
	return search.Solve(ctx, system, search.Options{Work: work, Cases: Progress(ctx)}).Claim
}

// Minimize implements judge.Solver.
func (Solver) Minimize(ctx context.Context, system *ilp.System, start []int64, work int64) ilp.Claim {
	return search.Minimize(ctx, system, start, search.Options{Work: work, Cases: Progress(ctx), Watch: takeWatcher(ctx)}).Claim
}

// Stranded returns the connected sets of places that a solution uses and no token reaches. It only guides the choice of words.
func Stranded(system *ilp.System, x []int64) [][]int32 {
	return search.Stranded(system.Clone(), slices.Clone(x))
}
