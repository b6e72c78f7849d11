package render

import (
	"fmt"
	"strings"

	"quid/internal/proofview"
	"quid/sequent"
	"quid/session"
	"quid/tactics"
)

func shown(p *page, result session.Result) {
	switch result := result.(type) {
	case session.Listing:
		p.listing(result)
	case session.Shown:
		if d := result.Definition; d != nil {
			if p.style.Limit = 1 << 20; d.Rule != "" {
				p.line(plain.of(d.Rule))
			}
			p.definition(*d)
		}
		if result.Refuted != nil {
			p.line(bad.of("not provable: "), plain.of(p.style.Sequent(*result.Refuted)))
		}
		if result.Proof != nil {
			p.proof(*result.Proof, result.Name, result.View)
		}
	}
}

func (p *page) proof(d tactics.Derivation, name, view string) {
	const treeSteps = 40 // more than this reads better as an outline
	draw := proofview.Tree
	if view == "exchange" {
		draw = proofview.Exchange
	} else if view == "outline" || view == "" && d.Len() > treeSteps {
		draw = proofview.Outline
	}
	p.out.WriteString(draw(d, p.viewOptions(name)))
}

// viewOptions makes a view of proofview look like the rest. Its text holds only names, which need no disarming.
func (p *page) viewOptions(name string) proofview.Options {
	in := func(k ink) func(string) string { return func(text string) string { return p.paint(k, text) } }
	return proofview.Options{Style: p.style, Width: p.Width(), Name: name, Palette: proofview.Palette{
		Heading: in(strong), Rule: in(strong), Open: in(warning), Faint: in(faint),
		Formula: func(f sequent.Formula, text string) string { return p.paint(inkOf(f), text) },
	}}
}

func (p *page) listing(l session.Listing) {
	for _, kind := range []struct {
		title string
		names []string
	}{
		{"agents", l.Agents}, {"resources", l.Resources}, {"rules", l.Rules},
		{"formulas", l.Formulas}, {"theorems", l.Theorems}, {"refutations", l.Refutations},
	} {
		if len(kind.names) > 0 {
			p.line(strong.of(kind.title), faint.of(fmt.Sprintf(" (%d)", len(kind.names))))
			p.paragraph(strings.Join(kind.names, ", "))
		}
	}
	if l.Open != "" {
		p.line(strong.of("open proof"))
		p.paragraph(l.Open)
	}
	if p.out.Len() == 0 {
		p.line(faint.of("nothing is defined yet"))
	}
	if l.Debts {
		p.line(faint.of("debts are on"))
	}
}
