package render

import (
	"fmt"
	"slices"
	"strings"

	"quid/internal/base/words"
	"quid/internal/output/proofview"
	"quid/internal/results"
)

func (p *page) diagnosis(d results.Diagnosis) {
	p.line(strong.of(d.Subject), bad.of(" is not provable"))
	p.paragraph(d.Reason)
	p.paragraph(d.Advice)
	p.line()
	if len(d.Repairs) == 0 && d.IsGeneral {
		p.prose(faint, "", "Repairs are for a sequent without variables: `decide` one instance, and then `explain` that.")
		return
	}
	if len(d.Repairs) == 0 {
		p.line(faint.of("No repair was found."))
		return
	}
	p.line(strong.of("Repairs"), faint.of(", each proved by auto"))
	for i, repair := range d.Repairs {
		p.line(plain.of(fmt.Sprintf("  %d. ", i+1) + strings.ReplaceAll(wrap(repair.Text, p.Width()-5), "\n", "\n     ")))
		for _, command := range repair.Commands { // never wrapped, so that it can be pasted
			p.line(plain.of("       "), good.of(command))
		}
	}
}

func (p *page) comparison(c results.Compared) {
	first, second := c.Proofs[0].Counted().Until(p.ctx), c.Proofs[1].Counted().Until(p.ctx)
	comparison := proofview.Compare(first, second)
	if c.Brief && comparison.SameSequent && slices.Equal(first.Steps(), second.Steps()) {
		p.paragraph(c.Names[0] + " and " + c.Names[1] + " are the same proof, step for step, and so perform the same exchange.")
		return
	}
	p.view(comparison.Text(c.Names[0], c.Names[1], p.viewOptions(c.Names[0])))
}

// Disarm replaces the characters that would act on a terminal, and changes nothing else.
func Disarm(text string) string { return strings.Map(harmless, text) }

func (p *page) normalized(n results.Normalized) {
	p.line(good.of("✓ "), strong.of(n.To), plain.of(" is proved"),
		faint.of(fmt.Sprintf(" in %s, where %s takes %s; `compare %[2]s %[4]s` sets them side by side",
			words.Count(n.After, "step"), n.From, words.Number(n.Before), n.To)))
}

func (p *page) exported(e results.Exported) {
	open := ""
	if e.Open > 0 {
		open = ", with " + words.Count(e.Open, "open goal")
	}
	p.line(faint.of("wrote " + e.Name + " to " + oneLine(e.Path) + " as " + e.Format + open))
}
