package render

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"quid/internal/logic/formulas"
	"quid/internal/output/proofview"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

func (p *page) shown(s results.Shown) {
	if d := s.Definition; d != nil {
		p.style.Limit = 1 << 20
		if d.Rule != "" {
			p.line(plain.of(d.Rule))
		}
		p.definition(*d)
	}
	if s.Refuted != nil && s.Variables != nil {
		p.line(bad.of("some instance is not provable: "), strong.of(s.Name), plain.of(p.style.Schema(sequent.Schema{Sequent: *s.Refuted, Variables: s.Variables})))
	} else if s.Refuted != nil {
		p.line(bad.of("not provable: "), plain.of(p.style.Sequent(*s.Refuted)))
	}
	if s.Proof != nil {
		p.generalStatement(*s.Proof, s.Name)
	}
	if s.Proof != nil && s.View == "sheets" {
		p.view(proofview.Sheets(s.Proof.Counted(), results.RolesIn(s), s.Agent, p.viewOptions(s.Name)))
	} else if s.Proof != nil {
		p.proof(*s.Proof, s.Name, s.View)
	}
}

// generalStatement writes what a tree cannot show: the kinds of the variables, and which must differ.
func (p *page) generalStatement(d tactics.Derivation, name string) {
	s := d.Schema()
	if !formulas.IsGeneral(s) {
		return
	}
	apart, _ := d.Check() // an unfinished proof has no conditions yet
	p.line(strong.of(name), plain.of(p.style.Schema(s)+where(", ", formulas.Conditions(s.Variables, apart, p.unequal()))))
	p.line()
}

func (p *page) proof(d tactics.Derivation, name, view string) {
	const treeSteps = 40 // more than this reads better as an outline
	d, draw := d.Counted().Until(p.ctx), proofview.Tree
	if view == "full" {
		d = d.WithStages(nil)
	}
	if view == "exchange" {
		draw = proofview.Exchange
	} else if view == "outline" || view == "" && proofview.Inferences(d) > treeSteps {
		draw = proofview.Outline
	}
	p.view(draw(d, p.viewOptions(name)))
}

// view writes a text of proofview. Its only controls but colours are those of direction, which a name in quotes may have.
func (p *page) view(text string) {
	p.out.WriteString(strings.Map(func(c rune) rune {
		if c > unicode.MaxLatin1 {
			return harmless(c)
		}
		return c
	}, text))
}

// viewOptions makes a view of proofview look like the rest.
func (p *page) viewOptions(name string) proofview.Options {
	in := func(k ink) func(string) string { return func(text string) string { return p.paint(k, text) } }
	return proofview.Options{Style: p.style, Width: p.Width(), Name: name, Palette: proofview.Palette{
		Heading: in(strong), Rule: in(strong), Open: in(warning), Faint: in(faint),
		Formula: func(f sequent.Formula, text string) string { return p.paint(inkOf(f), text) },
	}}
}

func (p *page) listing(l results.Listing) {
	isGeneral := map[string]bool{}
	for _, name := range l.General {
		isGeneral[name] = true
	}
	only := func(general bool, names []string) []string {
		return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return isGeneral[name] != general })
	}
	for _, kind := range []struct {
		title string
		names []string
	}{
		{"agents", l.Agents}, {"groups", l.Groups}, {"resources", l.Resources}, {"rules", l.Rules},
		{"formulas", l.Formulas}, {"theorems", only(false, l.Theorems)}, {"general theorems", only(true, l.Theorems)},
		{"admitted", only(false, l.Admitted)}, {"general, admitted", only(true, l.Admitted)},
		{"refutations", only(false, l.Refutations)}, {"general refutations", only(true, l.Refutations)}, {"tactics", l.Tactics},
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
	if p.out.Len() == 0 && l.Search != "" {
		p.line(faint.of("nothing mentions " + oneLine(l.Search)))
	} else if p.out.Len() == 0 {
		p.line(faint.of("nothing is defined yet"))
	}
	if l.Debts {
		p.line(faint.of("debts are on"))
	}
}
