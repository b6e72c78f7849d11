package proofview

import (
	"strconv"

	"quid/sequent"
	"quid/tactics"
)

// Explain tells a proof in words: who gives what to whom, under which rule, and
// in which order where debts make the order matter.
func Explain(d tactics.Derivation, o Options) string {
	p, a := page{Options: o}, AccountOf(d)
	order := rounds(d)
	switch {
	case !d.Sequent().Goal.Is(sequent.Allocation):
		p.say(movesNothing)
	case len(order) == 0 && d.Open() > 0:
		p.say("Nothing has changed hands yet.")
	case len(order) == 0:
		p.say("Nothing changes hands: everyone already holds what the goal gives them.")
	case len(order) == 1 && a.Total() == 1:
		p.say("One transfer is made.")
	case len(order) == 1:
		p.say(Count(a.Total(), "transfer") + " are made. Everyone gives only what they hold at the start, so the order does not matter.")
	default:
		p.say(Count(a.Total(), "transfer") + " are made. Some agents pass on what they have yet to receive, which takes debts, so the order matters.")
	}
	p.gifts(order, a)
	p.promises(a.Grounds, d.Open() == 0)
	p.footer(d, d.Len()+d.Open())
	return p.out.String()
}

// rounds groups the transfers so that each moves a token that is at hand after
// the rounds before. It follows the steps, in which a Cut's first premise
// comes before the second, and so every token before its use.
func rounds(d tactics.Derivation) [][]Amount {
	held := map[sequent.Formula]int{}
	for _, place := range amounts(sequent.OpAtom, d.Sequent().Hyps...) {
		held[place.Formula] = place.Count
	}
	var made [][]sequent.Formula
	arrived := map[sequent.Formula][]int{} // for each token at a place, the round from which it is there
	for _, step := range d.Steps() {
		if step.Rule != sequent.TransferLeft {
			continue
		}
		from, to, round := step.On.Left(), step.On.Right(), 0
		if held[from]--; held[from] < 0 && len(arrived[from]) > 0 {
			round, arrived[from] = arrived[from][0], arrived[from][1:]
		}
		if round == len(made) {
			made = append(made, nil)
		}
		made[round], arrived[to] = append(made[round], step.On), append(arrived[to], round+1)
	}
	order := make([][]Amount, len(made))
	for i, transfers := range made {
		order[i] = amounts(sequent.OpTransfer, transfers...)
	}
	return order
}

func (p *page) gifts(order [][]Amount, a Account) {
	promisers, total, shown := map[sequent.Formula][]string{}, 0, 0
	for _, t := range a.Transfers {
		promisers[t.Formula] = t.By
	}
	for _, round := range order {
		total += len(round)
	}
	for i, round := range order {
		if i == 0 {
			p.gap()
		}
		marker := "  "
		if len(order) > 1 {
			marker = "  " + strconv.Itoa(i+1) + ". "
		}
		for _, t := range round[:min(len(round), p.limit(total, maxRows)-shown)] {
			p.hang(marker, spaces(len(marker)+2), words(Gift(t.Formula, t.Count)+", under "+p.labels(promisers[t.Formula])+".", nil))
			marker, shown = spaces(len(marker)), shown+1
		}
	}
	p.more(shown, total, "line", p.everything())
}

func (p *page) promises(grounds []Ground, finished bool) {
	var contracts []Ground
	for _, g := range grounds {
		if !g.Body.Is(sequent.Transfers) {
			contracts = append(contracts, g)
		}
	}
	if len(contracts) == 0 {
		return
	}
	if p.gap(); finished {
		p.say("Each promise is kept, because every transfer that one rule asks for is one that a rule offers:")
	} else {
		p.say("These promises are in play:")
	}
	p.gap()
	shown := p.limit(len(contracts), maxRows)
	for _, g := range contracts[:shown] {
		title := g.Label
		if g.Count > 1 {
			title += ", used " + Count(g.Count, "time")
		}
		p.hang("  ", "    ", append(words(title+":", p.Palette.Label), words(p.Terms(g)+".", nil)...))
	}
	p.more(shown, len(contracts), "rule", p.everything())
}
