package model

import (
	"context"
	"fmt"
	"math/big"

	"quid/auto"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// Pareto says whether no allocation that the rules prove from the given one is worth less to any agent.
func (m Model) Pareto(ctx context.Context, from sequent.Formula) (Answer, error) {
	s := sequent.Sequent{Debts: m.Debts, Agents: m.Agents}
	for _, r := range m.Rules {
		s.Hyps = append(s.Hyps, r.Formula)
	}
	s.Hyps = append(s.Hyps, from)
	if !formulas.Fit(formulas.Of(s)...) {
		return Answer{}, tooLarge("the rules and the allocation are past the limit of 10,000,000 leaves")
	}
	exposed, err := m.exposed(ctx)
	if err != nil {
		return Answer{}, err
	}
	for _, agent := range exposed {
		losses := make(map[sequent.Formula]int64, len(m.Values[agent]))
		for place, value := range m.Values[agent] {
			losses[place] = -value
		}
		worst := auto.Best(ctx, s, losses)
		if worst.Gain != nil && worst.Gain.Sign() > 0 { // a counterexample, even if a worse one was not ruled out
			return m.worseOff(agent, from, worst.Theorem), nil
		}
		if !worst.Optimal {
			return Answer{}, worst.Err
		}
	}
	return Answer{Holds: true}, nil
}

func (m Model) worseOff(agent sequent.Name, from sequent.Formula, t sequent.Theorem) Answer {
	var e rule.Exchange
	for step, n := range steps.Made(t.Counted()) {
		if step.Rule == sequent.TransferLeft {
			e = append(e, rule.ExchangeOf(step.On, n)...)
		}
	}
	to := t.Sequent().Goal
	before, after := m.Values.Worth(agent, from), m.Values.Worth(agent, to)
	gain := new(big.Int).Sub(after, before)
	return Answer{
		Reason:  fmt.Sprintf("%s in an exchange that the rules allow, from a value of %v to %v.", loss(agent, gain), before, after),
		Weights: []Weight{{agent, gain}}, Outcome: rule.OneRound(e.Gathered(), to),
	}
}

// exposed returns the agents who might lose, so that a market needs no search for each of the others.
//
// In an agreement each transfer is given by one use of a rule and asked for by one. Count its
// start where it is given and its end where it is asked for: the weight of the
// agreement is then a sum with one term for each use, and that term has no variable in it.
// An agent for whom no term is negative cannot lose.
func (m Model) exposed(ctx context.Context) (rule.Coalition, error) {
	type stake struct {
		agent sequent.Name
		value int64
	}
	stakes := map[sequent.Formula][]stake{}
	for agent, values := range m.Values {
		for place, value := range values {
			stakes[place] = append(stakes[place], stake{agent, value})
		}
	}
	exposed := map[sequent.Name]bool{}
	var agents []sequent.Name
	for _, o := range offersOf(m.Rules) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		terms := map[sequent.Name]*sum{}
		count := func(place sequent.Formula, sign, n int) {
			for _, s := range stakes[place] {
				if o.isOpenEnded() { // any transfer may be left out or repeated, so only losses count
					s.value, n = int64(sign)*min(int64(sign)*s.value, 0), 1
				}
				if terms[s.agent] == nil {
					terms[s.agent] = new(sum)
				}
				terms[s.agent].add(sign*n, s.value)
			}
		}
		for _, t := range o.Gives {
			count(t.Takes.Formula(), -1, t.Count)
		}
		for _, t := range o.Gets {
			count(t.Brings.Formula(), 1, t.Count)
		}
		for agent, term := range terms {
			if term.Sign() < 0 && !exposed[agent] {
				exposed[agent], agents = true, append(agents, agent)
			}
		}
	}
	return rule.NewCoalition(agents...), nil
}
