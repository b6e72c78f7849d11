package auto

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"quid/auto/internal/equations"
	"quid/auto/internal/ilp"
	"quid/sequent"
)

// withNewRule tries one agent after another, those at fault first.
func withNewRule(ctx context.Context, m mender) Repair {
	e, err := translate(ctx, m.Sequent, false)
	if err != nil {
		return Repair{}
	}
	var agents []sequent.Name
	for _, g := range gaps(e) {
		agents = append(agents, g.Agent)
	}
	for _, stock := range e.Stocks {
		if stock.Held != stock.Wanted {
			agents = append(agents, stock.Agent)
		}
	}
	const most = 20
	tried := map[sequent.Name]bool{}
	for _, agent := range append(agents, m.Agents...) {
		if tried[agent] || len(tried) == most {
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
	e, err := translate(ctx, generous, false)
	if err != nil {
		return Repair{}
	}
	system := extend(e)
	for _, use := range e.Uses {
		if int(use.Clause) >= len(market.Clauses) {
			system.Cost = append(system.Cost, ilp.Term{Var: use.Var, Coef: 1})
		}
	}
	x := system.cheapest(ctx)
	if x == nil {
		return Repair{}
	}
	p, err := planOfSolution(e, x)
	if err != nil {
		return Repair{}
	}
	var given, got side
	for _, favour := range e.Market.Clauses[len(market.Clauses):] {
		for _, agents := range p.of(favour.Hyp.Body()).instances {
			instance, _ := favour.Hyp.Body().Instance(agents.Slice())
			got.add(instance.Left())
			given.add(instance.Right())
		}
	}
	m.Hyps = append(slices.Clip(m.Hyps), sequent.Bang(sequent.Contract(got.formula(), given.formula())))
	rule := given.String()
	if len(got) > 0 {
		rule += " if " + got.String()
	}
	return m.verified(ctx, Repair{Text: fmt.Sprintf("%s could adopt one more rule.", agent), Adopter: agent, Rule: rule})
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

// A side is what a rule gives, or what it gets.
type side []batch

type batch struct {
	transfer sequent.Formula
	count    int
}

func (s *side) add(transfer sequent.Formula) {
	if i := slices.IndexFunc(*s, func(b batch) bool { return b.transfer == transfer }); i >= 0 {
		(*s)[i].count++
	} else if transfer != sequent.Unit() {
		*s = append(*s, batch{transfer, 1})
	}
}

func (s side) formula() sequent.Formula {
	var parts []sequent.Formula
	for _, b := range s {
		parts = append(parts, sequent.Power(b.transfer, b.count))
	}
	return sequent.TensorOf(parts...)
}

func (s side) String() string {
	if len(s) == 0 {
		return "nothing"
	}
	var parts []string
	for _, b := range s {
		t := equations.Pattern{From: equations.PlaceOf(b.transfer.Left()), To: equations.PlaceOf(b.transfer.Right())}
		parts = append(parts, gives(t, int64(b.count)))
	}
	return strings.Join(parts, " and ")
}
