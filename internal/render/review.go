package render

import (
	"fmt"
	"slices"
	"strings"

	"quid/internal/proofview"
	"quid/session"
)

func reviewResults(p *page, result session.Result) {
	switch result := result.(type) {
	case session.Explained:
		p.out.WriteString(proofview.Explain(result.Proof, p.viewOptions(result.Name)))
	case session.Diagnosis:
		p.diagnosis(result)
	case session.Compared:
		p.comparison(result)
	case session.Normalized:
		p.line(good.of("✓ "), strong.of(result.To), plain.of(" is proved"),
			faint.of(fmt.Sprintf(" in %s, where %s takes %d; `compare %[2]s %[4]s` sets them side by side",
				proofview.Count(result.After, "step"), result.From, result.Before, result.To)))
	case session.Exported:
		open := ""
		if result.Open > 0 {
			open = ", with " + proofview.Count(result.Open, "open goal")
		}
		p.line(faint.of("wrote " + result.Name + " to " + oneLine(result.Path) + " as " + result.Format + open))
	}
}

func (p *page) diagnosis(d session.Diagnosis) {
	p.line(strong.of(d.Subject), bad.of(" is not provable"))
	p.paragraph(d.Reason)
	p.paragraph(d.Advice)
	if p.line(); len(d.Repairs) == 0 {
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

func (p *page) comparison(c session.Compared) {
	first, second := c.Proofs[0], c.Proofs[1]
	comparison := proofview.Compare(first, second)
	if c.Brief && comparison.SameSequent && slices.Equal(first.Steps(), second.Steps()) {
		p.paragraph(c.Names[0] + " and " + c.Names[1] + " are the same proof, step for step, and so perform the same exchange.")
		return
	}
	p.out.WriteString(comparison.Text(c.Names[0], c.Names[1], p.viewOptions(c.Names[0])))
}

// The commands of this family are neither statements nor questions, so only their errors are JSON.
func reviewFields(*object, session.Result) {}

// Disarm replaces the characters that would act on a terminal, and changes nothing else.
func Disarm(text string) string { return strings.Map(harmless, text) }
