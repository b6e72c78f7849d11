package session

import (
	"cmp"
	"slices"
	"strings"

	"quid/exchange"
	"quid/internal/syntax"
	"quid/sequent"
)

// ask is state for the sequent of a question, whose goal is an allocation and whose variables range more widely.
func (s *Session) ask(written syntax.Sequent, coalition exchange.Coalition) (stated, error) {
	q, err := s.state(written)
	if err == nil {
		err = needAllocation(q.sequent.Goal, written.Goal)
	}
	if err == nil {
		hasRules := slices.ContainsFunc(written.Hyps, syntax.Formula.IsPolicies)
		q.sequent.Agents = s.questionAgents(slices.Concat(q.sequent.Agents, coalition), hasRules)
	}
	return q, err
}

func needAllocation(f sequent.Formula, written syntax.Formula) error {
	if f.Is(sequent.Allocation) {
		return nil
	}
	return syntax.Errorf(written.Span(), "an allocation such as kiwi@Alice ⊗ lemon@Bob is needed here; this is %s", kindOf(f))
}

// questionAgents returns the declared agents or, with none declared, those of a question and of
// every rule, coalition and value. If hasRules, the question's own include those in the rules' formulas.
func (s *Session) questionAgents(own []sequent.Name, hasRules bool) (agents []sequent.Name) {
	if len(s.agents.names) > 0 {
		return slices.Clip(s.agents.names)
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
	var formulas []sequent.Formula
	for rule := range s.rules() {
		if add(rule.Coalition...); !hasRules {
			formulas = append(formulas, rule.Formula)
		}
	}
	add(agentsIn(formulas)...)
	ordered := len(agents)
	for agent, values := range s.values {
		add(agent)
		for place := range values {
			add(place.Agent())
		}
	}
	slices.SortFunc(agents[ordered:], func(a, b sequent.Name) int { return strings.Compare(a.String(), b.String()) })
	return agents
}

func (s *Session) coalition(written syntax.Names) (exchange.Coalition, error) {
	members, err := s.agentList(written.List)
	return exchange.NewCoalition(members...), err
}

// model returns the session as the model for a question that mentions those agents.
func (s *Session) model(mentioned ...[]sequent.Name) exchange.Model {
	agents := s.questionAgents(slices.Concat(mentioned...), false)
	return exchange.Model{Agents: agents, Rules: slices.Collect(s.rules()), Values: s.values, Debts: s.debts}
}

func (s *Session) allocation(written syntax.Formula) (sequent.Formula, error) {
	f, err := s.formula(written)
	if err != nil {
		return f, err
	}
	return f, needAllocation(f, written)
}

func (s *Session) within(args *syntax.Within) (m exchange.Model, c exchange.Coalition, within sequent.Formula, err error) {
	c, err = s.coalition(args.Coalition)
	within, withinErr := s.allocation(args.Allocation)
	if err = cmp.Or(err, withinErr); err == nil {
		m = s.model(c, agentsIn([]sequent.Formula{within}))
	}
	return m, c, within, err
}

func (s *Session) exchangeOf(written syntax.Exchange) (e exchange.Exchange, err error) {
	for _, c := range written.Clauses {
		giver, receiver := c.Giver.Name, c.Receiver.Name
		if err := cmp.Or(s.known(&s.agents, giver), s.known(&s.resources, c.Resource), s.known(&s.agents, receiver)); err != nil {
			return nil, err
		}
		if giver.Name == receiver.Name {
			return nil, syntax.Errorf(c.Span(), "%v cannot give to %[1]v: a transfer needs two agents", giver.Name)
		}
		e = append(e, exchange.Transfer{Giver: giver.Name, Resource: c.Resource.Name, Receiver: receiver.Name, Count: c.Count})
	}
	return e, nil
}

func partiesTo(e exchange.Exchange) (agents []sequent.Name) {
	for _, t := range e {
		agents = append(agents, t.Giver, t.Receiver)
	}
	return agents
}

// askOf is ask for hypotheses without a goal.
func (s *Session) askOf(c *call, hyps syntax.Formulas) (stated, error) {
	unit := syntax.Formula{Terms: []syntax.Term{{Span: c.Span, Op: syntax.Unit}}}
	return s.ask(syntax.Sequent{Hyps: hyps.List, Goal: unit}, nil)
}
