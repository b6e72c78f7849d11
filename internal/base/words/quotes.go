package words

import (
	"slices"
	"strings"
)

// Split cuts text at each separator that is not within a quoted name. A quote that is never closed is ordinary text.
func Split(text, separator string) (parts []string) {
	start := 0
	for at := 0; at < len(text); {
		switch {
		case strings.HasPrefix(text[at:], separator):
			parts = append(parts, text[start:at])
			at += len(separator)
			start = at
		case text[at] == '"':
			at += 2 + strings.IndexByte(text[at+1:], '"')
		default:
			at++
		}
	}
	return append(parts, text[start:])
}

// Fields returns the words of a text, of which a quoted name is one. No name goes on past the end of a line.
func Fields(text string) (fields []string) {
	for line := range strings.Lines(text) {
		for _, part := range Split(strings.TrimRight(line, "\r\n"), " ") {
			fields = append(fields, Split(part, "\t")...)
		}
	}
	return slices.DeleteFunc(fields, func(field string) bool { return field == "" })
}
