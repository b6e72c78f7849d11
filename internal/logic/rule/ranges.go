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
		for _, other := range p.But {
			if other.IsVariable() && other != each {
				excepting = append(excepting, other)
			}
		}
	})
	isListed := setOf(listed)
	return slices.ContainsFunc(excepting, func(name sequent.Name) bool { return !isListed[name] })
}

// mentions reports whether a variable gives or receives somewhere in the rule, or stands for its owner.
func (r Rule) mentions(variable sequent.Name) bool {
	has := func(clauses []Clause) bool {
		return slices.ContainsFunc(clauses, func(c Clause) bool { return c.Giver() == variable || c.Receiver() == variable })
	}
	return variable == r.each || slices.ContainsFunc(r.Gives, has) || slices.ContainsFunc(r.Gets, has)
}

// A narrowing is the variables of a rule that are written out, and what `in` and `but` say of them.
type narrowing struct {
	variables []sequent.Name
	ranges    map[sequent.Name]*Range
	butAt     map[sequent.Name]int // the clause of a `but`
	differing [][2]sequent.Name
}

func (r Rule) narrowing() (n narrowing, err error) {
	n.ranges, n.butAt = map[sequent.Name]*Range{}, map[sequent.Name]int{}
	if r.each.IsVariable() {
		n.rangeOf(r.each).In = r.Owner
	}
	r.narrowed(func(p party, clause int) {
		for _, other := range p.But {
			switch {
			case !other.IsVariable() || err != nil:
				continue
			case other == p.name:
				err = &ClauseError{clause, other.String() + " cannot differ from itself"}
			case n.ranges[other] == nil && !r.mentions(other):
				err = &ClauseError{clause, other.String() + " stands only after `but`; it must also give or receive in this rule"}
			case p.name.IsVariable():
				n.differing = append(n.differing, [2]sequent.Name{p.name, other})
			}
			n.rangeOf(other)
			n.butAt[other] = clause
		}
		if !p.name.IsVariable() {
			return
		}
		n.rangeOf(p.name).narrowBy(*p.Range)
		if p.But != nil {
			n.butAt[p.name] = clause
		}
	})
	return n, err
}

// rangeOf returns the range of a variable, which is from then on among those that are written out.
func (n *narrowing) rangeOf(variable sequent.Name) *Range {
	if n.ranges[variable] == nil {
		n.variables, n.ranges[variable] = append(n.variables, variable), &Range{}
	}
	return n.ranges[variable]
}

// allows reports whether the variables that must differ have different agents.
func (n *narrowing) allows(chosen map[sequent.Name]sequent.Name) bool {
	return !slices.ContainsFunc(n.differing, func(pair [2]sequent.Name) bool { return chosen[pair[0]] == chosen[pair[1]] })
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
		if p.name == Anyone && p.But != nil && !slices.ContainsFunc(p.But, sequent.Name.IsVariable) && (p.In != nil || len(agents) > 0) {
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
