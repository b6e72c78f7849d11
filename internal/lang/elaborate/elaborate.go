// Package elaborate gives written formulas their meaning. It is the one place where
// syntax becomes a formula: for a session, for proofs read from JSON, and for tests.
package elaborate

import (
	"cmp"

	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Scope says what the names in a formula mean.
type Scope interface {
	Named(name string, at syntax.Span) (sequent.Formula, error)
	CheckAgent(syntax.Name) error
	CheckResource(syntax.Name) error
}

// Formula returns the meaning of f. It is closed, of one kind, and within the limit.
func Formula(scope Scope, f syntax.Formula) (sequent.Formula, error) {
	if _, err := Measure(scope, f); err != nil {
		return sequent.Unit(), err
	}
	return Build(scope, f)
}

// A builder evaluates the terms of a formula on a stack.
type builder struct {
	scope   Scope
	stack   []sequent.Formula
	spans   []syntax.Span // of the formulas on the stack
	binders []sequent.Name
	bound   map[sequent.Name]int  // how often each is among the binders
	listed  map[sequent.Name]bool // the binders of the latest ∀, until its body starts
}

// Build makes a formula that has been measured.
func Build(scope Scope, f syntax.Formula) (sequent.Formula, error) {
	b := builder{scope: scope, stack: make([]sequent.Formula, 0, len(f.Terms)), spans: make([]syntax.Span, 0, len(f.Terms))}
	for _, t := range f.Terms {
		if t.Op == syntax.Binder {
			if err := b.bind(t); err != nil {
				return sequent.Unit(), err
			}
			continue
		}
		b.listed = nil
		first := len(b.stack) - arity(t)
		made, err := b.term(t, b.stack[first:])
		if err == nil && made.Kind() == 0 {
			err = illFormed(t, b.stack[first:], b.spans[first:])
		}
		if err != nil {
			return sequent.Unit(), err
		}
		b.stack, b.spans = append(b.stack[:first], made), append(b.spans[:first], t.Span)
	}
	return b.stack[0], nil
}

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
	}
	return 0
}

func (b *builder) term(t syntax.Term, operands []sequent.Formula) (sequent.Formula, error) {
	switch t.Op {
	case syntax.Place:
		return sequent.Atom(t.Name, t.Agent), b.checkPlace(t)
	case syntax.Reference:
		return b.scope.Named(t.Name.String(), t.Span)
	case syntax.Power:
		return sequent.Power(operands[0], t.N), nil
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
		f := sequent.Forall(b.binders[outer:], operands[0])
		for _, variable := range b.binders[outer:] {
			b.bound[variable]--
		}
		b.binders = b.binders[:outer]
		return f, nil
	}
	return sequent.Unit(), nil
}

func (b *builder) checkPlace(t syntax.Term) error {
	agent := syntax.Name{Name: t.Agent, Span: syntax.Span{Start: int32(t.N), End: t.End}}
	err := b.scope.CheckResource(syntax.Name{Name: t.Name, Span: syntax.Span{Start: t.Start, End: int32(t.N) - 1}})
	switch {
	case !agent.IsVariable():
		return cmp.Or(err, b.scope.CheckAgent(agent))
	case b.bound[t.Agent] == 0:
		return syntax.Errorf(agent.Span, "no ∀ binds %v; write `forall %[1]v. …` round the contract", t.Agent)
	}
	return err
}
