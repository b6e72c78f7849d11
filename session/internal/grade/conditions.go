package grade

import (
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/sequent"
)

// conditions say for which values of its variables the proof of an exercise need not hold.
type conditions struct {
	variables []sequent.Metavariable
	apart     []sequent.Formula // the transfers whose ends a known proof needs to differ
	origin    origin
}

// An origin is where conditions come from.
type origin uint8

const (
	noProof        origin = iota // so nothing is known, and any will do
	searchedProof                // others will do, unless they are these and more
	referenceProof               // no others will do
)

// exceededBy names a condition that a proof should not need. The renaming takes its variables to the exercise's.
func (c conditions) exceededBy(renaming *subst.Substitution, apart []sequent.Formula) string {
	var theirs []sequent.Formula
	for _, transfer := range apart {
		theirs = append(theirs, renaming.Formula(transfer))
	}
	further := c.beyond(theirs, c.apart)
	if further == nil || c.origin == noProof || c.origin == searchedProof && c.beyond(c.apart, theirs) != nil {
		return ""
	}
	return "the proof holds only where " + further[0] + ", and the exercise needs no such condition"
}

// beyond words the conditions of some transfers that do not follow from those of others.
func (c conditions) beyond(some, others []sequent.Formula) []string {
	return formulas.Conditions(c.variables, slices.DeleteFunc(formulas.Distinct(slices.Clone(some)), func(transfer sequent.Formula) bool {
		from, to := transfer.Left(), transfer.Right()
		joined := subst.Substitution{Agents: c.joining(from.Agent(), to.Agent()), Resources: c.joining(from.Resource(), to.Resource())}
		return slices.ContainsFunc(others, func(other sequent.Formula) bool { return joined.Formula(other.Left()) == joined.Formula(other.Right()) })
	}), "≠")
}

// joining returns the renaming that makes two names one, by changing a variable if there is one.
func (c conditions) joining(a, b sequent.Name) map[sequent.Name]sequent.Name {
	if slices.ContainsFunc(c.variables, func(v sequent.Metavariable) bool { return v.Name == a }) {
		return map[sequent.Name]sequent.Name{a: b}
	}
	return map[sequent.Name]sequent.Name{b: a}
}
