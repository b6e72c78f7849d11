package tactics

import (
	"cmp"
	"context"
	"iter"

	"quid/internal/base/words"
	"quid/sequent"
)

// Apply makes one rule step on the first goal. It returns the tactic in full,
// by labels. Only ⊗-right without a list searches, and so reads ctx.
func (p *Proof) Apply(ctx context.Context, t Tactic) (Tactic, error) {
	if err := p.needGoal(); err != nil {
		return Tactic{}, err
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
	if t.Rule == sequent.Open || t.Rule > lastRule {
		return move{}, unmet("there is no such rule")
	}
	name := RuleName(t.Rule, true)
	if (t.Rule.Premises() == 0 || t.Rule == sequent.PowerRight || t.Rule == sequent.Arrange) && len(t.Hyps) > 0 {
		return move{}, unmet("%s takes no hypothesis", name)
	}
	if err := t.checkCounts(name); err != nil {
		return move{}, err
	}
	if (t.Rule == sequent.ContractLeft || t.Rule == sequent.Split || t.Rule == sequent.PowerSplit) && !goal.formula.Is(sequent.Allocation) {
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
	case sequent.Arrange:
		return move{step: sequent.Step{Rule: t.Rule, On: t.Cut}}, p.arrange(goal, t.Cut)
	case sequent.PowerRight:
		return p.powerRight(goal)
	case sequent.Open, sequent.UnitLeft, sequent.TensorLeft, sequent.TransferLeft, sequent.ContractLeft, sequent.Cont,
		sequent.Weak, sequent.BangLeft, sequent.ForallLeft, sequent.ChoiceLeft, sequent.PowerLeft, sequent.PowerSplit:
	}
	return p.planOnOne(goal, name, t)
}

// planOnOne is plan for a rule that acts on one hypothesis.
func (p *Proof) planOnOne(goal *node, name string, t Tactic) (move, error) {
	c, err := p.principal(goal.hyps, name, t)
	if err != nil {
		return move{}, err
	}
	m := move{step: sequent.Step{Rule: t.Rule, On: c.formula(), Count: t.count()}, hyps: picksOf(c)}
	if err := p.enough(c.group, t.Times); err != nil && t.Rule != sequent.Cont {
		return move{}, err
	}
	switch t.Rule {
	case sequent.ChoiceLeft:
		m.step.Second, err = choiceLeft(c.formula(), t.Side)
	case sequent.PowerLeft:
		err = p.powerLeft(c)
	case sequent.PowerSplit:
		m.step.Count, err = p.powerSplit(c, t.Times)
	case sequent.TransferLeft:
		err = p.transferLeft(goal, c)
	case sequent.ForallLeft:
		m.step.Agents, err = sequent.NamesOf(t.Agents...), p.instance(c, c.formula(), t.Agents)
	case sequent.Open, sequent.Ax, sequent.UnitRight, sequent.UnitLeft, sequent.TensorLeft, sequent.TensorRight,
		sequent.ContractLeft, sequent.Split, sequent.Cont, sequent.Weak, sequent.BangLeft, sequent.Cut,
		sequent.PowerRight, sequent.Arrange: // no further condition
	}
	return m, err
}

// except yields the hypotheses of s but for c, that pass the test.
func (s *scope) except(c *cell, test func(sequent.Formula) bool) iter.Seq[*cell] {
	return func(yield func(*cell) bool) {
		for other := range s.cells.all {
			if (c == nil || other.age != c.age || other.count() > 1) && test(other.formula()) && !yield(other) {
				return
			}
		}
	}
}

// dropAdvice points to drop if it would remove a hypothesis of s.
func dropAdvice(s *scope) string {
	switch {
	case s.distinct[sequent.OpBang].size > 0:
		return "; weak or drop removes reusable hypotheses"
	case s.distinct[sequent.OpChoice].size > 0:
		return "; choose takes an alternative, and drop declines what is optional"
	}
	return ""
}

// ───── Ax
// φ ⊢ φ
func (p *Proof) ax(goal *node) error {
	s := goal.hyps
	same := p.cells.groups[groupKey{s, goal.formula}]
	switch {
	case same != nil && s.size == 1:
		return nil
	case same != nil:
		others := s.except(same.oldest(), func(sequent.Formula) bool { return true })
		return unmet("Ax allows no other hypothesis; this goal also has %s%s", p.list(others, s.size-1), dropAdvice(s))
	case s.size == 0 && goal.formula == sequent.Unit():
		return unmet("Ax needs the goal as its one hypothesis; this goal has none, and unit-right closes it")
	case s.size == 0:
		return unmet("Ax needs the goal as its one hypothesis; this goal has none")
	case s.size == 1:
		return unmet("Ax needs the same formula, as written, on both sides of ⊢; %s is not %s",
			p.mention(s.cells.first.value), p.show(goal.formula))
	}
	return unmet("Ax needs the goal, %s, as its one hypothesis; this goal has %s", p.show(goal.formula), p.list(s.cells.all, s.size))
}

// ─── I-right
// ⊢ I
func (p *Proof) unitRight(goal *node) error {
	if goal.formula != sequent.Unit() {
		return unmet("I-right needs I on the right of ⊢; this goal is %s", describe(goal.formula))
	}
	if s := goal.hyps; s.size > 0 {
		return unmet("I-right allows no hypothesis; this goal has %s%s", p.list(s.cells.all, s.size), dropAdvice(s))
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
	m.step = sequent.Step{Rule: sequent.TensorRight, Count: t.count()}
	switch _, count := goal.formula.Run(); {
	case t.Times > 1 && t.Times >= count:
		err = unmet("⊗-right times %d needs a power with a higher count on the right of ⊢; power-right proves all the copies of one alike", t.Times)
	case len(t.Hyps) > 0 || t.None:
		m.hyps, err = p.share(goal.hyps, t.Hyps, times(m.step), nil)
	case t.Times > 1:
		err = unmet("⊗-right with times needs the list of hypotheses for one copy")
	default:
		m.hyps, err = p.onlyDivision(ctx, goal)
	}
	return m, err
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
	m.step = sequent.Step{Rule: sequent.Split, On: pair[0].formula(), Second: pair[1].formula(), Count: t.count()}
	m.hyps = picksOf(pair...)
	if pair[0].group == pair[1].group {
		return m, p.enough(pair[0].group, 2*t.Times)
	}
	return m, cmp.Or(p.enough(pair[0].group, t.Times), p.enough(pair[1].group, t.Times))
}

func (p *Proof) onlyPair(s *scope) ([]*cell, error) {
	distinct := &s.distinct[sequent.OpContract]
	if distinct.size == 0 {
		return nil, unmet("⊸⊸-split needs two contracts on the left of ⊢; this goal has none%s", p.buried(s, sequent.OpContract))
	}
	first, last := distinct.first.value, distinct.last.value
	switch {
	case distinct.size == 1 && first.size == 1:
		return nil, unmet("⊸⊸-split needs two contracts on the left of ⊢; this goal has only %s", p.mention(first.oldest()))
	case distinct.size == 1:
		return first.twoOldest(), nil
	case distinct.size == 2 && first.size+last.size == 2:
		return firstCopies(s.everyCell(sequent.OpContract), 1), nil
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
			p.mention(c), words.Count(len(variables), "variable"), words.Count(len(agents), "agent"))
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
	case !p.schema.Debts:
		return move{}, unmet("Cut is allowed only with debts; say debts on before the theorem")
	case t.Cut.Kind() == 0 || t.Cut.IsOpen():
		return move{}, unmet("Cut needs an allocation in the middle, with no variable in it")
	case !t.Cut.Is(sequent.Allocation):
		return move{}, unmet("Cut needs an allocation in the middle; %s is %s", p.show(t.Cut), describe(t.Cut))
	}
	step := sequent.Step{Rule: sequent.Cut, On: t.Cut, Count: t.count()}
	first, err := p.share(goal.hyps, t.Hyps, times(step), p.cells.groups[groupKey{goal.hyps, t.Cut}])
	return move{step: step, hyps: first}, err
}

// Φ, a ⊢ φ          Φ, b ⊢ φ
// ────────────      ──────────── &-left
// Φ, a & b ⊢ φ      Φ, a & b ⊢ φ
func choiceLeft(f sequent.Formula, side int) (taken sequent.Formula, err error) {
	switch side {
	case 1:
		return f.Left(), nil
	case 2:
		return f.Right(), nil
	}
	return taken, unmet("&-left takes side 1 or side 2, not %d; choose takes any alternative of a longer list", side)
}

// Φ ⊢ σ'    σ' ⊢ σ
// ──────────────── Arrange
// Φ ⊢ σ
func (p *Proof) arrange(goal *node, middle sequent.Formula) error {
	switch {
	case !goal.formula.Is(sequent.Allocation):
		return unmet("Arrange needs an allocation on the right of ⊢; this goal is %s", describe(goal.formula))
	case middle.Kind() == 0 || middle.IsOpen():
		return unmet("Arrange needs an allocation in the middle, with no variable in it")
	case !middle.Is(sequent.Allocation):
		return unmet("Arrange needs an allocation in the middle; %s is %s", p.show(middle), describe(middle))
	}
	return nil
}
