package command

import (
	"fmt"
	"slices"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/notation"
	"quid/sequent"
	"quid/session/internal/env"
)

// fewOf lists the first items, and counts the others.
func fewOf(items []string) string {
	const few = 5
	if len(items) > few+1 {
		items = append(items[:few:few], words.Number(len(items)-few)+" more")
	}
	return words.Series(items, "and")
}

// warnOfLateAgents says what does not range over the agents that have just been declared.
func (c Call) warnOfLateAgents(late []sequent.Name) {
	if len(late) == 0 {
		return
	}
	if fixed := c.FixedOverAgents(); fixed != nil {
		c.warn(fmt.Sprintf("the `but` in %s leaves out %s too, since it ranges over the agents that were declared before it\n"+
			"Declare all agents first, or `forget %s` and state it again.", fewOf(fixed), fewOf(formulas.WrittenAgents(late)), fixed[0]))
	}
	if p := c.Proof; p != nil && slices.ContainsFunc(p.Stated.Sequent.Hyps, hasVariables) {
		late = slices.DeleteFunc(slices.Clone(late), func(agent sequent.Name) bool { return slices.Contains(p.Stated.Sequent.Agents, agent) })
		if len(late) > 0 {
			c.warn(fmt.Sprintf("the open proof of %s leaves out %s, since its variables range over the agents that were known when it was stated\n"+
				"To change that, `abort` it and state it again.", p.Name, fewOf(formulas.WrittenAgents(late))))
		}
	}
}

func hasVariables(f sequent.Formula) bool {
	for place := range formulas.Places(f) {
		if place.Agent().IsVariable() {
			return true
		}
	}
	return false
}

// warnOfFormerMembers says what does not follow a group that has been defined anew.
func (c Call) warnOfFormerMembers(name string, g *env.Group) {
	if outdated := g.Outdated(); outdated != nil {
		c.warn(fmt.Sprintf("in %s, %s still stands for its former members\nWhat was stated over a group keeps the members of that time. State it again to change that.", fewOf(outdated), name))
	}
}

// dependOnGroups notes a rule with each group that it names.
func (c Call) dependOnGroups(args *syntax.Rule, d *env.Definition) {
	if !c.HasGroups() {
		return
	}
	e, names := c.Env, slices.Clone(args.Agents)
	for _, side := range slices.Concat(args.Gives, args.Gets) {
		for _, clause := range side.Clauses {
			names = append(names, slices.Concat(clause.Giver.In, clause.Giver.But, clause.Receiver.In, clause.Receiver.But)...)
		}
	}
	c.DependOn(names, env.Dependent{Title: "rule " + d.Name, InForce: func() bool { return e.Definition(d.Name) == d }})
}

// warnOfOveruse says so if a theorem uses a limited rule that was spent on the way to its start. It reports whether it has.
func (c Call) warnOfOveruse(q env.Stated, theorem sequent.Theorem) bool {
	overuses := c.Overuses(q, theorem)
	c.warnOfLimits("uses", overuses)
	return overuses != nil
}

func (c Call) warnOfLimits(verb string, overuses []env.Overuse) {
	if overuses == nil {
		return
	}
	rules := make([]string, len(overuses))
	for i, o := range overuses {
		rules[i] = o.Rule
		if o.Rule == "" {
			rules[i] = notation.Style{Unicode: true, Shortfalls: true, Limit: 80}.Formula(o.Formula)
		}
	}
	c.warn(fmt.Sprintf("this %s %s again: a limit holds for each question apart\n"+
		"%s may be used %s, and was used %s on the way to the allocation that this starts from. "+
		"To keep the limit over both exchanges, leave the rule out of the hypotheses, or state it with the uses that are left.",
		verb, fewOf(rules), rules[0], words.Times(overuses[0].Limit), words.Times(overuses[0].Before)))
}
