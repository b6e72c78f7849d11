// Package syntax turns text into commands, with positions.
//
// A hand-written scanner decides where a command ends. Its first word picks a
// participle grammar, which is built when it is first needed. The parts that
// can be long or deep (formulas, lists, the body of a rule) are hand-written
// productions that read straight from the text. Nothing here knows what a name means.
package syntax

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// The limits on text.
const (
	MaxBytes = 256 << 20
	MaxDepth = 1000
	MaxValue = 1_000_000_000_000
)

// A Span is a range of bytes in a Source.
type Span struct{ Start, End int32 }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Start, last.End} }

// A Source is a named text, with "\n" for line ends and without invisible characters.
type Source struct {
	Name string
	Text string

	index sync.Once
	lines []int32 // where each line starts
	// The last place that was located, so that many errors on one long line take linear time.
	located struct{ offset, column int32 }
}

// NewSource returns the source for text that is already decoded.
func NewSource(name, text string) *Source { return &Source{Name: name, Text: clean(text)} }

// Slice returns the text of a span.
func (s *Source) Slice(span Span) string { return s.Text[span.Start:span.End] }

// Line returns the number of the line that holds the offset, from 1.
func (s *Source) Line(offset int32) int {
	s.index.Do(func() {
		start := int32(0)
		for line := range strings.SplitAfterSeq(s.Text, "\n") {
			s.lines = append(s.lines, start)
			start += int32(len(line))
		}
	})
	line, _ := slices.BinarySearch(s.lines, offset+1)
	return line
}

// A Location is a span as a person finds it.
type Location struct {
	Line, Column          int    // from 1; the column counts characters
	Before, Within, After string // the line, cut short if it is long
}

// Locate returns where a span starts, with the text round it.
func (s *Source) Locate(span Span) Location {
	const reach = 60
	line := s.Line(span.Start)
	end := int32(len(s.Text))
	if line < len(s.lines) {
		end = s.lines[line] - 1
	}
	before, stop := s.Text[s.lines[line-1]:span.Start], min(span.End, end)
	if s.located.offset < s.lines[line-1] || s.located.offset > span.Start {
		s.located.offset, s.located.column = s.lines[line-1], 0
	}
	s.located.column += int32(utf8.RuneCountInString(s.Text[s.located.offset:span.Start]))
	s.located.offset = span.Start
	at := Location{line, int(s.located.column) + 1, before, Shorten(s.Text[span.Start:stop], 2*reach), ""}
	if len(before) > 2*reach {
		at.Before = "…" + strings.ToValidUTF8(before[len(before)-reach:], "")
	}
	if stop-span.Start <= 2*reach {
		at.After = Shorten(s.Text[stop:end], reach)
	}
	return at
}

// Shorten cuts text after about so many bytes, and marks the cut.
func Shorten(text string, bytes int) string {
	if len(text) <= bytes {
		return text
	}
	return strings.ToValidUTF8(text[:bytes], "") + "…"
}

// An Error is a fault at a place in the text.
type Error struct {
	Span    Span
	Message string
}

func (e *Error) Error() string { return e.Message }

// Errorf returns an error at the span.
func Errorf(span Span, format string, args ...any) *Error {
	return &Error{span, fmt.Sprintf(format, args...)}
}
