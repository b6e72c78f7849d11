package auto

import (
	"context"
	"slices"

	"quid/auto/internal/trusted/judge"
	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/sequent"
)

// A sequent with metavariables is decided by one instance, in which each is something that matches nothing else.
// If that instance is not provable, the general sequent is not. If it is, its proof only hands each such thing on,
// and so serves for the metavariable too. The kernel checks that.

// A standIn is a metavariable, with the formula that takes its place.
type standIn struct{ variable, value sequent.Formula }

func isSchematic(s sequent.Sequent) bool {
	return s.Goal.IsSchematic() || slices.ContainsFunc(s.Hyps, sequent.Formula.IsSchematic)
}

func standInsFor(s sequent.Sequent) (list []standIn) {
	for _, variable := range formulas.Metavariables(formulas.Of(s)...) {
		list = append(list, standIn{variable, subst.StandIn(variable.Metavariable())})
	}
	return list
}

func decideGeneral(ctx context.Context, s sequent.Sequent) Result {
	if err := s.Validate(); err != nil {
		return unknown(err)
	}
	standIns := standInsFor(s)
	to := subst.Substitution{Formulas: map[sequent.Formula]sequent.Formula{}}
	back := subst.Substitution{Formulas: map[sequent.Formula]sequent.Formula{}}
	for _, one := range standIns {
		to.Formulas[one.variable] = one.value
		back.Formulas[one.value] = one.variable
	}
	r := Decide(ctx, to.Sequent(s))
	if r.Answer != Yes {
		r.standIns = &standIns
		return r
	}
	theorem, err := sequent.Check(s, back.Steps(r.Theorem.Counted()))
	if err != nil {
		return unknown(judge.Fault("the kernel rejects auto's proof", err))
	}
	return proved(judge.Confirm(s, theorem))
}
