package syntax

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// This file reads the statement of a general theorem, and its use.

// A Metavariable is a variable of a statement, with what it stands for.
type Metavariable struct {
	Name
	Sort sequent.Sort
}

// Metavariables is lists such as (a, b: agent), of which there may be none.
type Metavariables struct{ List []Metavariable }

// maxMetavariables keeps the work on each statement small.
const maxMetavariables = 1000

// Parse implements participle.Parseable.
func (m *Metavariables) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) {
		for p.last.kind == tOpen {
			m.List = p.metavariables(m.List)
		}
	})
}

// GoalVariables is Metavariables where a sequent may start in their place. A colon may end them.
type GoalVariables struct {
	Metavariables
	End      int32 // of the lists, if there are any
	HasColon bool
}

// Parse implements participle.Parseable.
func (g *GoalVariables) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) {
		for p.atMetavariables() {
			g.List = p.metavariables(g.List)
			g.End = p.previous.End
		}
		g.HasColon = g.List != nil && p.accept(tColon)
	})
}

// atMetavariables tells a list of variables from a formula in parentheses.
func (p *parser) atMetavariables() bool {
	ahead := *p
	return ahead.accept(tOpen) && ahead.accept(tWord) && (ahead.last.kind == tComma || ahead.last.kind == tColon)
}

// metavariables appends one list.
func (p *parser) metavariables(list []Metavariable) []Metavariable {
	p.next()
	first := len(list)
	for more := true; more; more = p.accept(tComma) {
		if p.last.kind == tVariable {
			panic(Errorf(p.last.Span, "a variable of a theorem has no `?`, which marks those that a ∀ binds"))
		}
		if p.last.text == "I" || p.last.is(policies) {
			panic(Errorf(p.last.Span, "`%s` has a meaning of its own, so it cannot name a variable", p.last.text))
		}
		name := p.name("the name of a variable")
		if slices.ContainsFunc(list, func(v Metavariable) bool { return v.Name.Name == name.Name }) {
			panic(Errorf(name.Span, "%s is a variable of this statement already", formulas.Written(name.Name)))
		}
		if len(list) == maxMetavariables {
			panic(Errorf(name.Span, "this is past the limit of 1,000 variables in a statement"))
		}
		list = append(list, Metavariable{Name: name})
	}
	p.expect(tColon, "`,`, or `:` and what the variables stand for")
	sort := slices.IndexFunc(formulas.SortNames[:], p.last.is)
	if sort < 0 {
		p.fail("what the variables stand for: " + words.Series(strings.Fields("`"+strings.Join(formulas.SortNames[:], "` `")+"`"), "or"))
	}
	p.next()
	p.expect(tClose, "`)`")
	for i := first; i < len(list); i++ {
		list[i].Sort = sequent.Sort(sort)
	}
	return list
}

// Assumptions is the sequents after `if`, which may be left out.
type Assumptions struct {
	List []Sequent
	Span // of the `if`
}

// Parse implements participle.Parseable.
func (a *Assumptions) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) {
		a.Span = p.last.Span
		for more := p.acceptWord("if"); more; more = p.acceptWord("and") {
			a.List = append(a.List, p.sequent())
		}
	})
}

// A Statement is what `theorem`, `goal` and `refute` state.
type Statement struct {
	Variables   []Metavariable
	Sequent     Sequent
	Assumptions Assumptions
}

// Statement returns what is claimed.
func (a *Theorem) Statement() Statement { return Statement{a.Variables.List, a.Sequent, a.Assumptions} }

// Statement returns what is to be proved.
func (a *Goal) Statement() Statement { return Statement{a.Variables.List, a.Sequent, a.Assumptions} }

// Variables returns those that a statement introduces. Any other command has none.
func (c *Command) Variables() (names []Lexeme) {
	if claim, isStatement := c.Args.(interface{ Statement() Statement }); isStatement {
		for _, v := range claim.Statement().Variables {
			names = append(names, Lexeme{Span: v.Span, Class: Variable, Name: formulas.Written(v.Name.Name)})
		}
	}
	return names
}

