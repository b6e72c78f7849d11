package steps

import (
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// IsSmall reports whether n copies of a tensor are best taken apart, or put together, one factor at a time.
func IsSmall(f sequent.Formula, n int) bool {
	_, m := f.Run()
	return m == 1 || n == 1 && m <= Few && f.Size() <= 8*Few
}

// Open visits a hypothesis and its copies. It takes apart each tensor for which visit
// reports true, and goes on with the operands, from left to right.
func (w *Writer) Open(hyp formulas.Run, visit func(formulas.Run) bool) {
	for pending := append(make([]formulas.Run, 0, 8), hyp); len(pending) > 0 && w.Err == nil; {
		r := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !visit(r) {
			continue
		}
		if f := r.Formula; IsSmall(f, r.Count) {
			w.Repeat(sequent.Step{Rule: sequent.TensorLeft, On: f}, r.Count)
			pending = append(pending, formulas.Run{Formula: f.Right(), Count: r.Count}, formulas.Run{Formula: f.Left(), Count: r.Count})
		} else {
			pending = append(pending, w.Spread(r))
		}
	}
}

// Spread takes the copies of a power apart, and returns those of its base.
func (w *Writer) Spread(powers formulas.Run) formulas.Run {
	step := sequent.Step{Rule: sequent.PowerLeft, On: powers.Formula}
	if powers.Count > 1 {
		step.Count = powers.Count
	}
	w.Add(step)
	base, m := powers.Formula.Run()
	return formulas.Run{Formula: base, Count: formulas.Times(m, powers.Count)}
}

// Unpack applies ⊗-left and I-left to a hypothesis as far as they go, and passes on the leaves that are left.
func (w *Writer) Unpack(hyp formulas.Run, leaf func(formulas.Run)) {
	w.Open(hyp, func(r formulas.Run) bool {
		switch r.Formula.Op() {
		case sequent.OpTensor:
			return true
		case sequent.OpUnit:
			w.Repeat(sequent.Step{Rule: sequent.UnitLeft}, r.Count)
		case sequent.OpAtom, sequent.OpTransfer, sequent.OpContract, sequent.OpBang, sequent.OpForall, sequent.OpChoice, sequent.OpMetavariable:
			leaf(r)
		}
		return false
	})
}

// Reorder proves hyps ⊢ goal, where both sides have the same leaves but for units.
func (w *Writer) Reorder(goal sequent.Formula, hyps ...formulas.Run) {
	if w.closesAtOnce(goal, hyps) {
		return
	}
	for _, hyp := range hyps {
		w.Unpack(hyp, func(formulas.Run) {})
	}
	w.Pack(goal, func(sequent.Formula) int { return sequent.MaxTotal }, func(leaf formulas.Run) { w.CloseLeaf(leaf.Formula) })
}

func (w *Writer) closesAtOnce(goal sequent.Formula, hyps []formulas.Run) bool {
	closes := len(hyps) == 1 && hyps[0] == formulas.Run{Formula: goal, Count: 1}
	if closes {
		w.Apply(sequent.Ax, goal)
	}
	return closes
}

// Pack applies ⊗-right to a goal as far as it goes, and has each leaf proved in its turn. One
// proof serves for several copies of a leaf, but never for more than alike has just allowed.
func (w *Writer) Pack(goal sequent.Formula, alike func(leaf sequent.Formula) int, prove func(leaf formulas.Run)) {
	pending := append(make([]formulas.Run, 0, 8), formulas.Run{Formula: goal, Count: 1})
	for len(pending) > 0 && w.Err == nil {
		r := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		f, copies := r.Formula, r.Count
		if f.Op() != sequent.OpTensor {
			prove(r)
			continue
		}
		base, m := f.Run()
		batch := m // within a subproof that is repeated, all is known to be alike
		if IsSmall(f, copies) {
			batch = 1
		} else if copies == 1 {
			batch = largestBatch(base, m, alike)
		}
		switch batch {
		case 0, 1:
			w.Add(sequent.Step{Rule: sequent.TensorRight})
			pending = append(pending, formulas.Run{Formula: f.Right(), Count: copies}, formulas.Run{Formula: f.Left(), Count: copies})
		case m:
			w.Add(sequent.Step{Rule: sequent.PowerRight, Count: m})
			pending = append(pending, formulas.Run{Formula: base, Count: formulas.Times(copies, m)})
		default:
			w.Add(sequent.Step{Rule: sequent.TensorRight, Count: batch})
			pending = append(pending, formulas.Run{Formula: sequent.Power(base, m-batch), Count: 1}, formulas.Run{Formula: base, Count: batch})
		}
	}
}

// largestBatch returns how many copies of f, up to most, have one proof.
func largestBatch(f sequent.Formula, most int, alike func(sequent.Formula) int) int {
	var leaves formulas.Tally
	for leaf, n := range f.Counts() {
		leaves.Add(leaf, n)
	}
	for _, leaf := range leaves.Runs {
		most = min(most, alike(leaf.Formula)/leaf.Count)
	}
	return most
}

// CloseLeaf proves ⊢ I, or f ⊢ f.
func (w *Writer) CloseLeaf(f sequent.Formula) {
	if f == sequent.Unit() {
		w.Add(sequent.Step{Rule: sequent.UnitRight})
	} else {
		w.Apply(sequent.Ax, f)
	}
}

// Join splits the copies of a contract into one, and returns that.
func (w *Writer) Join(copies formulas.Run) sequent.Formula {
	c, n := copies.Formula, copies.Count
	if n > Few {
		w.Add(sequent.Step{Rule: sequent.PowerSplit, On: c, Count: n})
		n = min(n, sequent.MaxTotal) // if it is more, the writer has its error
		return sequent.Contract(sequent.Power(c.Left(), n), sequent.Power(c.Right(), n))
	}
	all := c
	for range n - 1 {
		w.Add(sequent.Step{Rule: sequent.Split, On: c, Second: all})
		all = sequent.Merged(c, all)
	}
	return all
}
