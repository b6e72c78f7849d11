package tactics

import (
	"cmp"
	"errors"
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// A move is a step whose conditions are met.
type move struct {
	step sequent.Step
	hyps []pick // what the step acts on, the first time; for ⊗-right and Cut, what goes to the first premise
}

// A pick is one hypothesis, and so many more of its copies: the oldest that are not picked otherwise.
type pick struct {
	age  age
	more int
}

func picksOf(cells ...*cell) []pick {
	picks := make([]pick, len(cells))
	for i, c := range cells {
		picks[i].age = c.age
	}
	return picks
}

func times(step sequent.Step) int { return max(step.Count, 1) }

// play makes a move as part of the present event.
func (p *Proof) play(m move) error {
	if err := p.charge([]sequent.Step{m.step}); err != nil {
		return err
	}
	p.perform(m)
	return nil
}

// playOn plays a rule that acts on one hypothesis.
func (p *Proof) playOn(rule sequent.Rule, c *cell) error {
	return p.play(move{step: sequent.Step{Rule: rule, On: c.formula()}, hyps: picksOf(c)})
}

// lead adds steps with one premise to the first goal, and leaves it to the caller to change its hypotheses.
func (p *Proof) lead(write func(*steps.Writer)) error {
	made, err := p.written(write)
	if err == nil {
		err = p.charge(made)
	}
	if err == nil {
		goal := p.workOnFirst()
		goal.lead = append(goal.lead, made...)
	}
	return err
}

func (p *Proof) written(write func(*steps.Writer)) ([]sequent.Step, error) {
	w := steps.NewWriter(p.watch.ctx, 0)
	write(w)
	switch {
	case w.Err == nil:
		return w.Steps, nil
	case errors.Is(w.Err, p.watch.ctx.Err()):
		return nil, stopped(w.Err)
	}
	return nil, &failure{w.Err.Error(), []error{ErrLimit, w.Err}}
}

func (p *Proof) workOnFirst() *node {
	goal := p.first()
	if worked := p.now.worked; len(worked) == 0 || worked[len(worked)-1].goal != goal {
		p.now.worked = append(p.now.worked, work{goal, len(goal.lead)})
	}
	return goal
}

// perform puts the premises of a move in the place of the first goal.
func (p *Proof) perform(m move) {
	goal := p.workOnFirst()
	if m.step.Rule.Premises() == 1 {
		goal.lead = append(goal.lead, m.step)
		if m.step.Rule == sequent.TransferLeft {
			goal.formula = m.step.On.Left()
		}
		if m.step.Rule == sequent.PowerRight {
			goal.formula = goal.formula.Left()
			p.keepShare(goal.hyps, m.step.Count)
		}
		p.rewrite(goal.hyps, m)
		return
	}
	goal.step, goal.premises = m.step, p.premises(goal, m)
	p.descend(goal)
}

// descend puts the premises of the first goal in its place.
func (p *Proof) descend(goal *node) {
	p.stack = p.stack[:len(p.stack)-1]
	for i := range slices.Backward(goal.premises) {
		goal.premises[i].depth, goal.premises[i].repeats = goal.depth, goal.repeats
		if i < len(goal.premises)-1 {
			goal.premises[i].depth++
		}
		p.stack = append(p.stack, &goal.premises[i])
	}
}

// keepShare leaves one of n equal shares of a context.
func (p *Proof) keepShare(s *scope, n int) {
	for op := range s.distinct {
		for g := range s.distinct[op].all {
			p.cells.consumeOldest(nil, g, g.size-g.size/n)
		}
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
		if n := times(m.step); n > 1 {
			last.formula = after(goal.formula, n)
			p.spendAgain(last.hyps, sides[0].hyps, n-1, nil)
		}
	case sequent.Cut:
		sides = []node{{hyps: p.separate(m.hyps), formula: on}}
		n, cycle := times(m.step), p.cells.groups[groupKey{sides[0].hyps, on}]
		p.spendAgain(last.hyps, sides[0].hyps, n-1, cycle)
		if cycle != nil {
			n = 1
		}
		p.cells.produce(last.hyps, on, n)
	case sequent.Arrange:
		sides, last.hyps = []node{{hyps: goal.hyps, formula: on}}, &scope{}
		p.cells.produce(last.hyps, on, 1)
	case sequent.ContractLeft:
		sides = []node{{hyps: &scope{}, formula: on.Right()}, {hyps: &scope{}, formula: on.Left()}}
		p.cells.produce(sides[0].hyps, on.Left(), 1)
		p.cells.produce(sides[1].hyps, on.Right(), 1)
		p.rewrite(last.hyps, m)
	case sequent.UnitLeft, sequent.TensorLeft, sequent.TransferLeft, sequent.Split, sequent.Cont, sequent.Weak,
		sequent.BangLeft, sequent.ForallLeft, sequent.ChoiceLeft, sequent.PowerLeft, sequent.PowerRight, sequent.PowerSplit: // these stay in their node
	}
	return append(sides, last)
}

// after returns what is left of a tensor without its first n operands.
func after(f sequent.Formula, n int) sequent.Formula {
	for ; n > 0; f, n = f.Right(), n-1 {
		if base, count := f.Run(); count > n {
			return sequent.Power(base, count-n)
		}
	}
	return f
}

// spendAgain takes n times the hypotheses of a first premise from s, but for one copy each time that a cycle hands on.
func (p *Proof) spendAgain(s, first *scope, n int, handedOn *group) {
	for op := 0; n > 0 && op < len(first.distinct); op++ {
		for g := range first.distinct[op].all {
			each := g.size
			if g == handedOn {
				each--
			}
			p.cells.consumeOldest(nil, p.cells.groups[groupKey{s, g.formula}], each*n)
		}
	}
}

// rewrite changes a context by a step that shares out no hypotheses.
func (p *Proof) rewrite(hyps *scope, m move) {
	if m.step.Rule != sequent.Cont {
		p.take(m.hyps, times(m.step)-1)
	}
	for _, r := range products(m.step) {
		p.cells.produce(hyps, r.Formula, r.Count)
	}
}

// take consumes what is picked, and that many further copies of each.
func (p *Proof) take(picks []pick, further int) []piece {
	taken, groups := make([]piece, len(picks)), make([]*group, len(picks))
	for i, k := range picks {
		c, index := p.cells.find(k.age)
		taken[i], groups[i] = p.cells.consume(c, index, 1), c.group
	}
	for i, k := range picks {
		taken = p.cells.consumeOldest(taken, groups[i], k.more+further)
	}
	return taken
}

// separate moves hypotheses to a scope of their own.
func (p *Proof) separate(picks []pick) *scope {
	s, taken := &scope{}, p.take(picks, 0)
	slices.SortFunc(taken, olderPiece)
	for _, piece := range taken {
		p.cells.put(s, piece)
	}
	return s
}

// divides reports whether a rule shares out the hypotheses between two premises.
func divides(rule sequent.Rule) bool { return rule == sequent.TensorRight || rule == sequent.Cut }

// products returns the hypotheses that a step adds to its last premise.
func products(s sequent.Step) []formulas.Run {
	made := formulas.Run{Count: times(s)}
	switch s.Rule {
	case sequent.TensorLeft:
		return []formulas.Run{{Formula: s.On.Left(), Count: made.Count}, {Formula: s.On.Right(), Count: made.Count}}
	case sequent.ContractLeft:
		made.Formula = s.On.Right()
	case sequent.Split:
		made.Formula = sequent.Merged(s.On, s.Second)
	case sequent.Cont, sequent.Cut, sequent.Arrange:
		made.Formula = s.On
	case sequent.BangLeft, sequent.ForallLeft, sequent.ChoiceLeft:
		made.Formula = steps.Opened(s)
	case sequent.PowerLeft:
		made = formulas.Run{Formula: s.On.Left(), Count: steps.Weight(s)}
	case sequent.PowerSplit:
		made = formulas.Run{Formula: sequent.Contract(sequent.Power(s.On.Left(), s.Count), sequent.Power(s.On.Right(), s.Count)), Count: 1}
	case sequent.Open, sequent.Ax, sequent.UnitRight, sequent.UnitLeft, sequent.TensorRight, sequent.TransferLeft,
		sequent.Weak, sequent.PowerRight:
		return nil
	}
	return []formulas.Run{made}
}

// operands returns the hypotheses that a step acts on, each time that it is made.
func operands(s sequent.Step) []sequent.Formula {
	switch s.Rule {
	case sequent.Open, sequent.Ax, sequent.UnitRight, sequent.TensorRight, sequent.Cut, sequent.PowerRight, sequent.Arrange:
		return nil
	case sequent.Split:
		return []sequent.Formula{s.On, s.Second}
	case sequent.UnitLeft, sequent.TensorLeft, sequent.TransferLeft, sequent.ContractLeft, sequent.Cont, sequent.Weak,
		sequent.BangLeft, sequent.ForallLeft, sequent.ChoiceLeft, sequent.PowerLeft, sequent.PowerSplit:
	}
	return []sequent.Formula{s.On}
}

// pickOldest appends the picks for the n oldest copies of a group: one for each, unless they are many and in runs.
func (g *group) pickOldest(picks []pick, n int) []pick {
	if n > steps.Few && g.size > g.copies.size {
		return append(picks, pick{g.oldest().age, n - 1})
	}
	copies := g.cursor()
	for range n {
		picks = append(picks, pick{age: copies.advance().age})
	}
	return picks
}

func olderPick(a, b pick) int { return cmp.Compare(a.age, b.age) }
