package auto

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/certify"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/auto/internal/trusted/judge"
	"quid/dev/property"
	"quid/dev/sample"
	"quid/notation"
	"quid/sequent"
)

// decided returns the refutations of some random sequents, and the equations and solutions of the others.
func decided(t *testing.T, cases int) (refuted []*judge.Refutation, provable []*equations.Equations, solutions [][]int64) {
	property.Check(t, cases, func(t testing.TB, r property.Dice) {
		problem, err := pose(t.Context(), sample.Any(r, 6), false)
		if err != nil {
			t.Fatal(err)
		}
		if e, x, result := solve(t.Context(), problem); x != nil {
			provable, solutions = append(provable, e), append(solutions, pipeline.Tidy(t.Context(), e, x))
		} else {
			refuted = append(refuted, result.refutation)
		}
	})
	return refuted, provable, solutions
}

// A parrot answers every system with one certificate.
type parrot struct {
	pipeline.Solver
	certificate ilp.Certificate
}

func (p parrot) Solve(context.Context, *ilp.System, int64) ilp.Claim {
	return ilp.Claim{Certificate: p.certificate}
}

func TestTheCertificateOfAnotherSequentIsAFault(t *testing.T) {
	t.Parallel()
	refuted, provable, _ := decided(t, 300)
	for _, e := range provable {
		for _, other := range refuted {
			if got := Decide(withSolver(t.Context(), parrot{certificate: other.Certificate()}), e.Market.Sequent); got.Answer != Unknown || !errors.Is(got.Err, ErrFault) || got.Certified() {
				t.Fatalf("%s is refuted by %v", notation.Style{}.Sequent(e.Market.Sequent), other.Certificate())
			}
		}
	}
}

// A certificate that is changed at random may still be right. What must never
// happen is that it holds once the system has been given a solution.
func TestSpoiledCertificatesAreRejected(t *testing.T) {
	t.Parallel()
	refuted, _, _ := decided(t, 3000)
	r, rejected := rand.New(rand.NewPCG(2, 2)), 0
	for _, ref := range refuted {
		solvable := ref.Equations().System
		solvable.Rows = slices.Clone(solvable.Rows)
		for i := range solvable.Rows {
			solvable.Rows[i].RHS = 0
		}
		for i := range ref.Certificate() {
			spoiled := slices.Clone(ref.Certificate())
			spoiled[i] = []ilp.Step{
				ilp.Close{}, ilp.Tighten{}, ilp.Tighten{-1}, ilp.Divide{}, ilp.Combine{Rows: []int32{0}},
				ilp.AssumeBound{Var: 0, Bound: big.NewInt(-1)}, ilp.AssumeIdle{Row: 99, Nodes: []int32{0}},
			}[r.IntN(7)]
			if certify.Check(t.Context(), &ref.Equations().System, nil, spoiled) != nil {
				rejected++
			} else if len(ref.Certificate()) == 1 {
				t.Fatalf("%v is accepted in place of %v", spoiled, ref.Certificate())
			}
			for _, certificate := range []ilp.Certificate{spoiled, ref.Certificate()} {
				if certify.Check(t.Context(), &solvable, nil, certificate) == nil {
					t.Fatalf("%v refutes a system that zero solves", certificate)
				}
			}
		}
	}
	if rejected < property.Scaled(1000) {
		t.Errorf("only %d were rejected", rejected)
	}
}

func TestPruningAwayWhatAProofUsesIsRejected(t *testing.T) {
	t.Parallel()
	_, provable, solutions := decided(t, 1500)
	tried := 0
	for i, e := range provable {
		if !e.Market.Sequent.Goal.Is(sequent.Allocation) {
			continue
		}
		var spoiled []equations.Pruning
		theorem, err := pipeline.Prove(t.Context(), e.Market.Sequent, e, solutions[i])
		if err != nil {
			t.Fatal(err)
		}
		for _, step := range theorem.Steps() {
			if step.Rule == sequent.TransferLeft {
				made := equations.Pattern{From: equations.PlaceOf(step.On.Left()), To: equations.PlaceOf(step.On.Right())}
				live := slices.DeleteFunc(slices.Clone(e.Pruning.Live), func(t equations.Pattern) bool { return t == made })
				spoiled = append(spoiled, equations.Pruning{Dead: e.Pruning.Dead, Live: live})
			}
		}
		for _, use := range e.Uses {
			for part := range int32(len(e.Market.Clauses[use.Clause].Parts) * int(min(1, solutions[i][use.Var]))) {
				spoiled = append(spoiled, equations.Pruning{Dead: []equations.DeadClause{{Clause: use.Clause, Part: part}}, Live: e.Pruning.Live})
			}
		}
		if err := certify.Pruning(t.Context(), e.Market, e.Pruning); err != nil {
			t.Fatal(err)
		}
		for _, pruning := range spoiled {
			tried++
			if certify.Pruning(t.Context(), e.Market, pruning) == nil {
				t.Fatalf("%s: %+v is accepted", notation.Style{}.Sequent(e.Market.Sequent), pruning)
			}
		}
	}
	if tried < property.Scaled(300) {
		t.Errorf("only %d were tried", tried)
	}
}
