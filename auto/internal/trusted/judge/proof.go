package judge

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"quid/auto/internal/trusted/equations"
	"quid/sequent"
)

// A Proof is a theorem that answers the question which was asked. Only [Confirm] makes one.
type Proof struct{ theorem sequent.Theorem }

// Theorem returns what the kernel has checked.
func (p Proof) Theorem() sequent.Theorem { return p.theorem }

// Confirm is the only way from a theorem to a yes. The kernel has checked that
// the theorem holds, and this checks that it is the one asked for.
func Confirm(asked sequent.Sequent, theorem sequent.Theorem) (Proof, error) {
	proved := theorem.Sequent()
	sameSettings := proved.Debts == asked.Debts && slices.Equal(proved.Agents, asked.Agents)
	if !sameSettings || proved.Goal != asked.Goal || !slices.Equal(proved.Hyps, asked.Hyps) {
		return Proof{}, Fault("auto's proof", errors.New("it is of another sequent"))
	}
	return Proof{theorem}, nil
}

// A Prover is to prove s, given the equations and the solution that it comes from.
type Prover func(ctx context.Context, s sequent.Sequent, e *equations.Equations, x []int64) (sequent.Theorem, error)

// Prove returns a proof of the sequent of the equations. In an open market, the holdings of the solution are its goal.
func Prove(ctx context.Context, e *equations.Equations, x []int64, prove Prover) (Proof, error) {
	asked := e.Market.Sequent
	if e.Market.Open {
		final, err := Holdings(e, x)
		if err != nil {
			return Proof{}, err
		}
		asked.Goal = Allocation(e, final)
	}
	shown := asked // the prover gets no way to change the question
	shown.Hyps = slices.Clone(asked.Hyps)
	shown.Agents = slices.Clone(asked.Agents)
	theorem, err := prove(ctx, shown, e, x)
	if err != nil {
		return Proof{}, err
	}
	return Confirm(asked, theorem)
}

// transfers counts the ⊸-left steps that the proof has once its counted steps are written out.
func (p Proof) transfers() *big.Int {
	var counts []*big.Int // of the subproofs that wait for their conclusions, the first premise on top
	for _, step := range slices.Backward(p.theorem.Counted()) {
		count := new(big.Int)
		if step.Rule == sequent.TransferLeft {
			count.SetInt64(1)
		}
		last := len(counts) - step.Rule.Premises()
		for i, premise := range counts[last:] {
			if step.Count > 1 && (i > 0 || step.Rule == sequent.PowerRight) { // it is repeated
				premise.Mul(premise, big.NewInt(int64(step.Count)))
			}
			count.Add(count, premise)
		}
		counts = append(counts[:last], count)
	}
	return counts[0]
}
