package explain

import (
	"context"
	"fmt"
	"slices"

	"quid/auto/internal/builder"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// withNewRule tries one agent after another, those at fault first.
func withNewRule(ctx context.Context, m mender) Repair {
	e, err := translate(ctx, m.Sequent, m.open)
	if err != nil {
		return Repair{}
	}
	var agents []sequent.Name
	for _, g := range gaps(e) {
		agents = append(agents, g.Agent)
	}
	for _, stock := range e.Stocks {
		if mustChange(e.Market, stock.Held, stock.Wanted) {
			agents = append(agents, stock.Agent)
		}
	}
	const most = 20
	tried := map[sequent.Name]bool{}
	for _, agent := range append(agents, m.Agents...) {
		if tried[agent] || len(tried) == most || ctx.Err() != nil {
			continue
		}
		tried[agent] = true
		if r := m.ruleFor(ctx, agent, e.Market); r.Text != "" {
			return r
		}
	}
	return Repair{}
}

// ruleFor lets an agent give and take anything for nothing, does that as little as it can, and makes one rule of it.
func (m mender) ruleFor(ctx context.Context, agent sequent.Name, market *equations.Market) Repair {
	generous := m.Sequent
	generous.Hyps = slices.Concat(m.Hyps, favours(agent, market))
	e, err := translate(ctx, generous, m.open)
	if err != nil {
		return Repair{}
	}
	system := e.Extended()
	for _, use := range e.Uses {
		if int(use.Clause) >= len(market.Clauses) {
			system.Cost = append(system.Cost, ilp.Term{Var: use.Var, Coef: 1})
		}
	}
	x := cheapest(ctx, system)
	if x == nil {
		return Repair{}
	}
	p, err := builder.PlanOf(e, x)
	if err != nil {
		return Repair{}
	}
	var given, got formulas.Tally
	for _, favour := range e.Market.Clauses[len(market.Clauses):] {
		for _, step := range p.On(favour.Hyp.Body()) {
			instance := steps.Opened(step)
			got.AddLeaves(instance.Left(), step.Count)
			given.AddLeaves(instance.Right(), step.Count)
		}
	}
	if slices.ContainsFunc(slices.Concat(given.Runs, got.Runs), func(r run) bool { return r.Count > sequent.MaxPower }) {
		return Repair{} // no rule can say that
	}
	m.Hyps = append(slices.Clip(m.Hyps), sequent.Bang(sequent.Contract(got.Tensor(), given.Tensor())))
	text := rule.ExchangeOf(given.Tensor(), 1).String()
	if len(got.Runs) > 0 {
		text += " if " + rule.ExchangeOf(got.Tensor(), 1).String()
	}
	return m.verified(ctx, Repair{Text: fmt.Sprintf("%s could adopt one more rule.", who(agent)), Adopter: agent, Rule: text})
}

// favours returns rules by which an agent gives, or takes, one of any resource for nothing.
func favours(agent sequent.Name, market *equations.Market) (rules []sequent.Formula) {
	other, seen := sequent.NameOf("?other"), map[sequent.Name]bool{}
	for _, p := range market.Places {
		if seen[p.Resource] || p.Agent != agent && !market.Sequent.Debts {
			continue
		}
		seen[p.Resource] = true
		own, others := sequent.Atom(p.Resource, agent), sequent.Atom(p.Resource, other)
		for _, body := range []sequent.Formula{
			sequent.Contract(sequent.Unit(), sequent.Transfer(own, others)),
			sequent.Contract(sequent.Transfer(others, own), sequent.Unit()),
		} {
			rules = append(rules, sequent.Bang(sequent.Forall([]sequent.Name{other}, body)))
		}
	}
	return rules
}
