package exchange

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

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

// A ClauseError says what is wrong with one clause of a draft.
type ClauseError struct {
	Index   int // among all the clauses, in the order written
	Message string
}

func (e *ClauseError) Error() string { return e.Message }

// ErrRuleTooLarge means that a rule's formula would have more than sequent.MaxLeaves leaves.
var ErrRuleTooLarge = errors.New("written out, this rule is past the limit of 10,000,000 leaves")

var anyone sequent.Name

// Rule checks the draft and writes out its shorthands. "Anyone but" ranges over the agents, in their order.
func (d Draft) Rule(agents []sequent.Name) (Rule, error) {
	if f, ok := d.plain(); ok {
		return Rule{d.Name, d.Coalition, f}, nil
	}
	x := expansion{coalition: d.Coalition, agents: agents}
	gives, err := x.side(d.Gives, true)
	if err != nil {
		return Rule{}, err
	}
	gets, err := x.side(d.Gets, false)
	if err != nil {
		return Rule{}, err
	}
	switch leaves := gives.count*gets.leaves + gets.count*gives.leaves; {
	case leaves > sequent.MaxLeaves:
		return Rule{}, ErrRuleTooLarge
	case leaves == 0:
		return Rule{}, errors.New("`anyone but` leaves no agent to trade with")
	}
	formulas := make([]sequent.Formula, 0, 8)
	asked := gets.exchanges()
	for _, given := range gives.exchanges() {
		for _, got := range asked {
			formulas = append(formulas, offerFormula(given, got))
		}
	}
	return Rule{d.Name, d.Coalition, sequent.TensorOf(formulas...)}, nil
}

// plain returns the formula of a short draft that has no shorthand and no fault, as nearly all of a market's are.
func (d Draft) plain() (f sequent.Formula, ok bool) {
	const short = 4 // so that it cannot pass the limit of leaves
	if len(d.Gives) != 1 || len(d.Gets) != 1 || len(d.Gives[0])+len(d.Gets[0]) > short {
		return f, false
	}
	x, both := expansion{coalition: d.Coalition}, make(Exchange, 0, short)
	for side, clauses := range [...][]Clause{d.Gives[0], d.Gets[0]} {
		for _, c := range clauses {
			if _, err := x.transfers(c, nil, side == 0); err != nil {
				return f, false
			}
			both = append(both, Transfer{c.Giver.Name, c.Resource, c.Receiver.Name, c.Count})
		}
	}
	return offerFormula(both[:len(d.Gives[0])], both[len(d.Gives[0]):]), true
}

type expansion struct {
	coalition Coalition
	agents    []sequent.Name
	clauses   int // how many have been checked
}

// A side is measured before it is written out, so that one too large costs nothing.
type side struct {
	alternatives  []alternative
	count, leaves int // of all its exchanges
}

// An alternative is an exchange, with other choices for the clauses that say "anyone but".
type alternative struct {
	first   Exchange
	choices []choice
}

type choice struct {
	index     int
	transfers []Transfer
}

func (x *expansion) side(alternatives [][]Clause, giving bool) (side, error) {
	s := side{alternatives: make([]alternative, 0, len(alternatives))}
	for _, clauses := range alternatives {
		a, count, leaves := alternative{first: make(Exchange, len(clauses))}, 1, 0
		for i, c := range clauses {
			a.first[i] = Transfer{c.Giver.Name, c.Resource, c.Receiver.Name, c.Count}
			transfers, err := x.transfers(c, a.first[i:i+1], giving)
			if err != nil {
				return s, err
			}
			if len(transfers) > 1 {
				a.choices = append(a.choices, choice{i, transfers})
			}
			if count, leaves = count*len(transfers), leaves+max(2*c.Count, 1); count*leaves > sequent.MaxLeaves {
				return s, ErrRuleTooLarge
			}
			if count > 0 {
				a.first[i] = transfers[0]
			}
		}
		if s.count, s.leaves = s.count+count, s.leaves+count*max(leaves, 1); s.leaves > sequent.MaxLeaves {
			return s, ErrRuleTooLarge
		}
		if count > 0 {
			s.alternatives = append(s.alternatives, a)
		}
	}
	return s, nil
}

