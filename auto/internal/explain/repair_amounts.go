package explain

import (
	"context"
	"fmt"
	"slices"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/judge"
	"quid/internal/base/words"
	"quid/sequent"
)

// withOtherPrice lets those who ask meet what is offered or, failing that, the other way round.
func withOtherPrice(ctx context.Context, m mender) Repair {
	e, err := translate(ctx, m.Sequent, m.open)
	if err != nil {
		return Repair{}
	}
	d := newDescriber(e, m.style)
	for _, group := range groupsOf(mismatchesOf(e)) {
		for _, askersGiveWay := range [...]bool{true, false} {
			changed := mender{agreed(e.Market, group, askersGiveWay), m.style, m.open, m.prove}
			if r := changed.verified(ctx, d.concessions(group, askersGiveWay)); r.Text != "" {
				return r
			}
		}
	}
	return Repair{}
}

func (d describer) concessions(group []mismatch, askersGiveWay bool) (r Repair) {
	var changes []string
	for _, m := range group {
		asked, offered := m.nearestEnds()
		agent, verb, q, old, now := m.transfer.From.Agent, "offer", m.offer, offered, asked
		if askersGiveWay {
			agent, verb, q, old, now = m.transfer.To.Agent, "ask", m.ask, asked, offered
		}
		changes = append(changes, fmt.Sprintf("%s could %s %s in %s, in place of %s", who(agent), verb, amount(now, m.transfer.From.Resource), d.clause(q.clause), words.Number(old)))
		r.Prices = append(r.Prices, Price{m.transfer.From.Resource, askersGiveWay, int(old), int(now)})
	}
	r.Text = words.Series(changes, "and") + "."
	return r
}

// withMoreUses raises the limits of rules as little as it can.
func withMoreUses(ctx context.Context, m mender) Repair {
	market, err := judge.Read(ctx, m.Sequent, m.open)
	if err != nil {
		return Repair{}
	}
	generous, isLimited := withoutLimits(ctx, market)
	if !isLimited {
		return Repair{}
	}
	e, err := pipeline.Judge(ctx).Pose(ctx, generous).Equations(ctx)
	if err != nil {
		return Repair{}
	}
	x := cheapest(ctx, byExcess(e, market))
	if x == nil {
		return Repair{}
	}
	var changes []string
	d := newDescriber(e, m.style)
	m.Hyps = slices.Clip(m.Hyps)
	for _, use := range excessOf(e, market, x) {
		m.Hyps = append(m.Hyps, sequent.Power(market.Clauses[use.clause].Hyp, int(use.more)))
		uses := words.Number(use.more) + " more uses"
		if use.more == 1 {
			uses = "one more use"
		}
		changes = append(changes, uses+" of "+d.clause(use.clause))
	}
	return m.verified(ctx, Repair{Text: "Allow " + words.Series(changes, "and") + "."})
}
