package lsp

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"quid/session"
)

// A text turns offsets in bytes into positions and back. Its lines end in \n, \r\n or \r.
type text struct {
	content string
	starts  []int // of the lines

	// The last offset that was asked about, so that going along a long line takes linear time.
	offset int
	at     position
}

func newText(content string) *text {
	t := &text{content: content, starts: make([]int, 1, strings.Count(content, "\n")+1)}
	for i := range len(content) {
		if c := content[i]; c == '\n' || c == '\r' && !strings.HasPrefix(content[i+1:], "\n") {
			t.starts = append(t.starts, i+1)
		}
	}
	return t
}

func (t *text) position(offset int) position {
	offset = min(offset, len(t.content))
	if line := sort.SearchInts(t.starts, offset+1) - 1; line != t.at.Line || offset < t.offset {
		t.offset, t.at = t.starts[line], position{Line: line}
	}
	for _, r := range t.content[t.offset:offset] {
		t.at.Character += utf16.RuneLen(r)
	}
	t.offset = offset
	return t.at
}

func (t *text) span(r session.Range) span { return span{t.position(r.Start), t.position(r.End)} }

// offsetOf takes a position outside the text, or inside a character, for the nearest one before it.
func (t *text) offsetOf(p position) int {
	switch {
	case p.Line < 0:
		return 0
	case p.Line >= len(t.starts):
		return len(t.content)
	}
	offset := t.starts[p.Line]
	for units := 0; offset < len(t.content); {
		r, size := utf8.DecodeRuneInString(t.content[offset:])
		if units += utf16.RuneLen(r); units > p.Character || r == '\n' || r == '\r' {
			break
		}
		offset += size
	}
	return offset
}

// rangeOf returns all of the text for no span.
func (t *text) rangeOf(s *span) session.Range {
	if s == nil {
		return session.Range{End: len(t.content)}
	}
	start, end := t.offsetOf(s.Start), t.offsetOf(s.End)
	return session.Range{Start: min(start, end), End: max(start, end)}
}

func (t *text) changed(c contentChange) *text {
	r := t.rangeOf(c.Range)
	return newText(t.content[:r.Start] + c.Text + t.content[r.End:])
}

// startOf returns the offset of a line, or the end of the text.
func (t *text) startOf(line int) int { return t.offsetOf(position{Line: line}) }

// line returns one with its line end.
func (t *text) line(n int) string { return t.content[t.startOf(n):t.startOf(n+1)] }
