package command

import (
	"cmp"
	"slices"

	"quid/internal/lang/elaborate"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/model"
	"quid/sequent"
	"quid/session/internal/env"
)

// ask is state for the sequent of a question, whose goal is an allocation and whose variables range more widely.
func (c Call) ask(written syntax.Sequent, coalition rule.Coalition) (env.Stated, error) {
	q, err := c.State(written)
	if err == nil {
		err = needAllocation(q.Sequent.Goal, written.Goal)
	}
	if err == nil {
		hasRules := slices.ContainsFunc(written.Hyps, syntax.Formula.IsPolicies)
		q.Sequent.Agents = c.questionAgents(slices.Concat(q.Sequent.Agents, coalition), hasRules)
	}
	return q, err
}

func needAllocation(f sequent.Formula, written syntax.Formula) error {
	if f.Is(sequent.Allocation) {
		return nil
	}
	return syntax.Errorf(written.Span(), "an allocation such as kiwi@Alice ⊗ lemon@Bob is needed here; this is %s", elaborate.KindOf(f))
}

// questionAgents returns the declared agents or, with none declared, those of a question and of
// every rule, coalition and value. If hasRules, the question's own include those in the rules' formulas.
func (c Call) questionAgents(own []sequent.Name, hasRules bool) (agents []sequent.Name) {
	if len(c.Agents.Names) > 0 {
		return slices.Clip(c.Agents.Names)
	}
	seen := make(map[sequent.Name]bool, len(own))
	add := func(names ...sequent.Name) {
		for _, name := range names {
			if !seen[name] {
				seen[name], agents = true, append(agents, name)
			}
		}
	}
	add(own...)
	var ofRules []sequent.Formula
	for r := range c.Rules() {
		add(r.Coalition...)
		if !hasRules {
			ofRules = append(ofRules, r.Formula)
		}
	}
	add(formulas.Agents(ofRules...)...)
	ordered := len(agents)
	for agent, values := range c.Values {
		add(agent)
		for place := range values {
			add(place.Agent())
		}
	}
	slices.SortFunc(agents[ordered:], formulas.Alphabetical)
	return agents
}

func (c Call) coalition(written syntax.Names) (rule.Coalition, error) {
	members, err := c.Members(written.List)
	return rule.NewCoalition(members...), err
}

// model returns the session as the model for a question that mentions those agents.
func (c Call) model(mentioned ...[]sequent.Name) model.Model {
	agents := c.questionAgents(slices.Concat(mentioned...), false)
	return model.Model{Agents: agents, Rules: c.Policies(), Values: c.Values, Debts: c.Debts}
}

func (c Call) allocation(written syntax.Formula) (sequent.Formula, error) {
	f, err := c.Formula(written)
	if err != nil {
		return f, err
	}
	return f, needAllocation(f, written)
}

type withinArgs struct {
	Coalition  syntax.Names   `parser:"@@"`
	Allocation syntax.Formula `parser:"'within':Word @@"`
}

func (a *withinArgs) Parts() []syntax.Part { return []syntax.Part{a.Coalition, a.Allocation} }

func (c Call) within(args *withinArgs) (m model.Model, coalition rule.Coalition, within sequent.Formula, err error) {
	coalition, err = c.coalition(args.Coalition)
	within, withinErr := c.allocation(args.Allocation)
	err = cmp.Or(err, withinErr)
	if err == nil {
		m = c.model(coalition, formulas.Agents(within))
	}
	return m, coalition, within, err
}

func (c Call) exchangeOf(written syntax.Exchange) (e rule.Exchange, err error) {
	for _, clause := range written.Clauses {
		giver, receiver := clause.Giver.Name, clause.Receiver.Name
		if err := cmp.Or(c.CheckAgent(giver), c.CheckResource(clause.Resource), c.CheckAgent(receiver), c.checkAs(&clause)); err != nil {
			return nil, err
		}
		t := transferOf(&clause, clause.Resource)
		if t.Takes == t.Brings {
			return nil, syntax.Errorf(clause.Span(), "%s cannot give to %[1]s: a transfer needs two agents", formulas.WrittenAgent(giver.Name))
		}
		e = append(e, t.Times(clause.Count))
	}
	return e, nil
}

func partiesTo(e rule.Exchange) (agents []sequent.Name) {
	for _, t := range e {
		agents = append(agents, t.Giver(), t.Receiver())
	}
	return agents
}

// askOf is ask for hypotheses without a goal.
func (c Call) askOf(hyps syntax.Formulas) (env.Stated, error) {
	unit := syntax.Formula{Terms: []syntax.Term{{Span: c.Command.Span, Op: syntax.Unit}}}
	return c.ask(syntax.Sequent{Hyps: hyps.List, Goal: unit}, nil)
}
