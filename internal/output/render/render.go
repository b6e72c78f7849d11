// Package render turns the reports of a session into styled text, or into JSON.
//
// All text reaches the output through [Renderer.paint], which is the one place that
// colours it, spells it in ASCII, and disarms control characters.
package render

import (
	"context"
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"quid/internal/base/words"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
)

// Result returns the lines that show the result of a report, if it has one.
func (r *Renderer) Result(report results.Report) string {
	p := r.newPage(report)
	ctx, wasStopped := results.Drawing(report)
	p.ctx = ctx
	p.result(report.Result)
	if wasStopped() { // the session says so
		return ""
	}
	return p.out.String()
}

// Error returns "file:line:column: message", then the line and a caret under the fault.
func (r *Renderer) Error(e *results.Error) string {
	p := r.newPage(results.Report{})
	message, details, _ := strings.Cut(e.Message, "\n")
	place := fmt.Sprintf("%s:%d:%d: ", oneLine(e.File), e.Line, e.Column)
	if IsTerminal(r.out) { // programs expect the message on one line
		taken := strings.Repeat("_", max(ansi.StringWidth(place)-2, 0))
		message = strings.TrimPrefix(wrap(taken+p.spell(message), p.Width()-2), taken)
	}
	for i, part := range strings.Split(message, "\n") {
		if i > 0 {
			place = "  "
		}
		p.line(strong.of(place), bad.of(part))
	}
	p.paragraph(details)
	p.excerpt(e)
	return p.out.String()
}

// Heading returns a line that introduces the reports of a file.
func (r *Renderer) Heading(file string) string { return r.paint(strong, oneLine(file)) + "\n" }

// Complaint returns the lines for an error that has no place in a script.
func (r *Renderer) Complaint(err error) string {
	p := &page{Renderer: r}
	p.line(strong.of("quid: "), bad.of(strings.TrimSpace(err.Error())))
	return p.out.String()
}

func oneLine(text string) string { return strings.NewReplacer("\t", " ", "\n", " ").Replace(text) }

// A page collects the lines of one report.
type page struct {
	*Renderer
	ctx    context.Context // stops the view of a proof
	report results.Report
	style  notation.Style
	out    strings.Builder
	edge   *int // see [page.terminalWidth]
}

func (r *Renderer) newPage(report results.Report) *page {
	style := report.Style
	style.Unicode, style.Limit = !r.options.ASCII, 4*r.Width()
	return &page{Renderer: r, ctx: context.Background(), report: report, style: style}
}

func (p *page) line(spans ...span) {
	var line strings.Builder
	for _, s := range spans {
		line.WriteString(p.paint(s.ink, s.text))
	}
	p.out.WriteString(p.folded(line.String()))
	p.out.WriteString("\n")
}

// paragraph writes text indented, and wrapped to the width.
func (p *page) paragraph(text string) {
	for line := range strings.Lines(text) {
		for part := range strings.SplitSeq(wrap(strings.TrimRight(line, "\n"), p.Width()-2), "\n") {
			p.line(plain.of("  " + part))
		}
	}
}

// wrap breaks only at spaces, since a hyphen is part of an arrow or of a tactic.
func wrap(text string, width int) string {
	var out strings.Builder
	column := 0
	for i, word := range unbreakable(text, width) {
		size := ansi.StringWidth(word)
		if i > 0 && column+1+size > width {
			out.WriteString("\n")
			column = 0
		} else if i > 0 {
			out.WriteString(" ")
			column++
		}
		out.WriteString(word)
		column += size
	}
	return out.String()
}

// unbreakable returns the words of a text. A quoted name is one, unless no line could hold it.
func unbreakable(text string, width int) (parts []string) {
	for _, word := range words.Split(text, " ") {
		if !strings.Contains(word, `"`) || ansi.StringWidth(word) <= width {
			parts = append(parts, word)
			continue
		}
		for _, part := range words.Split(word, glue) {
			if ansi.StringWidth(part) <= width {
				parts = append(parts, part)
			} else {
				parts = append(parts, strings.Split(part, " ")...)
			}
		}
	}
	return parts
}

// formula returns f in the colour of its kind, by its name if it has one.
func (p *page) formula(f sequent.Formula) span { return inkOf(f).of(p.style.Formula(f)) }

// unfolded is formula without the name of f itself.
func (p *page) unfolded(f sequent.Formula) span {
	style := p.style
	if name := style.Name; name != nil {
		style.Name = func(part sequent.Formula) string {
			if part == f {
				return ""
			}
			return name(part)
		}
	}
	return inkOf(f).of(style.Formula(f))
}
