package model

import (
	"fmt"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// Perform says whether nobody gives more of a resource than they hold; with
// debts, than they hold and receive. It follows the model, so with debts it
// allows a cycle that no token reaches, which the logic does not prove.
func (m Model) Perform(e rule.Exchange, from sequent.Formula) Answer {
	e = e.Gathered()
	tokens, leaving, arriving := formulas.TallyOf(from), new(formulas.Tally), new(formulas.Tally)
	for _, t := range e {
		leaving.Add(t.Takes.Formula(), t.Count)
		arriving.Add(t.Brings.Formula(), t.Count)
	}
	for _, t := range e {
		given, held, received := leaving.Count(t.Takes.Formula()), tokens.Count(t.Takes.Formula()), arriving.Count(t.Takes.Formula())
		if given <= held || m.Debts && given <= held+received {
			continue
		}
		reason := fmt.Sprintf("%s gives %s %s, but holds %s", who(t.Giver()), words.Number(given), formulas.Written(t.Takes.Resource()), words.Only(held))
		switch {
		case m.Debts:
			reason += " and receives " + words.Only(received)
		case given <= held+received:
			reason += ". To pass on what one receives takes `debts on`"
		}
		return Answer{Reason: reason + "."}
	}
	for _, t := range e {
		tokens.Add(t.Takes.Formula(), -t.Count)
		tokens.Add(t.Brings.Formula(), t.Count)
	}
	return Answer{Holds: true, Outcome: rule.OneRound(e, tokens.Tensor())}
}
