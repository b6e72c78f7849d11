package exchange

import (
	"fmt"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// Perform says whether nobody gives more of a resource than they hold; with
// debts, than they hold and receive. It follows the model, so with debts it
// allows a cycle that no token reaches, which the logic does not prove.
func (m Model) Perform(e Exchange, from sequent.Formula) Answer {
	e = e.gathered()
	tokens, leaving, arriving := formulas.TallyOf(from), map[sequent.Formula]int{}, map[sequent.Formula]int{}
	for _, t := range e {
		leaving[t.from()] += t.Count
		arriving[t.to()] += t.Count
	}
	for _, t := range e {
		given, held, received := leaving[t.from()], tokens.Count(t.from()), arriving[t.from()]
		if given <= held || m.Debts && given <= held+received {
			continue
		}
		reason := fmt.Sprintf("%s gives %s %s, but holds %s", who(t.Giver), words.Number(given), formulas.Written(t.Resource), words.Only(held))
		switch {
		case m.Debts:
			reason += " and receives " + words.Only(received)
		case given <= held+received:
			reason += ". To pass on what one receives takes `debts on`"
		}
		return Answer{Reason: reason + "."}
	}
	for _, t := range e {
		tokens.Add(t.from(), -t.Count)
		tokens.Add(t.to(), t.Count)
	}
	return Answer{Holds: true, Exchange: e, After: tokens.Tensor()}
}
