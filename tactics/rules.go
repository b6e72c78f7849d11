package tactics

import (
	"context"
	"iter"

	"quid/sequent"
)

// Apply makes one rule step on the first goal. It returns the tactic in full,
// by labels. Only ⊗-right without a list searches, and so reads ctx.
func (p *Proof) Apply(ctx context.Context, t Tactic) (Tactic, error) {
	if len(p.stack) == 0 {
		return Tactic{}, errNoGoal
	}
	m, err := p.plan(ctx, p.first(), t)
	if err == nil {
		_, err = p.atomically(func(*node) error { return p.play(m) })
	}
	if err != nil {
		return Tactic{}, err
	}
	return p.tactic(m), nil
}

// plan checks the conditions of a rule.
func (p *Proof) plan(ctx context.Context, goal *node, t Tactic) (move, error) {
	if t.Rule == sequent.Open || t.Rule > sequent.Cut {
		return move{}, unmet("there is no such rule")
	}
	name := RuleName(t.Rule, true)
	if t.Rule.Premises() == 0 && len(t.Hyps) > 0 {
		return move{}, unmet("%s takes no hypothesis", name)
	}
	if (t.Rule == sequent.ContractLeft || t.Rule == sequent.Split) && !goal.formula.Is(sequent.Allocation) {
		return move{}, unmet("%s needs an allocation on the right of ⊢; this goal is %s", name, describe(goal.formula))
	}
	switch t.Rule {
	case sequent.Ax:
		return move{step: sequent.Step{Rule: t.Rule, On: goal.formula}}, p.ax(goal)
	case sequent.UnitRight:
		return move{step: sequent.Step{Rule: t.Rule}}, p.unitRight(goal)
	case sequent.TensorRight:
		return p.tensorRight(ctx, goal, t)
	case sequent.Split:
		return p.split(goal, t)
	case sequent.Cut:
		return p.cut(goal, t)
	}
	c, err := p.principal(goal.hyps, name, t)
	if err != nil {
		return move{}, err
	}
	m := move{step: sequent.Step{Rule: t.Rule, On: c.formula()}, hyps: []age{c.age}}
	switch t.Rule {
	case sequent.TransferLeft:
		err = p.transferLeft(goal, c)
	case sequent.ForallLeft:
		m.step.Agents, err = sequent.NamesOf(t.Agents...), p.instance(c, c.formula(), t.Agents)
	}
	return m, err
}

// except yields the hypotheses of s but for c, that pass the test.
func (s *scope) except(c *cell, test func(sequent.Formula) bool) iter.Seq[*cell] {
	return func(yield func(*cell) bool) {
		for other := range s.cells.all {
			if other != c && test(other.formula()) && !yield(other) {
				return
			}
		}
	}
}

// dropAdvice points to drop if it would remove a hypothesis of s.
func dropAdvice(s *scope) string {
	if s.distinct[sequent.OpBang].size == 0 {
		return ""
	}
	return "; weak or drop removes reusable hypotheses"
}

// ───── Ax
// φ ⊢ φ
func (p *Proof) ax(goal *node) error {
	s := goal.hyps
	same := p.cells.groups[groupKey{s, goal.formula}]
	switch {
	case same != nil && s.cells.size == 1:
		return nil
	case same != nil:
		others := s.except(same.oldest(), func(sequent.Formula) bool { return true })
		return unmet("Ax allows no other hypothesis; this goal also has %s%s", p.list(others, s.cells.size-1), dropAdvice(s))
	case s.cells.size == 0 && goal.formula == sequent.Unit():
		return unmet("Ax needs the goal as its one hypothesis; this goal has none, and unit-right closes it")
	case s.cells.size == 0:
		return unmet("Ax needs the goal as its one hypothesis; this goal has none")
	case s.cells.size == 1:
		return unmet("Ax needs the same formula, as written, on both sides of ⊢; %s is not %s",
			p.mention(s.cells.first.value), p.show(goal.formula))
	}
	return unmet("Ax needs the goal, %s, as its one hypothesis; this goal has %s", p.show(goal.formula), p.list(s.cells.all, s.cells.size))
}

// ─── I-right
// ⊢ I
func (p *Proof) unitRight(goal *node) error {
	if goal.formula != sequent.Unit() {
		return unmet("I-right needs I on the right of ⊢; this goal is %s", describe(goal.formula))
	}
	if s := goal.hyps; s.cells.size > 0 {
		return unmet("I-right allows no hypothesis; this goal has %s%s", p.list(s.cells.all, s.cells.size), dropAdvice(s))
	}
	return nil
}

// Φ ⊢ a    Φ' ⊢ b
// ─────────────── ⊗-right
// Φ, Φ' ⊢ a ⊗ b
func (p *Proof) tensorRight(ctx context.Context, goal *node, t Tactic) (m move, err error) {
	if goal.formula.Op() != sequent.OpTensor {
		return m, unmet("⊗-right needs a tensor on the right of ⊢; this goal is %s", describe(goal.formula))
	}
	var first []*cell
	if len(t.Hyps) > 0 || t.None {
		first, err = p.resolve(goal.hyps, t.Hyps)
	} else {
		first, err = p.onlyDivision(ctx, goal)
	}
	return move{step: sequent.Step{Rule: sequent.TensorRight}, hyps: agesOf(first)}, err
}

