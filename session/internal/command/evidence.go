package command

import (
	"context"
	"maps"
	"math/big"

	"quid/auto"
	"quid/exchange"
	"quid/internal/output/export"
	"quid/sequent"
	"quid/tactics"
)

// Evidence states in the logic the answer that a question has just had. It is to be called before anything
// else changes. An item has a name only to tell it from the others of its question.
type Evidence func(ctx context.Context, holds bool) ([]export.Item, error)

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
	return func(ctx context.Context, holds bool) ([]export.Item, error) {
		item, err := c.decided(ctx, pose(), holds)
		return []export.Item{item}, err
	}
}

func (c Call) decided(ctx context.Context, s sequent.Sequent, holds bool) (export.Item, error) {
	if !holds {
		return export.Refutation("", s, nil)
	}
	answer, err := c.Search(ctx, s)
	switch {
	case err != nil:
		return export.Item{}, err
	case answer.Answer != auto.Yes:
		return export.Item{}, auto.ErrFault
	}
	return export.Item{Proof: tactics.DerivationOf(answer.Theorem, nil)}, nil
}

// evidenceOfPareto has, for a yes, a bound for each agent on the values with their signs turned.
// For a no it has the proof of the counterexample, and what the loser has before and after.
func (c Call) evidenceOfPareto(m exchange.Model, from sequent.Formula, answer exchange.Answer) Evidence {
	return func(ctx context.Context, holds bool) (items []export.Item, err error) {
		s := sequent.Sequent{Debts: m.Debts, Agents: m.Agents, Goal: from}
		for _, rule := range m.Rules {
			s.Hyps = append(s.Hyps, rule.Formula)
		}
		s.Hyps = append(s.Hyps, from)
		if !holds {
			s.Goal = answer.After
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
			item, err := export.Unbeaten(agent.String(), s, losses)
			if err != nil {
				return nil, err
			}
			items = append(items, item)
		}
		return items, nil
	}
}

func (c Call) lossIn(ctx context.Context, s sequent.Sequent, from sequent.Formula, loser sequent.Name) ([]export.Item, error) {
	proof, err := c.decided(ctx, s, true)
	if err != nil {
		return nil, err
	}
	before, err := c.valued("before", loser, from)
	if err != nil {
		return nil, err
	}
	after, err := c.valued("after", loser, s.Goal)
	return []export.Item{proof, before, after}, err
}

func (c Call) evidenceOfWorth(agent sequent.Name, allocation sequent.Formula, total *big.Int) Evidence {
	return func(context.Context, bool) ([]export.Item, error) {
		item, err := export.Worth("", allocation, maps.Clone(c.Values[agent]), total)
		return []export.Item{item}, err
	}
}

func (c Call) valued(name string, agent sequent.Name, allocation sequent.Formula) (export.Item, error) {
	return export.Worth(name, allocation, maps.Clone(c.Values[agent]), c.Values.Worth(agent, allocation))
}
