package words

import (
	"strings"
	"unicode"
)

// Printable replaces line breaks and other characters that no format can be trusted to keep as text.
func Printable(text string) string {
	return strings.Map(func(c rune) rune {
		if !unicode.IsGraphic(c) && !unicode.Is(unicode.Join_Control, c) {
			return ' '
		}
		return c
	}, text)
}