func agesOf(cells []*cell) []age {
	ages := make([]age, len(cells))
	for i, c := range cells {
		ages[i] = c.age
	}
	return ages
}

// Σ ⊢ p
// ──────────── ⊸-left
// Σ, p ⊸ q ⊢ q
func (p *Proof) transferLeft(goal *node, transfer *cell) error {
	if end := transfer.formula().Right(); end != goal.formula {
		return unmet("⊸-left needs the place where the transfer ends on the right of ⊢; %s ends at %s, and this goal is %s",
			p.mention(transfer), p.show(end), p.show(goal.formula))
	}
	if s := goal.hyps; s.others > 1 {
		others := s.except(transfer, func(f sequent.Formula) bool { return !f.Is(sequent.Allocation) })
		return unmet("⊸-left allows only allocations beside the transfer; this goal also has %s%s", p.list(others, s.others-1), dropAdvice(s))
	}
	return nil
}

// Φ, a ⊗ c ⊸⊸ b ⊗ d ⊢ σ
// ───────────────────── ⊸⊸-split
// Φ, a ⊸⊸ b, c ⊸⊸ d ⊢ σ
func (p *Proof) split(goal *node, t Tactic) (m move, err error) {
	var pair []*cell
	switch len(t.Hyps) {
	case 0:
		pair, err = p.onlyPair(goal.hyps)
	case 2:
		pair, err = p.shaped(goal.hyps, "⊸⊸-split", t)
	default:
		err = unmet("⊸⊸-split joins two contracts; name both or neither")
	}
	if err != nil {
		return m, err
	}
	return splitMove(pair[0], pair[1]), nil
}

func splitMove(a, b *cell) move {
	return move{step: sequent.Step{Rule: sequent.Split, On: a.formula(), Second: b.formula()}, hyps: []age{a.age, b.age}}
}

func (p *Proof) onlyPair(s *scope) ([]*cell, error) {
	distinct := &s.distinct[sequent.OpContract]
	if distinct.size == 0 {
		return nil, unmet("⊸⊸-split needs two contracts on the left of ⊢; this goal has none%s", p.buried(s, sequent.OpContract))
	}
	first, last := distinct.first.value, distinct.last.value
	switch {
	case distinct.size == 1 && first.copies.size == 1:
		return nil, unmet("⊸⊸-split needs two contracts on the left of ⊢; this goal has only %s", p.mention(first.oldest()))
	case distinct.size == 1:
		return []*cell{first.oldest(), first.copies.first.next.value}, nil
	case distinct.size == 2 && first.copies.size+last.copies.size == 2:
		return s.everyCopy(sequent.OpContract), nil
	}
	return nil, unmet("⊸⊸-split fits more than two contracts, so name two, or merge them all: %s",
		p.list(s.oldestCopies(sequent.OpContract), distinct.size))
}

// instance checks the agents for f, a ∀ that is the hypothesis c or its body.
//
// Φ, θ[A…/x…] ⊢ φ
// ─────────────── ∀-left
// Φ, ∀x…. θ ⊢ φ
func (p *Proof) instance(c *cell, f sequent.Formula, agents []sequent.Name) error {
	if variables := f.Variables(); len(variables) != len(agents) {
		return unmet("∀-left needs one agent for each variable; %s has %s, and got %s",
			p.mention(c), count(len(variables), "variable"), count(len(agents), "agent"))
	}
	for _, agent := range agents {
		if !p.agents[agent] {
			return unmet("∀-left needs agents that ∀ ranges over in this theorem; %s is not one of them", agent)
		}
	}
	if _, ok := f.Instance(agents); !ok {
		return unmet("∀-left allows no instance in which a transfer starts and ends at the same place; these agents make one in %s", p.mention(c))
	}
	return nil
}

// Φ ⊢ σ    Φ', σ ⊢ φ
// ────────────────── Cut
// Φ, Φ' ⊢ φ
func (p *Proof) cut(goal *node, t Tactic) (move, error) {
	switch {
	case !p.sequent.Debts:
		return move{}, unmet("Cut is allowed only with debts; say debts on before the theorem")
	case t.Cut.Kind() == 0 || t.Cut.IsOpen():
		return move{}, unmet("Cut needs an allocation in the middle, with no variable in it")
	case !t.Cut.Is(sequent.Allocation):
		return move{}, unmet("Cut needs an allocation in the middle; %s is %s", p.show(t.Cut), describe(t.Cut))
	}
	first, err := p.resolve(goal.hyps, t.Hyps)
	return move{step: sequent.Step{Rule: sequent.Cut, On: t.Cut}, hyps: agesOf(first)}, err
}
