package model

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"quid/auto"
	"quid/internal/base/words"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// reason says why the offers cannot add up to the target, by the simplest cause that it finds.
func (g target) reason(ctx context.Context, offers []namedOffer) string {
	if len(offers) == 0 && g.coalition != nil {
		return fmt.Sprintf("There is no rule of %s%s.", title(g.coalition), g.exactly())
	}
	fitting := g.fitting(offers)
	for _, candidates := range [...][]namedOffer{offers, fitting} {
		if side, t, found := g.uncovered(candidates); found {
			return g.whyUncovered(offers, side, t)
		}
	}
	if text := g.outOfRange(fitting); text != "" {
		return text
	}
	var rules []string
	for _, o := range fitting {
		rules = append(rules, o.rule)
	}
	return fmt.Sprintf("No number of uses of %s adds up to exactly this exchange.%s", words.Series(slices.Compact(rules), "and"), g.nearest(ctx, fitting))
}

func (g target) exactly() string {
	if len(g.coalition) == 1 {
		return " alone"
	}
	return ", with exactly those members"
}

func (g target) whose() string {
	if g.coalition == nil {
		return "rule"
	}
	return "rule of " + title(g.coalition)
}

// verb says what a rule does with a transfer on that side.
func (g target) verb(side int) string {
	if len(g.sides) == 1 {
		return "offers or asks for"
	}
	return [...]string{"offers", "asks for"}[side]
}

// uncovered returns a transfer of the target that none of the offers has on its side.
func (g target) uncovered(offers []namedOffer) (side int, t rule.Transfer, found bool) {
	covered := [...]map[rule.Transfer]bool{{}, {}}
	for _, o := range offers {
		g.parts(o.Offer, func(side int, t rule.Counted) { covered[side][pattern(t.Transfer)] = true })
	}
	for side, e := range g.sides {
		for _, t := range e {
			if keys := patterns(t.Transfer); !covered[side][keys[0]] && !covered[side][keys[1]] && !covered[side][keys[2]] {
				return side, t.Transfer, true
			}
		}
	}
	return 0, t, false
}

// whyUncovered says that no rule has the transfer, or else what stops those that do.
func (g target) whyUncovered(offers []namedOffer, side int, t rule.Transfer) string {
	var rules []string
	var first namedOffer
	keys := patterns(t)
	for _, o := range offers {
		g.parts(o.Offer, func(at int, part rule.Counted) {
			if at == side && slices.Contains(keys[:], pattern(part.Transfer)) {
				rules = append(rules, o.rule)
				if len(rules) == 1 {
					first = o
				}
			}
		})
	}
	rules = slices.Compact(rules)
	if len(rules) == 0 {
		return fmt.Sprintf("No %s %s `%v`.", g.whose(), g.verb(side), t)
	}
	misfit, _ := g.misfit(first.Offer)
	need := fmt.Sprintf("needs `%v`, which the exchange lacks", pattern(misfit.Transfer).Times(misfit.Count))
	if g.coalition != nil && len(g.sides) == 2 {
		need += " on that side"
	}
	if len(rules) == 1 {
		return fmt.Sprintf("Only %s %s `%v`, and it %s.", rules[0], g.verb(side), t, need)
	}
	return fmt.Sprintf("Each %s that %s `%v` (%s) needs more: %s %s.", g.whose(), g.verb(side), t, words.Series(rules, "and"), rules[0], need)
}

// nearest describes the uses that leave the least of a small target over. Further contracts
// may supply any of its transfers at the price of one more, and [auto.Find] makes the fewest.
func (g target) nearest(ctx context.Context, offers []namedOffer) string {
	const small = 60
	size := slices.Concat(g.sides...).Size()
	if size > small || len(offers) > small {
		return ""
	}
	p := g.pose(offers)
	price := rule.Give(sequent.NameOf("payer"), sequent.NameOf("the price"), sequent.NameOf("payee")).Times(1)
	p.Hyps = append(p.Hyps, rule.Offer{Gets: rule.Exchange{price}}.Formula(), sequent.Power(price.Takes.Formula(), size))
	for side, e := range g.sides {
		for _, t := range e {
			p.Hyps = append(p.Hyps, rule.Offer{Gives: rule.Exchange{copyFor(t.Transfer, side).Times(1), price}}.Formula())
		}
	}
	uses := p.uses(auto.Find(ctx, p.Sequent).Theorem)
	if len(uses) == 0 {
		return ""
	}
	return g.shortfall(uses)
}

func (g target) shortfall(uses []Use) string {
	var names, lacks []string
	made := [...]map[rule.Transfer]int{{}, {}}
	for _, use := range uses {
		names = append(names, fmt.Sprintf("%d × %s", use.Count, use.Rule))
		g.parts(use.Offer, func(side int, t rule.Counted) { made[side][t.Transfer] += use.Count * t.Count })
	}
	var left [2]string
	for side, e := range g.sides {
		var quoted []string
		for _, t := range e {
			t.Count -= made[side][t.Transfer]
			if t.Count > 0 {
				quoted = append(quoted, "`"+t.String()+"`")
			}
		}
		left[side] = words.Series(quoted, "and")
		if quoted != nil {
			lacks = append(lacks, left[side]+[...]string{" not offered", " not asked for"}[side])
		}
	}
	if len(g.sides) == 1 || left[0] == left[1] {
		lacks = []string{left[0] + " over"}
	}
	return fmt.Sprintf(" The nearest, %s, leaves %s.", words.Series(names, "and"), strings.Join(lacks, ", and "))
}
