package explain

import (
	"fmt"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/internal/base/words"
)

// The causes in this file are about amounts and limits.

// pricesDiffer: there would be an exchange, if those who ask and those who offer named the same amounts.
func (d *diagnosis) pricesDiffer() cause {
	if int64(2000*d.size) > d.work {
		return cause{}
	}
	for _, group := range groupsOf(mismatchesOf(d.Equations)) {
		if !d.settles(group, true) && !d.settles(group, false) {
			continue
		}
		var faults []string
		for _, m := range group {
			faults = append(faults, d.mismatch(m))
		}
		return cause{text: lines(faults) + "\nA rule is used whole or not at all, so the amounts must agree."}
	}
	return cause{}
}

func (d *diagnosis) mismatch(m mismatch) string {
	asked, offered := m.nearestEnds()
	seller, buyer, price := who(m.transfer.To.Agent), who(m.transfer.From.Agent), amount(asked, m.transfer.From.Resource)
	if m.ask.least == m.ask.most && m.offer.least == m.offer.most {
		return fmt.Sprintf("%s asks for exactly %s in %s, and %s offers exactly %s in %s.",
			seller, price, d.clause(m.ask.clause), buyer, words.Number(offered), d.clause(m.offer.clause))
	}
	return fmt.Sprintf("%s asks %s %s, and %s offers %s %s, in %s.",
		seller, m.ask.end(asked), price, buyer, m.offer.end(offered), words.Number(offered), d.clauses([]int32{m.ask.clause, m.offer.clause}))
}

// end says which end of its range an amount is.
func (q quote) end(n int64) string {
	switch {
	case q.least == q.most:
		return "exactly"
	case n == q.least:
		return "at least"
	}
	return "at most"
}

// settles reports whether there is an exchange if those who ask give way, or else those who offer.
func (d *diagnosis) settles(group []mismatch, askersGiveWay bool) bool {
	return d.provesVariant(func() *equations.Market {
		market, _ := judge.Read(d.ctx, agreed(d.Market, group, askersGiveWay), d.Market.Open)
		return market
	})
}

// limitReached: there would be an exchange, if limited rules could be used more often.
func (d *diagnosis) limitReached() cause {
	generous, isLimited := withoutLimits(d.ctx, d.Market)
	if !isLimited {
		return cause{}
	}
	e, x := d.solveVariant(func() *equations.Market { return generous })
	if x == nil {
		return cause{}
	}
	claim, _ := pipeline.Judge(d.ctx).Improve(d.ctx, byExcess(e, d.Market), x, Quick)
	if !d.proves(e, claim.Solution) {
		return cause{}
	}
	var limits, enough []string
	for _, use := range excessOf(e, d.Market, claim.Solution) {
		limit := d.Market.Clauses[use.clause].Copies
		limits = append(limits, d.clause(use.clause)+" can be used only "+words.Times(limit))
		enough = append(enough, words.Times(limit+use.more))
	}
	switch len(limits) {
	case 0:
		return cause{}
	case 1:
		return cause{text: limits[0] + ", and the goal would be provable if that were " + enough[0] + "."}
	}
	// Only all of them together are known to be enough.
	return cause{text: words.Series(limits, "and") + ". The goal would be provable if those limits were " + words.Series(enough, "and") + "."}
}
