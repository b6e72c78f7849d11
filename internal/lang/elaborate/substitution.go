package elaborate

import (
	"strings"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/sequent"
)

// A Substitution reads the body of a definition with arguments for its parameters. The tree of the body
// stays as it is: each name, count or formula is looked up where it is read, which tells its kind.
// Without a signature, it is just its scope.
type Substitution struct {
	Scope Scope // of all that is no parameter

	signature *syntax.Signature
	arguments []argument
}

// A kind is what a parameter stands for.
type kind uint8

const (
	anyKind kind = iota // of a parameter that is never used
	agentKind
	resourceKind
	countKind
	formulaKind
)

func (k kind) String() string {
	return [...]string{"anything", "an agent", "a resource", "a count", "a formula"}[k]
}

// An argument of a tactic is a word, which is looked up each time, since a proof moves on.
// An argument of a formula is a value of one kind.
type argument struct {
	word syntax.Ident

	kind    kind
	name    sequent.Name
	count   int
	meaning Meaning
}

func (a *argument) isWord() bool { return a.word.Text != "" }

// Call returns the substitution for the body of a tactic that is called from here with some words.
func (s Substitution) Call(signature *syntax.Signature, words []syntax.Ident) Substitution {
	arguments := make([]argument, len(words))
	for i, word := range words {
		arguments[i].word = word
		if passed := s.argumentAt(word.Start); passed != nil {
			arguments[i] = *passed
		}
	}
	return Substitution{s.Scope, signature, arguments}
}

func (s Substitution) argumentAt(start int32) *argument {
	if s.signature == nil {
		return nil
	}
	slot, found := s.signature.SlotAt(start)
	if !found {
		return nil
	}
	return &s.arguments[slot.Parameter]
}

// resolve returns the value of a term that is a parameter of a formula, or else the term that stands in its place.
// While a definition is checked, the first use of a parameter settles its kind.
func (s Substitution) resolve(t syntax.Term, as kind) (*argument, syntax.Term, error) {
	a := s.argumentAt(t.Start)
	switch {
	case a == nil:
	case a.isWord():
		t = a.word.Term()
	case a.kind != anyKind && a.kind != as:
		return nil, t, syntax.Errorf(t.Span, "this parameter stands for %v elsewhere, so it cannot stand for %v here", a.kind, as)
	default:
		a.kind = as
		return a, t, nil
	}
	if (t.Op == syntax.Numeral) != (as == countKind) {
		return nil, t, misplaced(t, as)
	}
	return nil, t, nil
}

func misplaced(t syntax.Term, needed kind) error {
	word := t.Name
	if t.Op != syntax.Numeral {
		word = t.Agent
	}
	return syntax.Errorf(t.Span, "%v is needed here, not %s", needed, words.Shorten(word.String(), 60))
}

func termOf(name syntax.Name) syntax.Term {
	return syntax.Term{Span: name.Span, Op: syntax.Reference, Agent: name.Name}
}

// Agent returns the agent that a name stands for. A variable stands for itself.
func (s Substitution) Agent(name syntax.Name) (sequent.Name, error) {
	return s.name(termOf(name), agentKind)
}

// Resource returns the resource that a name stands for.
func (s Substitution) Resource(name syntax.Name) (sequent.Name, error) {
	return s.name(termOf(name), resourceKind)
}

func (s Substitution) name(t syntax.Term, as kind) (sequent.Name, error) {
	value, t, err := s.resolve(t, as)
	switch name := (syntax.Name{Name: t.Agent, Span: t.Span}); {
	case err != nil:
		return sequent.Name{}, err
	case value != nil:
		return value.name, nil
	case name.IsVariable() && as == agentKind:
		return name.Name, nil
	case name.IsVariable():
		return name.Name, misplaced(t, as)
	case as == agentKind:
		return s.Scope.Agent(name)
	default:
		return s.Scope.Resource(name)
	}
}

// Count returns the number that a count stands for. An argument may be at most so much.
func (s Substitution) Count(c syntax.Count, most int) (int, error) {
	if c.End == 0 || s.argumentAt(c.Start) == nil {
		return c.N, nil
	}
	return s.count(syntax.Term{Span: c.Span}, most)
}

func (s Substitution) count(t syntax.Term, most int) (int, error) {
	value, t, err := s.resolve(t, countKind)
	switch {
	case err != nil:
		return 0, err
	case value != nil:
		return value.count, nil
	}
	return t.Count(most)
}

// exponent returns the count of a power.
func (s Substitution) exponent(power syntax.Term) (int, error) {
	if power.Name == (sequent.Name{}) {
		return power.N, nil
	}
	return s.count(syntax.Term{Span: syntax.Span{Start: int32(power.N), End: power.End}}, sequent.MaxPower)
}

// named returns the meaning of the unit, of a name, or of the name that a use starts with.
func (s Substitution) named(t syntax.Term) (Meaning, error) {
	value, t, err := s.resolve(t, formulaKind)
	switch {
	case err != nil || t.Op == syntax.Unit:
		return Meaning{}, err
	case value != nil:
		return value.meaning, nil
	case t.Agent.IsVariable():
		return Meaning{}, misplaced(t, formulaKind)
	}
	return s.Scope.Named(t.Name.String(), t.Span)
}

// Ident returns the label, or the name of a theorem, that a word of a tactic stands for.
func (s Substitution) Ident(word syntax.Ident) (syntax.Ident, error) {
	a := s.argumentAt(word.Start)
	if a == nil {
		return word, nil
	}
	word.Text = a.word.Text
	switch t := a.word.Term(); {
	case t.Op == syntax.Numeral:
		return word, syntax.Errorf(word.Span, "a name is needed here, not %s", words.Shorten(word.Text, 60))
	case strings.HasPrefix(word.Text, `"`): // which may need no quotes
		word.Text = t.Name.String()
	}
	return word, nil
}

// Hypothesis returns the word that a hypothesis of a tactic stands for if it is just a parameter, or else the hypothesis.
func (s Substitution) Hypothesis(f syntax.Formula) syntax.Formula {
	if len(f.Terms) != 1 || f.Terms[0].Op == syntax.Place {
		return f
	}
	a := s.argumentAt(f.Span().Start)
	if a == nil {
		return f
	}
	t := a.word.Term()
	t.Span = f.Span()
	return syntax.Formula{Terms: []syntax.Term{t}}
}

// Quote returns a part of a tactic for a message, with the arguments written in.
func (s Substitution) Quote(source *syntax.Source, part syntax.Span) string {
	if s.signature == nil {
		return source.Slice(part)
	}
	var text strings.Builder
	for _, slot := range s.signature.Slots {
		if part.Start <= slot.Start && slot.End <= part.End {
			text.WriteString(source.Text[part.Start:slot.Start] + s.arguments[slot.Parameter].word.Text)
			part.Start = slot.End
		}
	}
	return text.String() + source.Slice(part)
}
