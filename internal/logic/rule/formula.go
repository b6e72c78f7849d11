package rule

import (
	"errors"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A ClauseError says what is wrong with one clause of a rule.
type ClauseError struct {
	Index   int // among all the clauses, in the order written
	Message string
}

func (e *ClauseError) Error() string { return e.Message }

// Why a rule has no formula, apart from a ClauseError.
var (
	// ErrTooLarge means that a rule's formula would have more than sequent.MaxLeaves leaves.
	ErrTooLarge = errors.New("written out, this rule is past the limit of 10,000,000 leaves")
	// ErrNoPartner means that every instance of a rule would have somebody give to themselves.
	ErrNoPartner = errors.New("`anyone but` or `in` leaves no agent to trade with")
)

// Formula checks the rule and writes out its shorthands. "Anyone but" ranges over the agents, in their order.
func (r Rule) Formula(agents []sequent.Name) (sequent.Formula, error) {
	x := expansion{coalition: r.coalition(), agents: agents}
	if f, ok := x.plain(r); ok {
		return f, nil
	}
	if r.Limit.Uses < 0 || r.Limit.Uses > sequent.MaxPower {
		return sequent.Unit(), errors.New("a limit runs from 0 to 1,000,000,000,000")
	}
	if err := x.narrow(r); err != nil {
		return sequent.Unit(), err
	}
	contracts := x.contracts
	switch {
	case len(contracts) == 0:
		return sequent.Unit(), ErrNoPartner
	case r.Limit.IsSet:
		return sequent.Power(sequent.Choice(formulas.ChoiceOf(contracts...), sequent.Unit()), r.Limit.Uses), nil
	}
	for i, contract := range contracts {
		if err := x.stopped(r); err != nil {
			return sequent.Unit(), err
		}
		contracts[i] = sequent.Bang(contract)
	}
	return sequent.TensorOf(contracts...), nil
}

// plain returns the formula of a short rule that has no shorthand and no fault, as nearly all of a market's are.
func (x *expansion) plain(r Rule) (f sequent.Formula, ok bool) {
	const short = 4 // so that it cannot pass the limit of leaves
	if len(r.Gives) != 1 || len(r.Gets) != 1 || len(r.Gives[0])+len(r.Gets[0]) > short || r.Limit.IsSet || r.each.IsVariable() {
		return f, false
	}
	both := make(Exchange, 0, short)
	for side, clauses := range [...][]Clause{r.Gives[0], r.Gets[0]} {
		for _, c := range clauses {
			if c.Options != nil || x.check(c, side == 0) != nil {
				return f, false
			}
			both = append(both, c.Counted)
		}
	}
	return sequent.Bang(contractOf(variant{fixed: both[:len(r.Gives[0])]}, variant{fixed: both[len(r.Gives[0]):]})), true
}
