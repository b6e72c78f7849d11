package results

import (
	"quid/internal/logic/rule"
	"quid/sequent"
	"quid/tactics"
)

// OutcomeOf returns what a proof does, or what an unfinished one has done so far and is to reach.
// Its transfers are in the order of the names of the giver, the receiver and the resource.
func OutcomeOf(d tactics.Derivation) rule.Outcome {
	made := d.Exchange()
	transfers := make(rule.Exchange, len(made))
	for i, t := range made {
		transfers[i] = rule.TransferOf(t.Formula).Times(t.Count)
	}
	return rule.OneRound(transfers, d.Sequent().Goal)
}

// ProvedOutcome returns what the proof of a theorem does.
func ProvedOutcome(theorem sequent.Theorem) rule.Outcome {
	return OutcomeOf(tactics.DerivationOf(theorem, nil))
}
