package proofview

import (
	"slices"
	"strings"

	"quid/internal/logic/formulas"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

// This file says what the account of a general proof cannot know.

// assumed returns how many leaves of a proof are assumptions.
func assumed(d tactics.Derivation) int { return len(d.Assumed()) - d.Open() }

// Assumes reports whether a proof rests on an assumption, whose transfers it does not have.
func Assumes(d tactics.Derivation) bool { return assumed(d) > 0 }

// LeftToAssumptions is what to say of the exchange of a proof that [Assumes].
func LeftToAssumptions(d tactics.Derivation) string {
	if len(d.Exchange()) == 0 {
		return "The proof makes no transfer of its own. What changes hands depends on how its assumptions are proved."
	}
	return "What else changes hands depends on how the assumptions are proved."
}

// Caveats returns a sentence for each thing that the exchange of a general proof leaves out.
func Caveats(d tactics.Derivation, style notation.Style) (sentences []string) {
	if Assumes(d) {
		sentences = append(sentences, LeftToAssumptions(d))
	}
	s := d.Sequent()
	held := slices.DeleteFunc(formulas.Metavariables(formulas.Of(s)...), func(f sequent.Formula) bool { return !f.Is(sequent.Allocation | sequent.Context) })
	if len(held) > 0 && s.Goal.Is(sequent.Allocation) && len(holdings(s)) > 0 {
		names := make([]string, len(held))
		for i, f := range held {
			names[i] = style.Formula(f)
		}
		sentences = append(sentences, "The holdings leave out what is in "+strings.Join(names, ", ")+".")
	}
	return sentences
}

// variablesIn writes the factors of f that are variables.
func (o Options) variablesIn(f sequent.Formula) (texts []string) {
	if !f.IsSchematic() {
		return nil
	}
	for _, v := range amounts(sequent.OpMetavariable, f) {
		texts = append(texts, o.Style.Formula(sequent.Power(v.Formula, v.Count)))
	}
	return texts
}
