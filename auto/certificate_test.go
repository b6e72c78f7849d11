package auto

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"quid/auto/internal/certify"
	"quid/auto/internal/equations"
	"quid/auto/internal/ilp"
	"quid/internal/sample"
	"quid/notation"
	"quid/sequent"
)

// decided returns the refutations of some random sequents, and the equations and solutions of the others.
func decided(t *testing.T, n int) (refuted []*refutation, provable []*equations.Equations, solutions [][]int64) {
	r := rand.New(rand.NewPCG(1, 1))
	for range n {
		if e, x, result := findSolution(t.Context(), sample.Sequent(r, 6), false); x != nil {
			provable, solutions = append(provable, e), append(solutions, tidy(t.Context(), e, x))
		} else {
			refuted = append(refuted, result.refutation)
		}
	}
	return refuted, provable, solutions
}

func TestTheCertificateOfAnotherSequentIsAFault(t *testing.T) {
	refuted, provable, _ := decided(t, 300)
	for _, e := range provable {
		for _, other := range refuted {
			if got := refute(t.Context(), e, other.certificate); got.Answer != Unknown || !errors.Is(got.Err, ErrFault) || got.Certified() {
				t.Fatalf("%s is refuted by %v", notation.Style{}.Sequent(e.Market.Sequent), other.certificate)
			}
		}
	}
}

// A certificate that is changed at random may still be right. What must never
// happen is that it holds once the system has been given a solution.
func TestSpoiledCertificatesAreRejected(t *testing.T) {
	refuted, _, _ := decided(t, 3000)
	r, rejected := rand.New(rand.NewPCG(2, 2)), 0
	for _, ref := range refuted {
		solvable := ref.System
		solvable.Rows = slices.Clone(solvable.Rows)
		for i := range solvable.Rows {
			solvable.Rows[i].RHS = 0
		}
		for i := range ref.certificate {
			spoiled := slices.Clone(ref.certificate)
			spoiled[i] = []ilp.Step{
				ilp.Close{}, ilp.Tighten{}, ilp.Tighten{-1}, ilp.Divide{}, ilp.Combine{Rows: []int32{0}},
				ilp.AssumeBound{Var: 0, Bound: big.NewInt(-1)}, ilp.AssumeIdle{Row: 99, Nodes: []int32{0}},
			}[r.IntN(7)]
			if certify.Check(t.Context(), &ref.System, nil, spoiled) != nil {
				rejected++
			} else if len(ref.certificate) == 1 {
				t.Fatalf("%v is accepted in place of %v", spoiled, ref.certificate)
			}
			for _, certificate := range []ilp.Certificate{spoiled, ref.certificate} {
				if certify.Check(t.Context(), &solvable, nil, certificate) == nil {
					t.Fatalf("%v refutes a system that zero solves", certificate)
				}
			}
		}
	}
	if rejected < 1000 {
		t.Errorf("only %d were rejected", rejected)
	}
}

func TestPruningAwayWhatAProofUsesIsRejected(t *testing.T) {
	_, provable, solutions := decided(t, 1500)
	tried := 0
	for i, e := range provable {
		if !e.Market.Sequent.Goal.Is(sequent.Allocation) {
			continue
		}
		var spoiled []equations.Pruning
		for _, step := range prove(t.Context(), e, solutions[i]).Theorem.Steps() {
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
		if err := certify.Pruning(e.Market, e.Pruning); err != nil {
			t.Fatal(err)
		}
		for _, pruning := range spoiled {
			if tried++; certify.Pruning(e.Market, pruning) == nil {
				t.Fatalf("%s: %+v is accepted", notation.Style{}.Sequent(e.Market.Sequent), pruning)
			}
		}
	}
	if tried < 300 {
		t.Errorf("only %d were tried", tried)
	}
}
