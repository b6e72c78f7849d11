package wants

import (
	"slices"
	"strings"
	"unicode"

	"quid/internal/market/report"
)

// IsMarked reports whether a text has an option or a section that only want lists have, before anything else.
func IsMarked(text string) bool {
	for line := range strings.Lines(text) {
		line = report.Tidy(line[:min(len(line), maxLineBytes)])
		if options, ok := strings.CutPrefix(line, "#!"); ok && slices.ContainsFunc(strings.Fields(options), isOption) {
			return true
		}
		if line != "" && line[0] != '#' {
			return strings.EqualFold(line, beginNames)
		}
	}
	return false
}

// Resembles reports whether most lines of a text start as a list does, with a user or
// with one word and a colon, or else most of the other words are ones that start a line.
func Resembles(text string) bool {
	const sample = 100_000
	var lines, headed int
	var wanted []string
	offered := map[string]bool{}
	for line := range strings.Lines(text) {
		line = report.Tidy(strings.TrimSpace(line[:min(len(line), maxLineBytes)]))
		if line == "" || line[0] == '#' {
			continue
		}
		lines++
		if lines > MaxLists {
			break
		}
		head, _, hasColon := strings.Cut(line, ":")
		if line[0] == '(' && strings.Contains(line, ")") || hasColon && !strings.ContainsAny(strings.TrimSpace(head), ` ,;"{`) {
			headed++
		}
		first := true
		for word := range strings.FieldsFuncSeq(line, func(c rune) bool { return c == ':' || c == ';' || unicode.IsSpace(c) }) {
			if first {
				offered[strings.ToUpper(word)], first = true, false
				continue
			}
			if len(wanted) == sample {
				break
			}
			wanted = append(wanted, strings.ToUpper(word))
		}
	}
	known := 0
	for _, word := range wanted {
		if offered[word] {
			known++
		}
	}
	return 2*headed > lines || known > 0 && 2*known >= len(wanted)
}
