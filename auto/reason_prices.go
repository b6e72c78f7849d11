package auto

import (
	"fmt"

	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/internal/words"
)

// The causes in this file are about amounts and limits.

// pricesDiffer: there would be an exchange, if those who ask and those who offer named the same amounts.
func (d *diagnosis) pricesDiffer() string {
	if int64(2000*d.size) > d.work {
		return ""
	}
	for _, group := range groupsOf(mismatchesOf(d.Equations)) {
		if !d.settles(group, true) && !d.settles(group, false) {
			continue
		}
		var faults []string
		for _, m := range group {
			faults = append(faults, d.mismatch(m))
		}
		return lines(faults) + "\nA rule is used whole or not at all, so the amounts must agree."
	}
	return ""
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
	_, x := d.solveVariant(func() *equations.Market {
		market, _ := judge.Read(agreed(d.Market, group, askersGiveWay), d.Market.Open)
		return market
	})
	return x != nil
}

// limitReached: there would be an exchange, if limited rules could be used more often.
func (d *diagnosis) limitReached() string {
	generous, isLimited := withoutLimits(d.Market)
	if !isLimited {
		return ""
	}
	e, x := d.solveVariant(func() *equations.Market { return generous })
	if x == nil {
		return ""
	}
	claim, _ := judgeOf(d.ctx).Improve(d.ctx, byExcess(e, d.Market), x, reasonWork)
	var faults []string
	for _, use := range excessOf(e, d.Market, claim.Solution) {
		limit := d.Market.Clauses[use.clause].Copies
		faults = append(faults, fmt.Sprintf("%s can be used only %s, and the goal would be provable if that were %s.",
			d.clause(use.clause), words.Times(limit), words.Times(limit+use.more)))
	}
	return lines(faults)
}
