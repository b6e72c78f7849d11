package builder_test

import (
	"testing"

	"quid/auto/internal/builder"
	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/dev/property"
	"quid/dev/sample"
	"quid/notation"
	"quid/sequent"
)

// solved returns the equations of a sequent, with a solution if there is one.
func solved(t testing.TB, s sequent.Sequent) (*equations.Equations, []int64) {
	t.Helper()
	market, err := judge.Read(t.Context(), s, false)
	if err != nil {
		t.Fatal(err)
	}
	e, err := pipeline.Judge(t.Context()).Pose(t.Context(), market).Equations(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	x, _, err := pipeline.Judge(t.Context()).Decide(t.Context(), e)
	if err != nil {
		t.Fatal(err)
	}
	return e, x
}

func TestEverySolutionGivesAProofOfItsSequent(t *testing.T) {
	t.Parallel()
	built := 0
	property.Check(t, 1000, func(t testing.TB, r property.Dice) {
		s := sample.Any(r, 4)
		e, x := solved(t, s)
		if x == nil {
			return
		}
		plan, err := builder.PlanOf(e, x)
		if err != nil {
			t.Fatalf("%s: %v", notation.Style{}.Sequent(s), err)
		}
		theorem, err := builder.Build(t.Context(), s, plan)
		if err == nil {
			_, err = sequent.Check(s, theorem.Steps())
		}
		if err != nil {
			t.Fatalf("%s: %v", notation.Style{}.Sequent(s), err)
		}
		built++
	})
	if built < property.Scaled(100) {
		t.Errorf("only %d proofs were built", built)
	}
}

func TestAProofDoesNotGrowWithItsAmounts(t *testing.T) {
	t.Parallel()
	s := sample.Parse(t, "k@A^1000000, !(k@A -o k@B) |- k@B^1000000")
	e, x := solved(t, s)
	theorem, err := pipeline.Prove(t.Context(), s, e, x)
	if err != nil || len(theorem.Counted()) > 30 || builder.Transfers(e, x) != 1_000_000 {
		t.Errorf("%d steps for %d transfers (%v)", len(theorem.Counted()), builder.Transfers(e, x), err)
	}
}
