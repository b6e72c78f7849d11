package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A scanner yields the tokens of one command, and then tEnd for ever.
// It is a value, so a copy looks ahead.
type scanner struct {
	grammar   *Grammar // tells where the next command starts, unless the text is bounded
	text      string
	last      token
	depth     int
	traits    traits // what the command still waits for
	connected bool   // the last token is the `and`, `or` or `if` of an exchange
	naming    bool   // the last token is a keyword of an exchange that a name must follow
	hanging   bool   // the text ended while the command was plainly unfinished
}

// traits are what the scanner must know of a command.
type traits uint8

const (
	hasSequent traits = 1 << iota
	hasAssumptions
	hasExchange
	startsRaw
	hasNames // its arguments are not all keywords
	bounded  // the text ends where the command does, so line ends mean nothing
)

func scannerAt(text string, offset int32, t traits) scanner {
	return scanner{text: text, last: token{Span: Span{offset, offset}, kind: tWord}, traits: t}
}

// scannerAt returns a scanner that finds the end of the command by itself.
func (g *Grammar) scannerAt(text string, offset int32) scanner {
	s := scannerAt(text, offset, 0)
	s.grammar = g
	return s
}

// advance makes the next token the last one.
func (s *scanner) advance() {
	if s.last.kind == tEnd {
		return
	}
	at, more := s.skipSpace(int(s.last.End))
	if !more {
		s.last = token{Span: Span{s.last.End, s.last.End}}
		return
	}
	var t token
	var size int
	if s.traits&startsRaw != 0 {
		s.traits &^= startsRaw
		t.kind, t.text, size = rawAt(s.text[at:])
	} else {
		t.kind, t.text, size = tokenAt(s.text[at:])
	}
	t.Span = Span{int32(at), int32(at + size)}
	if t.kind == tOpen {
		s.depth++
	}
	if t.kind == tClose {
		s.depth--
	}
	if t.kind == tTurnstile {
		s.traits &^= hasSequent
	}
	endsFormula := s.last.kind == tWord || s.last.kind == tClose || s.last.kind == tNumber
	if s.traits&(hasAssumptions|hasSequent) == hasAssumptions && endsFormula && (t.is("if") || t.is("and")) {
		s.traits |= hasSequent
	}
	if s.traits&hasExchange != 0 {
		s.followExchange(&t)
	}
	s.last = t
}

// followExchange tells the keywords of an exchange from names that are spelled like them.
func (s *scanner) followExchange(next *token) {
	isName := s.naming || s.last.kind == tAt || s.last.kind == tComma
	s.connected = !isName && (next.is("and") || next.is("or") || next.is("if"))
	s.naming = !isName && (next.is("to") || next.is("as") || next.is("but") || next.is("from")) && !s.last.is("gives") && s.last.kind != tNumber
}

// skipRest finds the end of a command that is in error. Of a long line it reads only the last tokens.
func (s *scanner) skipRest() {
	const tail = 1024
	for stop := int32(0); s.last.kind != tEnd; s.advance() {
		if s.last.End < stop {
			continue
		}
		line := s.text[s.last.End:]
		if n := strings.IndexAny(line, "\n#;\"“„"); n >= 0 {
			line = line[:n]
		}
		stop = s.last.End + int32(len(line)) + 1
		if len(line) <= 2*tail {
			continue
		}
		cut := len(line) - tail
		for !utf8.RuneStart(line[cut]) {
			cut--
		}
		s.depth += strings.Count(line[:cut], "(") - strings.Count(line[:cut], ")")
		if strings.Contains(line, "|-") || strings.Contains(line, "⊢") {
			s.traits &^= hasSequent
		}
		s.last.End += int32(cut)
	}
}

