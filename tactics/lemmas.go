package tactics

import (
	"cmp"
	"maps"
	"slices"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/sequent"
)

// Use closes a goal that is the theorem's sequent, perhaps with further reusable hypotheses, and
// perhaps after a one-to-one renaming of agents and one of resources. Errors call the theorem name.
func (p *Proof) Use(name string, theorem sequent.Theorem) (steps int, err error) {
	return p.stage(new("use "+name), func(goal *node) error {
		spare, renaming, err := p.fit(goal, name, theorem.Sequent())
		if err != nil {
			return err
		}
		proof := theorem.Counted()
		if renaming != nil {
			proof, err = p.renamed(name, proof, renaming)
			if err != nil {
				return err
			}
		}
		if err := p.allowed(name, proof); err != nil {
			return err
		}
		if err := p.dismantle(spare, true); err != nil {
			return err
		}
		return p.graft(&graft{steps: proof}, nil)
	})
}

// Assume is Use for a sequent that has only been admitted. So is the goal.
func (p *Proof) Assume(name string, s sequent.Sequent) error {
	return p.wholly(func() error {
		if _, _, err := p.fit(p.first(), name, s); err != nil {
			return err
		}
		return p.Admit()
	})
}

// fit returns the reusable hypotheses that a goal has beyond those of a lemma, and the renaming that this takes, if any.
func (p *Proof) fit(goal *node, name string, lemma sequent.Sequent) ([]portion, *subst.Substitution, error) {
	spare, asWritten := p.fitAsWritten(goal, name, lemma)
	if asWritten == nil {
		return spare, nil, nil
	}
	renaming, err := findRenaming(lemma, goal.hyps.runs(), goal.formula)
	switch {
	case err != nil:
		return nil, nil, &failure{"use gave up looking for a renaming under which " + name + " fits this goal", []error{ErrGaveUp}}
	case renaming == nil:
		return nil, nil, unmet("%v\nNor does it fit under a one-to-one renaming of agents and resources.", asWritten)
	}
	spare, err = p.fitAsWritten(goal, name, renaming.Sequent(lemma))
	return spare, renaming, err
}

func (p *Proof) fitAsWritten(goal *node, name string, lemma sequent.Sequent) ([]portion, error) {
	spare, err := p.match(goal, name, lemma)
	if linear := slices.DeleteFunc(slices.Clone(spare), func(c portion) bool { return c.formula().Is(sequent.Reusable) }); len(linear) > 0 {
		return nil, unmet("use allows only reusable hypotheses beside those of %s; this goal also has %s", name, p.listPortions(linear))
	}
	return spare, err
}

// renamed returns a proof under a renaming. An agent that only its instances mention becomes one whom the renaming leaves free.
func (p *Proof) renamed(name string, proof []sequent.Step, renaming *subst.Substitution) ([]sequent.Step, error) {
	inUse, others := map[sequent.Name]bool{}, p.schema.Agents
	for _, agent := range renaming.Agents {
		inUse[agent] = true
	}
	for _, step := range proof {
		for _, agent := range step.Agents.Slice() {
			if _, known := renaming.Agents[agent]; known || step.Rule != sequent.ForallLeft {
				continue
			}
			free := agent
			for inUse[free] || !p.agents[free] {
				if len(others) == 0 {
					return nil, unmet("the proof of %s takes an instance at %s, and no agent of this theorem is free for that part", name, agent)
				}
				free, others = others[0], others[1:]
			}
			renaming.Agents[agent], inUse[free] = free, true
		}
	}
	whole := subst.Substitution{Agents: renaming.Agents, Resources: renaming.Resources}
	return whole.Steps(proof), nil
}

// Close closes the first goal with a theorem of exactly its sequent, in either view. It takes no label.
func (p *Proof) Close(theorem sequent.Theorem) error {
	_, err := p.stage(new(""), func(goal *node) error {
		proof, _, err := p.matchExactly(goal, theorem)
		if err != nil {
			return err
		}
		return p.graft(&graft{steps: proof}, nil)
	})
	return err
}

