package proofview

import (
	"slices"

	"quid/sequent"
)

// An Order keeps hypotheses in their places from one line of a tree to the next, though a rule
// such as Cont replaces one by a younger copy. It ranks formulas as they first appear.
type Order map[sequent.Formula]int

// Rank returns the place of a formula. A new one comes last.
func (o Order) Rank(f sequent.Formula) int {
	if _, seen := o[f]; !seen {
		o[f] = len(o)
	}
	return o[f]
}

// Arrange sorts the hypotheses of one line.
func Arrange[H any](o Order, hyps []H, formulaOf func(H) sequent.Formula) {
	for _, h := range hyps {
		o.Rank(formulaOf(h))
	}
	slices.SortStableFunc(hyps, func(a, b H) int { return o[formulaOf(a)] - o[formulaOf(b)] })
}
