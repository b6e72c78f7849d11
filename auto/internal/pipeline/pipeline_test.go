package pipeline

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"quid/auto/internal/builder"
	"quid/auto/internal/trusted/equations"
	"quid/internal/base/progress"
	"quid/sequent"
)

func TestAContextReplacesAStage(t *testing.T) {
	t.Parallel()
	refusal, other := errors.New("no plan"), Of(t.Context())
	other.Plan = func(*equations.Equations, []int64) (builder.Plan, error) { return builder.Plan{}, refusal }
	other.Build = func(context.Context, sequent.Sequent, builder.Plan) (sequent.Theorem, error) {
		t.Error("a proof is built without a plan")
		return sequent.Theorem{}, nil
	}
	if _, err := Prove(With(t.Context(), other), sequent.Sequent{}, nil, nil); !errors.Is(err, refusal) {
		t.Errorf("the error is %v", err)
	}
}

func TestOnlyTheFirstMinimisationPostsItsCostsAsGains(t *testing.T) {
	t.Parallel()
	var board progress.Board
	ctx, done := WatchGain(progress.With(t.Context(), &board), &equations.Equations{}, nil)
	takeWatcher(ctx)(big.NewInt(-3), big.NewInt(-5))
	if got := board.String(); got != "gain 3 so far, of at most 5" || takeWatcher(ctx) != nil {
		t.Errorf("the board says %q, or a second search is watched", got)
	}
	done()
	if got := board.String(); got != "" {
		t.Errorf("afterwards the board says %q", got)
	}
}
