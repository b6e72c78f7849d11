package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
)

func (p *page) goals(g *results.Goals) {
	if g == nil {
		return
	}
	switch {
	case g.Open > 0:
	case g.Hidden > 0:
		p.prose(plain, "", "This bullet is done. `"+g.Bullet+"` starts on the next goal; "+words.Count(g.Hidden, "goal")+" to go.")
	case g.Admitted > 0:
		p.prose(warning, "", "No goal is left, with "+words.Count(g.Admitted, "goal")+" set aside. `qed` records the theorem as admitted.")
	default:
		p.out.WriteString(p.paint(good, "No goal is left. "))
		p.prose(plain, "", "`qed` has the kernel check the proof.")
	}
	for i, goal := range g.Shown {
		heading := []span{strong.of(g.Theorem), faint.of(fmt.Sprintf(", goal %d of %d", i+1, g.Open))}
		if g.Hidden > 0 {
			heading = append(heading, faint.of(", and "+words.Number(g.Hidden)+" for later bullets"))
		}
		if g.Closed > 0 {
			heading = append(heading, good.of("  ✓ "+words.Count(g.Closed, "goal")+" closed"))
		}
		p.line(heading...)
		if i == 0 {
			p.givens(g)
		}
		p.omissions(g, goal)
		p.goal(goal, g)
	}
	for _, next := range g.Next {
		lead := p.spell("  then ⊢ ")
		p.line(faint.of(lead + p.fit(p.style.Formula(next), p.Width()-ansi.StringWidth(lead), 1)[0]))
	}
	if more := g.Open - len(g.Shown) - len(g.Next); more > 0 && g.Page == 0 {
		p.prose(faint, "", "  … and "+words.Count(more, "more goal")+": `goals all` lists them")
	}
}

// givens writes the variables and the assumptions of a general theorem.
func (p *page) givens(g *results.Goals) {
	const few = 4
	lines := Givens(g, p.style)
	most, shown := 2, lines[:min(len(lines), few)]
	if g.Whole {
		most, shown = wholeLimit, lines
	}
	for _, line := range shown {
		for i, part := range p.fit(p.spell(line), p.Width()-4, most) {
			p.line(faint.of(padded("", 2+2*min(i, 1)) + part))
		}
	}
	if more := len(lines) - len(shown); more > 0 {
		p.prose(faint, "", "  … and "+words.Count(more, "more assumption")+": `goals all` lists them")
	}
}

// Givens returns a line with the variables of a general theorem, and one for each of its assumptions.
func Givens(g *results.Goals, style notation.Style) (lines []string) {
	if len(g.Variables) > 0 {
		lines = append(lines, "for any"+formulas.VariableLists(g.Variables))
	}
	if !g.Whole {
		style.Limit = 1000
	}
	for _, assumption := range g.Assumptions {
		lines = append(lines, "assumed: "+style.Sequent(assumption))
	}
	return lines
}

// omissions says which hypotheses are not shown, and how to see them.
func (p *page) omissions(g *results.Goals, goal results.Goal) {
	hidden, _, _ := strings.Cut(words.Count(goal.Hidden, "hypothesis"), " ")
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
	above        string // a label too long for its column
	lead         span
	formula      span
	meaning      string // of a formula that is shown by its name
	copies       string
	isGathered   bool // its equal factors are shown together
}

func (p *page) goal(g results.Goal, of *results.Goals) {
	widestLabel := max(24, p.Width()*2/5)
	labels, indent := make([]string, len(g.Hyps)), 0
	for i, h := range g.Hyps {
		labels[i] = strings.Join(h.Labels[:min(len(h.Labels), 2)], ", ")
		if h.Copies > 2 {
			labels[i] = h.Labels[0] + ", ..."
		}
		if h.Copies > 2 && formulas.Shortfall(h.Formula, h.Copies) == "" {
			labels[i] += ", " + h.Labels[len(h.Labels)-1]
		}
		if width := ansi.StringWidth(labels[i]); width <= widestLabel {
			indent = max(indent, width)
		}
	}
	var rows []row
	for i, h := range g.Hyps {
		r := p.row(h.Formula, h.Labels[0], of.Whole || slices.Contains(h.Labels, of.Search))
		if ansi.StringWidth(labels[i]) > indent {
			r.above, labels[i] = labels[i], ""
		}
		r.isNew, r.lead = h.New, plain.of(padded(labels[i], indent)+" : ")
		if h.Copies > 1 {
			r.copies = p.spell("  ×" + formulas.WrittenCopies(h.Formula, h.Copies))
		}
		rows = append(rows, r)
	}
	last, turnstile := p.row(g.Formula, "", of.Whole), p.spell("⊢ ")
	last.isNew, last.lead = g.New, strong.of(padded("", indent+3-ansi.StringWidth(turnstile))+turnstile)
	rows = append(rows, last)

	width, _ := p.Size()
	for i, lines := range p.share(rows) {
		if of.Search != "" {
			lines = max(lines, 3)
		}
		p.writeRow(rows[i], width, lines)
	}
	if slices.ContainsFunc(rows, func(r row) bool { return r.isGathered }) {
		p.prose(faint, "  ", "Equal factors are shown together; `goals all` shows their order and grouping.")
	}
}

// share returns the most lines for each row. What is new may fill the screen, and the rest has what is left.
func (p *page) share(rows []row) []int {
	const otherLines, mostForOld = 8, 6 // the command, the headings, the next goals and the prompt
	width, height := p.Size()
	lines, old := make([]int, len(rows)), len(rows)
	left := height - otherLines/2
	for i, r := range rows {
		if r.above != "" {
			left--
		}
		if r.isNew {
			lines[i] = len(p.linesOf(r, width, max(left, 1)))
			left, old = left-lines[i], old-1
		}
	}
	for i, r := range rows {
		if !r.isNew {
			lines[i] = min(max((left-otherLines/2)/old, 1), mostForOld)
		}
	}
	return lines
}

func (p *page) linesOf(r row, width, most int) []string {
	if r.whole {
		most = wholeLimit
	}
	return p.fit(r.formula.text+r.meaning, width-2-ansi.StringWidth(r.lead.text+r.copies), most)
}

// row shows a formula by its name, unless the label says that already.
func (p *page) row(f sequent.Formula, label string, whole bool) row {
	defer func(limit int) { p.style.Limit = limit }(p.style.Limit)
	width, height := p.Size()
	p.style.Limit = 3 * width * height
	if whole { // no character has more bytes for each column that it takes
		p.style.Limit = wholeLimit
	}
	named, unfolded := p.formula(f), p.unfolded(f)
	if !whole {
		if short := p.readable(f); short != f {
			return row{formula: p.unfolded(short), isGathered: true}
		}
	}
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
	if r.above != "" {
		p.line(warning.of(mark), plain.of(r.above))
		mark = "  "
	}
	lines := p.linesOf(r, width, most)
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
	arrow := p.spell("⊸⊸ ")
	if halves := words.Split(text, " "+arrow); len(halves) == 2 {
		asked, promised := halves[0], halves[1]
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

func (p *page) autoScript(s results.Script) {
	lines := slices.Values(s.Folded)
	if s.Folded == nil {
		lines = s.Proof.Counted().Until(p.ctx).Script(p.style)
	}
	for line := range lines {
		p.line(plain.of(line))
	}
}
