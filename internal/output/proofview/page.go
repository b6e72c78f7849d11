package proofview

import (
	"slices"
	"strings"

	"quid/internal/base/words"

	"github.com/charmbracelet/x/ansi"
)

// A phrase is text that is best kept on one line.
type phrase struct {
	text   string
	colour func(string) string

	prefix, suffix string // these stay plain, and with the first and the last word
}

func (p phrase) width() int { return ansi.StringWidth(p.prefix + p.text + p.suffix) }

func phrasesOf(text string, colour func(string) string) []phrase {
	var phrases []phrase
	for _, word := range words.Fields(text) {
		phrases = append(phrases, phrase{text: word, colour: colour})
	}
	return phrases
}

// fit breaks a phrase that is wider than a line: after operators if that is
// enough, else at spaces, else at those in a name, else anywhere.
func (p phrase) fit(width int, breaks ...string) []phrase {
	if p.width() <= width {
		return []phrase{p}
	}
	var parts []string
	if len(breaks) == 0 {
		parts = strings.Split(ansi.Hardwrap(p.text, max(width-ansi.StringWidth(p.prefix+p.suffix), 2), true), "\n")
	} else {
		parts = splitAfter(p.text, breaks[0], len(breaks) == 1)
	}
	var phrases []phrase
	for i, text := range parts {
		part := phrase{text: strings.TrimSuffix(text, " "), colour: p.colour}
		if i == 0 {
			part.prefix = p.prefix
		}
		if i == len(parts)-1 {
			part.suffix = p.suffix
		}
		if len(breaks) == 0 {
			phrases = append(phrases, part)
		} else {
			phrases = append(phrases, part.fit(width, breaks[1:]...)...)
		}
	}
	return phrases
}

// splitAfter keeps each separator with the part before it. Only as a last resort does it cut within a quoted name.
func splitAfter(text, separator string, isLastResort bool) []string {
	if isLastResort {
		return strings.SplitAfter(text, separator)
	}
	parts := words.Split(text, separator)
	for i := range parts[1:] {
		parts[i] += separator
	}
	return parts
}

// fill sets phrases in lines of at most that width, with a space between two.
func fill(phrases []phrase, width int) []string {
	var lines []string
	var line strings.Builder
	used := 0
	for _, whole := range phrases {
		for _, p := range whole.fit(width, " ⊸⊸ ", " --o ", " ⊗ ", " * ", " ", " ") {
			needs := p.width()
			if used > 0 && used+1+needs > width {
				lines, used = append(lines, line.String()), 0
				line.Reset()
			}
			if used > 0 {
				line.WriteByte(' ')
				used++
			}
			line.WriteString(p.prefix + paint(p.colour, p.text) + p.suffix)
			used += needs
		}
	}
	return append(lines, line.String())
}

func widest(lines []string) (width int) {
	for _, line := range lines {
		width = max(width, ansi.StringWidth(line))
	}
	return width
}

func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// A page collects the lines of a view.
type page struct {
	Options
	out strings.Builder
}

func (p *page) line(text string) { p.out.WriteString(strings.TrimRight(text, " ") + "\n") }

// gap leaves an empty line, unless the page is empty.
func (p *page) gap() {
	if p.out.Len() > 0 {
		p.line("")
	}
}

func (p *page) heading(text string) {
	p.gap()
	p.hang("", "", phrasesOf(text, p.Palette.Heading))
}

// hang fills phrases after a prefix, and any further lines after another that is no narrower.
func (p *page) hang(first, rest string, phrases []phrase) {
	for _, line := range fill(phrases, p.width()-ansi.StringWidth(rest)) {
		p.line(first + line)
		first = rest
	}
}

func (p *page) say(text string)  { p.hang("", "", phrasesOf(text, nil)) }
func (p *page) note(text string) { p.hang("", "", phrasesOf(text, p.Palette.Faint)) }

// more notes that a list shows only some of its entries.
func (p *page) more(shown, total int, noun, advice string) {
	if shown < total {
		p.hang("  ", "    ", phrasesOf(p.ellipsis()+" and "+words.Count(total-shown, "more "+noun)+advice, p.Palette.Faint))
	}
}

// table sets rows of cells in indented columns, and narrows the widest column until they fit.
func (p *page) table(rows [][][]phrase) {
	if len(rows) == 0 {
		return
	}
	const gap, unbounded = 2, 1 << 30
	widths, total := make([]int, len(rows[0])), 0
	for i := range widths {
		for _, row := range rows {
			widths[i] = max(widths[i], min(widest(fill(row[i], unbounded)), p.width()))
		}
		if widths[i] > 0 {
			total += gap + widths[i]
		}
	}
	for ; total > p.width(); total-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	for _, row := range rows {
		cells, height := make([][]string, len(row)), 0
		for i, cell := range row {
			cells[i] = fill(cell, widths[i])
			height = max(height, len(cells[i]))
		}
		for y := range height {
			var line strings.Builder
			for i, cell := range cells {
				text := ""
				if y < len(cell) {
					text = cell[y]
				}
				if widths[i] > 0 {
					line.WriteString(spaces(gap) + text + spaces(widths[i]-ansi.StringWidth(text)))
				}
			}
			p.line(line.String())
		}
	}
}
