// Package solution reads a proof back: how often it uses each rule of a statement, and what it moves between people.
package solution

import (
	"quid/auto"
	"quid/internal/logic/formulas"
	"quid/internal/logic/roles"
	"quid/internal/logic/steps"
	"quid/internal/market/sheets"
	"quid/internal/market/statement"
	"quid/sequent"
	"quid/tactics"
)

// A Solution is a checked proof, read as uses of the rules of a statement.
type Solution struct {
	Uses [][]Use // for each rule

	proof *sequent.Theorem // nil if the search ended before it had any
	parts roles.Roles
}

// Transfers returns what the proof moves between people.
func (s Solution) Transfers() []sheets.Entry {
	if s.proof == nil {
		return nil
	}
	return sheets.OfProof(tactics.DerivationOf(*s.proof, nil), s.parts)
}

// A Use says how often a rule gives one of its alternatives for one of the others, by their indexes.
type Use struct{ Gives, Gets, Count int }

// Of finds the uses of each rule in the answer to a question, or to the one that demands a use of a rule.
// If the search ended before it had any exchange, that is the one in which nothing moves.
//
// Equal rules have one formula, and so share their decisions. Any way to deal those out
// gives the same exchange, and here the earlier rule gets them first.
func Of(s *statement.Statement, q statement.Question, optimum auto.Optimum, demanded int) Solution {
	found := Solution{Uses: make([][]Use, len(s.Rules)), parts: s.Roles}
	if optimum.Gain == nil {
		return found
	}
	found.proof = &optimum.Theorem
	made := decisionsOf(optimum.Theorem)
	for i, rule := range s.Rules {
		add := func(contract, count int) {
			found.Uses[i] = append(found.Uses[i], Use{contract / len(rule.Gets), contract % len(rule.Gets), count})
		}
		left := rule.Limit.Uses
		if i == demanded {
			add(made.alternative(s.OneUse(q, i)), 1)
			left--
		}
		if rule.Limit.IsSet {
			optional, _ := q.Sequent.Hyps[i].Run()
			if n := made.take(optional, left); n > 0 {
				add(made.alternative(optional.Left()), n)
			}
			continue
		}
		contract := 0
		for reusable := range q.Sequent.Hyps[i].Factors() {
			if n := made.take(reusable, sequent.MaxTotal); n > 0 {
				add(contract, n)
			}
			contract++
		}
	}
	return found
}

// decisions count how often a proof opens each reusable formula, and takes the left side of each choice.
type decisions struct{ formulas.Tally }

func decisionsOf(t sequent.Theorem) *decisions {
	made := new(decisions)
	for step, n := range steps.Made(t.Counted()) {
		if step.Rule == sequent.BangLeft || step.Rule == sequent.ChoiceLeft && step.Second == step.On.Left() {
			made.Add(step.On, n)
		}
	}
	return made
}

func (d *decisions) take(f sequent.Formula, most int) int {
	n := min(d.Count(f), most)
	if n > 0 {
		d.Add(f, -n)
	}
	return n
}

// alternative takes one way down a list with & between, and returns the index of the alternative.
func (d *decisions) alternative(list sequent.Formula) (index int) {
	for ; list.Op() == sequent.OpChoice && d.take(list, 1) == 0; list = list.Right() {
		index++
	}
	return index
}
