package rule

import (
	"slices"

	"quid/sequent"
)

// A Clause is some copies of a transfer in a rule. Either agent may be a variable, or Anyone.
type Clause struct {
	Counted
	Options *Options // nil for most clauses, which keeps a large market small
}

// Options are the choices that a clause leaves to each use of its rule.
type Options struct {
	More              int        // the amount may be up to so much above the count
	Picks             []Transfer // if there are any, each unit is one of these, which differ only in their resources
	Givers, Receivers Range
}

// A Range narrows whom Anyone may be or, for the whole rule, a variable.
type Range struct {
	In  []sequent.Name // unless it is nil
	But []sequent.Name // agents, and variables from whose agent it differs
}

// IsNarrowed reports whether the range has `in` or `but`.
func (r Range) IsNarrowed() bool { return r.But != nil || r.In != nil }

// Exactly returns the clause for just so many copies of the transfer.
func (t Transfer) Exactly(count int) Clause { return Clause{Counted: t.Times(count)} }

// Scattered returns the clause for so many copies of the transfer, in each of which Anyone may be another agent.
func (t Transfer) Scattered(count int) Clause {
	if count <= 1 {
		return t.Exactly(1)
	}
	return Clause{t.Times(count), &Options{Picks: []Transfer{t}}}
}

var noOptions Options

// options returns those of the clause, only to be read.
func (c Clause) options() *Options {
	if c.Options == nil {
		return &noOptions
	}
	return c.Options
}

// Most returns the highest amount of the clause. Its Count is the lowest.
func (c Clause) Most() int { return c.Count + c.options().More }

// Repriced returns the clause with a new amount in place of an old one. A range is widened to take it in.
// It reports false if the old amount is at neither end, or if the clause has picks.
func (c Clause) Repriced(old, amount int) (Clause, bool) {
	options := *c.options()
	if options.Picks != nil || old != c.Count && old != c.Most() {
		return c, false
	}
	if options.More == 0 {
		return Clause{c.Times(amount), c.Options}, true
	}
	least := min(c.Count, amount)
	options.More = max(c.Most(), amount) - least
	return Clause{c.Times(least), &options}, true
}

// isFlexible reports whether a use of the clause has more to settle than its agents.
func (c Clause) isFlexible() bool { return c.options().More > 0 || len(c.options().Picks) > 0 }

// alwaysConverts reports whether each unit arrives as another resource. Then it need not change hands.
func (c Clause) alwaysConverts() bool {
	return c.Converts() && !slices.ContainsFunc(c.options().Picks, func(t Transfer) bool { return !t.Converts() })
}

// A party is one end of a clause.
type party struct {
	name sequent.Name
	*Range
}

func (c Clause) giver() party    { return party{c.Giver(), &c.options().Givers} }
func (c Clause) receiver() party { return party{c.Receiver(), &c.options().Receivers} }
