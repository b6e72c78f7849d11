package exchange

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"quid/auto"
	"quid/internal/base/words"
	"quid/sequent"
)

// reason says why the offers cannot add up to the target, by the simplest cause that it finds.
func (g target) reason(ctx context.Context, offers []namedOffer) string {
	if len(offers) == 0 && g.coalition != nil {
		return fmt.Sprintf("There is no rule of %s%s.", g.coalition.title(), g.exactly())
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
	return "rule of " + g.coalition.title()
}

// verb says what a rule does with a transfer on that side.
func (g target) verb(side int) string {
	if len(g.sides) == 1 {
		return "offers or asks for"
	}
	return [...]string{"offers", "asks for"}[side]
}

// uncovered returns a transfer of the target that none of the offers has on its side.
func (g target) uncovered(offers []namedOffer) (side int, t Transfer, found bool) {
	covered := [...]map[Transfer]bool{{}, {}}
	for _, o := range offers {
		g.parts(o.Offer, func(side int, t Transfer) { covered[side][t.pattern()] = true })
	}
	for side, e := range g.sides {
		for _, t := range e {
			if keys := t.patterns(); !covered[side][keys[0]] && !covered[side][keys[1]] && !covered[side][keys[2]] {
				return side, t, true
			}
		}
	}
	return 0, t, false
}

// whyUncovered says that no rule has the transfer, or else what stops those that do.
func (g target) whyUncovered(offers []namedOffer, side int, t Transfer) string {
	var rules []string
	var first namedOffer
	keys := t.patterns()
	for _, o := range offers {
		g.parts(o.Offer, func(at int, part Transfer) {
			if at == side && slices.Contains(keys[:], part.pattern()) {
				rules = append(rules, o.rule)
				if len(rules) == 1 {
					first = o
				}
			}
		})
	}
	rules = slices.Compact(rules)
	if len(rules) == 0 {
		return fmt.Sprintf("No %s %s `%v`.", g.whose(), g.verb(side), t.unit())
	}
	misfit, _ := g.misfit(first.Offer)
	need := fmt.Sprintf("needs `%v`, which the exchange lacks", inWords(misfit))
	if g.coalition != nil && len(g.sides) == 2 {
		need += " on that side"
	}
	if len(rules) == 1 {
		return fmt.Sprintf("Only %s %s `%v`, and it %s.", rules[0], g.verb(side), t.unit(), need)
	}
	return fmt.Sprintf("Each %s that %s `%v` (%s) needs more: %s %s.", g.whose(), g.verb(side), t.unit(), words.Series(rules, "and"), rules[0], need)
}

func inWords(t Transfer) Transfer {
	for _, agent := range [...]*sequent.Name{&t.Giver, &t.Receiver} {
		if agent.IsVariable() {
			*agent = anyone
		}
	}
	return t
}

// nearest describes the uses that leave the least of a small target over. Further contracts
// may supply any of its transfers at the price of one more, and [auto.Find] makes the fewest.
func (g target) nearest(ctx context.Context, offers []namedOffer) string {
	const small = 60
	size := slices.Concat(g.sides...).size()
	if size > small || len(offers) > small {
		return ""
	}
	p := g.pose(offers)
	price := Transfer{Giver: sequent.NameOf("payer"), Resource: sequent.NameOf("the price"), Receiver: sequent.NameOf("payee"), Count: 1}
	p.Hyps = append(p.Hyps, Offer{Gets: Exchange{price}}.Formula(), sequent.Power(price.from(), size))
	for side, e := range g.sides {
		for _, t := range e {
			p.Hyps = append(p.Hyps, Offer{Gives: Exchange{t.unit().copyFor(side), price}}.Formula())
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
	made := [...]map[Transfer]int{{}, {}}
	for _, use := range uses {
		names = append(names, fmt.Sprintf("%d × %s", use.Count, use.Rule))
		g.parts(use.Offer, func(side int, t Transfer) { made[side][t.unit()] += use.Count * t.Count })
	}
	var left [2]string
	for side, e := range g.sides {
		var quoted []string
		for _, t := range e {
			t.Count -= made[side][t.unit()]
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
