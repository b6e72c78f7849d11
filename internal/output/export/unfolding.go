package export

import (
	"slices"

	"quid/sequent"
	"quid/tactics"
)

// maxUnfoldedChoices is the most steps to which the proof of a sequent with & is unfolded. A range has a choice
// for each coin, so its size would grow with the price, and no reader of the plain formats knows & anyway.
const maxUnfoldedChoices = 2000

// storedPlain returns a proof by the plain rules, if a script or JSON with room for so many steps is to have it so.
func storedPlain(d tactics.Derivation, room int) (plain tactics.Derivation, ok bool) {
	if slices.ContainsFunc(d.Sequent().Hyps, hasChoice) {
		room = min(room, maxUnfoldedChoices)
	}
	return plainWithin(d, room)
}

func hasChoice(f sequent.Formula) bool {
	for factor := range f.Counts() {
		opens := factor.Op() == sequent.OpBang || factor.Op() == sequent.OpForall
		if factor.Op() == sequent.OpChoice || opens && hasChoice(factor.Body()) {
			return true
		}
	}
	return false
}
