// Package rule defines a bundle of tokens, a transfer and a rule, each with its formula and its words.
package rule

import (
	"context"
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Rule is what its owner is ready to give, and what it asks for that.
type Rule struct {
	Name        string
	Owner       []sequent.Name // the members of a coalition, in any order
	Limit       Limit
	Gives, Gets [][]Clause // the alternatives of each side, at least one; an empty one is "nothing"

	until context.Context // stops the writing out of its shorthands; may be nil
	each  sequent.Name    // a variable that stands for the owner, or the zero Name
}

// Of returns the rule as that of one member of a group, whom a variable stands for.
func (r Rule) Of(variable, member sequent.Name) Rule {
	r.Owner, r.each = []sequent.Name{member}, variable
	return r
}

// Until returns the same rule, whose shorthands are written out only until ctx ends.
func (r Rule) Until(ctx context.Context) Rule {
	r.until = ctx
	return r
}

// A Limit says how often all the alternatives of a rule together may be used. The zero Limit is none.
type Limit struct {
	Uses  int
	IsSet bool
}

// AtMost returns the limit of so many uses.
func AtMost(uses int) Limit { return Limit{uses, true} }

// Raised returns the limit with some more uses, as far as a script can say.
func (l Limit) Raised(more int) Limit {
	l.Uses = min(l.Uses+more, sequent.MaxPower)
	return l
}

// A Coalition is a set of agents in alphabetical order, so slices.Equal compares two.
type Coalition []sequent.Name

// NewCoalition returns the set of the agents.
func NewCoalition(agents ...sequent.Name) Coalition {
	members := slices.Clone(agents)
	slices.SortFunc(members, formulas.Alphabetical)
	return slices.Compact(members)
}

// Has reports whether the agent is a member.
func (c Coalition) Has(agent sequent.Name) bool { return formulas.HasName(c, agent) }

// coalition returns the owner in order, and copies it only if it is not.
func (r Rule) coalition() Coalition {
	if slices.IsSortedFunc(r.Owner, formulas.Alphabetical) {
		return r.Owner
	}
	return NewCoalition(r.Owner...)
}
