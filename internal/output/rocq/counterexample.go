package rocq

import (
	"fmt"
	"strings"

	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/sequent"
)

// This file refutes a general sequent by the instance in which each variable matches nothing else.

// unmatchedValue returns a formula for a variable. Its resource is the variable's name, which nothing else has.
func unmatchedValue(v sequent.Metavariable) sequent.Formula {
	token := sequent.Atom(v.Name, sequent.Constant("Someone"))
	move := sequent.Transfer(token, sequent.Atom(v.Name, sequent.Constant("Another")))
	switch v.Sort {
	case sequent.TransfersSort:
		return move
	case sequent.ContractsSort:
		return sequent.Contract(move, sequent.Unit())
	case sequent.AgentSort, sequent.ResourceSort, sequent.AllocationSort, sequent.ContextSort: // a token serves for the last two
	}
	return token
}

func counterexampleOf(g sequent.Schema) sequent.Sequent {
	values := subst.Substitution{Formulas: map[sequent.Formula]sequent.Formula{}}
	for _, v := range g.Variables {
		if !formulas.IsName(v.Sort) {
			values.Formulas[v.Formula()] = unmatchedValue(v)
		}
	}
	return values.Sequent(g.Sequent)
}

// generalRefutation states that a sequent does not hold for all values, with the settings that it was stated with.
func (r *writer) generalRefutation(name string, s planned) string {
	g := s.Proof.Schema()
	r.writeVariablesAs(g, r.bound)
	kinds := r.kinds(g.Variables)
	setting := func() string { return fmt.Sprintf("%t %s", g.Debts, listOf(g.Agents, r.agent)) }
	statement := "~ " + quantified(r.binders(g.Variables), [][]string{kinds}, r.judgment(setting(), g.Sequent))

	r.writeVariablesAs(g, placeholder)
	var values strings.Builder
	for _, v := range g.Variables {
		switch {
		case formulas.IsName(v.Sort):
			values.WriteString(" " + placeholder(v))
		case v.Sort == sequent.ContextSort:
			values.WriteString(" [" + r.formula(unmatchedValue(v)) + "]")
		default:
			values.WriteString(" (" + r.formula(unmatchedValue(v)) + ")")
		}
	}
	values.WriteString(strings.Repeat(" eq_refl", len(kinds)))
	byInstance := refutationChecker
	byInstance.tactic = fmt.Sprintf("apply (fails_at (%s));\n    [intro general; exact (general%s) |];\n  %s",
		r.judgment(setting(), counterexampleOf(g)), values.String(), byInstance.tactic)
	return r.checked(name, statement, byInstance, certificateText(s.certificate))
}
