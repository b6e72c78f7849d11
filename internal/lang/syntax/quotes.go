package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// quoteClosers has the signs that may end a name, for each that starts one. Word processors curl them.
var quoteClosers = map[rune]string{'"': `"`, '“': `”"`, '„': `“”`}

// quotedAt reads a name in quotes. If it is empty, never closed or has a control character, only the first quote is read, as a stray.
func quotedAt(text string) (k kind, plain string, size int) {
	open, first := utf8.DecodeRuneInString(text)
	var name strings.Builder
	for size = first; size < len(text); {
		r, width := utf8.DecodeRuneInString(text[size:])
		size += width
		switch {
		case unicode.IsControl(r) && r != '\t':
			return tStray, `"`, first
		case !strings.ContainsRune(quoteClosers[open], r):
			name.WriteRune(r)
		case firstRune(text[size:]) == r:
			name.WriteByte('"')
			size += width
		case name.Len() == 0:
			return tStray, `"`, first
		default:
			return tWord, `"` + strings.ReplaceAll(norm.NFC.String(name.String()), `"`, `""`) + `"`, size
		}
	}
	return tStray, `"`, first
}

// quoteFault says what is wrong with a name whose first quote is a stray.
func quoteFault(text string) string {
	open, first := utf8.DecodeRuneInString(text)
	line := text[first:lineEnd(text, 0)]
	switch end := strings.IndexAny(line, quoteClosers[open]); {
	case end == 0 && firstRune(line[utf8.RuneLen(firstRune(line)):]) != firstRune(line):
		return "a name cannot be empty"
	case end > 0 && strings.ContainsFunc(line[:end], func(r rune) bool { return unicode.IsControl(r) && r != '\t' }):
		return "a name cannot have a control character in it"
	}
	return "this quote is never closed"
}

func (t *token) isQuoted() bool { return t.kind == tWord && t.text[0] == '"' }

// name returns the agent, resource or variable that the token is.
func (t *token) name() sequent.Name {
	if t.isQuoted() {
		return sequent.Constant(formulas.Unquoted(t.text))
	}
	return sequent.NameOf(t.text)
}

// ident returns the token as the name of a formula, a theorem or a label. That keeps its quotes if it needs them.
func (t *token) ident() Ident {
	if t.isQuoted() {
		return Ident{formulas.Quoted(formulas.Unquoted(t.text)), t.Span}
	}
	return Ident{t.text, t.Span}
}

// IndexOutsideQuotes returns where the first of some characters stands in a line outside any name in quotes, or -1.
func IndexOutsideQuotes(line, characters string) int {
	for at := 0; at < len(line); {
		r, size := utf8.DecodeRuneInString(line[at:])
		if strings.ContainsRune(characters, r) {
			return at
		}
		if quoteClosers[r] != "" {
			_, _, size = quotedAt(line[at:])
		}
		at += size
	}
	return -1
}

// WithoutComment returns a line up to its comment.
func WithoutComment(line string) string {
	if at := IndexOutsideQuotes(line, "#"); at >= 0 {
		return line[:at]
	}
	return line
}
