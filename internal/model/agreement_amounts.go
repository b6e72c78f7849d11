package model

import (
	"fmt"
	"slices"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// An interval is the least and the most of a resource that some contracts can move.
type interval struct{ least, most int }

// amountIn bounds one use of some contracts, where count gives the amount in each ⊸⊸.
func amountIn(contracts sequent.Formula, count func(contract sequent.Formula) int) (sum interval) {
	for f, n := range contracts.Counts() {
		var part interval
		switch f.Op() {
		case sequent.OpContract:
			part = interval{count(f), count(f)}
		case sequent.OpBang, sequent.OpForall:
			part = amountIn(f.Body(), count)
		case sequent.OpChoice:
			part.least = sequent.MaxTotal
			for _, alternative := range formulas.Alternatives(f) {
				way := amountIn(alternative, count)
				part = interval{min(part.least, way.least), max(part.most, way.most)}
			}
		case sequent.OpUnit, sequent.OpAtom, sequent.OpTransfer, sequent.OpTensor, sequent.OpMetavariable: // they hold no contract
		}
		sum = interval{formulas.Plus(sum.least, formulas.Times(part.least, n)), formulas.Plus(sum.most, formulas.Times(part.most, n))}
	}
	return sum
}

func amountGiven(e rule.Exchange, resource sequent.Name) (n int) {
	for _, t := range e {
		if t.Takes.Resource() == resource {
			n = formulas.Plus(n, t.Count)
		}
	}
	return n
}

// amountOf returns the least of a resource on one side in one use of an offer, and the most in all its uses.
func (g target) amountOf(o namedOffer, side int, resource sequent.Name) interval {
	f, uses := o.open.Formula, sequent.MaxTotal
	if !o.isOpenEnded() {
		f = o.Formula()
	} else if formulas.IsLimited(f) {
		f, uses = f.Left(), o.open.Count
	}
	each := amountIn(f, func(contract sequent.Formula) (n int) {
		g.parts(rule.Offer{Gives: rule.ExchangeOf(contract.Right(), 1), Gets: rule.ExchangeOf(contract.Left(), 1)}, func(at int, t rule.Counted) {
			if at == side && t.Takes.Resource() == resource {
				n = formulas.Plus(n, t.Count)
			}
		})
		return n
	})
	return interval{each.least, formulas.Times(each.most, uses)}
}

// outOfRange says that the target has less of a resource than any rule deals in, or more than the limits allow, or else nothing.
func (g target) outOfRange(offers []namedOffer) string {
	const mostPairs = 100_000 // of an offer and a transfer
	if len(offers)*len(slices.Concat(g.sides...)) > mostPairs {
		return ""
	}
	for side, e := range g.sides {
		for _, t := range e {
			all, rules := interval{least: sequent.MaxTotal}, []string(nil)
			for _, o := range offers {
				if own := g.amountOf(o, side, t.Takes.Resource()); own.most > 0 {
					all, rules = interval{min(all.least, own.least), formulas.Plus(all.most, own.most)}, append(rules, o.rule)
				}
			}
			resource, wanted := formulas.Written(t.Takes.Resource()), amountGiven(e, t.Takes.Resource())
			rules = slices.Compact(rules)
			switch {
			case wanted < all.least:
				return fmt.Sprintf("Each use of %s %s at least %s %s, and the exchange has %s.", words.Series(rules, "or"), g.verb(side), words.Number(all.least), resource, words.Number(wanted))
			case wanted > all.most:
				return fmt.Sprintf("All the allowed uses of %s add up to at most %s %s, and the exchange has %s.", words.Series(rules, "and"), words.Number(all.most), resource, words.Number(wanted))
			}
		}
	}
	return ""
}
