package syntax

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"quid/sequent"
)

// A Signature is the parameters of a tactic or a formula, and where its body has them.
type Signature struct {
	Parameters []Ident
	Slots      []Slot // in the order of the text
}

// A Slot is a word of a body that is a parameter.
type Slot struct {
	Span
	Parameter int // its index
}

// SlotAt returns the slot that starts at an offset, if there is one.
func (s *Signature) SlotAt(start int32) (Slot, bool) {
	i, found := slices.BinarySearchFunc(s.Slots, start, func(slot Slot, start int32) int { return int(slot.Start - start) })
	if !found {
		return Slot{}, false
	}
	return s.Slots[i], true
}

// List returns the parameters in parentheses, or "" if there is none.
func (s *Signature) List() string {
	if s.Parameters == nil {
		return ""
	}
	names := make([]string, len(s.Parameters))
	for i, parameter := range s.Parameters {
		names[i] = parameter.Text
	}
	return "(" + strings.Join(names, ", ") + ")"
}

func indexOf(parameters []Ident, word string) int {
	return slices.IndexFunc(parameters, func(parameter Ident) bool { return parameter.Text == word })
}

// declare adds a parameter, which mayBeName says is no keyword.
func (s *Signature) declare(parameter Ident, mayBeName bool) {
	if !mayBeName || indexOf(s.Parameters, parameter.Text) >= 0 {
		panic(Errorf(parameter.Span, "each parameter needs a name of its own, which is no keyword"))
	}
	s.Parameters = append(s.Parameters, parameter)
}

// note makes a word a slot if it is a parameter.
func (s *Signature) note(word Ident) {
	if i := indexOf(s.Parameters, word.Text); i >= 0 {
		s.Slots = append(s.Slots, Slot{word.Span, i})
	}
}

// noteAll notes the words of a text from an offset on, with or without the resources of its places.
func (s *Signature) noteAll(text string, from int32, withResources bool) {
	if s.Parameters == nil {
		return
	}
	scan := scannerAt(text, from, bounded)
	for scan.advance(); scan.last.kind != tEnd; {
		word := scan.last
		scan.advance()
		if word.kind == tWord && (withResources || scan.last.kind != tAt) {
			s.note(Ident{word.text, word.Span})
		}
	}
}

func (s *Signature) noteNames(n nameTable) {
	for _, parameter := range s.Parameters {
		n.note(parameter.Start, Variable, parameter.Text)
	}
	for _, slot := range s.Slots {
		n.note(slot.Start, Variable, s.Parameters[slot.Parameter].Text)
	}
}

// A Template is what follows the name of a formula with parameters: "(x, y) = F".
type Template struct {
	Signature
	Body Formula
}

// Parse implements participle.Parseable.
func (t *Template) Parse(lex *lexer.PeekingLexer) error {
	return produceAt(tOpen, lex, func(p *parser) {
		p.list(func() {
			word := p.expect(tWord, "the name of a parameter")
			t.declare(Ident{word.text, word.Span}, word.text != "I" && !word.is(policies))
		})
		t.noteAll(p.text, p.expect(tEquals, "`=` and a formula").End, true)
		p.parameters = t.Parameters
		t.Body = p.formula()
	})
}

func (t *Template) noteNames(n nameTable) {
	if t != nil {
		t.Body.noteNames(n)
		t.Signature.noteNames(n)
	}
}

// list reads parameters or arguments, in parentheses and with commas between, and returns how many there are.
func (p *parser) list(item func()) (n int) {
	open := p.next()
	for more := true; more; more = p.accept(tComma) {
		if n == MaxDepth {
			panic(Errorf(p.last.Span, "this is past the limit of 1,000 for parameters"))
		}
		item()
		n++
	}
	if p.last.kind == tEnd {
		panic(Errorf(open.Span, "this parenthesis is never closed"))
	}
	p.expect(tClose, "`,` or `)`")
	return n
}

// use reads the arguments after the name of a formula.
func (p *parser) use(name Term) {
	p.nesting++
	name.Op, name.N = Use, p.list(p.argument)
	p.nesting--
	name.End = p.previous.End
	p.add(name)
}

func (p *parser) argument() {
	first, at := p.last, len(p.terms)
	p.add(Term{Op: Argument})
	next := p.peek().kind
	if (first.kind == tWord || first.kind == tVariable || first.kind == tNumber) && (next == tComma || next == tClose || next == tEnd) {
		p.next()
		p.add(Ident{first.text, first.Span}.Term())
	} else {
		p.quantified()
	}
	p.terms[at].N = len(p.terms) - at - 1
}

// Term returns an argument that is one word, variable or number. Only its parameter tells what a word names.
func (i Ident) Term() Term {
	if isDigit(i.Text[0]) || i.Text[0] == '-' {
		return Term{Span: i.Span, Op: Numeral, Name: sequent.NameOf(i.Text)}
	}
	word := token{i.Text, i.Span, tWord}
	term := word.reference()
	term.Agent = word.name()
	return term
}

// Count returns the value of a Numeral, which may be at most so much.
func (t Term) Count(most int) (int, error) {
	n, err := countOf(t.Name.String(), t.Span, most)
	if err != nil {
		return 0, err
	}
	return n, nil
}

func (p *parser) isParameter(t *token) bool {
	return t.kind == tWord && indexOf(p.parameters, t.text) >= 0
}

// countOrParameter reads a parameter, which is 0 until it has an argument, or else a number.
func (p *parser) countOrParameter(number func() int) Count {
	if p.isParameter(&p.last) {
		return Count{Span: p.next().Span}
	}
	at := p.last.Span
	return Count{number(), at}
}

// Copies is a count that may stand before a hypothesis.
type Copies struct{ Count }

// Parse implements participle.Parseable. A parameter that no hypothesis follows is the hypothesis.
func (c *Copies) Parse(lex *lexer.PeekingLexer) error {
	p := parserAt(lex, 0)
	next := p.peek()
	precedesHypothesis := next.kind == tWord && !next.is("with") || next.kind == tBang || next.kind == tOpen
	if p.isParameter(&p.last) && !precedesHypothesis {
		return participle.NextMatch
	}
	return c.Count.Parse(lex)
}

func (c *Command) hasParameters() bool {
	if c.Args == nil {
		return false
	}
	if _, isRule := c.Args.(*Rule); isRule { // of which a market has many
		return false
	}
	return slices.ContainsFunc(c.Args.Parts(), func(part Part) bool {
		signature, _ := part.(*Signature)
		template, _ := part.(*Template)
		return template != nil || signature != nil && signature.Parameters != nil
	})
}
