package auto

import (
	"context"
	"errors"
	"slices"

	"quid/auto/internal/equations"
	"quid/sequent"
)

// A builder writes a normal proof, from the root up. Nothing here is trusted.
type builder struct {
	ctx    context.Context
	plan   plan
	steps  []sequent.Step
	err    error
	places int // a guess at how many there are

	// The hypotheses that the first phase has brought to light.
	reusable  []supply
	supplies  map[sequent.Formula]int32 // one more than the position in reusable
	contracts []sequent.Formula
	rest      []sequent.Formula // allocations and transfers
}

// A supply is a reusable hypothesis that the proof needs.
type supply struct {
	formula              sequent.Formula
	copies, opened, kept int // in the context; to give the body; to meet leaves of the goal
}

func (b *builder) step(rule sequent.Rule, on sequent.Formula) {
	b.add(sequent.Step{Rule: rule, On: on})
}

func (b *builder) add(step sequent.Step) {
	if b.err != nil {
		return
	}
	if b.steps = append(b.steps, step); len(b.steps) > sequent.MaxSteps {
		b.err = ErrTooLarge
	} else if len(b.steps)%1024 == 0 {
		b.err = b.ctx.Err()
	}
}

func (b *builder) fail(why string) {
	if b.err == nil {
		b.err = fault("auto cannot build its proof", errors.New(why))
	}
}

// walk visits a tensor tree, each node before its operands. It goes into those for which visit reports true.
func (b *builder) walk(f sequent.Formula, visit func(sequent.Formula) bool) {
	for pending := append(make([]sequent.Formula, 0, 8), f); len(pending) > 0 && b.err == nil; {
		f, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if visit(f) {
			pending = append(pending, f.Right(), f.Left())
		}
	}
}

func (b *builder) build(s sequent.Sequent) {
	if len(s.Hyps) == 1 && s.Hyps[0] == s.Goal {
		b.step(sequent.Ax, s.Goal)
		return
	}
	b.supplies, b.steps = make(map[sequent.Formula]int32, len(b.plan)), make([]sequent.Step, 0, min(len(s.Hyps)+4*s.Goal.Size()+12*len(b.plan), sequent.MaxSteps))
	b.places = 2 * len(s.Agents)
	if s.Goal.Is(sequent.Reusable) {
		for leaf := range s.Goal.Factors() {
			b.supply(leaf).kept++
		}
	}
	for _, hyp := range s.Hyps {
		b.expose(hyp)
	}
	b.spendReusable()
	if s.Goal.Is(sequent.Allocation) {
		b.honourContracts()
		b.moveTokens(s.Goal)
	} else {
		b.matchLeaves(s.Goal)
	}
}

// expose applies ⊗-left and ∀-left until the contracts and reusable formulas in a hypothesis stand alone.
func (b *builder) expose(hyp sequent.Formula) {
	b.walk(hyp, func(f sequent.Formula) bool {
		switch {
		case f.Is(sequent.Allocation | sequent.Transfers):
			b.rest = append(b.rest, f)
		case f.Op() == sequent.OpTensor:
			b.step(sequent.TensorLeft, f)
			return true
		case f.Op() == sequent.OpContract:
			b.contracts = append(b.contracts, f)
		case f.Op() == sequent.OpForall:
			b.instantiate(f)
		default:
			b.keepIfNeeded(f)
		}
		return false
	})
}

func (b *builder) supply(f sequent.Formula) *supply {
	if b.supplies[f] == 0 {
		b.reusable = append(b.reusable, supply{formula: f})
		b.supplies[f] = int32(len(b.reusable))
	}
	return &b.reusable[b.supplies[f]-1]
}

// keepIfNeeded weakens a copy of a reusable hypothesis, unless the plan or the goal has a use for it.
func (b *builder) keepIfNeeded(f sequent.Formula) {
	chosen := b.plan[f.Body()]
	if chosen == nil && b.supplies[f] == 0 {
		b.step(sequent.Weak, f)
		return
	}
	s := b.supply(f)
	if chosen != nil {
		s.opened = chosen.opened
	}
	if s.copies < s.opened+s.kept {
		s.copies++
	} else {
		b.step(sequent.Weak, f)
	}
}

