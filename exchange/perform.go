package exchange

import (
	"fmt"
	"strconv"

	"quid/sequent"
)

// A tally counts places or transfers, and keeps them in the order of their first mention.
type tally struct {
	items []sequent.Formula
	count map[sequent.Formula]int
}

func tallyOf(allocation sequent.Formula) *tally {
	t := &tally{count: map[sequent.Formula]int{}}
	for place := range allocation.Factors() {
		if place != sequent.Unit() {
			t.add(place, 1)
		}
	}
	return t
}

func (t *tally) add(place sequent.Formula, n int) {
	if _, seen := t.count[place]; !seen {
		t.items = append(t.items, place)
	}
	t.count[place] += n
}

func (t *tally) tensor() sequent.Formula {
	var parts []sequent.Formula
	for _, place := range t.items {
		if n := t.count[place]; n > 0 {
			parts = append(parts, sequent.Power(place, n))
		}
	}
	return sequent.TensorOf(parts...)
}

// Perform says whether nobody gives more of a resource than they hold; with
// debts, than they hold and receive. It follows the model, so with debts it
// allows a cycle that no token reaches, which the logic does not prove.
func (m Model) Perform(e Exchange, from sequent.Formula) Answer {
	e = e.gathered()
	tokens, leaving, arriving := tallyOf(from), map[sequent.Formula]int{}, map[sequent.Formula]int{}
	for _, t := range e {
		leaving[t.from()] += t.Count
		arriving[t.to()] += t.Count
	}
	for _, t := range e {
		given, held, received := leaving[t.from()], tokens.count[t.from()], arriving[t.from()]
		if given <= held || m.Debts && given <= held+received {
			continue
		}
		reason := fmt.Sprintf("%v gives %d %v, but holds %s", t.Giver, given, t.Resource, only(held))
		switch {
		case m.Debts:
			reason += " and receives " + only(received)
		case given <= held+received:
			reason += ". To pass on what one receives takes `debts on`"
		}
		return Answer{Reason: reason + "."}
	}
	for _, t := range e {
		tokens.add(t.from(), -t.Count)
		tokens.add(t.to(), t.Count)
	}
	return Answer{Holds: true, Exchange: e, After: tokens.tensor()}
}

func only(n int) string {
	if n == 0 {
		return "none"
	}
	return "only " + strconv.Itoa(n)
}
