// Package statement is what the encoding of a market gives: rules, holdings and values. It turns them into the
// question that is solved, and into a script that says the same. That no outcome is better rests on the first.
package statement

import (
	"quid/internal/logic/formulas"
	"quid/internal/logic/roles"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// MaxWorth is the largest value that a script can state.
const MaxWorth = 1_000_000_000_000

// A Statement asks for the best exchange that some rules allow.
type Statement struct {
	About    []string // the lines of comment that head the script
	Agents   []sequent.Name
	Rules    []rule.Rule    // no two alternatives of a side are equal, and with a limit above 1 each side has one
	Holdings []formulas.Run // the tokens at the start
	Values   []Value
	Roles    roles.Roles
}

// NoRule is the index of no rule.
const NoRule = -1

// Hold adds tokens to those at the start.
func (s *Statement) Hold(resource, holder sequent.Name, count int) {
	if count > 0 {
		s.Holdings = append(s.Holdings, formulas.Run{Formula: sequent.Atom(resource, holder), Count: count})
	}
}

// Accepts returns the rule by which an agent takes one of a resource as a gift.
func Accepts(name string, giver, resource, receiver sequent.Name) rule.Rule {
	gift := rule.Give(giver, resource, receiver).Exactly(1)
	return rule.Rule{Name: name, Owner: []sequent.Name{receiver}, Gives: [][]rule.Clause{nil}, Gets: [][]rule.Clause{{gift}}}
}

// A Value is what one token at a place is worth to its owner.
type Value struct {
	Owner, Resource, Holder sequent.Name
	Worth                   int64
}
