package render

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"quid/internal/base/words"
	"quid/internal/output/proofview"
	"quid/internal/results"
	"quid/sequent"
)

// inference draws a derived tactic with a double line.
func (p *page) inference(in results.Inference) {
	label := " " + in.Tactic + " (" + words.Count(in.Steps, "rule") + ")"
	room, width := p.Width()-3-len(label), 0
	var lines []string
	bar := 0
	order := proofview.Order{}
	for _, hyp := range in.Conclusion.Hyps {
		order.Rank(hyp)
	}
	for _, s := range append(slices.Clip(in.Premises), in.Conclusion) {
		s.Hyps = slices.Clone(s.Hyps)
		proofview.Arrange(order, s.Hyps, func(f sequent.Formula) sequent.Formula { return f })
		for i, hyp := range s.Hyps[:min(len(s.Hyps), p.Width())] { // no more fit the lines
			s.Hyps[i] = p.readable(hyp)
		}
		bar, lines = len(lines), append(lines, p.fit(p.spell(p.style.Sequent(s)), room, 4)...)
	}
	for _, line := range lines {
		width = max(width, ansi.StringWidth(line))
	}
	for i, line := range lines {
		if i == bar {
			p.line(faint.of("  "+strings.Repeat(map[bool]string{false: "═", true: "="}[p.options.ASCII], width)), strong.of(label))
		}
		p.line(plain.of(padded("", 2+(width-ansi.StringWidth(line))/2) + line))
	}
}

// part shows what one part of a compound tactic does.
func (p *page) part(part results.Part) {
	outcome := faint.of(" leaves " + words.Count(len(part.Leaves), "goal"))
	if !part.Applies {
		outcome = warning.of(" does not apply")
	} else if len(part.Leaves) == 0 {
		outcome = good.of(" closes it")
	}
	p.line(faint.of("on goal "+words.Number(part.Goal)+", "), strong.of(part.Text), outcome)
	for i, goal := range part.Leaves {
		if i > 0 {
			p.line()
		}
		p.goal(goal, &results.Goals{})
	}
}