func (b *builder) instantiate(f sequent.Formula) {
	chosen := b.plan.of(f)
	if len(chosen.instances) == 0 {
		b.fail("a ∀ has no instance")
		return
	}
	agents := chosen.instances[0]
	chosen.instances = chosen.instances[1:]
	b.add(sequent.Step{Rule: sequent.ForallLeft, On: f, Agents: agents})
	instance, _ := f.Instance(agents.Slice())
	b.expose(instance)
}

// spendReusable opens each reusable hypothesis as often as planned, and leaves the copies that the goal keeps.
func (b *builder) spendReusable() {
	for _, s := range b.reusable {
		for needed := s.opened + s.kept; needed > 0 && b.err == nil; needed, s.copies = needed-1, s.copies-1 {
			if s.copies == 1 && needed > 1 {
				b.step(sequent.Cont, s.formula)
				s.copies++
			}
			if needed > s.kept {
				b.step(sequent.BangLeft, s.formula)
				b.expose(s.formula.Body())
			}
		}
	}
}

// honourContracts merges the contracts into one, and trades it for the transfers that it promises.
func (b *builder) honourContracts() {
	if len(b.contracts) == 0 {
		return
	}
	all := b.contracts[len(b.contracts)-1]
	for _, c := range slices.Backward(b.contracts[:len(b.contracts)-1]) {
		if b.add(sequent.Step{Rule: sequent.Split, On: c, Second: all}); b.err != nil {
			return
		}
		all = sequent.Merged(c, all)
	}
	b.step(sequent.ContractLeft, all)
	b.reorder(all.Left(), all.Right())
	b.reorder(all.Right(), all.Left())
	b.contracts, b.rest = nil, append(b.rest, all.Right())
}

// reorder proves from ⊢ to, for tensors of the same transfers.
func (b *builder) reorder(from, to sequent.Formula) {
	if from == to {
		b.step(sequent.Ax, to)
		return
	}
	b.unpack(from, func(sequent.Formula) {})
	b.pack(to, b.closeLeaf)
}

// unpack applies ⊗-left and I-left to a hypothesis as far as they go.
func (b *builder) unpack(hyp sequent.Formula, leaf func(sequent.Formula)) {
	b.walk(hyp, func(f sequent.Formula) bool {
		switch f.Op() {
		case sequent.OpTensor:
			b.step(sequent.TensorLeft, f)
			return true
		case sequent.OpUnit:
			b.step(sequent.UnitLeft, f)
		default:
			leaf(f)
		}
		return false
	})
}

// pack applies ⊗-right to a goal as far as it goes.
func (b *builder) pack(goal sequent.Formula, leaf func(sequent.Formula)) {
	b.walk(goal, func(f sequent.Formula) bool {
		if f.Op() != sequent.OpTensor {
			leaf(f)
			return false
		}
		b.add(sequent.Step{Rule: sequent.TensorRight})
		return true
	})
}

func (b *builder) closeLeaf(f sequent.Formula) {
	if f == sequent.Unit() {
		b.add(sequent.Step{Rule: sequent.UnitRight})
	} else {
		b.step(sequent.Ax, f)
	}
}

// matchLeaves proves a goal that is no allocation. The idle contracts that it
// has no leaf for are honoured under an I: its first, or else one from Cut.
func (b *builder) matchLeaves(goal sequent.Formula) {
	if len(b.rest)+len(b.contracts) == 1 && slices.Contains(slices.Concat(b.rest, b.contracts), goal) {
		b.step(sequent.Ax, goal)
		return
	}
	for _, hyp := range b.rest {
		b.unpack(hyp, func(sequent.Formula) {})
	}
	wanted := map[sequent.Formula]int{}
	for leaf := range goal.Factors() {
		wanted[leaf]++
	}
	b.rest, b.contracts = nil, slices.DeleteFunc(b.contracts, func(c sequent.Formula) bool {
		wanted[c]--
		return wanted[c] >= 0 || !equations.IsIdle(c)
	})
	discard := func() {
		b.honourContracts()
		b.moveTokens(sequent.Unit())
	}
	if len(b.contracts) > 0 && wanted[sequent.Unit()] == 0 {
		b.step(sequent.Cut, sequent.Unit())
		discard()
		b.step(sequent.UnitLeft, sequent.Unit())
	}
	b.pack(goal, func(leaf sequent.Formula) {
		if leaf == sequent.Unit() && len(b.contracts) > 0 {
			discard()
		} else {
			b.closeLeaf(leaf)
		}
	})
}
