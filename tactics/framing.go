package tactics

import (
	"errors"
	"maps"
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/internal/logic/subst"
	"quid/sequent"
)

// This file sets a theorem on a part of a goal. ⊗-right puts it beside the rest, and Arrange puts the leaves in order.

func (u *instance) setFramed(goal *node) error {
	var needed formulas.Tally
	for _, hyp := range u.Hyps {
		needed.AddLeaves(hyp, u.copies())
	}
	if err := u.dismantle(u.packed(goal.hyps, &needed), false); err != nil {
		return err
	}
	whole := u.graftOf(goal, nil, nil)
	for _, r := range needed.Runs {
		if !r.Formula.Is(sequent.Reusable) {
			u.consume(goal.hyps, r)
		}
	}
	isFlattened := slices.ContainsFunc(u.Hyps, func(hyp sequent.Formula) bool { return !steps.IsLeaf(hyp) })
	premises := u.framedPremises(isFlattened)
	holes := u.holes
	if u.hasRest {
		holes = append(slices.Clip(holes), len(premises))
	}
	parts := u.divide(goal.formula)
	if u.hasRest {
		premises = append(premises, node{hyps: goal.hyps, formula: parts.rest})
	}
	if u.isAdmitted {
		return u.graft(whole, premises)
	}
	proof, err := u.written(func(w *steps.Writer) { u.writeFrame(w, goal, needed.Runs, isFlattened, parts) })
	if errors.Is(err, steps.ErrCountedCut) {
		return unmet("%s cannot be a part of a goal, since %v; state it with its hypotheses taken apart", u.Name, steps.ErrCountedCut)
	}
	if err != nil {
		return err
	}
	return u.graft(&graft{steps: proof, holes: holes}, premises)
}

// packed returns the tensors that hold a leaf which is needed, and of which too few stand alone.
func (p *Proof) packed(s *scope, needed *formulas.Tally) []portion {
	alone := p.supplyOfHyps(s)
	return portionsOf(slices.DeleteFunc(s.everyCell(sequent.OpTensor), func(c *cell) bool {
		for leaf := range c.formula().Counts() {
			enough := needed.Count(leaf)
			if leaf.Is(sequent.Reusable) {
				enough = min(enough, 1)
			}
			if alone.count(leaf) < enough {
				return false
			}
		}
		return true
	}))
}

func (u *instance) framedPremises(isFlattened bool) (premises []node) {
	for _, assumption := range u.assumptions {
		hyps := formulas.Once(assumption.Hyps...)
		if isFlattened {
			hyps = formulas.TallyOf(assumption.Hyps...).Runs
		}
		premise := node{hyps: &scope{}, formula: assumption.Goal}
		for _, r := range hyps {
			u.cells.produce(premise.hyps, r.Formula, r.Count)
		}
		premises = append(premises, premise)
	}
	return premises
}

// A frame is a goal, divided into what the copies of a theorem prove and the rest.
type frame struct {
	proved, rest sequent.Formula

	// The theorem's leaves are all among the first operands of the goal. What follows those is left as it is, at no cost.
	operands []sequent.Formula
	spare    sequent.Formula // their other leaves
	tail     sequent.Formula // or I
}

func (u *instance) divide(goal sequent.Formula) frame {
	f := frame{proved: sequent.Power(u.Goal, u.copies()), tail: goal}
	lacking := maps.Clone(u.proved)
	var spare formulas.Tally
	for len(lacking) > 0 {
		var operand sequent.Formula
		operand, f.tail = firstOperand(f.tail)
		f.operands = append(f.operands, operand)
		for _, r := range formulas.TallyOf(operand).Runs {
			taken := min(r.Count, lacking[r.Formula])
			spare.Add(r.Formula, r.Count-taken)
			lacking[r.Formula] -= taken
			if lacking[r.Formula] == 0 {
				delete(lacking, r.Formula)
			}
		}
	}
	f.spare = spare.Tensor()
	f.rest = beside(f.spare, f.tail)
	return f
}

// beside returns a ⊗ b, or just one of them if the other is I.
func beside(a, b sequent.Formula) sequent.Formula {
	return sequent.TensorOf(slices.DeleteFunc([]sequent.Formula{a, b}, func(f sequent.Formula) bool { return f == sequent.Unit() })...)
}

// writeOrder proves the second premise of Arrange. It writes that proof for any tail, and then puts in this one.
func (f frame) writeOrder(w *steps.Writer, goal, middle sequent.Formula) {
	if f.tail == sequent.Unit() {
		w.Reorder(goal, formulas.Once(middle)...)
		return
	}
	anyTail := sequent.NewMetavariable("\n", sequent.AllocationSort).Formula() // no script can name it
	start := len(w.Steps)
	w.Reorder(sequent.TensorOf(append(f.operands, anyTail)...), formulas.Once(sequent.Tensor(f.proved, beside(f.spare, anyTail)))...)
	tail := subst.Substitution{Formulas: map[sequent.Formula]sequent.Formula{anyTail: f.tail}}
	copy(w.Steps[start:], tail.Steps(w.Steps[start:]))
}

func (u *instance) writeFrame(w *steps.Writer, goal *node, needed []formulas.Run, isFlattened bool, parts frame) {
	for _, r := range needed {
		if r.Formula.Is(sequent.Reusable) {
			w.Repeat(sequent.Step{Rule: sequent.Cont, On: r.Formula}, r.Count)
		}
	}
	if !u.hasRest {
		for _, r := range goal.hyps.runs() {
			w.Unpack(r, func(leaf formulas.Run) { discard(w, leaf) })
		}
	}
	middle, isBeside := parts.proved, u.hasRest || parts.rest != sequent.Unit()
	if isBeside {
		middle = sequent.Tensor(parts.proved, parts.rest)
	}
	if middle != goal.formula {
		w.Apply(sequent.Arrange, middle)
	}
	if isBeside {
		w.Add(sequent.Step{Rule: sequent.TensorRight})
	}
	if u.copies() > 1 {
		w.Add(sequent.Step{Rule: sequent.PowerRight, Count: u.copies()})
	}
	if isFlattened {
		w.Flatten(u.steps)
	} else {
		for _, step := range u.steps {
			w.Add(step)
		}
	}
	if u.hasRest {
		w.Add(sequent.Step{})
	} else if isBeside {
		w.Reorder(parts.rest) // whose hypotheses are taken apart already
	}
	if middle != goal.formula {
		parts.writeOrder(w, goal.formula, middle)
	}
}
