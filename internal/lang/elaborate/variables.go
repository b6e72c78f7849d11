package elaborate

import (
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// WithVariables returns a scope in which the variables of a general theorem hide any other meaning of their names.
func WithVariables(outer Scope, variables []sequent.Metavariable) Scope {
	if len(variables) == 0 {
		return outer
	}
	return variableScope{outer, variables}
}

type variableScope struct {
	outer     Scope
	variables []sequent.Metavariable
}

// Agent implements [Scope].
func (s variableScope) Agent(name syntax.Name) (sequent.Name, error) {
	return s.name(name, sequent.AgentSort, s.outer.Agent)
}

// Resource implements [Scope].
func (s variableScope) Resource(name syntax.Name) (sequent.Name, error) {
	return s.name(name, sequent.ResourceSort, s.outer.Resource)
}

func (s variableScope) name(name syntax.Name, sort sequent.Sort, outer func(syntax.Name) (sequent.Name, error)) (sequent.Name, error) {
	v, isVariable := formulas.VariableNamed(s.variables, formulas.Written(name.Name))
	switch {
	case !isVariable:
		return outer(name)
	case v.Sort != sort:
		return v.Name, wrongSort(v, name.Span, formulas.SortNouns[sort])
	}
	return v.Name, nil
}

// Named implements [Scope].
func (s variableScope) Named(name string, at syntax.Span) (Meaning, error) {
	v, isVariable := formulas.VariableNamed(s.variables, name)
	switch {
	case !isVariable:
		return s.outer.Named(name, at)
	case formulas.IsName(v.Sort):
		return Meaning{}, wrongSort(v, at, "a formula")
	}
	return Meaning{Formula: v.Formula()}, nil
}

func wrongSort(v sequent.Metavariable, at syntax.Span, needed string) error {
	return syntax.Errorf(at, "in this theorem %s stands for %s, and %s is needed here", formulas.Written(v.Name), formulas.SortNouns[v.Sort], needed)
}
