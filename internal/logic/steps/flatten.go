package steps

import (
	"errors"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// ErrCountedCut says that Flatten has met a proof that it cannot change.
var ErrCountedCut = errors.New("its proof repeats a Cut on a tensor")

// Flatten writes a proof again for hypotheses that have been taken apart as far as ⊗-left and I-left go.
// Those two rules can always come first, so it makes them as soon as a hypothesis arises, and never later.
// The hypotheses of each Open step are then taken apart too.
func (w *Writer) Flatten(proof []sequent.Step) {
	unpack := func(hyp formulas.Run) {
		if hyp.Count > 0 {
			w.Unpack(hyp, func(formulas.Run) {})
		}
	}
	arising := []formulas.Run{{}} // in each subproof to come, the next one last
	for _, step := range proof {
		unpack(arising[len(arising)-1])
		arising = arising[:len(arising)-1]
		made := formulas.Run{Formula: step.On, Count: max(step.Count, 1)}
		premises := make([]formulas.Run, step.Rule.Premises(), 3) // the last one first
		switch step.Rule {
		case sequent.TensorLeft, sequent.PowerLeft, sequent.UnitLeft:
			arising = append(arising, premises...)
			continue
		case sequent.Ax:
			w.Pack(step.On, func(sequent.Formula) int { return sequent.MaxTotal }, func(leaf formulas.Run) { w.CloseLeaf(leaf.Formula) })
			continue
		case sequent.BangLeft, sequent.ForallLeft, sequent.ChoiceLeft:
			premises[0] = formulas.Run{Formula: Opened(step), Count: made.Count}
		case sequent.ContractLeft:
			copy(premises, formulas.Once(step.On.Right(), step.On.Right(), step.On.Left()))
		case sequent.Cut, sequent.Arrange:
			if made.Count > 1 && !IsLeaf(step.On) && w.Err == nil {
				w.Err = ErrCountedCut
			}
			premises[0] = made
		case sequent.Open, sequent.UnitRight, sequent.TensorRight, sequent.TransferLeft, sequent.Split,
			sequent.Cont, sequent.Weak, sequent.PowerRight, sequent.PowerSplit:
		}
		w.Add(step)
		arising = append(arising, premises...)
	}
}

// IsLeaf reports whether neither ⊗-left nor I-left acts on f.
func IsLeaf(f sequent.Formula) bool { return f.Op() != sequent.OpTensor && f != sequent.Unit() }
