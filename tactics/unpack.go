package tactics

import (
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// Unpack applies ⊗-left and I-left to every hypothesis, as far as they go. Like
// the other derived tactics it returns how many steps it made, which is 0
// if there was nothing to do.
func (p *Proof) Unpack() (steps int, err error) {
	return p.stage(new("unpack"), func(goal *node) error {
		return p.dismantle(portionsOf(goal.hyps.everyCell(sequent.OpTensor, sequent.OpUnit)), false)
	})
}

// Drop weakens every reusable hypothesis and declines every optional one, tensors of those included.
func (p *Proof) Drop() (steps int, err error) {
	return p.stage(new("drop"), func(goal *node) error {
		cells := goal.hyps.everyCell(sequent.OpTensor, sequent.OpBang, sequent.OpChoice)
		return p.dismantle(portionsOf(slices.DeleteFunc(cells, func(c *cell) bool { return !canDrop(c.formula()) })), true)
	})
}

func canDrop(f sequent.Formula) bool {
	if f.Is(sequent.Reusable | sequent.Allocation | sequent.Transfers) {
		return f.Is(sequent.Reusable)
	}
	for factor := range f.Counts() {
		if !formulas.CanDecline(factor) {
			return false
		}
	}
	return true
}

// A portion is the first copies of a cell.
type portion struct {
	*cell
	copies int
}

func portionsOf(cells []*cell) []portion {
	portions := make([]portion, len(cells))
	for i, c := range cells {
		portions[i] = portion{c, c.count()}
	}
	return portions
}

// dismantle takes tensors apart from left to right. It removes each I and, if it is to drop them, all other factors.
func (p *Proof) dismantle(pending []portion, drop bool) (err error) {
	slices.Reverse(pending)
	for len(pending) > 0 && err == nil {
		c := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch f := c.formula(); {
		case f.Op() != sequent.OpTensor && f != sequent.Unit() && !drop:
		case c.run != nil || !steps.IsSmall(f, 1) || f.Op() == sequent.OpChoice:
			err = p.dismantleAtOnce(c, drop)
		case f.Op() == sequent.OpTensor:
			err = p.playOn(sequent.TensorLeft, c.cell)
			if err == nil {
				pending = append(pending, portion{p.cells.youngest(0), 1}, portion{p.cells.youngest(1), 1})
			}
		case f == sequent.Unit():
			err = p.playOn(sequent.UnitLeft, c.cell)
		default:
			err = p.playOn(sequent.Weak, c.cell)
		}
	}
	return err
}

// dismantleAtOnce makes counted steps, and gives the leaves the labels that single steps would.
func (p *Proof) dismantleAtOnce(c portion, drop bool) error {
	err := p.lead(func(w *steps.Writer) {
		w.Unpack(formulas.Run{Formula: c.formula(), Count: c.copies}, func(leaf formulas.Run) {
			if drop {
				discard(w, leaf)
			}
		})
	})
	if err != nil {
		return err
	}
	p.cells.consume(c.cell, 0, c.copies)
	var u unpacking
	var each age
	each = u.walk(c.formula(), c.copies, numbering{}, numbering{func(i int) age { return age(i) * each }, p.cells.next})
	p.cells.reserve(each * age(c.copies))
	if drop {
		return nil
	}
	pieces := make([]piece, len(u.leaves))
	for i, leaf := range u.leaves {
		pieces[i] = runOf(leaf.Formula, leaf.ages, leaf.Count)
	}
	slices.SortFunc(pieces, olderPiece)
	for _, piece := range pieces {
		p.cells.put(c.group.scope, piece)
	}
	return nil
}

// discard weakens a reusable leaf, declines an optional one, and leaves any other.
func discard(w *steps.Writer, leaf formulas.Run) {
	if leaf.Formula.Op() == sequent.OpBang {
		w.Repeat(sequent.Step{Rule: sequent.Weak, On: leaf.Formula}, leaf.Count)
	} else if formulas.IsOptional(leaf.Formula) {
		w.Decline(leaf.Formula, leaf.Count)
		w.Repeat(sequent.Step{Rule: sequent.UnitLeft}, leaf.Count)
	}
}

// An unpacking works out the labels of ⊗-left, applied depth first: each step
// labels its two operands, and then the left one is taken apart before the right.
type unpacking struct{ leaves []unpacked }

type unpacked struct {
	formulas.Run
	ages numbering
}

// walk adds the leaves of n copies of f, given the ages of those copies and of the first hypothesis
// that each makes. It returns how many labels one copy takes. No numbering is good until it has returned.
func (u *unpacking) walk(f sequent.Formula, n int, own, inner numbering) (labels age) {
	for ; f.Op() == sequent.OpTensor; f = f.Right() {
		if base, m := f.Run(); m > 1 {
			return labels + u.walkPower(base, m, n, inner)
		}
		taken := 2 + u.walk(f.Left(), n, inner, inner.plus(2))
		own, inner, labels = inner.plus(1), inner.plus(taken), labels+taken
	}
	if f != sequent.Unit() {
		u.leaves = append(u.leaves, unpacked{formulas.Run{Formula: f, Count: n}, own})
	}
	return labels
}

// walkPower is walk for base^m. Each copy of the base is the left operand of one step, but the last is the right operand of the one before.
func (u *unpacking) walkPower(base sequent.Formula, m, n int, inner numbering) (labels age) {
	var each age
	start := func(i int) age { return inner.of(i/m) + age(i%m)*(each+2) }
	own := func(i int) age {
		if i%m == m-1 {
			return start(i-1) + 1
		}
		return start(i)
	}
	within := func(i int) age {
		if i%m == m-1 {
			return start(i)
		}
		return start(i) + 2
	}
	each = u.walk(base, n*m, numbering{base: own}, numbering{base: within})
	return age(m)*(each+2) - 2
}
