// Package unfold decides when a proof with counted steps is small enough to be written by the plain rules.
package unfold

import (
	"slices"

	"quid/internal/lang/elaborate"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
	"quid/tactics"
)

// maxUnfoldedChoices is the most steps to which the proof of a sequent with & is unfolded. A range has a choice
// for each coin, so its size would grow with the price, and no reader of the plain formats knows & anyway.
const maxUnfoldedChoices = 2000

// ToStore returns a proof by the plain rules, if a script or JSON with room for so many steps is to have it so.
func ToStore(d tactics.Derivation, room int) (plain tactics.Derivation, ok bool) {
	if slices.ContainsFunc(d.Sequent().Hyps, HasChoice) {
		room = min(room, maxUnfoldedChoices)
	}
	return Within(d, room)
}

// HasChoice reports whether a hypothesis has a &.
func HasChoice(f sequent.Formula) bool {
	for factor := range f.Counts() {
		opens := factor.Op() == sequent.OpBang || factor.Op() == sequent.OpForall
		if factor.Op() == sequent.OpChoice || opens && HasChoice(factor.Body()) {
			return true
		}
	}
	return false
}

// Within returns a proof by the plain rules, unless that has more than so many steps. It unfolds none that is far past them.
func Within(d tactics.Derivation, most int) (plain tactics.Derivation, ok bool) {
	least := 0
	for step, n := range steps.Made(d.Steps()) {
		if _, m := step.On.Run(); step.Rule == sequent.PowerLeft {
			n = formulas.Times(n, m-1)
		}
		least = formulas.Plus(least, n)
	}
	if least > 2*most {
		return d, false
	}
	plain, ok = d.Unfolded()
	return plain, ok && plain.Len() <= most
}

// Fits reports whether the sequents of a proof have at most that many leaves each, and so many in all, by a measure.
func Fits(d tactics.Derivation, each, all int, size func(sequent.Formula) int) bool {
	for n := range d.Walk() {
		leaves := size(n.Goal.Formula())
		for _, f := range n.Goal.Formulas() {
			leaves += size(f)
		}
		all -= leaves
		if leaves > each || all < 0 {
			return false
		}
	}
	return true
}

// PrintedSize returns about the leaves of f as text, which has a power as one copy.
func PrintedSize(f sequent.Formula) int { return elaborate.SizeOf(f).Leaves }
