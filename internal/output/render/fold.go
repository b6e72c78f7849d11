package render

import (
	"os"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/term"
)

// folded returns painted text such that a terminal will not break its lines within a word.
func (p *page) folded(text string) string {
	width := p.terminalWidth()
	if width == 0 || len(text) <= width {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = fold(line, width)
	}
	return strings.Join(lines, "\n")
}

// terminalWidth returns the column at which the output wraps by itself, or 0 if that is not known. It asks once for a page.
func (p *page) terminalWidth() int {
	if p.edge == nil {
		p.edge = new(0)
		if file, ok := p.Renderer.out.(*os.File); ok && os.Getenv("TERM") != "dumb" {
			width, _, _ := term.GetSize(int(file.Fd()))
			*p.edge = max(width, 0)
		}
	}
	return *p.edge
}

// fold moves each word that the edge would cut to the next row, and indents it there.
// It does so with spaces and not with a line break, so that a command that is copied from the screen is still one line.
func fold(line string, width int) string {
	bare := ansi.Strip(line)
	if ansi.StringWidth(bare) <= width || strings.Contains(bare, "\t") { // only the terminal knows where a tab ends
		return line
	}
	indent := min(len(bare)-len(strings.TrimLeft(bare, " "))+2, width/4)
	var out strings.Builder
	column := 0
	for i, word := range unbreakable(line, width-indent) {
		size, gap := ansi.StringWidth(word), min(i, 1)
		if i > 0 && size > 0 && column+gap+size > width && size <= width {
			gap = max(width-column+min(indent, width-size), 1)
		}
		word = strings.Repeat(" ", gap) + word
		out.WriteString(word)
		column = columnAfter(ansi.Strip(word), column, width)
	}
	return out.String()
}

// columnAfter returns how much of its row is taken once a terminal has written a text from a column on.
func columnAfter(text string, column, width int) int {
	for text != "" {
		cluster, size := ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
		if column+size > width {
			column = 0
		}
		text, column = text[len(cluster):], column+size
	}
	return column
}
