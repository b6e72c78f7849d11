package rule

import (
	"slices"

	"quid/sequent"
)

// An Outcome is the transfers that are made, and the allocation that they reach.
type Outcome struct {
	Rounds  []Exchange      // one after another; none lists a transfer twice, and none of a proof is empty
	Reached sequent.Formula // as it is written
}

// OneRound returns the outcome of an exchange whose transfers are all made at once.
func OneRound(e Exchange, reached sequent.Formula) Outcome {
	if len(e) == 0 {
		return Outcome{Reached: reached}
	}
	return Outcome{[]Exchange{e}, reached}
}

// Exchange returns the sum of the rounds.
func (o Outcome) Exchange() Exchange {
	if len(o.Rounds) == 1 {
		return o.Rounds[0]
	}
	return slices.Concat(o.Rounds...).Gathered()
}
