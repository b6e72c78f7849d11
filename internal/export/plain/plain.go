// Package plain reads formulas that stand alone, with no declarations round them.
package plain

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"quid/internal/syntax"
	"quid/sequent"
)

// Formula reads one formula of the grammar. A name in it must be one of names.
func Formula(text string, names map[string]sequent.Formula) (sequent.Formula, error) {
	if strings.ContainsAny(text, "#;\n\r") {
		return sequent.Unit(), errors.New("a formula has no comment, `;` or line break in it")
	}
	for command := range syntax.NewSource("", "let F = "+text).Commands() {
		if command.Err != nil {
			return sequent.Unit(), errors.New(command.Err.Message)
		}
		if let, ok := command.Args.(*syntax.Let); ok {
			return build(let.Formula.Terms, names)
		}
	}
	return sequent.Unit(), errors.New("expected a formula")
}

func build(terms []syntax.Term, names map[string]sequent.Formula) (sequent.Formula, error) {
	var stack []sequent.Formula
	var variables []sequent.Name
	pop := func(n int32) []sequent.Formula {
		operands := stack[len(stack)-int(n):]
		stack = stack[:len(stack)-int(n)]
		return operands
	}
	leaves := 0
	for _, t := range terms {
		var f sequent.Formula
		switch t.Op {
		case syntax.Binder:
			variables = append(variables, t.Name)
			continue
		case syntax.Reference:
			var known bool
			if f, known = names[t.Name.String()]; !known {
				return f, fmt.Errorf("%s is a name, and no formula has it here", t.Name)
			}
		case syntax.Place:
			f = sequent.Atom(t.Name, t.Agent)
		case syntax.Power:
			base := pop(1)[0]
			if leaves += base.Size() * int(t.N); leaves > 2*sequent.MaxLeaves {
				return f, errTooLarge
			}
			f = sequent.Power(base, int(t.N))
		case syntax.Bang:
			f = sequent.Bang(pop(1)[0])
		case syntax.Transfer:
			ends := pop(2)
			f = sequent.Transfer(ends[0], ends[1])
		case syntax.Tensor:
			f = sequent.TensorOf(pop(t.N)...)
		case syntax.Contract:
			sides := pop(2)
			f = sequent.Contract(sides[0], sides[1])
		case syntax.Forall:
			bound := len(variables) - int(t.N)
			f, variables = sequent.Forall(slices.Clone(variables[bound:]), pop(1)[0]), variables[:bound]
		}
		if f.Size() > sequent.MaxLeaves {
			return f, errTooLarge
		}
		stack = append(stack, f)
	}
	if f := stack[0]; f.Kind() != 0 && !f.IsOpen() {
		return f, nil
	}
	return sequent.Unit(), errors.New("the formula mixes kinds or has an unbound variable")
}

var errTooLarge = fmt.Errorf("the formula passes the limit of %d leaves", sequent.MaxLeaves)
