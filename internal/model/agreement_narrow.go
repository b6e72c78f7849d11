package model

import (
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A proof declines each unit of a range that a use does not take, and `at least` is a range of 10¹² units.
// So many uses pass the limit on a proof's counts, though a few of them could take all that the others leave.

// narrowed returns offers that allow no more than these do, and in which only some uses have the wide ranges.
// It reports whether they differ.
func narrowed(offers []namedOffer) (narrow []namedOffer, differ bool) {
	wide := 0
	for _, o := range offers {
		if o.isOpenEnded() && withoutWideRanges(o.oneUse()) != o.oneUse() {
			wide++
		}
	}
	for _, o := range offers {
		if !o.isOpenEnded() || withoutWideRanges(o.oneUse()) == o.oneUse() {
			narrow = append(narrow, o)
			continue
		}
		const stepsForEachLeaf = 8
		use, full, rest := o.oneUse(), o, o
		uses := min(max(sequent.MaxTotal/stepsForEachLeaf/wide/use.Size(), 1), sequent.MaxPower)
		if formulas.IsLimited(o.open.Formula) {
			uses = min(uses, o.open.Count)
			rest.open = formulas.Run{Formula: sequent.Choice(withoutWideRanges(use), sequent.Unit()), Count: o.open.Count - uses}
		} else {
			rest.open.Formula = sequent.Bang(withoutWideRanges(use))
		}
		full.open = formulas.Run{Formula: sequent.Choice(use, sequent.Unit()), Count: uses}
		narrow = append(narrow, full)
		if rest.open.Count > 0 && withoutWideRanges(use) != sequent.Unit() {
			narrow = append(narrow, rest)
		}
	}
	return narrow, wide > 0
}

// oneUse returns the contracts that one use of an open-ended offer gives.
func (o namedOffer) oneUse() sequent.Formula {
	if formulas.IsLimited(o.open.Formula) {
		return o.open.Formula.Left()
	}
	if o.open.Formula.Op() == sequent.OpBang {
		return o.open.Formula.Body()
	}
	return sequent.Unit()
}

// withoutWideRanges returns some contracts with each wide range at its lower end.
func withoutWideRanges(f sequent.Formula) sequent.Formula {
	const wide = 10_000 // 10¹² uses of a narrower range fit
	var parts []sequent.Formula
	switch f.Op() {
	case sequent.OpForall:
		if body := withoutWideRanges(f.Body()); body != f.Body() {
			return sequent.Forall(f.Variables(), body)
		}
	case sequent.OpChoice:
		for _, alternative := range formulas.Alternatives(f) {
			parts = append(parts, withoutWideRanges(alternative))
		}
		return formulas.ChoiceOf(parts...)
	case sequent.OpTensor:
		changed := false
		for factor, n := range f.Counts() {
			if n >= wide && formulas.IsLimited(factor) {
				changed = true
				continue
			}
			part := withoutWideRanges(factor)
			parts, changed = append(parts, sequent.Power(part, min(n, sequent.MaxTotal))), changed || part != factor
		}
		if changed {
			return sequent.TensorOf(parts...)
		}
	case sequent.OpUnit, sequent.OpAtom, sequent.OpTransfer, sequent.OpContract, sequent.OpBang, sequent.OpMetavariable: // they stay as they are
	}
	return f
}
