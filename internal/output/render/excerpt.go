package render

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"quid/internal/results"
)

// excerpt writes the line of an error, and points at the fault.
func (p *page) excerpt(e *results.Error) {
	const margin = "  "
	shown := func(text string) string { return p.paint(plain, oneLine(text)) }
	before, within, after := shown(e.Before), shown(e.Within), shown(e.After)
	if p.columns > 0 { // a browser's fonts do not keep to columns, so the fault itself is marked
		p.line(plain.of(margin+before), faultInk.of(padded(within, 1)), plain.of(after))
		return
	}
	before, within, after = narrowed(before, within, after, p.Width()-len(margin), p.spell("…"))
	p.line(plain.of(margin+before), strong.of(within), plain.of(after))
	underline := strings.Repeat("~", max(ansi.StringWidth(within)-1, 0))
	p.line(plain.of(padded(margin, len(margin)+ansi.StringWidth(before))), bad.of("^"+underline))
}

// narrowed cuts a line down to a width, since a caret cannot point into one that wraps.
// The fault comes first, and then what leads up to it.
func narrowed(before, within, after string, width int, ellipsis string) (string, string, string) {
	left, right := ansi.StringWidth(before), ansi.StringWidth(after)
	middle := max(ansi.StringWidth(within), 1) // a caret at the end of the line takes a column too
	if left+middle+right <= width {
		return before, within, after
	}
	least := max(width/5, ansi.StringWidth(ellipsis)) // of what stands on each side
	middle = min(middle, max(width-min(left, least)-min(right, least), 1))
	left = min(left, max(width-middle-min(right, least), 0))
	right = max(width-middle-left, 0)
	return tail(before, left, ellipsis), ansi.Truncate(within, middle, ellipsis), ansi.Truncate(after, right, ellipsis)
}

// tail returns as much of the end of a text as fits a width.
func tail(text string, width int, ellipsis string) string {
	excess := ansi.StringWidth(text) - width
	if excess <= 0 {
		return text
	}
	for excess += ansi.StringWidth(ellipsis); excess > 0 && text != ""; {
		cluster, size := ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
		text, excess = text[len(cluster):], excess-size
	}
	return ellipsis + text
}
