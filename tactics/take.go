package tactics

import (
	"fmt"
	"slices"
	"strings"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// Take adds n copies of the body of a reusable hypothesis, which stays. Each is made by Cont, !-left
// and, if there are agents, ∀-left, and each of those takes a label. Of a limited rule, (θ & I)^m,
// it takes θ n times, and the uses that are left keep the rule's name.
func (p *Proof) Take(n int, hyp Ref, agents []sequent.Name) (steps int, err error) {
	if n < 0 || n > sequent.MaxPower {
		return 0, &failure{fmt.Sprintf("take makes from 0 to 1,000,000,000,000 copies, not %d", n), []error{ErrLimit}}
	}
	if err := p.needGoal(); err != nil {
		return 0, err
	}
	c, err := p.takeable(hyp, agents)
	if err != nil {
		return 0, err
	}
	name, limit, first := p.labels.name(c.age), c.formula(), picksOf(c)
	stage := new(strings.TrimSpace("take " + name))
	if limit.Op() == sequent.OpBang {
		return p.stage(stage, func(*node) error { return p.takeReusable(n, first[0].age, agents) })
	}
	limit, _ = limit.Run()
	err = p.wholly(func() (err error) {
		steps, err = p.stage(stage, func(goal *node) error { return p.takeLimited(goal, n, first, agents) })
		if left := p.cells.groups[groupKey{p.first().hyps, limit}]; err == nil && steps > 0 && left != nil && name != "" {
			p.give(left.copies.last.value.lastAge(), name, p.cells.next)
		}
		return err
	})
	return steps, err
}

// takeable returns the hypothesis of take, and checks the agents.
func (p *Proof) takeable(hyp Ref, agents []sequent.Name) (*cell, error) {
	c, err := p.rule(hyp)
	switch {
	case err != nil || len(agents) == 0:
		return c, err
	case bodyOf(c.formula()).Op() == sequent.OpForall:
		return c, p.instance(c, bodyOf(c.formula()), agents)
	case formulas.HasFork(bodyOf(c.formula())):
		return nil, unmet("take cannot choose the agents of %s, since it has no ∀ on top; take it without, and open it by unpack, choose and forall-left", p.mention(c))
	}
	return nil, unmet("take needs no agents here: %s has no variable", p.mention(c))
}

// rule returns a hypothesis of the first goal, which may be left out, that is reusable or a limited rule.
func (p *Proof) rule(hyp Ref) (*cell, error) {
	s, t := p.first().hyps, Tactic{Rule: sequent.BangLeft, Hyps: listOf(hyp)}
	var limited []*cell
	if t.Hyps != nil {
		limited, _ = p.resolve(s, t.Hyps) // principal has the error
		if len(limited) == 1 && hasLimitedRules(limited[0].formula()) {
			return nil, unmet("%s has several limited rules, and take opens one; take it apart with tensor-left or unpack first", p.mention(limited[0]))
		}
	} else if s.distinct[sequent.OpBang].size == 0 {
		limited = slices.AppendSeq(slices.Collect(s.oldestCopies(sequent.OpChoice)), s.oldestCopies(sequent.OpTensor))
	}
	limited = slices.DeleteFunc(limited, func(c *cell) bool { return !isLimited(c.formula()) })
	switch len(limited) {
	case 0:
		return p.principal(s, "take", t)
	case 1:
		return limited[0], nil
	}
	return nil, unmet("take fits %d hypotheses, so name one: %s", len(limited), p.list(slices.Values(limited), len(limited)))
}

func listOf(hyp Ref) []Ref {
	if hyp == (Ref{}) {
		return nil
	}
	return []Ref{hyp}
}

func isLimited(f sequent.Formula) bool {
	base, _ := f.Run()
	return formulas.IsLimited(base)
}

// hasLimitedRules reports whether f is a tensor of them, as a limited rule of each member of a group is.
func hasLimitedRules(f sequent.Formula) bool {
	return f.Op() == sequent.OpTensor && !isLimited(f) && isLimited(f.Left())
}

// bodyOf returns what one use of a reusable hypothesis or of a limited rule gives.
func bodyOf(f sequent.Formula) sequent.Formula {
	if f.Op() == sequent.OpBang {
		return f.Body()
	}
	base, _ := f.Run()
	return base.Left()
}

func (p *Proof) takeReusable(n int, rule age, agents []sequent.Name) error {
	c, index := p.cells.find(rule)
	f := c.formula()
	use := []sequent.Step{{Rule: sequent.Cont, On: f}, {Rule: sequent.BangLeft, On: f}}
	if len(agents) > 0 {
		use = append(use, sequent.Step{Rule: sequent.ForallLeft, On: f.Body(), Agents: sequent.NamesOf(agents...)})
	}
	if n > steps.Few {
		err := p.lead(func(w *steps.Writer) {
			for _, step := range use {
				w.Repeat(step, n)
			}
		})
		if stride := age(len(use)); err == nil {
			p.cells.put(c.group.scope, runOf(steps.Opened(use[len(use)-1]), evenly(p.cells.reserve(stride*age(n))+stride-1, stride), n))
		}
		return err
	}
	for range n {
		on := c.copyAt(index)
		for _, step := range use {
			if err := p.play(move{step: step, hyps: picksOf(on)}); err != nil {
				return err
			}
			on = p.cells.youngest(0)
		}
	}
	return nil
}

func (p *Proof) takeLimited(goal *node, n int, first []pick, agents []sequent.Name) error {
	if n == 0 {
		return nil
	}
	c, _ := p.cells.find(first[0].age)
	use, m := c.formula().Run()
	left := m
	if m == 1 {
		left = c.group.size
	}
	if n > left {
		return unmet("%s has %s left, not %s", p.mention(c.copyAt(0)), words.Count(left, "use"), words.Number(n))
	}
	if m > 1 {
		spread := pick{age: p.cells.next}
		if err := p.play(move{step: sequent.Step{Rule: sequent.PowerLeft, On: c.formula()}, hyps: first}); err != nil {
			return err
		}
		first = []pick{spread}
	}
	path := []sequent.Step{{Rule: sequent.ChoiceLeft, On: use, Second: use.Left()}}
	if len(agents) > 0 {
		path = append(path, sequent.Step{Rule: sequent.ForallLeft, On: use.Left(), Agents: sequent.NamesOf(agents...)})
	}
	return p.follow(goal, first, path, n)
}

// follow takes n copies of a hypothesis along some steps. Only what the last step makes takes labels.
func (p *Proof) follow(goal *node, first []pick, path []sequent.Step, n int) error {
	err := p.lead(func(w *steps.Writer) {
		for _, step := range path {
			w.Repeat(step, n)
		}
	})
	if err == nil {
		p.take(first, n-1)
		p.cells.produce(goal.hyps, steps.Opened(path[len(path)-1]), n)
	}
	return err
}

// Choose takes the n-th alternative, from 1, of a list with & between. It does so for that many copies of it.
func (p *Proof) Choose(hyp Ref, n, copies int) (steps int, err error) {
	return p.stage(new("choose"), func(goal *node) error {
		c, err := p.principal(goal.hyps, "choose", Tactic{Rule: sequent.ChoiceLeft, Hyps: listOf(hyp), Times: copies})
		if err != nil || copies < 1 {
			return err
		}
		f := c.formula()
		if count := len(formulas.Alternatives(f)); n < 1 || n > count {
			return unmet("%s has %d alternatives, so choose takes a number from 1 to %[2]d", p.mention(c), count)
		}
		if err := p.enough(c.group, copies); err != nil {
			return err
		}
		var path []sequent.Step
		for ; len(path) < n-1; f = f.Right() {
			path = append(path, sequent.Step{Rule: sequent.ChoiceLeft, On: f, Second: f.Right()})
		}
		if f.Op() == sequent.OpChoice {
			path = append(path, sequent.Step{Rule: sequent.ChoiceLeft, On: f, Second: f.Left()})
		}
		return p.follow(goal, picksOf(c), path, copies)
	})
}
