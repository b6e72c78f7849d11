package rule

import (
	"cmp"
	"iter"
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Bundle is counts of tokens, in the order of their names: by resource, then by agent.
// Two bundles with the same tokens are ==, and the zero Bundle is empty.
//
// It is kept as its formula, so it is as cheap to copy and to compare as a number.
// To count many tokens one at a time, use a [formulas.Tally], and make the bundle from that at the end.
type Bundle struct{ tokens sequent.Formula }

// Token returns the bundle of one resource@agent.
func Token(resource, agent sequent.Name) Bundle { return Bundle{sequent.Atom(resource, agent)} }

// BundleOf returns the tokens of an allocation.
func BundleOf(allocation sequent.Formula) Bundle {
	if allocation.Op() == sequent.OpAtom {
		return Bundle{allocation}
	}
	return Tallied(formulas.TallyOf(allocation))
}

// Tallied returns the places that a tally counts above 0. Its sums stop at [formulas.TooMany], so none wraps.
func Tallied(places *formulas.Tally) Bundle {
	sorted := formulas.Tally{Runs: slices.Clone(places.Runs)}
	slices.SortFunc(sorted.Runs, func(a, b formulas.Run) int { return ComparePlaces(a.Formula, b.Formula) })
	return Bundle{sorted.Tensor()}
}

// ComparePlaces is the order of a bundle.
func ComparePlaces(a, b sequent.Formula) int {
	return cmp.Or(formulas.Alphabetical(a.Resource(), b.Resource()), formulas.Alphabetical(a.Agent(), b.Agent()))
}

// Formula returns the tensor of the tokens.
func (b Bundle) Formula() sequent.Formula { return b.tokens }

// All yields each place once, in order, with its count.
func (b Bundle) All() iter.Seq2[sequent.Formula, int] {
	return func(yield func(sequent.Formula, int) bool) {
		var last formulas.Run // a very large count is written as two factors
		for place, n := range b.tokens.Counts() {
			if place != last.Formula {
				if last.Formula != sequent.Unit() && !yield(last.Formula, last.Count) {
					return
				}
				last = formulas.Run{Formula: place}
			}
			last.Count = formulas.Plus(last.Count, n)
		}
		if last.Formula != sequent.Unit() {
			yield(last.Formula, last.Count)
		}
	}
}

// Resource returns the resource of a bundle of one token, as each side of a transfer is.
func (b Bundle) Resource() sequent.Name { return b.tokens.Resource() }

// Agent returns who holds a bundle of one token.
func (b Bundle) Agent() sequent.Name { return b.tokens.Agent() }

// At returns a bundle of one token as another agent would hold it.
func (b Bundle) At(agent sequent.Name) Bundle {
	if agent == b.Agent() {
		return b
	}
	return Token(b.Resource(), agent)
}
