package syntax

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// An anchor is one place, as an offset in the clean text and in the original.
type anchor struct{ clean, original int32 }

// Original returns the bytes that a span covers in the text as it was before it was cleaned.
func (s *Source) Original(span Span) (start, end int) {
	if s.original == "" {
		return int(span.Start), int(span.End)
	}
	s.align.Do(func() {
		for at := (anchor{}); ; at = s.advance(at, min(at.clean+markSpacing, int32(len(s.Text)))) {
			s.anchors = append(s.anchors, at)
			if int(at.clean) >= len(s.Text) {
				return
			}
		}
	})
	find := func(offset int32) anchor {
		i := sort.Search(len(s.anchors), func(i int) bool { return s.anchors[i].clean > offset })
		return s.advance(s.anchors[i-1], offset)
	}
	first, last := s.skipRemoved(find(span.Start)), find(span.End)
	return int(first.original), int(max(first.original, last.original))
}

// advance walks both texts until the clean one has reached an offset.
func (s *Source) advance(at anchor, to int32) anchor {
	for at.clean < to {
		at = s.skipRemoved(at)
		_, kept := utf8.DecodeRuneInString(s.Text[at.clean:])
		_, was := utf8.DecodeRuneInString(s.original[at.original:])
		if strings.HasPrefix(s.original[at.original:], "\r\n") {
			was = 2
		}
		at = anchor{at.clean + int32(kept), at.original + int32(was)}
	}
	return at
}

// skipRemoved passes over the invisible characters of the original that the clean text does not have.
func (s *Source) skipRemoved(at anchor) anchor {
	for {
		r, size := utf8.DecodeRuneInString(s.original[at.original:])
		if !isInvisible(r) || r == firstRune(s.Text[at.clean:]) {
			return at
		}
		at.original += int32(size)
	}
}
