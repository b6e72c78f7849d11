package tactics

import (
	"fmt"
	"slices"

	"quid/sequent"
)

// Unpack applies ⊗-left and I-left to every hypothesis, as far as they go. Like
// the other derived tactics it returns how many rule steps it made, which is 0
// if there was nothing to do.
func (p *Proof) Unpack() (steps int, err error) {
	return p.atomically(func(goal *node) error {
		return p.dismantle(goal.hyps.everyCopy(sequent.OpTensor, sequent.OpUnit), sequent.UnitLeft)
	})
}

// Drop weakens every reusable hypothesis, tensors of reusable formulas included.
func (p *Proof) Drop() (steps int, err error) {
	return p.atomically(func(goal *node) error {
		cells := goal.hyps.everyCopy(sequent.OpTensor, sequent.OpBang)
		return p.dismantle(slices.DeleteFunc(cells, isLinear), sequent.Weak)
	})
}

func isLinear(c *cell) bool { return !c.formula().Is(sequent.Reusable) }

// dismantle takes tensors apart from left to right, and applies a rule to the factors that it fits.
func (p *Proof) dismantle(pending []*cell, rule sequent.Rule) (err error) {
	slices.Reverse(pending)
	for len(pending) > 0 && err == nil {
		c := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch c.formula().Op() {
		case sequent.OpTensor:
			if err = p.playOn(sequent.TensorLeft, c, sequent.Names{}); err == nil {
				pending = append(pending, p.youngest(0), p.youngest(1))
			}
		case shapes[rule].op:
			err = p.playOn(rule, c, sequent.Names{})
		}
	}
	return err
}

// Take adds n copies of the body of a reusable hypothesis, which stays. Each is
// made by Cont, !-left and, if there are agents, ∀-left, and each of those takes a label.
func (p *Proof) Take(n int, hyp Ref, agents []sequent.Name) (steps int, err error) {
	if n < 0 || n > sequent.MaxCount {
		return 0, &failure{fmt.Sprintf("take makes from 0 to 1,000,000 copies, not %d", n), []error{ErrLimit}}
	}
	return p.atomically(func(goal *node) error {
		c, err := p.takeable(goal, hyp, agents)
		if err != nil {
			return err
		}
		rules, names := []sequent.Rule{sequent.Cont, sequent.BangLeft}, make([]sequent.Names, 2)
		if len(agents) > 0 {
			rules, names = append(rules, sequent.ForallLeft), append(names, sequent.NamesOf(agents...))
		}
		err = p.room(n * len(rules))
		for left := n; left > 0 && err == nil; left-- {
			for i, on := 0, c; i < len(rules) && err == nil; i++ {
				err = p.playOn(rules[i], on, names[i])
				on = p.youngest(0)
			}
		}
		return err
	})
}

func (p *Proof) takeable(goal *node, hyp Ref, agents []sequent.Name) (*cell, error) {
	t := Tactic{Rule: sequent.BangLeft}
	if hyp != (Ref{}) {
		t.Hyps = []Ref{hyp}
	}
	c, err := p.principal(goal.hyps, "take", t)
	switch {
	case err != nil || len(agents) == 0:
		return c, err
	case c.formula().Body().Op() != sequent.OpForall:
		return nil, unmet("take needs no agents here: %s has no variable", p.mention(c))
	}
	return c, p.instance(c, c.formula().Body(), agents)
}

// Merge splits all contracts into one, whose sides have theirs in order of age.
// It joins neighbours in rounds, which keeps the tensors shallow.
func (p *Proof) Merge() (steps int, err error) {
	return p.atomically(func(goal *node) error {
		contracts := goal.hyps.everyCopy(sequent.OpContract)
		if len(contracts) > 1 && !goal.formula.Is(sequent.Allocation) {
			return unmet("merge uses ⊸⊸-split, which needs an allocation on the right of ⊢; this goal is %s", describe(goal.formula))
		}
		for len(contracts) > 1 {
			var merged []*cell
			for pair := range slices.Chunk(contracts, 2) {
				if len(pair) == 1 {
					merged = append(merged, pair[0])
					break
				}
				if err := p.play(splitMove(pair[0], pair[1])); err != nil {
					return err
				}
				merged = append(merged, p.youngest(0))
			}
			contracts = merged
		}
		return nil
	})
}

// Use closes a goal that is the theorem's sequent, perhaps with further reusable
// hypotheses. Errors call the theorem name.
func (p *Proof) Use(name string, theorem sequent.Theorem) (steps int, err error) {
	return p.atomically(func(goal *node) error {
		proof, spare, err := p.match(goal, name, theorem)
		if err != nil {
			return err
		}
		if linear := slices.DeleteFunc(slices.Clone(spare), func(c *cell) bool { return !isLinear(c) }); len(linear) > 0 {
			return unmet("use allows only reusable hypotheses beside those of %s; this goal also has %s",
				name, p.list(slices.Values(linear), len(linear)))
		}
		if err := p.dismantle(spare, sequent.Weak); err != nil {
			return err
		}
		return p.play(move{whole: proof})
	})
}

// Close closes the first goal with a theorem of exactly its sequent. It takes no label.
func (p *Proof) Close(theorem sequent.Theorem) error {
	_, err := p.atomically(func(goal *node) error {
		proof, err := p.matchExactly(goal, theorem)
		if err != nil {
			return err
		}
		return p.play(move{whole: proof})
	})
	return err
}

func (p *Proof) matchExactly(goal *node, theorem sequent.Theorem) ([]sequent.Step, error) {
	proof, spare, err := p.match(goal, "the theorem", theorem)
	if len(spare) > 0 {
		return nil, unmet("the theorem lacks hypotheses of this goal: %s", p.list(slices.Values(spare), len(spare)))
	}
	return proof, err
}

// match returns the theorem's proof, and the hypotheses of the goal that it does not have.
func (p *Proof) match(goal *node, name string, theorem sequent.Theorem) (proof []sequent.Step, spare []*cell, err error) {
	s := theorem.Sequent()
	if s.Goal != goal.formula {
		return nil, nil, unmet("%s proves %s, and this goal is %s", name, p.show(s.Goal), p.show(goal.formula))
	}
	needed := make(map[sequent.Formula]int, len(s.Hyps))
	for _, f := range s.Hyps {
		needed[f]++
		if g := p.cells.groups[groupKey{goal.hyps, f}]; g == nil {
			return nil, nil, unmet("%s needs the hypothesis %s, which this goal lacks", name, p.show(f))
		} else if needed[f] > g.copies.size {
			return nil, nil, unmet("%s needs more copies of %s than the %d that this goal has", name, p.show(f), g.copies.size)
		}
	}
	proof = theorem.Steps()
	if err := p.allowed(name, proof); err != nil {
		return nil, nil, err
	}
	if goal.hyps.cells.size > len(s.Hyps) {
		for c := range goal.hyps.cells.all {
			if needed[c.formula()]--; needed[c.formula()] < 0 {
				spare = append(spare, c)
			}
		}
	}
	return proof, spare, nil
}

// allowed checks that a proof made elsewhere keeps to the settings of this one.
func (p *Proof) allowed(name string, proof []sequent.Step) error {
	for _, step := range proof {
		if step.Rule == sequent.Cut && !p.sequent.Debts {
			return unmet("the proof of %s uses Cut, which is allowed only with debts on", name)
		}
		if step.Rule != sequent.ForallLeft {
			continue
		}
		for _, agent := range step.Agents.Slice() {
			if !p.agents[agent] {
				return unmet("the proof of %s takes an instance at %s, whom ∀ does not range over in this theorem", name, agent)
			}
		}
	}
	return nil
}
