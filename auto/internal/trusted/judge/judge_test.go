package judge_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"quid/auto"
	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/ilp"
	"quid/auto/internal/trusted/judge"
	"quid/dev/sample"
)

// A claimant answers with whatever its function says.
type claimant struct {
	pipeline.Solver
	claim func(*ilp.System) ilp.Claim
}

func (c claimant) Solve(_ context.Context, system *ilp.System, _ int64) ilp.Claim {
	return c.claim(system)
}

// twice returns the system 2x = rhs.
func twice(rhs int64) *ilp.System {
	return &ilp.System{Vars: 1, Rows: []ilp.Row{{Terms: []ilp.Term{{Var: 0, Coef: 2}}, RHS: rhs}}}
}

func TestTrueClaimsAreAccepted(t *testing.T) {
	t.Parallel()
	honest := judge.Judge{Solver: pipeline.Solver{}}
	for rhs, want := range map[int64][]int64{6: {3}, 7: nil, -2: nil} {
		if found, err := honest.Solve(t.Context(), twice(rhs), 0); err != nil || !slices.Equal(found.Solution, want) {
			t.Errorf("2x = %d gives %v (%v)", rhs, found.Solution, err)
		}
	}
}

func TestAFalseClaimIsAFault(t *testing.T) {
	t.Parallel()
	for name, claim := range map[string]func(*ilp.System) ilp.Claim{
		"a wrong solution":   func(*ilp.System) ilp.Claim { return ilp.Claim{Solution: []int64{2}} },
		"too long a one":     func(*ilp.System) ilp.Claim { return ilp.Claim{Solution: []int64{3, 0}} },
		"a false refutation": func(*ilp.System) ilp.Claim { return ilp.Claim{Certificate: ilp.Certificate{ilp.Tighten{0}}} },
		"a changed system": func(s *ilp.System) ilp.Claim {
			s.Rows[0].Terms[0].Coef = 3
			return ilp.Claim{Solution: []int64{2}}
		},
	} {
		found, err := judge.Judge{Solver: claimant{claim: claim}}.Solve(t.Context(), twice(6), 0)
		if !errors.Is(err, judge.ErrFault) {
			t.Errorf("%s gives %v (%v)", name, found.Solution, err)
		}
	}
}

func TestATheoremAnswersOnlyItsOwnQuestion(t *testing.T) {
	t.Parallel()
	const proved = "k@A, k@A -o k@B |- k@B"
	theorem := auto.Decide(t.Context(), sample.Parse(t, proved)).Theorem
	for _, asked := range []string{proved, "k@A, k@A -o k@B |- k@A", "k@A, k@A, k@A -o k@B |- k@B", "k@A |- k@B"} {
		if _, err := judge.Confirm(sample.Parse(t, asked), theorem); (err == nil) != (asked == proved) {
			t.Errorf("for %s, the error is %v", asked, err)
		}
	}
}
