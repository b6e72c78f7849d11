package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A tacticParser reads compound tactics. It works on the text and not on tokens, since the name
// of a tactic may be several. It finds where the arguments of each plain tactic end, and leaves those
// to that tactic's own grammar. Like a parser, it gives up by panicking with an *Error.
type tacticParser struct {
	grammar   *Grammar
	text      string
	end       int32 // of what has been read
	depth     int   // of parentheses
	nesting   int
	isName    func(word string) bool
	signature Signature // of the definition that it reads
	pieces    []Piece
	glue      bool
	hanging   bool
}

// ahead returns where the next piece starts, or -1 if the command ends first. It goes
// on over lines inside parentheses, and where more is needed, but not into what is no tactic.
func (p *tacticParser) ahead(needed bool) int {
	at := int(p.end) + blanksAt(p.text[p.end:])
	if at == len(p.text) || p.text[at] == '\n' || p.text[at] == '#' {
		if !needed && p.depth == 0 {
			return -1
		}
		at = (&scanner{text: p.text}).skipLines(at)
		p.hanging = at == len(p.text)
		if p.hanging {
			return -1
		}
		if word, _ := headAt(p.text[at:]); p.grammar.formOf(word) != nil && !p.grammar.formOf(word).IsTactic {
			return -1
		}
	}
	if p.text[at] == ';' {
		return -1
	}
	return at
}

func (p *tacticParser) peek(needed bool) token {
	at := p.ahead(needed)
	if at < 0 {
		return token{Span: Span{p.end, p.end}}
	}
	k, text, size := tokenAt(p.text[at:])
	return token{text, Span{int32(at), int32(at + size)}, k}
}

func (p *tacticParser) take(span Span, text string) {
	glued := p.glue || text == ")" || text == "," || text == ":"
	p.pieces, p.end, p.glue = append(p.pieces, Piece{Span: span, Text: text, Glued: glued}), span.End, text == "("
}

func (p *tacticParser) accept(k kind) bool {
	t := p.peek(false)
	if t.kind == k {
		p.take(t.Span, t.text)
	}
	return t.kind == k
}

func (p *tacticParser) acceptWord(keyword string) bool {
	t := p.peek(false)
	if t.is(keyword) {
		p.take(t.Span, keyword)
	}
	return t.is(keyword)
}

func (p *tacticParser) fail(t token, expected string) {
	(&parser{scanner: scanner{text: p.text, last: t}}).fail(expected)
}

func (p *tacticParser) finish() {
	if t := p.peek(false); t.kind != tEnd {
		p.fail(t, "`then`, `or` or the end of the tactic")
	}
}

// bulletAt returns the bullet that text starts with, or "": one sign, perhaps repeated, and then a space.
func bulletAt(text string) (mark string, size int) {
	sign := firstRune(text)
	if sign != '+' && sign != '*' && !isDash(sign) {
		return "", 0
	}
	rest := strings.TrimLeft(text, string(sign))
	if rest != "" && !unicode.IsSpace(firstRune(rest)) && rest[0] != ';' {
		return "", 0
	}
	size = len(text) - len(rest)
	if isDash(sign) {
		return strings.Repeat("-", size/utf8.RuneLen(sign)), size
	}
	return text[:size], size
}

// isSelector reports whether text starts with `all:` or `n:`.
func isSelector(text string) bool {
	k, word, size := tokenAt(text)
	rest := text[size+blanksAt(text[size:]):]
	return strings.HasPrefix(rest, ":") && (k == tNumber || k == tWord && strings.EqualFold(word, "all"))
}

func (p *tacticParser) step() *Step {
	s := &Step{}
	at := p.ahead(false)
	for ; at >= 0; at = p.ahead(false) {
		mark, size := bulletAt(p.text[at:])
		if mark == "" {
			break
		}
		s.Bullets = append(s.Bullets, mark)
		p.take(Span{int32(at), int32(at + size)}, mark)
	}
	if at >= 0 && isSelector(p.text[at:]) {
		s.All = p.acceptWord("all")
		if !s.All {
			number := parser{scanner: scanner{text: p.text, last: p.peek(false)}}
			s.Goal = &Count{Span: number.last.Span}
			s.Goal.N = number.count()
			p.accept(tNumber)
		}
		p.accept(tColon)
	}
	if at >= 0 {
		s.Tactic = p.sequence()
		p.finish()
	}
	s.Pieces = p.pieces
	return s
}

