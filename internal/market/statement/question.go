package statement

import (
	"context"
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Question asks for the provable allocation of the highest value.
type Question struct {
	Sequent sequent.Sequent           // its first hypotheses are the rules, in order
	Values  map[sequent.Formula]int64 // of each place, to all agents together
}

// perLook is how many rules or values are stated between two looks at the context.
const perLook = 1024

// Question returns what the statement asks, or the error of ctx if that ends first.
func (s *Statement) Question(ctx context.Context) (Question, error) {
	q := sequent.Sequent{Agents: s.Agents, Hyps: make([]sequent.Formula, 0, len(s.Rules)+1), Goal: sequent.Unit()}
	for i := range s.Rules {
		if (i+1)%perLook == 0 && ctx.Err() != nil {
			return Question{}, ctx.Err()
		}
		f, err := s.Rules[i].Formula(s.Agents)
		if err != nil {
			return Question{}, err
		}
		q.Hyps = append(q.Hyps, f)
	}
	held := make([]sequent.Formula, len(s.Holdings))
	for i, h := range s.Holdings {
		held[i] = sequent.Power(h.Formula, h.Count)
	}
	q.Hyps = append(q.Hyps, sequent.TensorOf(held...))
	values := make(map[sequent.Formula]int64, len(s.Values))
	for i, v := range s.Values {
		if (i+1)%perLook == 0 && ctx.Err() != nil {
			return Question{}, ctx.Err()
		}
		values[sequent.Atom(v.Resource, v.Holder)] += v.Worth
	}
	return Question{q, values}, nil
}

// Demanding returns the question about those exchanges that use a rule at least once.
func (s *Statement) Demanding(q Question, rule int) Question {
	q.Sequent.Hyps = append(slices.Clone(q.Sequent.Hyps), s.OneUse(q, rule))
	if limit := s.Rules[rule].Limit; limit.IsSet {
		optional, _ := q.Sequent.Hyps[rule].Run()
		q.Sequent.Hyps[rule] = sequent.Power(optional, limit.Uses-1)
	}
	return q
}

// OneUse returns the choice among the contracts of a rule. As a hypothesis it must be taken, being neither reusable nor optional.
func (s *Statement) OneUse(q Question, rule int) sequent.Formula {
	if s.Rules[rule].Limit.IsSet {
		optional, _ := q.Sequent.Hyps[rule].Run()
		return optional.Left()
	}
	var contracts []sequent.Formula
	for reusable := range q.Sequent.Hyps[rule].Factors() {
		contracts = append(contracts, reusable.Body())
	}
	return formulas.ChoiceOf(contracts...)
}
