// Package syntax turns text into commands, with positions.
//
// A hand-written scanner decides where a command ends. Its first word picks a
// participle grammar, which is built when it is first needed. The parts that
// can be long or deep (formulas, lists, the body of a rule) are hand-written
// productions that read straight from the text. Nothing here knows what a name means.
package syntax

import (
	"fmt"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"

	"quid/internal/base/words"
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
	Name    string
	Text    string
	Recoded bool // Text is not byte for byte what was read

	// IsName, if it is set, says whether the user has given a word another meaning, once the commands before have been taken.
	// It is asked about `then` and `or`, which may name a hypothesis, and about a command that yields its name to a tactic.
	IsName func(word string) bool

	original string // before it was cleaned, if that changed it
	align    sync.Once
	anchors  []anchor

	index sync.Once
	marks []position // at every markSpacing bytes, so that the index is small however short the lines
}

const markSpacing = 512

// A position counts the line ends before an offset, and the characters since the last one.
type position struct{ line, column int32 }

func (p position) after(text string) position {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		p, text = position{line: p.line + int32(strings.Count(text, "\n"))}, text[last+1:]
	}
	for i := range len(text) { // by bytes, since a mark may fall inside a character
		if utf8.RuneStart(text[i]) {
			p.column++
		}
	}
	return p
}

// NewSource returns the source for text that is already decoded.
func NewSource(name, text string) *Source {
	if !utf8.ValidString(text) {
		text = fromWindows1252(text)
	}
	s := &Source{Name: name, Text: clean(text)}
	if s.Text != text {
		s.original = text
	}
	return s
}

// Slice returns the text of a span.
func (s *Source) Slice(span Span) string { return s.Text[span.Start:span.End] }

func (s *Source) position(offset int32) position {
	s.index.Do(func() {
		s.marks = make([]position, len(s.Text)/markSpacing+1)
		for i := range s.marks[1:] {
			s.marks[i+1] = s.marks[i].after(s.Text[i*markSpacing : (i+1)*markSpacing])
		}
	})
	return s.marks[offset/markSpacing].after(s.Text[offset-offset%markSpacing : offset])
}

// Line returns the number of the line that holds the offset, from 1.
func (s *Source) Line(offset int32) int { return int(s.position(offset).line) + 1 }

// LineStart returns the offset at which a line starts.
func (s *Source) LineStart(line int) int32 {
	return int32(sort.Search(len(s.Text), func(offset int) bool { return s.Line(int32(offset)) >= line }))
}

// A Location is a span as a person finds it.
type Location struct {
	Line, Column          int    // from 1; the column counts characters
	Before, Within, After string // the line, cut short if it is long
}

// Locate returns where a span starts, with the text round it.
func (s *Source) Locate(span Span) Location {
	const reach = 60
	start := int(span.Start)
	before, rest := s.Text[max(start-2*reach-1, 0):start], s.Text[start:min(start+4*reach, len(s.Text))]
	before, rest = before[strings.LastIndexByte(before, '\n')+1:], rest[:lineEnd(rest, 0)]
	width, p := min(int(span.End)-start, len(rest)), s.position(span.Start)
	at := Location{int(p.line) + 1, int(p.column) + 1, before, words.Shorten(rest[:width], 2*reach), ""}
	if len(before) > 2*reach {
		at.Before = "…" + strings.ToValidUTF8(before[len(before)-reach:], "")
	}
	if width <= 2*reach {
		at.After = words.Shorten(rest[width:], reach)
	}
	return at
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