func (p *tacticParser) definition() *DefineTactic {
	p.acceptWord("tactic")
	t := p.peek(false)
	if t.kind != tWord {
		p.fail(t, "a name for the tactic")
	}
	d := &DefineTactic{Name: p.head(t)}
	if f := p.grammar.formOf(d.Name.Text); f != nil && !f.YieldsName || IsReserved(d.Name.Text) || d.Name.Text == "all" {
		panic(Errorf(d.Name.Span, "`%s` is a word of quid's own, so it cannot name a tactic", d.Name.Text))
	}
	p.take(d.Name.Span, p.text[d.Name.Start:d.Name.End])
	for _, parameter := range p.arguments() {
		k, _, _ := tokenAt(parameter.Text)
		p.signature.declare(parameter, k == tWord && !IsReserved(parameter.Text))
	}
	if !p.accept(tEquals) {
		p.fail(p.peek(false), "`=` and a tactic")
	}
	d.Body = p.sequence()
	p.finish()
	d.Signature, d.Pieces = p.signature, p.pieces
	return d
}

func (p *tacticParser) head(t token) Ident {
	word, size := headAt(p.text[t.Start:])
	return Ident{word, Span{t.Start, t.Start + int32(size)}}
}

func (p *tacticParser) sequence() *Tactic {
	return p.list(Then, "then", func() *Tactic { return p.list(Or, "or", p.prefixed) })
}

// list reads parts with a keyword between them.
func (p *tacticParser) list(kind TacticKind, keyword string, part func() *Tactic) *Tactic {
	parts := []*Tactic{part()}
	for p.acceptWord(keyword) {
		parts = append(parts, part())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return &Tactic{Span: Span{parts[0].Start, p.end}, Kind: kind, Parts: parts}
}

func (p *tacticParser) prefixed() *Tactic {
	t := p.peek(true)
	p.nesting++
	if p.nesting > MaxDepth {
		panic(Errorf(t.Span, "this is past the limit of 1,000 for nested tactics"))
	}
	defer func() { p.nesting-- }()
	for kind, keyword := range [...]string{Try: "try", Repeat: "repeat"} {
		if keyword != "" && t.is(keyword) && p.head(t).Text == keyword {
			p.take(t.Span, keyword)
			parts := []*Tactic{p.prefixed()}
			return &Tactic{Span: Span{t.Start, p.end}, Kind: TacticKind(kind), Parts: parts}
		}
	}
	tactic := p.primary(t)
	if !p.acceptWord("as") {
		return tactic
	}
	names := p.labels()
	return &Tactic{Span: Span{t.Start, p.end}, Kind: As, Parts: []*Tactic{tactic}, Names: names}
}

// labels reads the names after `as`, with commas or spaces between them.
func (p *tacticParser) labels() (names []Ident) {
	for needed := false; ; needed = p.accept(tComma) {
		t := p.peek(needed)
		isLabel := t.kind == tWord && IsLabel(t.text)
		if !isLabel && (needed || names == nil) {
			p.fail(t, "a name for a hypothesis, which is no keyword")
		} else if !isLabel {
			return names
		}
		names = append(names, t.ident())
		p.signature.note(t.ident())
		p.take(t.Span, t.text)
	}
}

func (p *tacticParser) primary(t token) *Tactic {
	if t.kind == tOpen {
		p.take(t.Span, "(")
		p.depth++
		inner := p.sequence()
		if next := p.peek(false); next.kind == tEnd {
			panic(Errorf(t.Span, "this parenthesis is never closed"))
		} else if !p.accept(tClose) {
			p.fail(next, "`then`, `or` or `)`")
		}
		p.depth--
		return inner
	}
	if t.kind == tEnd {
		p.fail(t, "a tactic")
	}
	head := p.head(t)
	switch f := p.grammar.formOf(head.Text); {
	case isSelector(p.text[t.Start:]):
		panic(Errorf(t.Span, "`%s:` stands only at the start of a command", t.text))
	case f != nil && f.IsTactic:
		return p.plain(f, head.Span)
	case f != nil:
		panic(Errorf(head.Span, "`%s` is no tactic, so it must be a command of its own", f.Name))
	case t.kind != tWord || IsReserved(head.Text):
		p.fail(t, "a tactic")
	}
	p.take(head.Span, p.text[head.Start:head.End])
	arguments := p.arguments()
	for _, argument := range arguments {
		p.signature.note(argument)
	}
	return &Tactic{Span: Span{head.Start, p.end}, Kind: Call, Called: head, Names: arguments}
}

// arguments reads the list in parentheses after the name of a user's tactic, if there is one.
func (p *tacticParser) arguments() (list []Ident) {
	p.glue = true
	if !p.accept(tOpen) {
		p.glue = false
		return nil
	}
	p.depth++
	for more := p.peek(true).kind != tClose; more; more = p.accept(tComma) {
		t := p.peek(true)
		if t.kind != tWord && t.kind != tNumber || len(list) == MaxDepth {
			p.fail(t, "a label, an agent or a count")
		}
		list = append(list, Ident{t.text, t.Span})
		p.take(t.Span, t.text)
	}
	if !p.accept(tClose) {
		p.fail(p.peek(false), "`,` or `)`")
	}
	p.depth--
	return list
}
