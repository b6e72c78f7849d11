package model

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"quid/internal/logic/rule"
	"quid/sequent"
)

// maxDeals bounds the deals that Complete tries and the rules that Suggest returns.
const maxDeals = 200_000

// Complete says whether c accepts, divided in some way, every deal whose transfers all touch
// it and that moves no resource more often than the allocation holds it in all.
// The counterexample has the fewest transfers.
//
// What is accepted is closed under sums, so only the deals that are no sum of others are tried.
func (m Model) Complete(ctx context.Context, c rule.Coalition, within sequent.Formula) (Answer, error) {
	offers, rules := offersOf(m.policy(c)), map[sequent.Formula]bool{}
	for _, o := range offers {
		if o.isOpenEnded() && o.open.Formula.Op() != sequent.OpBang {
			return Answer{}, refusal("rule " + o.rule + " is limited, so what the policy accepts is not closed under sums, and completeness cannot be decided from the smallest deals")
		}
		if len(o.Variables) == 0 && !o.isOpenEnded() {
			rules[canonical(slices.Concat(o.Gives, o.Gets))] = true
		}
	}
	tried := 0
	for deal, err := range m.minimalDeals(ctx, c, within, m.representatives(c, offers, within)) {
		if err != nil {
			return Answer{}, err
		}
		tried++
		if tried > maxDeals {
			return Answer{}, tooLarge("there are more than 200,000 minimal deals to try, which is quid's limit; ask within a smaller allocation")
		}
		if rules[canonical(deal)] {
			continue
		}
		if _, met, err := newTarget(m.Agents, c, deal).solve(ctx, offers); err != nil {
			return Answer{}, err
		} else if !met {
			a := m.weigh(c, deal)
			a.Holds, a.Reason = false, fmt.Sprintf("The policy of %s does not accept the deal `%v`.", title(c), deal)
			return a, nil
		}
	}
	return Answer{Holds: true}, nil
}

// canonical returns a formula that is the same for equal multisets.
func canonical(e rule.Exchange) sequent.Formula {
	e = e.Gathered()
	slices.SortFunc(e, func(a, b rule.Counted) int {
		return cmp.Or(rule.ComparePlaces(a.Takes.Formula(), b.Takes.Formula()), rule.ComparePlaces(a.Brings.Formula(), b.Brings.Formula()))
	})
	return e.Formula()
}

// representatives returns the agents that deals need be tried with. Those whom neither c's rules nor
// its members' values mention are alike, and a deal involves at most one of them for each token.
func (m Model) representatives(c rule.Coalition, offers []namedOffer, within sequent.Formula) []sequent.Name {
	mentioned := setOf(c)
	for _, member := range c {
		for place := range m.Values[member] {
			mentioned[place.Agent()] = true
		}
	}
	for _, o := range offers {
		for _, t := range slices.Concat(o.Gives, o.Gets) {
			mentioned[t.Giver()], mentioned[t.Receiver()] = true, true
		}
	}
	others := 0
	return slices.DeleteFunc(slices.Clone(m.Agents), func(agent sequent.Name) bool {
		if !mentioned[agent] {
			others++
		}
		return !mentioned[agent] && others > within.Size()
	})
}

// Rational says whether c's policy is sound, and complete within the allocation.
func (m Model) Rational(ctx context.Context, c rule.Coalition, within sequent.Formula) (Answer, error) {
	a, err := m.Sound(ctx, c)
	lacks := "The policy is not sound. "
	if a.Holds {
		a, err = m.Complete(ctx, c, within)
		lacks = "The policy is sound, but not complete. "
	}
	if err == nil && !a.Holds {
		a.Reason = lacks + a.Reason
	}
	return a, err
}

// Suggest returns a rational policy for c within the allocation, whatever rules c has: every
// legal division of every deal, less those that are the sum of others. The smallest come first.
func (m Model) Suggest(ctx context.Context, c rule.Coalition, within sequent.Formula) (policy []rule.Offer, err error) {
	transfers := 0
	for deal, err := range m.minimalDeals(ctx, c, within, m.Agents) {
		if err != nil {
			return nil, err
		}
		for o := range divisions(deal, c) {
			policy, transfers = append(policy, o), transfers+len(o.Gives)+len(o.Gets)
			if len(policy) > maxDeals || 2*transfers > sequent.MaxLeaves {
				return nil, tooLarge("the policy is past quid's limit of 200,000 rules or 10,000,000 leaves; ask within a smaller allocation")
			}
		}
	}
	return policy, nil
}
