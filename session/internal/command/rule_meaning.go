package command

import (
	"cmp"
	"slices"
	"sync"

	"quid/internal/lang/syntax"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// A ruleRoom holds the sides of one rule after another, so that a market does not allocate them for each.
type ruleRoom struct {
	alternatives [][]rule.Clause
	clauses      []rule.Clause
	options      []rule.Options
	listed       int // the agents that `in` and `but` range over
}

var ruleRooms = sync.Pool{New: func() any { return new(ruleRoom) }}

// meant returns what a written rule means, with its names checked and its groups listed. That lasts until the room is used again.
func (c Call) meant(room *ruleRoom, args *syntax.Rule, owner []sequent.Name) (rule.Rule, error) {
	*room = ruleRoom{alternatives: room.alternatives[:0], clauses: room.clauses[:0], options: room.options[:0]}
	gives, givesErr := c.alternatives(room, args.Gives)
	gets, getsErr := c.alternatives(room, args.Gets)
	r := rule.Rule{Owner: owner, Gives: gives, Gets: gets}
	if args.Limit != nil {
		r.Limit = rule.AtMost(args.Limit.N)
	}
	return r, cmp.Or(givesErr, getsErr)
}

func (c Call) alternatives(room *ruleRoom, side []syntax.Exchange) ([][]rule.Clause, error) {
	first := len(room.alternatives)
	for _, e := range side {
		start := len(room.clauses)
		room.clauses = slices.Grow(room.clauses, len(e.Clauses))
		for i := range e.Clauses {
			clause, err := c.clause(room, &e.Clauses[i])
			if err != nil {
				return nil, err
			}
			room.clauses = append(room.clauses, clause)
		}
		room.alternatives = append(room.alternatives, room.clauses[start:])
	}
	return room.alternatives[first:], nil
}

func (c Call) clause(room *ruleRoom, written *syntax.Clause) (rule.Clause, error) {
	givers, giverErr := c.rangeOf(written.Giver)
	receivers, receiverErr := c.rangeOf(written.Receiver)
	room.listed += c.sizeOf(givers) + c.sizeOf(receivers)
	if err := cmp.Or(giverErr, c.CheckResource(written.Resource), receiverErr, c.checkAs(written), c.CheckRoom(room.listed)); err != nil {
		return rule.Clause{}, err
	}
	options := rule.Options{More: written.More, Givers: givers, Receivers: receivers}
	for _, pick := range written.Picks {
		if err := c.CheckResource(pick); err != nil {
			return rule.Clause{}, err
		}
		options.Picks = append(options.Picks, transferOf(written, pick))
	}
	clause := transferOf(written, written.Resource).Exactly(written.Count)
	if options.More > 0 || options.Picks != nil || givers.IsNarrowed() || receivers.IsNarrowed() {
		room.options = append(room.options, options)
		clause.Options = &room.options[len(room.options)-1]
	}
	return clause, nil
}

// transferOf returns the transfer of one unit of a resource that a clause gives.
func transferOf(written *syntax.Clause, resource syntax.Name) rule.Transfer {
	return rule.Transfer{
		Takes:  rule.Token(resource.Name, written.Giver.Name.Name),
		Brings: rule.Token(cmp.Or(written.Becomes.Name, resource.Name), written.Receiver.Name.Name),
	}
}

func (c Call) checkAs(written *syntax.Clause) error {
	if !written.HasAs() {
		return nil
	}
	return c.CheckResource(written.Becomes)
}

// rangeOf checks a party, and returns the agents of its `in` and its `but`.
func (c Call) rangeOf(p syntax.Party) (rule.Range, error) {
	if p.Name.Name != rule.Anyone && !p.IsVariable() {
		return rule.Range{}, c.CheckAgent(p.Name)
	}
	in, inErr := c.MembersOfGroup(p.In)
	but, err := c.Members(slices.DeleteFunc(slices.Clone(p.But), syntax.Name.IsVariable))
	for _, name := range p.But {
		if name.IsVariable() {
			but = append(but, name.Name)
		}
	}
	return rule.Range{In: in, But: but}, cmp.Or(inErr, err)
}

// sizeOf returns how many agents must be looked at to find those in a range.
func (c Call) sizeOf(r rule.Range) int {
	if r.In == nil && r.But != nil {
		return len(c.Agents.Names) + len(r.But)
	}
	return len(r.In) + len(r.But)
}
