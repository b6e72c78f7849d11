package session

import (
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
