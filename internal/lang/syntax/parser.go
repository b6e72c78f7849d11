package syntax

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"quid/internal/base/words"
	"quid/sequent"
)

// A parser runs the hand-written productions. Its current token is the
// scanner's last. It gives up on a command by panicking with an *Error.
type parser struct {
	scanner
	parameters  []Ident // of the definition that it is in
	previous    Span
	terms       []Term
	start       int32 // of what it reads
	termCount   int   // of the formulas so far
	listed      int   // how many names the lists have so far
	clauseCount int
	nesting     int
	binding     int  // how many ∀ are open
	leaves      int  // of the exchanges so far
	total       int  // of their counts
	holeOK      bool // the formula may end in "* _"
}

func (p *parser) next() token {
	t := p.last
	p.previous = t.Span
	p.advance()
	return t
}

func (p *parser) peek() *token {
	ahead := p.scanner
	ahead.advance()
	t := ahead.last
	return &t
}

func (p *parser) accept(k kind) bool {
	if p.last.kind != k {
		return false
	}
	p.next()
	return true
}

func (p *parser) acceptWord(keyword string) bool { return p.last.is(keyword) && p.accept(tWord) }

func (p *parser) expect(k kind, what string) token {
	if p.last.kind != k {
		p.fail(what)
	}
	return p.next()
}

func (p *parser) expectWord(keyword string) {
	if !p.acceptWord(keyword) {
		p.fail("`" + keyword + "`")
	}
}

func (p *parser) fail(expected string) {
	if habit := habitAt(p.text, p.last); habit != nil {
		panic(habit)
	}
	panic(Errorf(p.last.Span, "expected %s, found %s", expected, describe(p.text, p.last)))
}

func describe(text string, t token) string {
	if t.kind == tEnd {
		return "the end of the command"
	}
	written := text[t.Start:t.End]
	if r := firstRune(written); !unicode.IsGraphic(r) {
		return "the character " + strconv.QuoteRuneToASCII(r)
	}
	return "`" + words.Shorten(written, 40) + "`"
}

func (p *parser) ident(what string) Ident {
	t := p.expect(tWord, what)
	return t.ident()
}

func (p *parser) name(what string) Name {
	t := p.expect(tWord, what)
	return Name{t.name(), t.Span}
}

func (p *parser) variable() Name {
	t := p.expect(tVariable, "a variable such as ?x")
	return Name{t.name(), t.Span}
}

func (p *parser) names(what string) []Name {
	list := []Name{p.name(what)}
	for p.accept(tComma) {
		p.countName()
		if len(list) == longList {
			list = slices.Grow(list, p.namesAhead())
		}
		list = append(list, p.name(what))
	}
	return list
}

// longList is the length from which a list is counted before more of it is kept,
// so that one past the limit is refused before it takes memory.
const longList = 1 << 14

func (p *parser) namesAhead() (n int) {
	for ahead := *p; ahead.accept(tWord) && ahead.accept(tComma); n++ {
		ahead.countName()
	}
	return n + 1
}

func (p *parser) countName() {
	p.listed++
	if p.listed >= sequent.MaxLeaves {
		panic(Errorf(p.last.Span, "this is past the limit of 10,000,000 names in a command"))
	}
}

func (p *parser) count() int {
	at := p.last.Span
	n := p.anyCount()
	if n > sequent.MaxPower {
		panic(CountTooLarge(at))
	}
	return n
}

// CountTooLarge returns the error for a count past sequent.MaxPower.
func CountTooLarge(span Span) *Error {
	return Errorf(span, "this is past the limit of 1,000,000,000,000 for a count")
}

// TotalTooLarge returns the error for counts that come to more than sequent.MaxTotal.
func TotalTooLarge(span Span) *Error {
	return Errorf(span, "together, these counts are past the limit of 10¹⁸ for a total")
}

// anyCount reads a count that may be a sum of others, as in a step that auto has written.
func (p *parser) anyCount() int {
	t := p.expect(tNumber, "a number")
	if t.text[0] != '-' && p.last.kind == tDot && p.last.Start == t.End && p.peek().Start == p.last.End && isDigit(p.text[min(int(p.last.End), len(p.text)-1)]) {
		panic(Errorf(t.To(p.peek().Span), "an amount is a whole number; count in cents, or whatever unit is the smallest"))
	}
	n, err := countOf(t.text, t.Span, sequent.MaxTotal)
	if err != nil {
		panic(err)
	}
	return n
}

func countOf(number string, at Span, most int) (int, *Error) {
	if strings.HasPrefix(number, "-") {
		return 0, Errorf(at, "a count cannot be negative")
	}
	n, err := strconv.Atoi(number)
	if err != nil || n > most {
		return 0, CountTooLarge(at)
	}
	return n, nil
}

func (p *parser) values() []PlaceValue {
	var list []PlaceValue
	for more := true; more; more = p.accept(tComma) {
		v := PlaceValue{Resource: p.name("a place such as kiwi@Alice")}
		p.expect(tAt, "`@` and an agent")
		if p.last.kind == tVariable {
			v.Agent = p.variable()
		} else {
			v.Agent = p.name("an agent")
		}
		p.expect(tEquals, "`=` and a value")
		t := p.expect(tNumber, "a whole number")
		var err error
		v.Value, err = strconv.ParseInt(t.text, 10, 64)
		if err != nil || v.Value > MaxValue || v.Value < -MaxValue {
			panic(Errorf(t.Span, "this is past the limit of ±1,000,000,000,000 for a value"))
		}
		if p.last.kind == tDot && p.peek().kind == tNumber {
			panic(Errorf(t.To(p.peek().Span), "a value is a whole number; count in a smaller unit"))
		}
		list = append(list, v)
	}
	return list
}
