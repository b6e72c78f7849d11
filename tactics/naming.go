package tactics

import (
	"slices"
	"strings"

	"quid/internal/base/words"
	"quid/sequent"
)

// HasHad reports whether a word is a label that the statement or the user has given in this proof, or has the form of a number's.
func (p *Proof) HasHad(label string) bool {
	_, stated := p.labels.named[label]
	return stated || len(p.labels.holders[label]) > 0 || len(label) > 1 && strings.TrimRight(label, "0123456789") == "h"
}

// As runs a tactic on the first goal, and names the hypotheses that it makes, in order.
// Those take no number, and any after them stay numbered.
func (p *Proof) As(names []string, tactic func() error) error {
	return p.wholly(func() error {
		first, others := p.cells.next, len(p.stack)-1
		if err := tactic(); err != nil {
			return err
		}
		made := firstCopies(madeSince(first, p.stack[others:]), len(names))
		if len(made) < len(names) {
			return unmet("`as` has %s, and the tactic makes %s", words.Count(len(names), "name"), hypothesesInWords(len(made)))
		}
		for i, name := range names {
			p.give(made[i].age, name, first)
		}
		for i, name := range names {
			if err := p.checkSole(made[i], name); err != nil {
				return err
			}
		}
		return nil
	})
}

func hypothesesInWords(n int) string {
	switch n {
	case 0:
		return "no hypothesis"
	case 1:
		return "only one hypothesis"
	}
	return "only " + words.Number(n) + " hypotheses"
}

// madeSince returns the hypotheses of some goals that are no older than an age.
func madeSince(first age, goals []*node) (made []*cell) {
	for _, goal := range goals {
		for l := goal.hyps.cells.last; l != nil && l.value.age >= first; l = l.prev {
			made = append(made, l.value)
		}
	}
	return made
}

// Rename gives a hypothesis of the first goal another label.
func (p *Proof) Rename(hyp Ref, name string) error {
	return p.wholly(func() error {
		cells, err := p.resolve(p.first().hyps, []Ref{hyp})
		if err != nil || p.labels.text(cells[0].age) == name {
			return err
		}
		p.give(cells[0].age, name, p.cells.next)
		return p.checkSole(cells[0], name)
	})
}

// checkSole returns an error if another hypothesis in the goal of c has its name too.
func (p *Proof) checkSole(c *cell, name string) error {
	delete(p.labels.given, c.age)
	other := p.labelled(c.group.scope, name)
	p.labels.given[c.age] = name
	if other != nil && other.age != c.age {
		return unmet("%s is in use in this goal, for %s", name, p.show(other.formula()))
	}
	return nil
}

// give names a hypothesis. The user has seen no number of those from unseen on, so these may still change.
func (p *Proof) give(a age, name string, unseen age) {
	l := p.labels
	old, oldTaken, taken := l.given[a], l.taken, l.taken
	at, isUnnumbered := slices.BinarySearch(l.unnumbered, a)
	losesNumber := a >= unseen && !isUnnumbered
	if n, isNumber := labelNumber(name); isNumber && n >= l.number(unseen) { // no later hypothesis may get it
		if i, known := slices.BinarySearch(taken, n); !known {
			taken = slices.Insert(slices.Clone(taken), i, n)
		}
	}
	p.effect(func() {
		l.given[a], l.holders[name], l.taken = name, append(l.holders[name], a), taken
		p.namings++
		if losesNumber {
			l.unnumbered = slices.Insert(l.unnumbered, at, a)
		}
	}, func() {
		l.given[a] = old
		if old == "" {
			delete(l.given, a)
		}
		l.holders[name] = l.holders[name][:len(l.holders[name])-1]
		if len(l.holders[name]) == 0 {
			delete(l.holders, name)
		}
		l.taken, p.namings = oldTaken, p.namings-1
		if losesNumber {
			l.unnumbered = slices.Delete(l.unnumbered, at, at+1)
		}
	})
}

// AgentsFor puts agents that are given by variable in the order that ∀-left takes them. The
// hypothesis, which may be left out, is one for that rule or, with [sequent.BangLeft], for Take.
func (p *Proof) AgentsFor(rule sequent.Rule, hyp Ref, variables, agents []sequent.Name) ([]sequent.Name, error) {
	if err := p.needGoal(); err != nil {
		return nil, err
	}
	t, name := Tactic{Rule: rule, Agents: agents}, RuleName(rule, true)
	if rule == sequent.BangLeft {
		name = "take"
	}
	t.Hyps = listOf(hyp)
	c, err := p.principal(p.first().hyps, name, t)
	if rule == sequent.BangLeft {
		c, err = p.rule(hyp)
	}
	if err != nil {
		return nil, err
	}
	f := c.formula()
	if rule == sequent.BangLeft {
		f = bodyOf(f)
	}
	if f.Op() != sequent.OpForall {
		return nil, unmet("%s needs no agents here: %s has no variable", name, p.mention(c))
	}
	chosen := map[sequent.Name]sequent.Name{}
	for i, v := range variables {
		chosen[v] = agents[i]
	}
	var ordered []sequent.Name
	var all, missing []string
	for _, v := range f.Variables() {
		agent, given := chosen[v]
		all, ordered = append(all, v.String()), append(ordered, agent)
		if !given {
			missing = append(missing, v.String())
		}
		delete(chosen, v)
	}
	if i := slices.IndexFunc(variables, func(v sequent.Name) bool { _, spare := chosen[v]; return spare }); i >= 0 {
		return nil, unmet("%s has no variable %v; it has %s", p.mention(c), variables[i], words.Series(all, "and"))
	}
	if missing != nil {
		return nil, unmet("%s needs an agent for %s too", p.mention(c), words.Series(missing, "and"))
	}
	return ordered, nil
}
