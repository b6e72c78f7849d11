package rocq

import (
	"fmt"
	"strings"

	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/sequent"
)

// This file refutes a general sequent by the instance in which each variable matches nothing else.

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
			values.WriteString(" [" + r.formula(subst.StandIn(v)) + "]")
		default:
			values.WriteString(" (" + r.formula(subst.StandIn(v)) + ")")
		}
	}
	values.WriteString(strings.Repeat(" eq_refl", len(kinds)))
	byInstance := refutationChecker
	byInstance.tactic = fmt.Sprintf("apply (fails_at (%s));\n    [intro general; exact (general%s) |];\n  %s",
		r.judgment(setting(), subst.WithStandIns(g)), values.String(), byInstance.tactic)
	return r.checked(name, statement, byInstance, certificateText(s.certificate))
}
