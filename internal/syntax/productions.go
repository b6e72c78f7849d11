package syntax

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"quid/sequent"
)

// An Ident is the name of a formula or a theorem, or a keyword that was a choice.
type Ident struct {
	Text string
	Span
}

// A Name is an agent, a variable or a resource.
type Name struct {
	sequent.Name
	Span
}

// Names is a list with commas between.
type Names struct{ List []Name }

// A Count is a number from 0 to sequent.MaxCount.
type Count struct {
	N int
	Span
}

// Raw is a path or a word to look up, without its quotes.
type Raw struct {
	Text string
	Span
}

// A PlaceValue is "r@B = n".
type PlaceValue struct {
	Resource, Agent Name
	Value           int64
}

// PlaceValues is a list with commas between.
type PlaceValues struct{ List []PlaceValue }

// produce runs a hand-written production in the midst of a participle grammar.
func produce(lex *lexer.PeekingLexer, production func(*parser)) error {
	at := lex.Peek().Pos
	p := parser{scanner: scannerAt(at.Filename, int32(at.Offset), bounded), room: at.Line}
	p.advance()
	production(&p)
	for !lex.Peek().EOF() && lex.Peek().Pos.Offset < int(p.last.Start) {
		lex.Next()
	}
	if lex.Peek().Pos.Offset != int(p.last.Start) { // it stopped in a run that participle does not see
		p.fail("the end of the command")
	}
	return nil
}

// produceAt is produce for a production that is absent unless the next token is of that kind.
func produceAt(k kind, lex *lexer.PeekingLexer, production func(*parser)) error {
	if lex.Peek().Type != lexer.TokenType(k) {
		return participle.NextMatch
	}
	return produce(lex, production)
}

// Parse implements participle.Parseable.
func (i *Ident) Parse(lex *lexer.PeekingLexer) error {
	return produceAt(tWord, lex, func(p *parser) { *i = p.ident("a name") })
}

// Parse implements participle.Parseable.
func (n *Name) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) { *n = p.name("an agent") })
}

// Parse implements participle.Parseable.
func (n *Names) Parse(lex *lexer.PeekingLexer) error {
	return produceAt(tWord, lex, func(p *parser) { n.List = p.names("a name") })
}

// Parse implements participle.Parseable.
func (c *Count) Parse(lex *lexer.PeekingLexer) error {
	return produceAt(tNumber, lex, func(p *parser) {
		c.Span = p.last.Span
		c.N = p.count()
	})
}

// Parse implements participle.Parseable.
func (r *Raw) Parse(lex *lexer.PeekingLexer) error {
	if lex.Peek().Type != lexer.TokenType(tRaw) {
		return participle.NextMatch
	}
	t := fromParticiple(*lex.Next())
	*r = Raw{t.text, t.Span}
	return nil
}

// Parse implements participle.Parseable.
func (v *PlaceValues) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) { v.List = p.values() })
}

// Parse implements participle.Parseable.
func (f *Formula) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) { *f = p.formula() })
}

// Parse implements participle.Parseable.
func (f *Formulas) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) { f.List = p.formulas() })
}

// Parse implements participle.Parseable.
func (s *Selection) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) {
		if p.last.is("none") && p.peek().kind == tEnd {
			p.next()
		} else {
			s.List = p.formulas()
		}
	})
}

// Parse implements participle.Parseable.
func (s *Sequent) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) { *s = p.sequent() })
}

// Parse implements participle.Parseable.
func (t *Target) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) { *t = p.target() })
}

// Parse implements participle.Parseable.
func (e *Exchange) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) { *e = p.exchange() })
}

// A Hypothesis is a label or a formula that may be left out, and then has no terms.
type Hypothesis struct{ Formula }

// Parse implements participle.Parseable.
func (h *Hypothesis) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) {
		if p.last.kind != tEnd && (!p.last.is("with") || p.peek().kind != tWord || p.peek().is("with")) {
			h.Formula = p.formula()
		}
	})
}

// Valued is what `worth` asks about: an allocation or, if that is nil, an exchange.
type Valued struct {
	Allocation *Formula
	Exchange   Exchange
}

// Parse implements participle.Parseable.
func (v *Valued) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) {
		if p.peek().is("gives") || p.last.is("nothing") && p.peek().kind == tEnd {
			v.Exchange = p.exchange()
		} else {
			v.Allocation = new(p.formula())
		}
	})
}
