package auto

import (
	"context"
	"slices"

	"quid/auto/internal/solver/prune"
	"quid/auto/internal/solver/search"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/auto/internal/trusted/judge"
)

// solver is quid's own solver, as the judge sees it.
type solver struct{}

func (solver) Pruner(ctx context.Context, m *equations.Market) judge.Pruner { return prune.New(ctx, m) }

func (solver) Solve(ctx context.Context, system *ilp.System, work int64) ilp.Claim {
	return search.Solve(ctx, system, search.Options{Work: work, Cases: Progress(ctx)}).Claim
}

func (solver) Minimize(ctx context.Context, system *ilp.System, start []int64, work int64) ilp.Claim {
	return search.Minimize(ctx, system, start, search.Options{Work: work, Cases: Progress(ctx), Watch: takeWatcher(ctx)}).Claim
}

// stranded returns the connected sets of places that a solution uses and no token reaches. It only guides the choice of words.
func stranded(system *ilp.System, x []int64) [][]int32 {
	return search.Stranded(system.Clone(), slices.Clone(x))
}
