package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"quid/internal/proofview"
	"quid/sequent"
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
		p.out.WriteString(p.paint(good, "No goal is left. "))
		p.prose(plain, "", "`qed` has the kernel check the proof.")
	}
	for i, goal := range g.Shown {
		heading := []span{strong.of(g.Theorem), faint.of(fmt.Sprintf(", goal %d of %d", i+1, g.Open))}
		if g.Closed > 0 {
			heading = append(heading, good.of("  ✓ "+proofview.Count(g.Closed, "goal")+" closed"))
		}
		p.line(heading...)
		p.omissions(g, goal)
		p.goal(goal, g)
	}
	for _, next := range g.Next {
		lead := p.spell("  then ⊢ ")
		p.line(faint.of(lead + p.fit(p.style.Formula(next), p.Width()-ansi.StringWidth(lead), 1)[0]))
	}
	if more := g.Open - len(g.Shown) - len(g.Next); more > 0 && g.Page == 0 {
		p.prose(faint, "", "  … and "+proofview.Count(more, "more goal")+": `goals all` lists them")
	}
}

// omissions says which hypotheses are not shown, and how to see them.
func (p *page) omissions(g *session.Goals, goal session.Goal) {
	hidden, _, _ := strings.Cut(proofview.Count(goal.Hidden, "hypothesis"), " ")
	switch {
	case g.Page < g.Pages:
		p.prose(faint, "", fmt.Sprintf("  page %d of %d: `goals %d` is the next", g.Page, g.Pages, g.Page+1))
	case g.Page > 0:
		p.line(faint.of(fmt.Sprintf("  page %d of %d", g.Page, g.Pages)))
	case goal.Hidden > 0 && g.Search != "":
		p.line(faint.of("  … " + hidden + " without " + oneLine(g.Search)))
	case goal.Hidden > 0:
		p.prose(faint, "", "  … "+hidden+" more: `goals 1` pages, `goals WORD` searches, `goals all` lists")
	}
}

// wholeLimit is in bytes. Names that double each other can stand for far more than anyone reads.
const wholeLimit = 1 << 20

// A row is a hypothesis or a conclusion, before it is fitted to the screen.
type row struct {
	isNew, whole bool
	lead         span
	formula      span
	meaning      string // of a formula that is shown by its name
	copies       string
}

func (p *page) goal(g session.Goal, of *session.Goals) {
	const widestLabel = 24
	labels, indent := make([]string, len(g.Hyps)), 0
	for i, h := range g.Hyps {
		if labels[i] = strings.Join(h.Labels[:min(len(h.Labels), 2)], ", "); len(h.Labels) > 2 {
			labels[i] = h.Labels[0] + ", ..., " + h.Labels[len(h.Labels)-1]
		}
		indent = max(indent, min(ansi.StringWidth(labels[i]), widestLabel))
	}
	var rows []row
	for i, h := range g.Hyps {
		r := p.row(h.Formula, h.Labels[0], of.Whole || slices.Contains(h.Labels, of.Search))
		if r.isNew, r.lead = h.New, plain.of(padded(labels[i], indent)+" : "); len(h.Labels) > 1 {
			r.copies = p.spell(fmt.Sprintf("  ×%d", len(h.Labels)))
		}
		rows = append(rows, r)
	}
	last, turnstile := p.row(g.Formula, "", of.Whole), p.spell("⊢ ")
	last.isNew, last.lead = g.New, strong.of(padded("", indent+3-ansi.StringWidth(turnstile))+turnstile)
	rows = append(rows, last)

	const otherLines = 8 // the command, the headings, the next goals and the prompt
	width, height := p.size()
	lines := min(max((height-otherLines)/len(rows), 1), 6)
	if of.Search != "" {
		lines = max(lines, 3)
	}
	for _, r := range rows {
		p.writeRow(r, width, lines)
	}
}

// row shows a formula by its name, unless the label says that already.
func (p *page) row(f sequent.Formula, label string, whole bool) row {
	if limit := p.style.Limit; whole {
		p.style.Limit = wholeLimit
		defer func() { p.style.Limit = limit }()
	}
	named, unfolded := p.formula(f), p.unfolded(f)
	if named.text == label || named.text == unfolded.text {
		return row{formula: unfolded, whole: whole}
	}
	return row{formula: named, meaning: " = " + unfolded.text, whole: whole}
}

func (p *page) writeRow(r row, width, most int) {
	mark, indent := "  ", 2+ansi.StringWidth(r.lead.text)
	if r.isNew {
		mark = "• "
	}
	if r.whole {
		most = wholeLimit
	}
	lines := p.fit(r.formula.text+r.meaning, width-indent-ansi.StringWidth(r.copies), most)
	for i, text := range lines {
		spans := []span{plain.of(padded("", indent))}
		if i == 0 {
			spans = []span{warning.of(mark), r.lead}
		}
		if rest, named := strings.CutPrefix(text, r.formula.text); named && i == 0 {
			spans = append(spans, r.formula, faint.of(rest))
		} else if r.meaning != "" {
			spans = append(spans, faint.of(text))
		} else {
			spans = append(spans, r.formula.ink.of(text))
		}
		if i == len(lines)-1 {
			spans = append(spans, strong.of(r.copies))
		}
		p.line(spans...)
	}
}

// fit breaks a formula into at most so many lines, between the sides of a contract where it can, and marks a cut.
func (p *page) fit(text string, width, most int) []string {
	width = max(width, 20)
	if ansi.StringWidth(text) <= width {
		return []string{text}
	}
	text = glueTransfers(text)
	lines := strings.Split(wrap(text, width), "\n")
	if arrow := p.spell("⊸⊸ "); strings.Count(text, " "+arrow) == 1 {
		asked, promised, _ := strings.Cut(text, " "+arrow)
		if sides := strings.Split(wrap(asked, width)+"\n"+wrap(arrow+promised, width), "\n"); len(sides) <= most {
			lines = sides
		}
	}
	if len(lines) > most {
		lines[most-1] = ansi.Truncate(lines[most-1]+" "+lines[most]+" "+p.spell("…"), width, p.spell("…"))
		lines = lines[:most]
	}
	for i, line := range lines {
		lines[i] = strings.ReplaceAll(line, glue, " ")
	}
	return lines
}

// glue stands for a space at which no line may break.
const glue = "\u00a0"

var glueTransfers = strings.NewReplacer(" ⊸ ", glue+"⊸"+glue, " -o ", glue+"-o"+glue).Replace

func padded(text string, width int) string {
	return text + strings.Repeat(" ", max(width-ansi.StringWidth(text), 0))
}
