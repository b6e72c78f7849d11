package proofview

import (
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"quid/internal/base/words"
	"quid/sequent"
	"quid/tactics"
)

// An inference is what a figure shows.
type inference struct {
	conclusion []string
	bar, label string // the bar is one character, to be repeated
}

type treePage struct {
	page
	figures    []*Figure
	inferences []inference
	refWidth   int
}

// Tree draws a derivation with inference bars, the root at the bottom, and each stage as
// one inference with a double bar. A tree that is too wide or too tall is broken into numbered parts.
func Tree(d tactics.Derivation, o Options) string {
	o, d = o.forSteps(d)
	t := treePage{page: page{Options: o}}
	var waiting []*Figure // each once for every premise that it still lacks
	attach := func(f *Figure) {
		if last := len(waiting) - 1; last >= 0 {
			waiting[last].Premises, waiting = append(waiting[last].Premises, f), waiting[:last]
		}
	}
	covered := o.eachRow(d, func(r row) {
		f := t.add(o.inference(r))
		attach(f)
		for range r.premises {
			waiting = append(waiting, f)
		}
	})
	if covered == 0 { // the walk was stopped
		return ""
	}
	for len(waiting) > 0 {
		attach(t.add(inference{conclusion: []string{o.faint(o.glyph("⋮", ":"))}}))
	}
	t.refWidth = len(reference(len(t.figures)))
	parts := Sheet{Width: o.width(), Height: 60, Gap: 3, RefWidth: t.refWidth, RefHeight: 1}.Break(t.figures)
	for _, part := range parts {
		if len(parts) > 1 {
			t.heading("Part " + reference(part.Part))
		}
		t.draw(part)
	}
	t.footer(d, covered)
	return t.out.String()
}

func reference(part int) string { return "(" + strconv.Itoa(part) + ")" }

func (o Options) inference(r row) inference {
	n, steps := r.Node, r.steps
	bar, label := o.glyph("─", "-"), paint(o.Palette.Rule, tactics.RuleName(n.Step.Rule, o.Style.Unicode))
	switch {
	case r.stage != "":
		bar, label = o.glyph("═", "="), paint(o.Palette.Rule, words.Shorten(r.stage, 24))
	case len(steps) > 1:
		bar, label = o.glyph("═", "="), paint(o.Palette.Rule, words.Count(len(steps), "step"))
	case n.Assumption > 0:
		bar, label = o.glyph("┄", "."), paint(o.Palette.Rule, "assumption")
	case n.Step.Rule == sequent.Open:
		bar, label = o.glyph("┄", "."), paint(o.Palette.Open, "open")
	case n.Step.Count > 1:
		label += " " + o.faint(o.copies(n.Step.On, n.Step.Count))
	}
	return inference{fill(o.sequent(n, false), o.width()-1-ansi.StringWidth(label)), bar, label}
}

func (t *treePage) add(in inference) *Figure {
	f := &Figure{Width: widest(in.conclusion), Height: len(in.conclusion), Index: len(t.figures)}
	if in.bar != "" {
		f.Height, f.LabelLen = f.Height+1, 1+ansi.StringWidth(in.label)
	}
	t.figures, t.inferences = append(t.figures, f), append(t.inferences, in)
	return f
}

// draw writes one part. It goes through premises from left to right, so each row grows only at its end.
func (t *treePage) draw(part *Figure) {
	rows, used := make([]strings.Builder, part.height), make([]int, part.height)
	put := func(x, y int, text string) {
		rows[y].WriteString(spaces(x-used[y]) + text)
		used[y] = max(x, used[y]) + ansi.StringWidth(text)
	}
	type placed struct {
		*Figure
		x, y int // of its lower left corner
	}
	for pending := []placed{{part, 0, 0}}; len(pending) > 0; {
		f := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if f.apart && f.Figure != part {
			put(f.x+(t.refWidth-len(reference(f.Part)))/2, f.y, paint(t.Palette.Heading, reference(f.Part)))
			continue
		}
		in := t.inferences[f.Index]
		for i, line := range in.conclusion {
			put(f.x+f.foot+(f.Width-ansi.StringWidth(line))/2, f.y+len(in.conclusion)-1-i, line)
		}
		if in.bar != "" {
			put(f.x+f.bar, f.y+len(in.conclusion), t.faint(strings.Repeat(in.bar, f.barEnd-f.bar))+" "+in.label)
		}
		for i, premise := range slices.Backward(f.Premises) {
			pending = append(pending, placed{premise, f.x + f.offsets[i], f.y + f.Height})
		}
	}
	for y := len(rows) - 1; y >= 0; y-- {
		t.line(rows[y].String())
	}
}
