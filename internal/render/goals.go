package render

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"quid/internal/proofview"
	"quid/session"
)

func goals(p *page, result session.Result) {
	switch result := result.(type) {
	case *session.Goals:
		p.goals(result)
	case session.Stepped:
		p.line(faint.of("auto: "), strong.of(result.Tactic.Text(p.style)))
		p.goals(result.Goals)
	case session.Script:
		for line := range result.Proof.Script(p.style) {
			p.line(plain.of(line))
		}
	}
}

// Goals returns the lines that show the state of the session's open proof, if it has one.
func (r *Renderer) Goals(s *session.Session) string {
	return r.Result(session.Report{Result: s.Goals(), Style: s.Style()})
}

func (p *page) goals(g *session.Goals) {
	if g == nil {
		return
	}
	if g.Open == 0 {
		p.line(good.of("No goal is left."), plain.of(" `qed` has the kernel check the proof of "+g.Theorem+"."))
	}
	for i, goal := range g.Shown {
		p.line(strong.of(g.Theorem), faint.of(fmt.Sprintf(", goal %d of %d", i+1, g.Open)))
		if goal.Hidden > 0 && g.Search != "" {
			p.line(faint.of(fmt.Sprintf("  … %d without %s", goal.Hidden, g.Search)))
		} else if goal.Hidden > 0 {
			p.line(faint.of(fmt.Sprintf("  … %d more: `goals all` lists them, and `goals WORD` searches them", goal.Hidden)))
		}
		p.goal(goal)
	}
	if more := g.Open - len(g.Shown); more > 0 && len(g.Shown) > 1 {
		p.line(faint.of("… and " + proofview.Count(more, "more goal") + ": `goals all` lists them"))
	}
}

func (p *page) goal(g session.Goal) {
	labels, width := make([]string, len(g.Hyps)), 0
	for i, h := range g.Hyps {
		if labels[i] = strings.Join(h.Labels[:min(len(h.Labels), 3)], ", "); len(h.Labels) > 3 {
			labels[i] = h.Labels[0] + ", ..., " + h.Labels[len(h.Labels)-1]
		}
		width = max(width, min(ansi.StringWidth(labels[i]), 24))
	}
	for i, h := range g.Hyps {
		mark, formula, copies := "  ", p.formula(h.Formula), ""
		if h.New {
			mark = "• "
		}
		if formula.text == h.Labels[0] {
			formula = p.unfolded(h.Formula)
		}
		if len(h.Labels) > 1 {
			copies = fmt.Sprintf("  ×%d", len(h.Labels))
		}
		gap := strings.Repeat(" ", max(width-ansi.StringWidth(labels[i]), 0))
		p.line(warning.of(mark), plain.of(labels[i]+gap), faint.of(" : "), formula, faint.of(copies))
	}
	p.line(plain.of(strings.Repeat(" ", width+3)), strong.of("⊢ "), p.formula(g.Formula))
}
