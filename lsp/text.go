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
	starts  []int  // of the lines
	marks   []mark // in order, some way apart within each long line, so that a position costs the same in a line of any length
}

// A mark is the start of a character, with its position.
type mark struct {
	offset int
	position
}

const markSpacing = 256 // bytes

func newText(content string) *text {
	t := &text{content: content, starts: make([]int, 1, strings.Count(content, "\n")+1)}
	for i := range len(content) {
		if c := content[i]; c == '\n' || c == '\r' && !strings.HasPrefix(content[i+1:], "\n") {
			t.starts = append(t.starts, i+1)
		}
	}
	for line := range t.starts {
		t.markLine(line)
	}
	return t
}

func (t *text) markLine(line int) {
	start, last, units := t.starts[line], 0, 0
	if line+1 < len(t.starts) && t.starts[line+1]-start <= markSpacing {
		return
	}
	for i, r := range t.content[start:] {
		if r == '\n' || r == '\r' {
			return
		}
		if i >= last+markSpacing {
			t.marks, last = append(t.marks, mark{start + i, position{Line: line, Character: units}}), i
		}
		units += utf16.RuneLen(r)
	}
}

// lastMark returns the last mark of a line that is not too far, or else the start of that line.
func (t *text) lastMark(line int, isTooFar func(mark) bool) mark {
	n := sort.Search(len(t.marks), func(i int) bool { m := t.marks[i]; return m.Line > line || m.Line == line && isTooFar(m) })
	if n > 0 && t.marks[n-1].Line == line {
		return t.marks[n-1]
	}
	return mark{t.starts[line], position{Line: line}}
}

func (t *text) position(offset int) position {
	offset = min(offset, len(t.content))
	from := t.lastMark(sort.SearchInts(t.starts, offset+1)-1, func(m mark) bool { return m.offset > offset })
	for _, r := range t.content[from.offset:offset] {
		from.Character += utf16.RuneLen(r)
	}
	return from.position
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
	from := t.lastMark(p.Line, func(m mark) bool { return m.Character > p.Character })
	offset := from.offset
	for units := from.Character; offset < len(t.content); {
		r, size := utf8.DecodeRuneInString(t.content[offset:])
		units += utf16.RuneLen(r)
		if units > p.Character || r == '\n' || r == '\r' {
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
