package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

type kind uint8

const (
	tEnd kind = iota
	tWord
	tVariable
	tNumber
	tRaw // a path, or a word to look up
	tHole
	tClose
	tStray    // belongs to no token
	tLongDash // —o, which may be either arrow
	tDot
	// A command cannot end after any of the rest.
	tColon
	tEquals
	tRange // ..
	// These also bind a formula or a list together.
	tComma
	tOpen
	tAt
	tPower
	tBang
	tTensor
	tTransfer
	tContract
	tChoice
	tForall
	tTurnstile
)

// A token's text is in its plain form: ASCII for a symbol, NFC for a name. A name in quotes keeps them, so it is never a keyword.
type token struct {
	text string
	Span
	kind kind
}

// is reports whether t is the keyword, in any letter case.
func (t *token) is(keyword string) bool {
	return t.kind == tWord && len(t.text) == len(keyword) && (t.text == keyword || strings.EqualFold(t.text, keyword))
}

var punctuation = [utf8.RuneSelf]kind{
	'(': tOpen, ')': tClose, ',': tComma, ':': tColon, '=': tEquals, '.': tDot, '@': tAt, '^': tPower, '!': tBang, '*': tTensor, '&': tChoice,
}

var inName = func() (table [256]bool) {
	for _, c := range "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'" {
		table[c] = true
	}
	return table
}()

func isApostrophe(r rune) bool { return r == '’' || r == '‘' || r == '′' || r == '´' }

func isNameRune(r rune) bool {
	return unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) || isApostrophe(r)
}

func isLongDash(r rune) bool { return r == '—' || r == '―' }

func isDash(r rune) bool { return r == '-' || '‐' <= r && r <= '―' || r == '−' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// nameAt returns the name that text starts with, and how many bytes it takes there.
func nameAt(text string) (name string, size int) {
	for size < len(text) && inName[text[size]] {
		size++
	}
	if size == len(text) || text[size] < utf8.RuneSelf {
		return text[:size], size
	}
	for size < len(text) {
		r, width := utf8.DecodeRuneInString(text[size:])
		if !inName[text[size]] && !isNameRune(r) {
			break
		}
		size += width
	}
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if isApostrophe(r) {
			return '\''
		}
		return r
	}, text[:size])), size
}

// blanksAt returns how many bytes of space text starts with, on its first line.
func blanksAt(text string) int {
	for i, r := range text {
		if r != ' ' && (r == '\n' || r > ' ' && r < utf8.RuneSelf || !unicode.IsSpace(r)) {
			return i
		}
	}
	return len(text)
}

// tokenAt classifies the start of text, which is neither empty nor a space.
func tokenAt(text string) (k kind, plain string, size int) {
	if c := text[0]; c < utf8.RuneSelf && punctuation[c] != 0 {
		switch {
		case c == '.' && strings.HasPrefix(text, ".."):
			return tRange, "..", 2
		case c == '&' && strings.HasPrefix(text, "&&"):
			return tStray, "&&", 2
		}
		return punctuation[c], text[:1], 1
	}
	name, size := nameAt(text)
	switch {
	case size == 0:
		return symbolAt(text)
	case name == "_":
		return tHole, name, size
	case isDigit(name[0]) && strings.Trim(name, "0123456789") == "":
		return tNumber, name, size
	case isDigit(name[0]), name[0] >= utf8.RuneSelf && unicode.IsDigit(firstRune(name)):
		return tStray, name, size
	}
	return tWord, name, size
}

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

func symbolAt(text string) (k kind, plain string, size int) {
	r, size := utf8.DecodeRuneInString(text)
	rest := text[size:]
	switch {
	case r == '?':
		if name, n := nameAt(rest); n > 0 && name != "_" && !isDigit(name[0]) {
			return tVariable, "?" + name, size + n
		}
	case quoteClosers[r] != "":
		return quotedAt(text)
	case r == '⊗' || r == '⨂' || r == '∗':
		return tTensor, "*", size
	case r == '∀':
		return tForall, "forall", size
	case r == '⊢' || r == '├':
		return tTurnstile, "|-", size
	case (r == '|' || r == '∣') && isDash(firstRune(rest)):
		return tTurnstile, "|-", size + utf8.RuneLen(firstRune(rest))
	case r == '⊸':
		if gap := blanksAt(rest); strings.HasPrefix(rest[gap:], "⊸") {
			return tContract, "--o", 2*size + gap
		}
		return tTransfer, "-o", size
	case isDash(r) || r == '+':
		return signAt(text, r)
	}
	return tStray, text[:size], size
}

// signAt reads what starts with a sign: an arrow or a number.
func signAt(text string, sign rune) (k kind, plain string, size int) {
	size = utf8.RuneLen(sign)
	if digits := len(text[size:]) - len(strings.TrimLeft(text[size:], "0123456789")); digits > 0 {
		plain = text[size : size+digits]
		if sign != '+' {
			plain = "-" + plain
		}
		return tNumber, plain, size + digits
	}
	k, plain = tTransfer, "-o"
	if second := firstRune(text[size:]); isDash(second) {
		k, plain, size = tContract, "--o", size+utf8.RuneLen(second)
	} else if isLongDash(sign) {
		k = tLongDash
	}
	switch head := firstRune(text[size:]); {
	case sign == '+':
	case head == 'o' || head == 'O' || head == '◦' || head == '∘':
		return k, plain, size + utf8.RuneLen(head)
	case head == '>':
		return tStray, "->", size + 1
	}
	return tStray, text[:size], size
}
