package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"quid/internal/base/words"
	"quid/internal/results"
)

// FaultIn returns an error about some bytes of a line. Whoever knows the file fills in its name.
func FaultIn(line int, text string, start, end int, message string) *results.Error {
	const reach = 60
	before := text[:start]
	if len(before) > reach {
		before = "…" + strings.ToValidUTF8(before[len(before)-reach:], "")
	}
	return &results.Error{
		Line: line, Column: utf8.RuneCountInString(text[:start]) + 1, Message: message,
		Before: before, Within: words.Shorten(text[start:end], 2*reach), After: words.Shorten(text[end:], reach),
	}
}

// Quote sets off a piece of the user's text in a message.
func Quote(text string) string { return "`" + words.Shorten(text, 60) + "`" }

// Tidy returns a name as it is compared and printed: composed, with single spaces, and without characters that nobody can see.
// Joiners stay, since some scripts and emoji need them.
func Tidy(text string) string {
	if isTidyASCII(text) {
		return text
	}
	text = strings.Map(func(c rune) rune {
		switch {
		case unicode.IsControl(c):
			return ' '
		case c == '\u00ad' || c == '\u200b' || c == '\ufeff' || '\u2060' <= c && c <= '\u206f' || unicode.Is(unicode.Bidi_Control, c):
			return -1
		}
		return c
	}, text)
	var spaced strings.Builder // a list of the words would take many times the room of a long line
	spaced.Grow(len(text))
	for word := range strings.FieldsSeq(text) {
		if spaced.Len() > 0 {
			spaced.WriteByte(' ')
		}
		spaced.WriteString(word)
	}
	return norm.NFC.String(spaced.String())
}

func isTidyASCII(text string) bool {
	previous := byte(' ')
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == ' ' && previous == ' ' {
			return false
		}
		previous = text[i]
	}
	return previous != ' ' || text == ""
}

// A Warning is about all the places that have one kind of flaw. Its line is the first of them.
type Warning struct {
	Line    int    `json:"line"`
	Message string `json:"message"`
	Hidden  bool   `json:"-"` // the file asks for it to be left out of the text
}

// In returns the warning as it is shown apart from an outcome, with the name of its file.
func (w Warning) In(file string) string {
	return fmt.Sprintf("%s:%d: warning: %s", file, w.Line, strings.ReplaceAll(w.Message, "\n", "\n  "))
}

// Flaws gathers warnings by kind. The zero value is ready.
type Flaws struct {
	kinds []*kind
}

type kind struct {
	heading string
	flaws   []flaw
	index   map[string]int
}

type flaw struct {
	name  string
	lines []int
	hint  func() string
}

// Add notes that what has a name on a line has the flaw that a heading describes.
func (f *Flaws) Add(heading, name string, line int) { f.AddWithHint(heading, name, line, nil) }

// AddWithHint is Add with text to follow the lines, which is asked for once for each name.
func (f *Flaws) AddWithHint(heading, name string, line int, hint func() string) {
	at := slices.IndexFunc(f.kinds, func(k *kind) bool { return k.heading == heading })
	if at < 0 {
		at, f.kinds = len(f.kinds), append(f.kinds, &kind{heading: heading, index: map[string]int{}})
	}
	k := f.kinds[at]
	i, known := k.index[name]
	if !known {
		i, k.index[name], k.flaws = len(k.flaws), len(k.flaws), append(k.flaws, flaw{name: name, hint: hint})
	}
	if lines := k.flaws[i].lines; len(lines) == 0 || lines[len(lines)-1] != line {
		k.flaws[i].lines = append(k.flaws[i].lines, line)
	}
}

// Warnings returns one for each kind, by line. Its message has the heading, and then a line for each name.
func (f *Flaws) Warnings() []Warning {
	warnings := make([]Warning, len(f.kinds))
	for i, k := range f.kinds {
		var message strings.Builder
		message.WriteString(k.heading + ":")
		for _, flaw := range k.flaws {
			fmt.Fprintf(&message, "\n%s, on %s", flaw.name, Lines(flaw.lines))
			if flaw.hint != nil {
				message.WriteString(flaw.hint())
			}
		}
		warnings[i] = Warning{Line: k.flaws[0].lines[0], Message: message.String()}
	}
	slices.SortStableFunc(warnings, func(a, b Warning) int { return cmp.Compare(a.Line, b.Line) })
	return warnings
}

// Lines names some lines, and counts the rest.
func Lines(lines []int) string {
	numbers := make([]string, len(lines))
	for i, line := range lines {
		numbers[i] = strconv.Itoa(line)
	}
	if len(lines) == 1 {
		return "line " + numbers[0]
	}
	return "lines " + words.Series(numbers, "and")
}

// LineNumber reads "12" or "line 12".
func LineNumber(name string) (line int, ok bool) {
	line, err := strconv.Atoi(strings.TrimLeft(strings.TrimPrefix(strings.ToLower(name), "line"), " _"))
	return line, err == nil
}

// NoOneRow returns the error for a name that is no row's line, and stands on those lines.
func NoOneRow(name string, lines []int) error {
	if len(lines) > 1 {
		return fmt.Errorf("%s stands on %s; ask about one of them by its number", name, Lines(lines))
	}
	if line, isLine := LineNumber(name); isLine {
		return fmt.Errorf("line %d is no row of the table", line)
	}
	return fmt.Errorf("no row has %s; ask about a row by the number of its line", Quote(name))
}
