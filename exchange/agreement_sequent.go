package exchange

import (
	"slices"
	"strconv"

	"quid/internal/logic/formulas"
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
func (t Transfer) copyFor(side int) Transfer {
	return t.renamed(func(name string) string { return name + " " + strconv.Itoa(side) })
}

// original undoes copyFor.
func (t Transfer) original() Transfer {
	return t.renamed(func(name string) string { return name[:len(name)-len(" 0")] })
}

func (t Transfer) renamed(rename func(resource string) string) Transfer {
	if t.Becomes != (sequent.Name{}) {
		t.Becomes = sequent.Constant(rename(t.Becomes.String()))
	}
	t.Resource = sequent.Constant(rename(t.Resource.String()))
	return t
}

func (e Exchange) each(change func(Transfer) Transfer) Exchange {
	e = slices.Clone(e)
	for i, t := range e {
		e[i] = change(t)
	}
	return e
}

// Pose returns a sequent that is provable exactly when the rules of c add up to some exchanges: what is given and what
// is got, or one exchange for both together. With no coalition, all rules count. So [Model.Agreement] asks about
// Pose(nil, e, e), [Model.Accepts] about Pose(c, e), and [Model.AcceptsDivided] about Pose(c, gives, gets).
func (m Model) Pose(c Coalition, first Exchange, second ...Exchange) sequent.Sequent {
	rules, sides := m.Rules, []Exchange{first.gathered()}
	if len(c) > 0 {
		rules = m.policy(c)
	}
	if len(second) > 0 {
		sides = append(sides, slices.Concat(second...).gathered())
	}
	return newTarget(m.Agents, c, sides...).pose(offersOf(rules)).Sequent
}

func (g target) pose(offers []namedOffer) problem {
	p := problem{Sequent: sequent.Sequent{Agents: g.agents}, offers: offers}
	gives := func(t Transfer) Transfer { return t.copyFor(0) }
	gets := func(t Transfer) Transfer { return t.copyFor(len(g.sides) - 1) }
	for _, o := range offers {
		f := Offer{Variables: o.Variables, Gives: slices.Concat(o.Gives.each(gives), o.Gets.each(gets))}.Formula()
		if o.isOpenEnded() { // the two sides stay apart, so that a use can be read back
			f = mapContracts(o.open.Formula, func(c sequent.Formula) sequent.Formula {
				both := sequent.Tensor(exchangeOf(c.Right(), 1).each(gives).Formula(), exchangeOf(c.Left(), 1).each(gets).Formula())
				return sequent.Contract(sequent.Unit(), both)
			})
		}
		p.posed, p.Hyps = append(p.posed, f), append(p.Hyps, sequent.Power(f, max(o.open.Count, 1)))
	}
	var asked Exchange
	var wanted []sequent.Formula
	for side, e := range g.sides {
		for _, t := range e {
			t = t.copyFor(side)
			asked, wanted = append(asked, t), append(wanted, sequent.Power(t.to(), t.Count))
			p.Hyps = append(p.Hyps, sequent.Power(t.from(), t.Count))
		}
	}
	p.Hyps, p.Goal = append(p.Hyps, sequent.Contract(asked.Formula(), sequent.Unit())), sequent.TensorOf(wanted...)
	return p
}

// uses reads from a proof how often each instance of each offer is used, in the order of the rules.
func (p problem) uses(t sequent.Theorem) (uses []Use) {
	ledger := steps.LedgerOf(t.Counted())
	for i, o := range p.offers {
		body, n := p.posed[i], o.open.Count
		if body.Op() == sequent.OpBang {
			n = sequent.MaxTotal - ledger.Draw(body, sequent.MaxTotal, func(sequent.Step) {})
			body = body.Body()
		}
		switch {
		case o.isOpenEnded():
			for contracts, count := range ledger.Settle(body, n) {
				uses = append(uses, Use{o.rule, offerOf(contracts), count})
			}
		case len(o.Variables) > 0:
			ledger.Draw(body, n, func(step sequent.Step) { uses = append(uses, Use{o.rule, o.at(step.Agents.Slice()), step.Count}) })
		case n > 0:
			uses = append(uses, Use{o.rule, o.at(nil), n})
		}
	}
	return uses
}

// offerOf returns the offer that some posed contracts stand for together.
func offerOf(contracts []formulas.Run) Offer {
	var gives, gets Exchange
	for _, c := range contracts {
		both := c.Formula.Right()
		gives, gets = append(gives, exchangeOf(both.Left(), c.Count)...), append(gets, exchangeOf(both.Right(), c.Count)...)
	}
	return Offer{Gives: gives.each(Transfer.original).gathered(), Gets: gets.each(Transfer.original).gathered()}
}
