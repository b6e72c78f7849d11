package exchange

import (
	"quid/internal/logic/rule"
	"quid/sequent"
)

// A Draft is a rule as it is written, with its shorthands.
type Draft struct {
	Name        string
	Coalition   Coalition
	Gives, Gets [][]Clause // the alternatives of each side, at least one; an empty one is "nothing"
}

// A Clause is a transfer whose agents may be left open.
type Clause struct {
	Giver, Receiver Party
	Resource        sequent.Name
	Count           int
}

// A Party is an agent or a variable. With the zero Name it is anyone, but for those listed.
type Party struct {
	Name sequent.Name
	But  []sequent.Name
}

// A ClauseError says what is wrong with one clause of a draft, by its Index among all of them in the order written.
type ClauseError = rule.ClauseError

// ErrRuleTooLarge means that a rule's formula would have more than sequent.MaxLeaves leaves.
var ErrRuleTooLarge = rule.ErrTooLarge

var anyone sequent.Name

// Rule checks the draft and writes out its shorthands. "Anyone but" ranges over the agents, in their order.
func (d Draft) Rule(agents []sequent.Name) (Rule, error) {
	f, err := rule.Rule{Owner: d.Coalition, Gives: draftSide(d.Gives), Gets: draftSide(d.Gets)}.Formula(agents)
	if err != nil {
		return Rule{}, err
	}
	return Rule{d.Name, d.Coalition, f}, nil
}

func draftSide(alternatives [][]Clause) [][]rule.Clause {
	side := make([][]rule.Clause, len(alternatives))
	for i, clauses := range alternatives {
		for _, c := range clauses {
			options := &rule.Options{Givers: rule.Range{But: c.Giver.But}, Receivers: rule.Range{But: c.Receiver.But}}
			side[i] = append(side[i], rule.Clause{Counted: rule.Give(c.Giver.Name, c.Resource, c.Receiver.Name).Times(c.Count), Options: options})
		}
	}
	return side
}
