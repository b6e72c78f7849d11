// Package statement is what the encoding of a market gives: rules, holdings and values. It turns them into the
// question that is solved, and into a script that says the same. That no outcome is better rests on the first.
package statement

import (
	"quid/exchange"
	"quid/internal/logic/rule"
	"quid/internal/market/helpers"
	"quid/sequent"
)

// MaxWorth is the largest value that a script can state.
const MaxWorth = 1_000_000_000_000

// Anyone is the party of a clause that is left open.
var Anyone sequent.Name

// A Statement asks for the best exchange that some rules allow.
type Statement struct {
	About    []string // the lines of comment that head the script
	Agents   []sequent.Name
	Rules    []Rule
	Holdings []Holding
	Values   []Value
	Roles    helpers.Roles
}

// NoRule is the index of no rule.
const NoRule = -1

// Hold adds tokens to those at the start.
func (s *Statement) Hold(resource, holder sequent.Name, count int) {
	if count > 0 {
		s.Holdings = append(s.Holdings, Holding{resource, holder, count})
	}
}

// A Rule gives one of its alternatives for one of the others. No two alternatives of a side are equal.
type Rule struct {
	Name        string
	Coalition   []sequent.Name
	Limit       int        // of its uses, or 0 for none; above 1, each side has one alternative
	Gives, Gets [][]Clause // at least one of each; an empty one is "nothing"
}

// Accepts returns the rule by which an agent takes one of a resource as a gift.
func Accepts(name string, giver, resource, receiver sequent.Name) Rule {
	return Rule{Name: name, Coalition: []sequent.Name{receiver}, Gives: [][]Clause{nil}, Gets: [][]Clause{{{giver, resource, receiver, 1}}}}
}

// A Clause is a transfer. Where a party is Anyone, each unit may have another.
type Clause struct {
	Giver, Resource, Receiver sequent.Name
	Count                     int
}

func (c Clause) isScattered() bool { return c.Count > 1 && (c.Giver == Anyone || c.Receiver == Anyone) }

// A Holding is the tokens at one place at the start.
type Holding struct {
	Resource, Holder sequent.Name
	Count            int
}

// A Value is what one token at a place is worth to its owner.
type Value struct {
	Owner, Resource, Holder sequent.Name
	Worth                   int64
}

// A drafter holds the sides of one rule after another, so that a market does not allocate them for each.
type drafter struct {
	alternatives [][]rule.Clause
	clauses      []rule.Clause
}

func (d *drafter) draft(r *Rule) rule.Draft {
	d.alternatives, d.clauses = d.alternatives[:0], d.clauses[:0]
	draft := rule.Draft{Coalition: exchange.NewCoalition(r.Coalition...), Gives: d.side(r.Gives), Gets: d.side(r.Gets)}
	if r.Limit > 0 {
		draft.Limit = &r.Limit
	}
	return draft
}

func (d *drafter) side(alternatives [][]Clause) [][]rule.Clause {
	first := len(d.alternatives)
	for _, clauses := range alternatives {
		start := len(d.clauses)
		for _, c := range clauses {
			drafted := rule.Clause{Giver: rule.Party{Name: c.Giver}, Receiver: rule.Party{Name: c.Receiver}, Resource: c.Resource, Count: c.Count}
			if c.isScattered() {
				drafted.Picks = []sequent.Name{c.Resource}
			}
			d.clauses = append(d.clauses, drafted)
		}
		d.alternatives = append(d.alternatives, d.clauses[start:])
	}
	return d.alternatives[first:]
}
