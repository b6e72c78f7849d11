package rule

import (
	"errors"
	"fmt"
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// An expansion writes out a rule: one contract for each choice of narrowed agents and of alternatives.
type expansion struct {
	coalition Coalition
	agents    []sequent.Name
	chosen    map[sequent.Name]sequent.Name // for each narrowed variable
	clauses   int                           // how many have been checked
	contracts []sequent.Formula
	leaves    int
	measures  bool // it only counts the leaves
	rounds    int  // of its loops
}

// stopped counts one round of a loop, and now and then looks whether the rule is still wanted.
func (x *expansion) stopped(r Rule) error {
	const roundsPerLook = 1024
	x.rounds++
	if r.until == nil || x.rounds%roundsPerLook != 0 {
		return nil
	}
	return r.until.Err()
}

// narrow adds the contracts of a rule for each agent that each narrowed variable may be.
func (x *expansion) narrow(r Rule) error {
	narrowed, err := r.narrowing()
	if err != nil {
		return err
	}
	variables, ranges := narrowed.variables, narrowed.ranges
	if variables == nil {
		return x.add(r)
	}
	candidates, count := make([][]sequent.Name, len(variables)), 1
	for i, v := range variables {
		if ranges[v].In == nil && len(x.agents) == 0 {
			return &ClauseError{narrowed.butAt[v], needsAgents}
		}
		candidates[i] = ranges[v].among(x.agents)
		count = formulas.Times(count, len(candidates[i]))
	}
	if count > sequent.MaxLeaves/2 {
		return ErrTooLarge
	}
	x.chosen = map[sequent.Name]sequent.Name{}
	for n := range count {
		if err := x.stopped(r); err != nil {
			return err
		}
		for i, agents := range slices.Backward(candidates) {
			x.chosen[variables[i]], n = agents[n%len(agents)], n/len(agents)
		}
		if !narrowed.allows(x.chosen) {
			continue
		}
		if err := x.add(r); err != nil {
			return err
		}
	}
	x.contracts = formulas.Distinct(x.contracts) // an alternative without some variable comes once for each of its agents
	return nil
}

// add adds a contract for each alternative of what is given with each of what is got.
func (x *expansion) add(r Rule) error {
	x.clauses = 0
	gives, err := x.side(r.Gives, true)
	if err != nil {
		return err
	}
	gets, err := x.side(r.Gets, false)
	if err != nil {
		return err
	}
	x.leaves += max(gives.count*gets.leaves+gets.count*gives.leaves, 1)
	if x.leaves > sequent.MaxLeaves {
		return ErrTooLarge
	}
	if x.measures {
		return nil
	}
	asked := gets.variants()
	for _, given := range gives.variants() {
		for _, got := range asked {
			if err := x.stopped(r); err != nil {
				return err
			}
			x.contracts = append(x.contracts, contractOf(given, got))
		}
	}
	return nil
}

// A side is measured before it is written out, so that one too large costs nothing.
type side struct {
	alternatives  []alternative
	count, leaves int // of all its variants
}

// An alternative is a variant, with other choices for the fixed clauses whose agent is narrowed.
type alternative struct {
	first   variant
	choices []choice
}

type choice struct {
	index     int
	transfers Exchange
}

func (x *expansion) side(alternatives [][]Clause, giving bool) (side, error) {
	s := side{alternatives: make([]alternative, 0, len(alternatives))}
	for _, clauses := range alternatives {
		a, count, leaves := alternative{}, 1, 0
		for _, c := range clauses {
			transfers, err := x.transfers(c, giving)
			switch {
			case err != nil:
				return s, err
			case len(transfers) == 0 && (c.Count > 0 || !c.isFlexible()):
				count = 0
			case len(transfers) == 0:
			case c.isFlexible():
				a.first.flexible = append(a.first.flexible, flexible{c, transfers})
				leaves += 8 * len(transfers) * max(len(c.Options.Picks), 1)
			default:
				if len(transfers) > 1 {
					a.choices = append(a.choices, choice{len(a.first.fixed), transfers})
				}
				a.first.fixed, count, leaves = append(a.first.fixed, transfers[0]), count*len(transfers), leaves+2
			}
			if formulas.Times(count, leaves) > sequent.MaxLeaves {
				return s, ErrTooLarge
			}
		}
		s.count, s.leaves = s.count+count, s.leaves+count*max(leaves, 1)
		if s.leaves > sequent.MaxLeaves {
			return s, ErrTooLarge
		}
		if count > 0 {
			s.alternatives = append(s.alternatives, a)
		}
	}
	return s, nil
}

const needsAgents = "`anyone but` needs declared agents; name them first with `agents`"

// transfers checks a clause and returns what it may stand for: one transfer, unless an agent is narrowed.
func (x *expansion) transfers(c Clause, giving bool) (Exchange, error) {
	x.clauses++
	if err := x.check(c, giving); err != nil {
		return nil, &ClauseError{x.clauses - 1, err.Error()}
	}
	givers, receivers := x.agentsOf(c.giver()), x.agentsOf(c.receiver())
	if len(givers)*(len(receivers)-1) > sequent.MaxLeaves {
		return nil, ErrTooLarge
	}
	var transfers Exchange
	for _, giver := range givers {
		for _, receiver := range receivers {
			if giver != receiver || c.alwaysConverts() {
				transfers = append(transfers, c.Between(giver, receiver).Times(c.Count))
			}
		}
	}
	return transfers, nil
}

func (x *expansion) check(c Clause, giving bool) error {
	lacksAgents := func(p party) bool { return p.name == Anyone && p.But != nil && p.In == nil && len(x.agents) == 0 }
	switch {
	case c.Count < 0 || c.options().More < 0 || c.Count > sequent.MaxPower || c.options().More > sequent.MaxPower-c.Count:
		return errors.New("a count runs from 0 to the limit of 1,000,000,000,000")
	case c.Giver() == c.Receiver() && c.Giver() != Anyone && !c.alwaysConverts():
		return fmt.Errorf("%s cannot give to %[1]s: a transfer needs two agents", formulas.WrittenAgent(c.Giver()))
	case lacksAgents(c.giver()) || lacksAgents(c.receiver()):
		return errors.New(needsAgents)
	}
	member := c.receiver()
	if giving {
		member = c.giver()
	}
	if !member.IsNarrowed() && x.coalition.Has(member.name) {
		return nil
	}
	for _, agent := range x.agentsOf(member) {
		if !x.coalition.Has(agent) {
			return outsider(agent, giving)
		}
	}
	return nil
}

func outsider(agent sequent.Name, giving bool) error {
	who := formulas.WrittenAgent(agent)
	if agent == Anyone {
		who = "`anyone`"
	}
	if giving {
		return errors.New("the rule gives for " + who + ", who is outside its coalition; what others give goes after `if`")
	}
	return errors.New("the rule asks on behalf of " + who + ", who is outside its coalition; after `if`, its members receive")
}

// agentsOf returns whom a party may be. One that is left open stays as it is.
func (x *expansion) agentsOf(p party) []sequent.Name {
	if agent, isChosen := x.chosen[p.name]; isChosen {
		return []sequent.Name{agent}
	}
	if p.name != Anyone || !p.IsNarrowed() {
		return []sequent.Name{p.name}
	}
	agents := p.among(x.agents)
	for _, other := range p.But {
		if other.IsVariable() {
			agents = slices.DeleteFunc(agents, func(agent sequent.Name) bool { return agent == x.chosen[other] })
		}
	}
	return agents
}

// variants writes the side out. An earlier clause is the outer loop.
func (s side) variants() []variant {
	all := make([]variant, 0, s.count)
	for _, a := range s.alternatives {
		count := 1
		for _, c := range a.choices {
			count *= len(c.transfers)
		}
		all = append(all, a.first)
		for n := 1; n < count; n++ {
			e, digits := slices.Clone(a.first.fixed), n
			for _, c := range slices.Backward(a.choices) {
				e[c.index], digits = c.transfers[digits%len(c.transfers)], digits/len(c.transfers)
			}
			all = append(all, variant{e, a.first.flexible})
		}
	}
	return all
}
