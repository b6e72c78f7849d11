package proofview

import (
	"slices"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/sequent"
	"quid/tactics"
)

// Exchange shows who gives what to whom, the rules that justify it, and the
// holdings before and after.
func Exchange(d tactics.Derivation, o Options) string {
	p, a := page{Options: o}, AccountOf(d)
	if !d.Sequent().Goal.Is(sequent.Allocation) {
		p.say(movesNothing)
		p.footer(d, d.Len()+d.Open())
		return p.out.String()
	}
	title, after := "Exchange: ", "after"
	if d.Open() > 0 {
		title, after = "Exchange so far: ", "wanted"
	}
	transfers := a.Exchange()
	switch {
	case Assumes(d):
		p.heading(title + words.Count(len(transfers), "transfer") + " outside the assumptions")
	case len(transfers) == 0:
		p.heading(title + "nothing changes hands")
	default:
		p.heading(title + words.Count(len(transfers), "transfer"))
	}
	p.transfers(transfers, a.Promisers)
	p.grounds(a.Grounds)
	p.holdings(a.Holdings, after)
	for _, caveat := range Caveats(d, o.Style) {
		p.gap()
		p.say(caveat)
	}
	p.footer(d, d.Len()+d.Open())
	return p.out.String()
}

const movesNothing = "Nothing changes hands: the goal is no allocation, so the proof only rearranges its hypotheses."

func (p *page) everything() string {
	return "; " + p.command("export FILE.html", "") + " lists them all"
}

func (p *page) transfers(transfers rule.Exchange, promisers map[rule.Transfer][]string) {
	var rows [][][]phrase
	for _, t := range transfers[:p.limit(len(transfers), maxRows)] {
		said := t.Prose()
		rows = append(rows, [][]phrase{
			phrasesOf(said.Giver, nil),
			append(phrasesOf("gives", p.Palette.Faint), phrasesOf(said.Goods, p.formula(t.Takes.Formula()).colour)...),
			append(phrasesOf("to", p.Palette.Faint), phrasesOf(said.Receiver, nil)...),
			append(phrasesOf("by", p.Palette.Faint), phrasesOf(p.list(promisers[t.Transfer]), p.Palette.Label)...),
		})
	}
	p.table(rows)
	p.more(len(rows), len(transfers), "line", p.everything())
}

func (p *page) grounds(grounds []Ground) {
	if len(grounds) == 0 {
		return
	}
	p.heading("Justified by")
	var rows [][][]phrase
	for _, g := range grounds[:p.limit(len(grounds), maxRows)] {
		var count []phrase
		if g.Count > 1 {
			count = phrasesOf(p.times(g.Count), nil)
		}
		rows = append(rows, [][]phrase{phrasesOf(g.Title(), p.Palette.Label), count, phrasesOf(p.Terms(g), nil)})
	}
	p.table(rows)
	p.more(len(rows), len(grounds), "rule", p.everything())
}

func (p *page) holdings(holdings []Holding, after string) {
	if len(holdings) == 0 {
		return
	}
	p.heading("Holdings")
	total := len(holdings)
	if p.limit(total, maxRows) < total {
		holdings = slices.DeleteFunc(holdings, func(h Holding) bool { return h.Before == h.After })
	}
	rows := [][][]phrase{{nil, phrasesOf("before", p.Palette.Faint), phrasesOf(after, p.Palette.Faint)}}
	for _, h := range holdings[:p.limit(len(holdings), maxRows)] {
		rows = append(rows, [][]phrase{phrasesOf(formulas.WrittenAgent(h.Agent), nil), phrasesOf(p.Stock(h.Before), nil), phrasesOf(p.Stock(h.After), nil)})
	}
	p.table(rows)
	p.more(len(rows)-1, total, "agent", p.everything())
}