// transfers checks a clause and returns what it may stand for: plain, unless it says "anyone but".
func (x *expansion) transfers(c Clause, plain []Transfer, giving bool) ([]Transfer, error) {
	x.clauses++
	member := c.Receiver
	if giving {
		member = c.Giver
	}
	switch {
	case c.Count < 0 || c.Count > sequent.MaxCount:
		return nil, x.fault("a count runs from 0 to the limit of 1,000,000")
	case c.Giver.Name == c.Receiver.Name && c.Giver.Name != anyone:
		return nil, x.fault(fmt.Sprintf("%v cannot give to %[1]v: a transfer needs two agents", c.Giver.Name))
	case c.Giver.But == nil && c.Receiver.But == nil:
		return plain, x.checkMember(member.Name, giving)
	case len(x.agents) == 0:
		return nil, x.fault("`anyone but` needs declared agents; name them first with `agents`")
	}
	for _, agent := range x.candidates(member) {
		if err := x.checkMember(agent, giving); err != nil {
			return nil, err
		}
	}
	givers, receivers := x.candidates(c.Giver), x.candidates(c.Receiver)
	if len(givers)*(len(receivers)-1) > sequent.MaxLeaves {
		return nil, ErrRuleTooLarge
	}
	var transfers []Transfer
	for _, giver := range givers {
		for _, receiver := range receivers {
			if giver != receiver {
				transfers = append(transfers, Transfer{giver, c.Resource, receiver, c.Count})
			}
		}
	}
	return transfers, nil
}

func (x *expansion) fault(message string) error { return &ClauseError{x.clauses - 1, message} }

func (x *expansion) checkMember(agent sequent.Name, giving bool) error {
	if x.coalition.Has(agent) {
		return nil
	}
	who := agent.String()
	if agent == anyone {
		who = "`anyone`"
	}
	if giving {
		return x.fault("the rule gives for " + who + ", who is outside its coalition; what others give goes after `if`")
	}
	return x.fault("the rule asks on behalf of " + who + ", who is outside its coalition; after `if`, its members receive")
}

func (x *expansion) candidates(p Party) []sequent.Name {
	if p.But == nil {
		return []sequent.Name{p.Name}
	}
	return slices.DeleteFunc(slices.Clone(x.agents), NewCoalition(p.But...).Has)
}

// exchanges writes the side out. An earlier clause is the outer loop.
func (s side) exchanges() []Exchange {
	all := make([]Exchange, 0, s.count)
	for _, a := range s.alternatives {
		count := 1
		for _, c := range a.choices {
			count *= len(c.transfers)
		}
		all = append(all, a.first)
		for n := 1; n < count; n++ {
			e, digits := slices.Clone(a.first), n
			for _, c := range slices.Backward(a.choices) {
				e[c.index], digits = c.transfers[digits%len(c.transfers)], digits/len(c.transfers)
			}
			all = append(all, e)
		}
	}
	return all
}

// offerFormula gives each "anyone" a variable of its own, and binds the variables in the order written.
func offerFormula(gives, gets Exchange) sequent.Formula {
	both := append(append(make(Exchange, 0, 8), gives...), gets...)
	var bound map[sequent.Name]bool // has the variables that are written, true once they are bound
	for _, t := range both {
		for _, agent := range [...]sequent.Name{t.Giver, t.Receiver} {
			if agent.IsVariable() {
				if bound == nil {
					bound = map[sequent.Name]bool{}
				}
				bound[agent] = false
			}
		}
	}
	variables, fresh := make([]sequent.Name, 0, 8), 0
	for i := range both {
		for _, agent := range [...]*sequent.Name{&both[i].Giver, &both[i].Receiver} {
			if done, written := bound[*agent]; written && !done {
				bound[*agent], variables = true, append(variables, *agent)
			} else if *agent == anyone {
				for taken := true; taken; fresh++ {
					*agent = freshVariable(fresh)
					_, taken = bound[*agent]
				}
				variables = append(variables, *agent)
			}
		}
	}
	return Offer{variables, both[:len(gives)], both[len(gives):]}.Formula()
}

var firstVariables = [...]sequent.Name{sequent.NameOf("?x"), sequent.NameOf("?y"), sequent.NameOf("?z")}

func freshVariable(n int) sequent.Name {
	if n < len(firstVariables) {
		return firstVariables[n]
	}
	return sequent.NameOf("?x" + strconv.Itoa(n+1))
}
