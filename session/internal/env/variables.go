package env

import (
	"slices"

	"quid/internal/lang/elaborate"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// Schema returns the statement with its variables and assumptions, if it has any.
func (q Stated) Schema() sequent.Schema {
	return sequent.Schema{Sequent: q.Sequent, Variables: q.Variables, Assumptions: q.Assumptions}
}

// IsGeneral reports whether the statement has variables or assumptions.
func (q Stated) IsGeneral() bool { return formulas.IsGeneral(q.Schema()) }

// Scope returns what the names in a tactic mean: in the proof of a general theorem, its variables come first.
func (e *Env) Scope() elaborate.Scope {
	if e.Proof == nil {
		return e
	}
	return elaborate.WithVariables(e, e.Proof.Stated.Variables)
}

// StateGeneral is [Env.State] for a statement that may have variables and assumptions.
func (e *Env) StateGeneral(written syntax.Statement) (Stated, error) {
	var variables []sequent.Metavariable
	for _, v := range written.Variables {
		variables = append(variables, sequent.NewMetavariable(v.String(), v.Sort))
	}
	scope := elaborate.WithVariables(e, variables)
	q, err := e.stateIn(scope, written.Sequent)
	if err != nil || variables == nil && written.Assumptions.List == nil {
		return q, err
	}
	q.Variables, q.start, q.end = variables, nil, nil
	for _, assumed := range written.Assumptions.List {
		assumption, err := e.stateIn(scope, assumed)
		if err != nil {
			return Stated{}, err
		}
		q.Assumptions = append(q.Assumptions, assumption.Sequent)
		if !formulas.Fit(formulas.OfSchema(q.Schema())...) {
			return Stated{}, syntax.TooManyLeaves(assumed.Goal.Span())
		}
	}
	agents := slices.Clone(e.Agents.Names)
	if len(agents) == 0 {
		agents = formulas.Agents(formulas.OfSchema(q.Schema())...)
	}
	for _, v := range variables {
		if v.Sort == sequent.AgentSort && !slices.Contains(agents, v.Name) {
			agents = append(agents, v.Name)
		}
	}
	q.Sequent.Agents = agents
	for i := range q.Assumptions {
		q.Assumptions[i].Agents = agents
	}
	return q, nil
}
