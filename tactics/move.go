package tactics

import (
	"slices"

	"quid/sequent"
)

// A move is a rule step whose conditions are met, or a theorem that closes the goal.
type move struct {
	step  sequent.Step
	hyps  []age // what the rule acts on; for ⊗-right and Cut, what goes to the first premise
	whole []sequent.Step
}

// play makes a move as part of the present event.
func (p *Proof) play(m move) error {
	if err := p.room(max(len(m.whole), 1)); err != nil {
		return err
	}
	p.perform(m)
	return nil
}

// playOn plays a rule that acts on one hypothesis.
func (p *Proof) playOn(rule sequent.Rule, c *cell, agents sequent.Names) error {
	return p.play(move{step: sequent.Step{Rule: rule, On: c.formula(), Agents: agents}, hyps: []age{c.age}})
}

// youngest returns the hypothesis that was produced last, or that many before it.
func (p *Proof) youngest(before int) *cell { return p.cells.byAge[len(p.cells.byAge)-1-before] }

// perform puts the premises of a move in the place of the first goal.
func (p *Proof) perform(m move) {
	goal := p.first()
	if worked := p.now.worked; len(worked) == 0 || worked[len(worked)-1].goal != goal {
		p.now.worked = append(p.now.worked, work{goal, len(goal.lead)})
	}
	p.steps += max(len(m.whole), 1)
	if m.step.Rule.Premises() == 1 {
		if goal.lead = append(goal.lead, m.step); m.step.Rule == sequent.TransferLeft {
			goal.formula = m.step.On.Left()
		}
		p.rewrite(goal.hyps, m)
		return
	}
	goal.step, goal.whole, goal.premises = m.step, m.whole, p.premises(goal, m)
	p.stack = p.stack[:len(p.stack)-1]
	for i := range slices.Backward(goal.premises) {
		goal.premises[i].depth = goal.depth
		if i < len(goal.premises)-1 {
			goal.premises[i].depth++
		}
		p.stack = append(p.stack, &goal.premises[i])
	}
}

func (p *Proof) premises(goal *node, m move) []node {
	last, on := node{hyps: goal.hyps, formula: goal.formula}, m.step.On
	var sides []node
	switch m.step.Rule {
	case sequent.Open, sequent.Ax, sequent.UnitRight:
		return nil
	case sequent.TensorRight:
		sides, last.formula = []node{{hyps: p.separate(m.hyps), formula: goal.formula.Left()}}, goal.formula.Right()
	case sequent.Cut:
		sides = []node{{hyps: p.separate(m.hyps), formula: on}}
	case sequent.ContractLeft:
		sides = []node{{hyps: &scope{}, formula: on.Right()}, {hyps: &scope{}, formula: on.Left()}}
		p.cells.produce(sides[0].hyps, on.Left())
		p.cells.produce(sides[1].hyps, on.Right())
	}
	p.rewrite(last.hyps, m)
	return append(sides, last)
}

// rewrite changes a context to that of a move's last premise.
func (p *Proof) rewrite(hyps *scope, m move) {
	if !divides(m.step.Rule) && m.step.Rule != sequent.Cont {
		for _, a := range m.hyps {
			p.cells.consume(a)
		}
	}
	for _, f := range products(m.step) {
		p.cells.produce(hyps, f)
	}
}

// separate moves hypotheses to a scope of their own.
func (p *Proof) separate(hyps []age) *scope {
	s := &scope{}
	for _, a := range slices.Sorted(slices.Values(hyps)) {
		p.cells.put(s, p.cells.consume(a), a)
	}
	return s
}

// divides reports whether a rule shares out the hypotheses between two premises.
func divides(rule sequent.Rule) bool { return rule == sequent.TensorRight || rule == sequent.Cut }

// products returns the hypotheses that a step adds to its last premise.
func products(s sequent.Step) []sequent.Formula {
	switch s.Rule {
	case sequent.TensorLeft:
		return []sequent.Formula{s.On.Left(), s.On.Right()}
	case sequent.ContractLeft:
		return []sequent.Formula{s.On.Right()}
	case sequent.Split:
		return []sequent.Formula{sequent.Merged(s.On, s.Second)}
	case sequent.Cont, sequent.Cut:
		return []sequent.Formula{s.On}
	case sequent.BangLeft:
		return []sequent.Formula{s.On.Body()}
	case sequent.ForallLeft:
		instance, _ := s.On.Instance(s.Agents.Slice())
		return []sequent.Formula{instance}
	}
	return nil
}

// operands returns the hypotheses that a step acts on.
func operands(s sequent.Step) []sequent.Formula {
	switch s.Rule {
	case sequent.Open, sequent.Ax, sequent.UnitRight, sequent.TensorRight, sequent.Cut:
		return nil
	case sequent.Split:
		return []sequent.Formula{s.On, s.Second}
	}
	return []sequent.Formula{s.On}
}
