package document

import (
	"strings"

	"quid/internal/lang/syntax"
)

func (d *Document) lineStart(offset int) int {
	return strings.LastIndexAny(d.text()[:offset], "\r\n") + 1
}

func (d *Document) lineEnd(offset int) int {
	if n := strings.IndexAny(d.text()[offset:], "\r\n"); n >= 0 {
		return offset + n
	}
	return len(d.text())
}

// newline returns the line end that the text uses.
func (d *Document) newline() string {
	if strings.HasPrefix(d.text()[d.lineEnd(0):], "\r\n") {
		return "\r\n"
	}
	return "\n"
}

func (d *Document) startsLine(s *step) bool {
	return d.lineStart(s.Start)+len(d.indentOf(s)) == s.Start
}

func (d *Document) indentOf(s *step) string {
	before := d.text()[d.lineStart(s.Start):s.Start]
	return before[:len(before)-len(strings.TrimLeft(before, " \t"))]
}

// indentAfter returns the indentation for a tactic that follows a step.
func (d *Document) indentAfter(s *step) string {
	levels := 0
	if compound, ok := s.Command.Args.(*syntax.Step); ok {
		levels = len(compound.Bullets)
	} else if s.Command.OpensProof() {
		levels = 1
	}
	return d.indentOf(s) + strings.Repeat("  ", levels)
}