// MayBeVariable reports whether a variable of a general theorem could stand where the lexeme does.
func (x Lexeme) MayBeVariable() bool {
	return slices.Contains([]Class{Variable, AgentName, ResourceName, FormulaName, LabelName, ArgumentName, AnyName}, x.Class)
}

// IsGeneral reports whether the statement has variables or assumptions.
func (s Statement) IsGeneral() bool { return len(s.Variables)+len(s.Assumptions.List) > 0 }

// noteNames marks the variables wherever they stand, since they hide any other meaning of their names.
func (s Statement) noteNames(n nameTable) {
	if s.Variables == nil {
		s.Sequent.noteNames(n)
		noteEach(n, s.Assumptions.List...)
		return
	}
	own, isVariable := nameTable{}, map[string]bool{}
	for _, v := range s.Variables {
		isVariable[formulas.Written(v.Name.Name)] = true
		own.noteConstants(Variable, v.Name)
	}
	s.Sequent.noteNames(own)
	noteEach(own, s.Assumptions.List...)
	for start, name := range own {
		if isVariable[name.Name] {
			name.Class = Variable
		}
		n[start] = name
	}
}

// An Application is a theorem, with how often it is applied and values for its variables.
type Application struct {
	Copies  *Count
	Theorem Ident
	With    []Binding
}

// A Binding is "x = VALUE". Only the theorem can tell how the value is meant, so it is kept in each way that fits.
type Binding struct {
	Variable Ident
	Value    Span
	Name     *Name     // if it is one word
	Hyps     Selection // one formula, unless IsList
	IsList   bool      // it is `none`, or has a comma or a count in parentheses
}

// Parse implements participle.Parseable.
func (a *Application) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) {
		if next := p.peek(); p.last.kind == tNumber || p.isParameter(&p.last) && next.kind == tWord && !next.is("with") {
			a.Copies = new(p.countOrParameter(p.count))
		}
		a.Theorem = p.ident("the name of a theorem")
		for more := p.acceptWord("with"); more; more = p.accept(tComma) {
			p.countName()
			a.With = append(a.With, p.bindingOfVariable())
		}
	})
}

func (p *parser) bindingOfVariable() Binding {
	b := Binding{Variable: p.ident("a variable of the theorem, as in `with a = Ana`")}
	p.expect(tEquals, "`=` and a value, as in `with a = Ana`")
	start := p.last.Span
	if next := p.peek(); p.last.kind == tWord && (next.kind == tComma || next.kind == tEnd) {
		b.Name = &Name{p.last.name(), p.last.Span}
	}
	switch {
	case b.Name != nil && p.acceptWord("none"):
		b.IsList = true
	case p.atListOfHypotheses():
		p.next()
		b.Hyps, b.IsList = p.selection(), true
		p.expect(tClose, "`,` or `)`")
	default:
		b.Hyps.List = []Formula{p.formula()}
	}
	b.Value = start.To(p.previous)
	return b
}

// atListOfHypotheses tells a list in parentheses from a formula that starts with one.
func (p *parser) atListOfHypotheses() bool {
	ahead := *p
	if !ahead.accept(tOpen) {
		return false
	}
	if ahead.last.kind == tNumber {
		return true
	}
	for depth := 1; depth > 0 && ahead.last.kind != tEnd; ahead.next() {
		switch k := ahead.last.kind; {
		case k == tOpen:
			depth++
		case k == tClose:
			depth--
		case k == tComma && depth == 1:
			return true
		}
	}
	return false
}

func (a Application) noteNames(n nameTable) {
	n.note(a.Theorem.Start, TheoremName, a.Theorem.Text)
	for _, b := range a.With {
		n.note(b.Variable.Start, Variable, b.Variable.Text)
		b.Hyps.noteNames(n)
		if b.Name != nil && !b.IsList {
			n.noteConstants(AnyName, *b.Name)
		}
	}
}
