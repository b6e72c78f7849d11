// Package rule defines a bundle of tokens, a transfer and a rule, each with its formula and its words.
package rule

import (
	"errors"
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Draft is a rule as it is written, with its shorthands.
type Draft struct {
	Coalition   []sequent.Name // in alphabetical order
	Gives, Gets [][]Clause     // the alternatives of each side, at least one; an empty one is "nothing"
	Limit       *int           // if it is not nil, how often all the alternatives together may be used

	each, member sequent.Name // a variable, and the agent that it stands for
}

// A Clause is a transfer whose agents, amount and resource may be left open.
type Clause struct {
	Giver, Receiver Party
	Resource        sequent.Name
	Becomes         sequent.Name // what each unit arrives as; the zero Name leaves it as it is
	Count           int
	More            int            // the amount may be up to so much above Count
	Picks           []sequent.Name // if there are any, each unit is one of these in place of Resource
}

// A Party is an agent or a variable. With the zero Name it is anyone. The lists narrow anyone or, for the whole rule, a variable.
type Party struct {
	Name sequent.Name
	But  []sequent.Name
	In   []sequent.Name // unless it is nil
}

func (p Party) isNarrowed() bool { return p.But != nil || p.In != nil }

// isFlexible reports whether a use of the clause has more to settle than its agents.
func (c Clause) isFlexible() bool { return c.More > 0 || len(c.Picks) > 0 }

// converts reports whether each unit arrives as another resource. Then it need not change hands.
func (c Clause) converts() bool {
	return c.Becomes != sequent.Name{} && c.Becomes != c.Resource && !slices.Contains(c.Picks, c.Becomes)
}

func (c Clause) between(giver, receiver sequent.Name) transfer {
	return transfer{giver, c.Resource, receiver, c.Becomes, c.Count}
}

// A ClauseError says what is wrong with one clause of a draft.
type ClauseError struct {
	Index   int // among all the clauses, in the order written
	Message string
}

func (e *ClauseError) Error() string { return e.Message }

// Why a draft makes no rule, apart from a ClauseError.
var (
	// ErrTooLarge means that a rule's formula would have more than sequent.MaxLeaves leaves.
	ErrTooLarge = errors.New("written out, this rule is past the limit of 10,000,000 leaves")
	// ErrNoPartner means that every instance of a rule would have somebody give to themselves.
	ErrNoPartner = errors.New("`anyone but` or `in` leaves no agent to trade with")
)

// Formula checks the draft and writes out its shorthands. "Anyone but" ranges over the agents, in their order.
func (d Draft) Formula(agents []sequent.Name) (sequent.Formula, error) {
	if f, ok := d.plain(); ok {
		return f, nil
	}
	if d.Limit != nil && (*d.Limit < 0 || *d.Limit > sequent.MaxPower) {
		return sequent.Unit(), errors.New("a limit runs from 0 to 1,000,000,000,000")
	}
	x := expansion{coalition: d.Coalition, agents: agents}
	if err := x.narrow(d); err != nil {
		return sequent.Unit(), err
	}
	contracts := x.contracts
	switch {
	case len(contracts) == 0:
		return sequent.Unit(), ErrNoPartner
	case d.Limit != nil:
		return sequent.Power(sequent.Choice(formulas.ChoiceOf(contracts...), sequent.Unit()), *d.Limit), nil
	}
	for i, contract := range contracts {
		contracts[i] = sequent.Bang(contract)
	}
	return sequent.TensorOf(contracts...), nil
}

// Of returns the draft as the rule of one member of a group, whom a variable stands for.
func (d Draft) Of(variable, member sequent.Name) Draft {
	d.Coalition, d.each, d.member = []sequent.Name{member}, variable, member
	return d
}

// RangesOverAgents reports whether the formula depends on which agents are declared: some `but` has no `in` to choose from.
// Each is the variable of `each`, if there is one.
func (d Draft) RangesOverAgents(each sequent.Name) bool {
	var excepting, listed []sequent.Name
	d.parties(func(p *Party) {
		if p.In != nil && p.Name != Anyone {
			listed = append(listed, p.Name)
		} else if p.In == nil && p.But != nil && (p.Name == Anyone || p.Name != each) {
			excepting = append(excepting, p.Name)
		}
	})
	isListed := setOf(listed)
	return slices.ContainsFunc(excepting, func(party sequent.Name) bool { return !isListed[party] })
}

// plain returns the formula of a short draft that has no shorthand and no fault, as nearly all of a market's are.
func (d Draft) plain() (f sequent.Formula, ok bool) {
	const short = 4 // so that it cannot pass the limit of leaves
	if len(d.Gives) != 1 || len(d.Gets) != 1 || len(d.Gives[0])+len(d.Gets[0]) > short || d.Limit != nil || d.each != Anyone {
		return f, false
	}
	x, both := expansion{coalition: d.Coalition}, make(exchange, 0, short)
	for side, clauses := range [...][]Clause{d.Gives[0], d.Gets[0]} {
		for _, c := range clauses {
			if c.isFlexible() || c.Giver.isNarrowed() || c.Receiver.isNarrowed() || x.check(c, side == 0) != nil {
				return f, false
			}
			both = append(both, c.between(c.Giver.Name, c.Receiver.Name))
		}
	}
	return sequent.Bang(contractOf(variant{fixed: both[:len(d.Gives[0])]}, variant{fixed: both[len(d.Gives[0]):]})), true
}
