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

// A Count is a number from 0 to sequent.MaxPower.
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
	p := parserAt(lex, 0)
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
	if p := parserAt(lex, 0); p.last.kind != tNumber && !p.isParameter(&p.last) {
		return participle.NextMatch
	}
	return produce(lex, func(p *parser) { *c = p.countOrParameter(p.count) })
}

// Parse implements participle.Parseable.
func (r *Raw) Parse(lex *lexer.PeekingLexer) error {
	if lex.Peek().Type != lexer.TokenType(tRaw) {
		return participle.NextMatch
	}
	t := parserAt(lex, startsRaw).last
	lex.Next()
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
		if ahead := *p; ahead.acceptWord("none") && (ahead.last.kind == tEnd || ahead.atTimes()) {
			p.next()
			return
		}
		*s = p.selection()
	})
}

// selection reads hypotheses, before each of which a count may stand.
func (p *parser) selection() (s Selection) {
	s.List = p.labelsOrFormulas(func(index int) {
		if next := p.peek(); p.last.kind == tNumber && (next.kind == tWord || next.kind == tOpen || next.kind == tBang) {
			s.Counts = append(append(s.Counts, make([]*Count, index-len(s.Counts))...), &Count{Span: p.last.Span})
			s.Counts[index].N = p.anyCount()
		}
	})
	return s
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

// Hypotheses is a list of labels or formulas, which may be left out.
type Hypotheses struct{ List []Formula }

// Parse implements participle.Parseable.
func (h *Hypotheses) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) {
		if p.last.kind != tEnd && !p.atTimes() {
			h.List = p.labelsOrFormulas(func(int) {})
		}
	})
}

// labelsOrFormulas needs no comma after a label, since no formula has two words in a row. It calls before at the start of each.
func (p *parser) labelsOrFormulas(before func(index int)) (list []Formula) {
	for more := true; more; more = p.accept(tComma) || p.last.kind == tWord && list[len(list)-1].Word() != "" && !p.atTimes() {
		p.countName()
		before(len(list))
		list = append(list, p.formula())
	}
	return list
}

// Agents is what follows `with`: agents in order or, if there are Variables, one for each of those.
type Agents struct{ List, Variables []Name }

// Parse implements participle.Parseable.
func (a *Agents) Parse(lex *lexer.PeekingLexer) error {
	if lex.Peek().Type != lexer.TokenType(tVariable) {
		return produceAt(tWord, lex, func(p *parser) {
			for p.last.kind == tWord && !p.atTimes() {
				a.List = append(a.List, p.names("an agent")...)
				p.countName()
			}
		})
	}
	return produce(lex, func(p *parser) {
		seen := map[string]bool{}
		for more := true; more; more = p.accept(tComma) {
			v := p.expect(tVariable, "a variable; give all agents by variable, or none")
			if seen[v.text] {
				panic(Errorf(v.Span, "%s is given twice", v.text))
			}
			p.expect(tEquals, "`=` and an agent")
			seen[v.text], a.Variables = true, append(a.Variables, Name{sequent.NameOf(v.text), v.Span})
			a.List = append(a.List, p.name("an agent"))
		}
	})
}

// A Hypothesis is a label or a formula that may be left out, and then has no terms.
type Hypothesis struct{ Formula }

// Parse implements participle.Parseable.
func (h *Hypothesis) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) {
		if p.last.kind != tEnd && !p.atTimes() && !p.atWith() {
			h.Formula = p.formula()
		}
	})
}

// atWith tells the keyword from a label of that name.
func (p *parser) atWith() bool {
	next := p.peek()
	return p.last.is("with") && (next.kind == tWord && !next.is("with") || next.kind == tVariable || next.kind == tNumber)
}

func (p *parser) atTimes() bool {
	return p.last.is("times") && (p.peek().kind == tNumber || p.isParameter(p.peek()))
}

// Repeated is the end of a tactic that may be made several times at once. It has no span if that is left out.
type Repeated struct{ Count }

// Parse implements participle.Parseable.
func (r *Repeated) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) {
		if p.acceptWord("times") {
			r.Count = p.countOrParameter(p.anyCount)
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
