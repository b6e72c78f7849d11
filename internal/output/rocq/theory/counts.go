package theory

import (
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// Counts are the solution that a proof gives, as check_counts takes it.
type Counts struct {
	Taken [][]Taken // for each formula to open
	Stays []int     // without debts, for each place that holds a token
}

// Taken says how often a way is taken.
type Taken struct {
	Way
	Count int
}

// CountsOf returns the counts of a finished proof of an allocation. Only the instances that it uses are unknowns.
func CountsOf(s sequent.Sequent, proof []sequent.Step) (Counts, error) {
	var counts Counts
	start := partsOf(s.Hyps...)
	staying := start.held()
	leave := func(p parts, n int) {
		for _, move := range p.moves() {
			staying.Add(move.Formula.Left(), -formulas.Times(move.Count, n))
		}
	}
	leave(start, 1)

	decisions := steps.LedgerOf(proof)
	_, err := explore(s.Hyps, func(f sequent.Formula) (ways []Way, _ error) {
		taken := waysTaken(decisions.On(f))
		for _, t := range taken {
			if t.Count > sequent.MaxTotal {
				return nil, errTotal
			}
			leave(partsOf(t.result), t.Count)
			ways = append(ways, t.Way)
		}
		counts.Taken = append(counts.Taken, taken)
		return ways, nil
	})
	if !s.Debts {
		for _, place := range staying.Runs {
			counts.Stays = append(counts.Stays, place.Count)
		}
	}
	return counts, err
}

// waysTaken adds up the steps on one formula that have the same result.
func waysTaken(made []sequent.Step) (taken []Taken) {
	index := map[sequent.Formula]int{}
	for _, step := range made {
		way := Way{result: steps.Opened(step)}
		if i, known := index[way.result]; known {
			taken[i].Count = formulas.Plus(taken[i].Count, step.Count)
			continue
		}
		switch {
		case step.Rule == sequent.ForallLeft:
			way.Agents = step.Agents.Slice()
		case step.Rule == sequent.ChoiceLeft && way.result == step.On.Left():
			way.Side = 1
		case step.Rule == sequent.ChoiceLeft:
			way.Side = 2
		}
		index[way.result] = len(taken)
		taken = append(taken, Taken{way, step.Count})
	}
	return taken
}