// skipSpace returns where the command's next token starts, if it has one.
func (s *scanner) skipSpace(at int) (next int, more bool) {
	if at+1 < len(s.text) && s.text[at] == ' ' && inName[s.text[at+1]] {
		return at + 1, true
	}
	at += blanksAt(s.text[at:])
	if at < len(s.text) && s.text[at] != '\n' && s.text[at] != '#' {
		return at, s.text[at] != ';'
	}
	wantsOperand := s.last.kind >= tColon || s.connected || s.last.kind == tDot && s.followsVariable()
	if !wantsOperand && s.depth <= 0 && s.traits&(hasSequent|bounded) == 0 {
		if !s.last.is("forall") {
			return at, false
		}
		at = s.skipLines(at) // the word is the operator only if a variable follows
		return at, strings.HasPrefix(s.text[at:], "?")
	}
	at = s.skipLines(at)
	s.hanging = at == len(s.text)
	if s.hanging || s.text[at] == ';' {
		return at, false
	}
	return at, s.traits&bounded != 0 || !s.grammar.startsCommand(s.text[at:], wantsOperand)
}

// skipLines passes over line ends, comments and indentation.
func (s *scanner) skipLines(at int) int {
	for at < len(s.text) && (s.text[at] == '\n' || s.text[at] == '#') {
		at = min(lineEnd(s.text, at)+1, len(s.text))
		at += blanksAt(s.text[at:])
	}
	return at
}

// followsVariable tells the dot of a ∀ from a full stop.
func (s *scanner) followsVariable() bool {
	before := strings.TrimRightFunc(s.text[:s.last.Start], unicode.IsSpace)
	return strings.HasSuffix(strings.TrimRightFunc(before, func(r rune) bool {
		return r < utf8.RuneSelf && inName[r] || isNameRune(r)
	}), "?")
}

// startsCommand reports whether a line can only be a new command, so that a
// forgotten ")" or ⊢ spoils one command and not the rest of the file.
func (g *Grammar) startsCommand(line string, couldBeName bool) bool {
	word, size := headAt(line)
	f := g.formOf(word)
	if f == nil {
		return false
	}
	var next token
	if rest := line[size+blanksAt(line[size:]):]; rest != "" && rest[0] != '\n' {
		next.kind, next.text, _ = tokenAt(rest)
	}
	switch next.kind {
	case tAt, tComma, tColon, tPower, tTensor, tTransfer, tContract, tChoice:
		return false
	case tTurnstile:
		return !couldBeName && f.Shape.traits&hasSequent != 0
	case tWord, tNumber:
		return !couldBeName || !next.isFollower()
	case tEnd, tVariable, tRaw, tHole, tClose, tStray, tLongDash, tDot, tEquals, tRange, tOpen, tBang, tForall: // they leave it open
	}
	return !couldBeName
}

func (t *token) isFollower() bool { return slices.ContainsFunc(followers, t.is) }

// followers are the keywords that may come right after a name.
var followers = []string{"gives", "with", "within", "for", "from", "limit", "and", "or", "if", "to", "of", "as", "then", "times", "once", "at"}

func lineEnd(text string, at int) int {
	if n := strings.IndexByte(text[at:], '\n'); n >= 0 {
		return at + n
	}
	return len(text)
}

// headAt returns the first word of a command in lower case and ASCII, as "--o-left" for ⊸⊸-Left.
func headAt(text string) (word string, size int) {
	k, word, size := tokenAt(text)
	if k == tLongDash {
		word = text[:size]
	}
	if dash := firstRune(text[size:]); isDash(dash) {
		if suffix, n := nameAt(text[size+utf8.RuneLen(dash):]); n > 0 {
			word, size = word+"-"+suffix, size+utf8.RuneLen(dash)+n
		}
	}
	if len(word) != size {
		word = norm.NFKC.String(word)
	}
	return strings.ToLower(word), size
}

// rawAt reads a path or a word to look up: in quotes, or up to a space.
func rawAt(text string) (k kind, plain string, size int) {
	open, size := utf8.DecodeRuneInString(text)
	closers := map[rune]string{'"': `"`, '\'': `'`, '“': `”"`, '„': `“”`, '‘': `’`}[open]
	if closers == "" {
		size = strings.IndexFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == ';' || r == '#' })
		if size < 0 {
			size = len(text)
		}
		return tRaw, text[:size], size
	}
	n := strings.IndexAny(text[size:], closers+"\n")
	if n < 0 || text[size+n] == '\n' {
		return tStray, `"`, size
	}
	return tRaw, text[size : size+n], size + n + utf8.RuneLen(firstRune(text[size+n:]))
}
