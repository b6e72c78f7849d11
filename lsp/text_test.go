package lsp

import (
	"strings"
	"testing"
	"unicode/utf16"

	"quid/dev/property"
)

func TestPositionsInLongLinesAreThoseOfCounting(t *testing.T) {
	t.Parallel()
	property.Check(t, 10, func(t testing.TB, random property.Dice) {
		var content strings.Builder
		want := map[int]position{}
		for line := range 12 {
			at := position{Line: line}
			for range random.IntN(4) * random.IntN(400) {
				want[content.Len()] = at
				r := []rune("a é⊗😀")[random.IntN(5)]
				content.WriteRune(r)
				at.Character += utf16.RuneLen(r)
			}
			want[content.Len()] = at
			content.WriteString([]string{"\r", "\r\n", "\n"}[line%3])
		}
		text := newText(content.String())
		for offset, at := range want {
			if text.position(offset) != at || text.offsetOf(at) != offset {
				t.Fatalf("byte %d is at %v, but gives %v, and that gives %d", offset, at, text.position(offset), text.offsetOf(at))
			}
			if from := text.lastMark(at.Line, func(m mark) bool { return m.offset > offset }); offset-from.offset > markSpacing+4 {
				t.Fatalf("byte %d is counted from as far back as %d", offset, from.offset)
			}
		}
	})
}
