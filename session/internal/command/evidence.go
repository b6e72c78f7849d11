package command

import (
	"context"
	"maps"
	"math/big"

	"quid/auto"
	"quid/internal/model"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

// Evidence states in the logic the answer that a question has just had. It is to be called before anything
// else changes. An item has a name only to tell it from the others of its question.
type Evidence func(ctx context.Context, holds bool) ([]results.Claim, error)

type witnessKey struct{}

// WithWitness returns a context under which each question that has evidence hands it to witness.
func WithWitness(ctx context.Context, witness func(Evidence)) context.Context {
	return context.WithValue(ctx, witnessKey{}, witness)
}

func (c Call) attest(evidence Evidence) {
	if witness, ok := c.Ctx.Value(witnessKey{}).(func(Evidence)); ok {
		witness(evidence)
	}
}

// evidenceOfSequent is for an answer that is yes exactly when a sequent is provable.
func (c Call) evidenceOfSequent(pose func() sequent.Sequent) Evidence {
	return func(ctx context.Context, holds bool) ([]results.Claim, error) {
		item, err := c.decided(ctx, pose(), holds)
		return []results.Claim{item}, err
	}
}

func (c Call) decided(ctx context.Context, s sequent.Sequent, holds bool) (results.Claim, error) {
	if !holds {
		return results.Claim{Kind: results.Unprovable}.About(s, nil)
	}
	answer, err := c.Search(ctx, s)
	switch {
	case err != nil:
		return results.Claim{}, err
	case answer.Answer != auto.Yes:
		return results.Claim{}, auto.ErrFault
	}
	return results.Claim{Proof: tactics.DerivationOf(answer.Theorem, nil)}, nil
}

// evidenceOfPareto has, for a yes, a bound for each agent on the values with their signs turned.
// For a no it has the proof of the counterexample, and what the loser has before and after.
func (c Call) evidenceOfPareto(m model.Model, from sequent.Formula, answer model.Answer) Evidence {
	return func(ctx context.Context, holds bool) (items []results.Claim, err error) {
		s := sequent.Sequent{Debts: m.Debts, Agents: m.Agents, Goal: from}
		for _, rule := range m.Rules {
			s.Hyps = append(s.Hyps, rule.Formula)
		}
		s.Hyps = append(s.Hyps, from)
		if !holds {
			s.Goal = answer.Reached
			return c.lossIn(ctx, s, from, answer.Weights[0].Agent)
		}
		for _, agent := range m.Agents {
			losses := map[sequent.Formula]int64{}
			for place, value := range m.Values[agent] {
				losses[place] = -value
			}
			if len(losses) == 0 {
				continue
			}
			item, err := results.Claim{Name: agent.String(), Kind: results.Unbeaten, Optimum: &results.Objective{Values: losses}}.About(s, nil)
			if err != nil {
				return nil, err
			}
			items = append(items, item)
		}
		return items, nil
	}
}

func (c Call) lossIn(ctx context.Context, s sequent.Sequent, from sequent.Formula, loser sequent.Name) ([]results.Claim, error) {
	proof, err := c.decided(ctx, s, true)
	if err != nil {
		return nil, err
	}
	before, err := c.valued("before", loser, from, c.Values.Worth(loser, from))
	if err != nil {
		return nil, err
	}
	after, err := c.valued("after", loser, s.Goal, c.Values.Worth(loser, s.Goal))
	return []results.Claim{proof, before, after}, err
}

func (c Call) evidenceOfWorth(agent sequent.Name, allocation sequent.Formula, total *big.Int) Evidence {
	return func(context.Context, bool) ([]results.Claim, error) {
		item, err := c.valued("", agent, allocation, total)
		return []results.Claim{item}, err
	}
}

func (c Call) valued(name string, agent sequent.Name, allocation sequent.Formula, total *big.Int) (results.Claim, error) {
	claim := results.Claim{Name: name, Kind: results.Valued, Values: maps.Clone(c.Values[agent]), Total: total}
	return claim.About(sequent.Sequent{Goal: allocation}, nil)
}
