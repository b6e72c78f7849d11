package syntax

import "slices"

// A Cursor is a place between two commands, with what the reader knew there.
// It is good for any source that has the same text up to that place. The zero Cursor is at the start.
type Cursor struct {
	offset  int32
	joiners []string
}

// Next returns the first command after the cursor that is no comment, or nil, and the cursor after it.
//
// To find where a command ends, the reader may look at the start of the next one. So after a change to the text,
// the last [Unsettled] commands that end before it may read otherwise.
func (g *Grammar) Next(s *Source, from Cursor) (next *Command, after Cursor) {
	r := reader{Source: s, grammar: g, ask: s.IsName, joiners: slices.Clip(from.joiners)}
	r.read(int(from.offset), false, func(c *Command) bool {
		if c.Name != CommentName {
			next = c
		}
		return next == nil
	})
	if next == nil {
		return nil, from
	}
	return next, Cursor{next.Span.End, r.joiners}
}

// Unsettled is explained at [Grammar.Next].
const Unsettled = 2

// Written returns the text that [Source.Original] counts in.
func (s *Source) Written() string {
	if s.original == "" {
		return s.Text
	}
	return s.original
}

// SharedPrefix returns how many bytes two sources have in common at the start, as they were written.
func SharedPrefix(a, b *Source) (n int) {
	const block = 256
	x, y := a.Written(), b.Written()
	most := min(len(x), len(y))
	for n+block <= most && x[n:n+block] == y[n:n+block] {
		n += block
	}
	for n < most && x[n] == y[n] {
		n++
	}
	return n
}
