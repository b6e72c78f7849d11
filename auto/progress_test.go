package auto

import (
	"context"
	"testing"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/ilp"
	"quid/dev/sample"
	"quid/internal/base/progress"
	"quid/sequent"
)

// An onlooker reads the board after each minimisation.
type onlooker struct {
	pipeline.Solver
	seen *[]string
}

func (o onlooker) Minimize(ctx context.Context, system *ilp.System, start []int64, work int64) ilp.Claim {
	claim := o.Solver.Minimize(ctx, system, start, work)
	*o.seen = append(*o.seen, progress.Of(ctx).String())
	return claim
}

func TestBestPostsItsGainAndBound(t *testing.T) {
	t.Parallel()
	// Of the 10 k that may go, B takes threes at 4 each and C fours at 5 each. So 2 threes and a four gain 44 − 10.
	s := sample.Parse(t, `k@A^11, !(I --o (k@A -o k@B)^3), !((k@A -o k@B)^3 --o I),`+
		`!(I --o (k@A -o k@C)^4), !((k@A -o k@C)^4 --o I) |- k@A`)
	values := map[sequent.Formula]int64{}
	for agent, value := range map[string]int64{"A": 1, "B": 4, "C": 5} {
		values[sequent.Atom(sequent.NameOf("k"), sequent.NameOf(agent))] = value
	}
	var seen []string
	board := new(progress.Board)
	best := Best(withSolver(progress.With(t.Context(), board), onlooker{seen: &seen}), s, values)
	if best.Gain.Int64() != 34 || board.String() != "" {
		t.Fatalf("the gain is %v, and the board is left at %q", best.Gain, board)
	}
	if len(seen) == 0 {
		t.Fatal("the board was never looked at")
	}
	for _, figures := range seen {
		if figures != "gain 34 so far, of at most 34" {
			t.Errorf("the board says %q", figures)
		}
	}
}
