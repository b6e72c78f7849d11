package statement

import (
	"context"
	"math/big"
	"slices"

	"quid/auto"
	"quid/internal/formulas"
	"quid/internal/sheets"
	"quid/internal/steps"
	"quid/sequent"
	"quid/tactics"
)

// A Solution is an exchange that the kernel has checked.
type Solution struct {
	Uses  [][]Use // for each rule
	Gain  *big.Int
	Doubt error // nil exactly if the checker has certified that nothing gains more

	proof *sequent.Theorem // nil if the search ended before it had any
}

// Transfers returns what the proof moves between people.
func (s Solution) Transfers() []sheets.Transfer {
	if s.proof == nil {
		return nil
	}
	return sheets.OfProof(tactics.DerivationOf(*s.proof, nil))
}

// A Use says how often a rule gives one of its alternatives for one of the others, by their indexes.
type Use struct{ Gives, Gets, Count int }

// NoRule is the index of no rule.
const NoRule = -1

// Best returns the exchange that gains most. If the search ends before it has any, that is the one in which nothing moves.
func (s *Statement) Best(ctx context.Context, q sequent.Sequent) Solution {
	return s.read(q, auto.Best(ctx, q, s.worths()), NoRule)
}

// BestWith is Best among the exchanges that use a rule. It is not possible if the checker has certified that there is none.
// If the search ends before it has one, the solution has only its Doubt.
func (s *Statement) BestWith(ctx context.Context, q sequent.Sequent, rule int) (best Solution, possible bool) {
	demanding := q
	demanding.Hyps = append(slices.Clone(q.Hyps), s.oneUse(q, rule))
	if limit := s.Rules[rule].Limit; limit > 0 {
		optional, _ := q.Hyps[rule].Run()
		demanding.Hyps[rule] = sequent.Power(optional, limit-1)
	}
	optimum := auto.Best(ctx, demanding, s.worths())
	switch {
	case optimum.Certified():
		return best, false
	case optimum.Gain == nil:
		return Solution{Doubt: optimum.Err}, true
	}
	return s.read(q, optimum, rule), true
}

// oneUse returns the choice among the contracts of a rule. As a hypothesis it must be taken, being neither reusable nor optional.
func (s *Statement) oneUse(q sequent.Sequent, rule int) sequent.Formula {
	if s.Rules[rule].Limit > 0 {
		optional, _ := q.Hyps[rule].Run()
		return optional.Left()
	}
	var contracts []sequent.Formula
	for reusable := range q.Hyps[rule].Factors() {
		contracts = append(contracts, reusable.Body())
	}
	return formulas.ChoiceOf(contracts...)
}

// read finds the uses of each rule in a proof, with the one that was demanded of a rule, if any.
//
// Equal rules have one formula, and so share their decisions. Any way to deal those out
// gives the same exchange, and here the earlier rule gets them first.
func (s *Statement) read(q sequent.Sequent, optimum auto.Optimum, demanded int) Solution {
	found := Solution{Uses: make([][]Use, len(s.Rules)), Gain: new(big.Int), Doubt: optimum.Err}
	if optimum.Gain == nil {
		return found
	}
	found.Gain, found.proof = optimum.Gain, &optimum.Theorem
	made := decisionsOf(optimum.Theorem)
	for i, rule := range s.Rules {
		add := func(contract, count int) {
			found.Uses[i] = append(found.Uses[i], Use{contract / len(rule.Gets), contract % len(rule.Gets), count})
		}
		left := rule.Limit
		if i == demanded {
			add(made.alternative(s.oneUse(q, i)), 1)
			left--
		}
		if rule.Limit > 0 {
			optional, _ := q.Hyps[i].Run()
			if n := made.take(optional, left); n > 0 {
				add(made.alternative(optional.Left()), n)
			}
			continue
		}
		contract := 0
		for reusable := range q.Hyps[i].Factors() {
			if n := made.take(reusable, sequent.MaxTotal); n > 0 {
				add(contract, n)
			}
			contract++
		}
	}
	return found
}

// decisions count how often a proof opens each reusable formula, and takes the left side of each choice.
type decisions map[sequent.Formula]int

func decisionsOf(t sequent.Theorem) decisions {
	made := decisions{}
	for step, n := range steps.Made(t.Counted()) {
		if step.Rule == sequent.BangLeft || step.Rule == sequent.ChoiceLeft && step.Second == step.On.Left() {
			made[step.On] += n
		}
	}
	return made
}

func (d decisions) take(f sequent.Formula, most int) int {
	n := min(d[f], most)
	if n > 0 {
		d[f] -= n
	}
	return n
}

// alternative takes one way down a list with & between, and returns the index of the alternative.
func (d decisions) alternative(list sequent.Formula) (index int) {
	for ; list.Op() == sequent.OpChoice && d.take(list, 1) == 0; list = list.Right() {
		index++
	}
	return index
}
