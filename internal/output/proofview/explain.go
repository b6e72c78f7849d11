package proofview

import (
	"strconv"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/logic/steps"
	"quid/sequent"
	"quid/tactics"
)

// Explain tells a proof in words: who gives what to whom, under which rule, and
// in which order where debts make the order matter.
func Explain(d tactics.Derivation, o Options) string {
	p, a := page{Options: o}, AccountOf(d)
	order, circles := rounds(d)
	transfers := len(a.Exchange())
	switch {
	case !d.Sequent().Goal.Is(sequent.Allocation):
		p.say(movesNothing)
	case Assumes(d) && transfers == 0:
		p.say(LeftToAssumptions(d))
	case Assumes(d):
		p.say("The proof makes " + words.Count(transfers, "transfer") + " of its own. " + LeftToAssumptions(d))
	case len(order) == 0 && d.Open() > 0:
		p.say("Nothing has changed hands yet.")
	case len(order) == 0:
		p.say("Nothing changes hands: everyone already holds what the goal gives them.")
	case transfers == 1:
		p.say("One transfer is made.")
	case len(order) == 1:
		p.say(words.Count(transfers, "transfer") + " are made. Everyone gives only what they hold at the start, so the order does not matter.")
	default:
		p.say(words.Count(transfers, "transfer") + " are made. Some agents pass on what they have yet to receive, which takes debts, so the order matters.")
	}
	if circles {
		p.say("Something goes round a circle again and again, and those turns are added up.")
	}
	p.gifts(order, a.Promisers)
	p.promises(a.Grounds, len(d.Assumed()) == 0)
	p.footer(d, d.Len()+len(d.Assumed()))
	return p.out.String()
}

// rounds groups the transfers so that each moves tokens that are at hand after the rounds before.
// It follows the steps, in which a Cut's first premise comes before the second, and so every token
// before its use. Only where a counted step repeats a circle are there too few; then it reports that.
func rounds(d tactics.Derivation) (order []rule.Exchange, circles bool) {
	type arrival struct{ round, tokens int }
	atHand := map[sequent.Formula][]arrival{}
	for _, place := range amounts(sequent.OpAtom, d.Sequent().Hyps...) {
		atHand[place.Formula] = []arrival{{0, place.Count}}
	}
	var made []formulas.Tally
	for step, n := range steps.Made(d.Steps()) {
		if step.Rule != sequent.TransferLeft {
			continue
		}
		for from, to := step.On.Left(), step.On.Right(); n > 0; {
			moved := arrival{max(len(made)-1, 0), n}
			if waiting := atHand[from]; len(waiting) > 0 {
				moved = arrival{waiting[0].round, min(waiting[0].tokens, n)}
				waiting[0].tokens -= moved.tokens
				if waiting[0].tokens == 0 {
					atHand[from] = waiting[1:]
				}
				if len(waiting) == 1 && moved.tokens < n {
					moved.tokens, circles = n, len(d.Assumed()) == 0
				}
			}
			if moved.round == len(made) {
				made = append(made, formulas.Tally{})
			}
			made[moved.round].Add(step.On, moved.tokens)
			atHand[to], n = append(atHand[to], arrival{moved.round + 1, moved.tokens}), n-moved.tokens
		}
	}
	for _, round := range made {
		transfers := make(rule.Exchange, len(round.Runs))
		for i, t := range round.Runs {
			transfers[i] = rule.TransferOf(t.Formula).Times(t.Count)
		}
		order = append(order, transfers)
	}
	return order, circles
}

func (p *page) gifts(order []rule.Exchange, promisers map[rule.Transfer][]string) {
	total, shown := 0, 0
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
			p.hang(marker, spaces(len(marker)+2), phrasesOf(t.Prose().String()+", under "+p.list(promisers[t.Transfer])+".", nil))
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
	p.gap()
	if finished {
		p.say("Each promise is kept, because every transfer that one rule asks for is one that a rule offers:")
	} else {
		p.say("These promises are in play:")
	}
	p.gap()
	shown := p.limit(len(contracts), maxRows)
	for _, g := range contracts[:shown] {
		title := g.Label
		if g.Count > 1 {
			title += ", used " + words.Count(g.Count, "time")
		}
		p.hang("  ", "    ", append(phrasesOf(title+":", p.Palette.Label), phrasesOf(p.Terms(g)+".", nil)...))
	}
	p.more(shown, len(contracts), "rule", p.everything())
}
