package rule

import (
	"slices"

	"quid/sequent"
)

// narrowed calls visit with each giver and receiver that has `in` or `but`, and the index of its clause.
func (r Rule) narrowed(visit func(p party, clause int)) {
	index := 0
	for _, side := range [...][][]Clause{r.Gives, r.Gets} {
		for _, clauses := range side {
			for _, c := range clauses {
				if c.options().Givers.IsNarrowed() {
					visit(c.giver(), index)
				}
				if c.options().Receivers.IsNarrowed() {
					visit(c.receiver(), index)
				}
				index++
			}
		}
	}
}

// IsNarrowed reports whether the rule has `in` or `but`, and so is written out for each agent that they leave.
func (r Rule) IsNarrowed() (found bool) {
	r.narrowed(func(party, int) { found = true })
	return found
}

// RangesOverAgents reports whether the formula depends on which agents are declared: some `but` has no `in` to choose from.
// Each is the variable of `each`, if there is one.
func (r Rule) RangesOverAgents(each sequent.Name) bool {
	var excepting, listed []sequent.Name
	r.narrowed(func(p party, _ int) {
		if p.In != nil && p.name != Anyone {
			listed = append(listed, p.name)
		} else if p.In == nil && (p.name == Anyone || p.name != each) {
			excepting = append(excepting, p.name)
		}
	})
	isListed := setOf(listed)
	return slices.ContainsFunc(excepting, func(name sequent.Name) bool { return !isListed[name] })
}

// Measure returns about how many leaves Formula would write, and writes none.
func (r Rule) Measure(agents []sequent.Name) (leaves int, err error) {
	x := expansion{coalition: r.coalition(), agents: agents, measures: true}
	err = x.narrow(r)
	return x.leaves, err
}

// ListCandidates replaces each "anyone but" in the rule's clauses with the agents
// that it leaves, so that those are not worked out again for each member of a group.
func (r Rule) ListCandidates(agents []sequent.Name) {
	r.narrowed(func(p party, _ int) {
		if p.name == Anyone && p.But != nil && (p.In != nil || len(agents) > 0) {
			*p.Range = Range{In: p.among(agents)}
		}
	})
}

// among returns those of the declared agents whom the range leaves, or of its own list if it has one.
func (r *Range) among(agents []sequent.Name) []sequent.Name {
	if r.In != nil {
		agents = r.In
	}
	but := setOf(r.But)
	return slices.DeleteFunc(slices.Clone(agents), func(agent sequent.Name) bool { return but[agent] })
}

func (r *Range) narrowBy(other Range) {
	r.But = append(r.But, other.But...)
	if other.In != nil && r.In == nil {
		r.In = other.In
	} else if in := setOf(other.In); other.In != nil {
		r.In = slices.DeleteFunc(slices.Clone(r.In), func(agent sequent.Name) bool { return !in[agent] })
	}
}

func setOf(names []sequent.Name) map[sequent.Name]bool {
	set := make(map[sequent.Name]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}
