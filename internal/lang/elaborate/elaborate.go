// Package elaborate gives written formulas their meaning. It is the one place where
// syntax becomes a formula: for a session, for proofs read from JSON, and for tests.
package elaborate

import (
	"cmp"
	"slices"

	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Scope says what the names in a formula mean.
type Scope interface {
	Agent(syntax.Name) (sequent.Name, error)
	Resource(syntax.Name) (sequent.Name, error)
	Named(name string, at syntax.Span) (Meaning, error)
}

// A Meaning is what the name of a formula stands for.
type Meaning struct {
	Formula  sequent.Formula
	Template *Template // in its place, if it has parameters

	size Size // if it is known
}

// Formula returns the meaning of f. It is closed, of one kind, and within the limit.
func Formula(scope Scope, f syntax.Formula) (sequent.Formula, error) {
	return Substitution{Scope: scope}.Formula(f)
}

// Formula is the function [Formula] for a part of a body.
func (s Substitution) Formula(f syntax.Formula) (sequent.Formula, error) {
	if _, err := s.measureWhole(f); err != nil {
		return sequent.Unit(), err
	}
	return (&builder{Substitution: s}).formula(f)
}

// Build makes a formula that has been measured.
func Build(scope Scope, f syntax.Formula) (sequent.Formula, error) {
	return (&builder{Substitution: Substitution{Scope: scope}}).formula(f)
}

// A builder knows the variables round the part of a formula that it makes.
type builder struct {
	Substitution
	binders []sequent.Name
	bound   map[sequent.Name]int  // how often each is among the binders
	listed  map[sequent.Name]bool // the binders of the latest ∀, until its body starts

	// In the body of a template:
	free    map[sequent.Name]bool         // the variables of its arguments
	renamed map[sequent.Name]sequent.Name // its own that would capture those
}

// formula evaluates the terms on a stack.
func (b *builder) formula(f syntax.Formula) (sequent.Formula, error) {
	stack, spans := make([]sequent.Formula, 0, len(f.Terms)), make([]syntax.Span, 0, len(f.Terms))
	for t, arguments := range f.Nodes() {
		if t.Op == syntax.Binder {
			if err := b.bind(t); err != nil {
				return sequent.Unit(), err
			}
			continue
		}
		b.listed = nil
		first := len(stack) - arity(t)
		made, err := b.term(t, stack[first:], arguments)
		if err == nil && isUnknown(made) && first < len(stack) && !slices.ContainsFunc(stack[first:], isUnknown) {
			err = illFormed(t, stack[first:], spans[first:])
		}
		if err != nil {
			return sequent.Unit(), err
		}
		stack, spans = append(stack[:first], made), append(spans[:first], t.Span)
	}
	return stack[0], nil
}

// isUnknown reports whether f is of no kind. An operand is so only if it waits for an argument, in [Define].
func isUnknown(f sequent.Formula) bool { return f.Kind() == 0 }

func (b *builder) bind(t syntax.Term) error {
	if b.listed[t.Name] {
		return syntax.Errorf(t.Span, "%v is bound twice", t.Name)
	}
	if b.listed == nil {
		b.listed = map[sequent.Name]bool{}
	}
	if b.bound == nil {
		b.bound = map[sequent.Name]int{}
	}
	b.binders, b.listed[t.Name] = append(b.binders, t.Name), true
	b.bound[t.Name]++
	return nil
}

func arity(t syntax.Term) int {
	switch t.Op {
	case syntax.Power, syntax.Bang, syntax.Forall:
		return 1
	case syntax.Transfer, syntax.Tensor, syntax.Contract, syntax.Choice:
		return t.N
	case syntax.Unit, syntax.Place, syntax.Reference, syntax.Binder, syntax.Use, syntax.Argument, syntax.Numeral: // they have no operands
	}
	return 0
}

func (b *builder) term(t syntax.Term, operands []sequent.Formula, arguments []syntax.Formula) (sequent.Formula, error) {
	switch t.Op {
	case syntax.Place:
		return b.place(t)
	case syntax.Unit, syntax.Reference, syntax.Numeral:
		meaning, err := b.leaf(t)
		return meaning.Formula, err
	case syntax.Use:
		return b.use(t, arguments)
	case syntax.Power:
		n, err := b.exponent(t)
		return sequent.Power(operands[0], n), err
	case syntax.Bang:
		return sequent.Bang(operands[0]), nil
	case syntax.Transfer:
		return sequent.Transfer(operands[0], operands[1]), nil
	case syntax.Tensor:
		return sequent.TensorOf(operands...), nil
	case syntax.Contract:
		return sequent.Contract(operands[0], operands[1]), nil
	case syntax.Choice:
		return formulas.ChoiceOf(operands...), nil
	case syntax.Forall:
		outer := len(b.binders) - t.N
		variables := b.binders[outer:]
		b.binders = b.binders[:outer]
		for i, variable := range variables {
			b.bound[variable]--
			variables[i] = b.variable(variable)
		}
		return sequent.Forall(variables, operands[0]), nil
	case syntax.Binder, syntax.Argument: // which are no formulas
	}
	return sequent.Unit(), nil
}

// leaf returns the meaning of a word that stands for a formula.
func (s Substitution) leaf(t syntax.Term) (Meaning, error) {
	meaning, err := s.named(t)
	if meaning.Template != nil {
		err = syntax.Errorf(t.Span, "the arguments are missing: %s", meaning.Template.Usage())
	}
	return meaning, err
}

func (b *builder) place(t syntax.Term) (sequent.Formula, error) {
	resource, fault := b.name(termOf(syntax.Name{Name: t.Name, Span: syntax.Span{Start: t.Start, End: int32(t.N) - 1}}), resourceKind)
	agent, err := b.name(termOf(syntax.Name{Name: t.Agent, Span: syntax.Span{Start: int32(t.N), End: t.End}}), agentKind)
	if t.Agent.IsVariable() {
		return sequent.Atom(resource, agent), cmp.Or(err, fault)
	}
	return sequent.Atom(resource, agent), cmp.Or(fault, err)
}

// name returns the agent or the resource that a word stands for. A variable must be bound.
func (b *builder) name(word syntax.Term, as kind) (sequent.Name, error) {
	switch {
	case !word.Agent.IsVariable() || as != agentKind:
		return b.Substitution.name(word, as)
	case b.bound[word.Agent] == 0:
		return word.Agent, syntax.Errorf(word.Span, "no ∀ binds %v; write `forall %[1]v. …` round the contract", word.Agent)
	}
	return b.variable(word.Agent), nil
}

// variable returns the name that a bound variable has in the result.
func (b *builder) variable(written sequent.Name) sequent.Name {
	return cmp.Or(b.renamed[written], written)
}