// matchExactly returns the steps by which a theorem proves a goal, and the view of the goal that it states.
func (p *Proof) matchExactly(goal *node, theorem sequent.Theorem) ([]sequent.Step, Goal, error) {
	proof, s, view := theorem.Counted(), theorem.Sequent(), Goal{p, goal, true}
	if goal.hyps.size > len(s.Hyps) && s.Goal == goal.formula {
		if rest, ok := withoutPowers(proof, s.Hyps, view); ok {
			return rest, view, p.allowed("the theorem", rest)
		}
	}
	spare, err := p.match(goal, "the theorem", s)
	err = cmp.Or(err, p.allowed("the theorem", proof))
	if err == nil && len(spare) > 0 {
		err = unmet("the theorem lacks hypotheses of this goal: %s", p.listPortions(spare))
	}
	view.counted = false
	return proof, view, err
}

// withoutPowers turns a proof of the counted view of a goal into one of the goal, which has copies where that view has
// a power. The proof must start by taking those powers apart, as auto's does, and then it only has to leave that out.
func withoutPowers(proof []sequent.Step, hyps []sequent.Formula, view Goal) (rest []sequent.Step, ok bool) {
	var unmatched, powers formulas.Tally
	for _, f := range hyps {
		unmatched.Add(f, 1)
	}
	spreads, total := 0, 0
	for c := range view.cells() {
		f := sequent.Power(c.formula(), c.count())
		unmatched.Add(f, -1)
		if unmatched.Count(f) < 0 {
			return nil, false
		}
		total++
		if c.count() > 1 {
			powers.Add(f, 1)
			spreads++
		}
	}
	for ; proof[0].Rule == sequent.PowerLeft && proof[0].Count <= 1; proof = proof[1:] {
		powers.Add(proof[0].On, -1)
		if powers.Count(proof[0].On) < 0 {
			rest = append(rest, proof[0])
		} else {
			spreads--
		}
	}
	return append(rest, proof...), spreads == 0 && total == len(hyps)
}

// match returns the hypotheses of the goal that a sequent does not have.
func (p *Proof) match(goal *node, name string, s sequent.Sequent) (spare []portion, err error) {
	if s.Goal != goal.formula {
		return nil, unmet("%s proves %s, and this goal is %s", name, p.show(s.Goal), p.show(goal.formula))
	}
	needed := make(map[sequent.Formula]int, len(s.Hyps))
	for _, f := range s.Hyps {
		needed[f]++
		if g := p.cells.groups[groupKey{goal.hyps, f}]; g == nil {
			return nil, unmet("%s needs the hypothesis %s, which this goal lacks", name, p.show(f))
		} else if needed[f] > g.size {
			return nil, unmet("%s needs more copies of %s than the %s that this goal has", name, p.show(f), words.Number(g.size))
		}
	}
	if goal.hyps.size > len(s.Hyps) {
		spare = beyond(goal.hyps, needed)
	}
	return spare, nil
}

// beyond returns the hypotheses that a context has beside some.
func beyond(s *scope, some map[sequent.Formula]int) (spare []portion) {
	some = maps.Clone(some)
	for c := range s.cells.all {
		matched := min(some[c.formula()], c.count())
		some[c.formula()] -= matched
		if matched < c.count() {
			spare = append(spare, portion{c, c.count() - matched})
		}
	}
	return spare
}

func (p *Proof) listPortions(portions []portion) string {
	cells, total := make([]*cell, len(portions)), 0
	for i, c := range portions {
		cells[i], total = c.cell, total+c.count()
	}
	return p.list(slices.Values(cells), total)
}

// allowed checks that a proof made elsewhere keeps to the settings of this one.
func (p *Proof) allowed(name string, proof []sequent.Step) error {
	for _, step := range proof {
		if step.Rule == sequent.Cut && !p.schema.Debts {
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
