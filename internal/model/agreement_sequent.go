package model

import (
	"slices"
	"strconv"

	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// A problem is a sequent that is provable exactly when some offers add up to a target.
//
// Each side has copies of the resources of its own. Each contract of an offer becomes one
// that promises both of its sides for nothing. One more contract asks for just the target,
// and there are tokens to perform it.
type problem struct {
	sequent.Sequent
	offers []namedOffer
	posed  []sequent.Formula // for each offer, what one copy of it has become
}

// copyFor returns the transfer of that side's copy of the resource.
func copyFor(t rule.Transfer, side int) rule.Transfer {
	return renamed(t, func(name string) string { return name + " " + strconv.Itoa(side) })
}

// original undoes copyFor.
func original(t rule.Transfer) rule.Transfer {
	return renamed(t, func(name string) string { return name[:len(name)-len(" 0")] })
}

func renamed(t rule.Transfer, rename func(resource string) string) rule.Transfer {
	taken := sequent.Constant(rename(t.Takes.Resource().String()))
	brought := taken
	if t.Converts() {
		brought = sequent.Constant(rename(t.Brings.Resource().String()))
	}
	return rule.Transfer{Takes: rule.Token(taken, t.Giver()), Brings: rule.Token(brought, t.Receiver())}
}

// Pose returns a sequent that is provable exactly when the rules of c add up to some exchanges: what is given and what
// is got, or one exchange for both together. With no coalition, all rules count. So [Model.Agreement] asks about
// Pose(nil, e, e), [Model.Accepts] about Pose(c, e), and [Model.AcceptsDivided] about Pose(c, gives, gets).
func (m Model) Pose(c rule.Coalition, first rule.Exchange, second ...rule.Exchange) sequent.Sequent {
	rules, sides := m.Rules, []rule.Exchange{first.Gathered()}
	if len(c) > 0 {
		rules = m.policy(c)
	}
	if len(second) > 0 {
		sides = append(sides, slices.Concat(second...).Gathered())
	}
	return newTarget(m.Agents, c, sides...).pose(offersOf(rules)).Sequent
}

func (g target) pose(offers []namedOffer) problem {
	p := problem{Sequent: sequent.Sequent{Agents: g.agents}, offers: offers}
	gives := func(t rule.Transfer) rule.Transfer { return copyFor(t, 0) }
	gets := func(t rule.Transfer) rule.Transfer { return copyFor(t, len(g.sides)-1) }
	for _, o := range offers {
		f := rule.Offer{Variables: o.Variables, Gives: slices.Concat(changed(o.Gives, gives), changed(o.Gets, gets))}.Formula()
		if o.isOpenEnded() { // the two sides stay apart, so that a use can be read back
			f = mapContracts(o.open.Formula, func(c sequent.Formula) sequent.Formula {
				both := sequent.Tensor(changed(rule.ExchangeOf(c.Right(), 1), gives).Formula(), changed(rule.ExchangeOf(c.Left(), 1), gets).Formula())
				return sequent.Contract(sequent.Unit(), both)
			})
		}
		p.posed, p.Hyps = append(p.posed, f), append(p.Hyps, sequent.Power(f, max(o.open.Count, 1)))
	}
	var asked rule.Exchange
	var wanted []sequent.Formula
	for side, e := range g.sides {
		for _, t := range e {
			t.Transfer = copyFor(t.Transfer, side)
			asked, wanted = append(asked, t), append(wanted, sequent.Power(t.Brings.Formula(), t.Count))
			p.Hyps = append(p.Hyps, sequent.Power(t.Takes.Formula(), t.Count))
		}
	}
	p.Hyps, p.Goal = append(p.Hyps, sequent.Contract(asked.Formula(), sequent.Unit())), sequent.TensorOf(wanted...)
	return p
}

// uses reads from a proof how often each instance of each offer is used, in the order of the rules.
func (p problem) uses(t sequent.Theorem) (uses []Use) {
	made := steps.LedgerOf(t.Counted())
	for i, o := range p.offers {
		body, n := p.posed[i], o.open.Count
		if body.Op() == sequent.OpBang {
			n = sequent.MaxTotal - made.Draw(body, sequent.MaxTotal, func(sequent.Step) {})
			body = body.Body()
		}
		switch {
		case o.isOpenEnded():
			for contracts, count := range made.Settle(body, n) {
				uses = append(uses, Use{o.rule, offerOf(contracts), count})
			}
		case len(o.Variables) > 0:
			made.Draw(body, n, func(step sequent.Step) {
				uses = append(uses, Use{o.rule, instanceOf(o.Offer, step.Agents.Slice()), step.Count})
			})
		case n > 0:
			uses = append(uses, Use{o.rule, instanceOf(o.Offer, nil), n})
		}
	}
	return uses
}

// offerOf returns the offer that some posed contracts stand for together.
func offerOf(contracts []formulas.Run) rule.Offer {
	var gives, gets rule.Exchange
	for _, c := range contracts {
		both := c.Formula.Right()
		gives, gets = append(gives, rule.ExchangeOf(both.Left(), c.Count)...), append(gets, rule.ExchangeOf(both.Right(), c.Count)...)
	}
	return rule.Offer{Gives: changed(gives, original).Gathered(), Gets: changed(gets, original).Gathered()}
}
