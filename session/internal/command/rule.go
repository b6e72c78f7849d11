package command

import (
	"cmp"
	"errors"
	"slices"
	"sync"

	"quid/exchange"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/env"
)

func (c Call) rule(args *syntax.Rule) (results.Result, error) {
	if err := c.FreeFormulaName(args.Name); err != nil {
		return nil, err
	}
	d, err := c.defined(args)
	if err != nil {
		return nil, err
	}
	d.Text = c.Text()
	if err := c.TakeRoom(d.WrittenOut); err != nil {
		return nil, err
	}
	c.Define(d)
	c.dependOnGroups(args, d)
	if c.Origin != Typed {
		return nil, nil
	}
	return d.Public(), nil
}

// defined returns what a rule would define, without its text.
func (c Call) defined(args *syntax.Rule) (*env.Definition, error) {
	members, err := c.owners(args.Owner)
	if err != nil {
		return nil, err
	}
	room := draftRooms.Get().(*draftRoom)
	defer draftRooms.Put(room)
	room.alternatives, room.clauses, room.listed = room.alternatives[:0], room.clauses[:0], 0
	gives, givesErr := c.alternatives(room, args.Gives)
	gets, getsErr := c.alternatives(room, args.Gets)
	err = cmp.Or(givesErr, getsErr)
	if err != nil {
		return nil, err
	}
	d := &env.Definition{Rule: exchange.Rule{Name: args.Name.Text, Coalition: exchange.NewCoalition(members...)}}
	draft := rule.Draft{Coalition: d.Coalition, Gives: gives, Gets: gets}
	if args.Limit != nil {
		draft.Limit = &args.Limit.N
	}
	d.OverAgents = draft.RangesOverAgents(args.Each.Name)
	draft.ListCandidates(c.Agents.Names)
	d.WrittenOut, err = c.measure(draft, args.Owner, members)
	if err != nil {
		return nil, atClause(args, err)
	}
	if args.Each.IsVariable() {
		err = c.draftForEach(d, draft, args.Each.Name, members)
	} else {
		d.Formula, err = draft.Formula(c.Agents.Names)
	}
	if err != nil {
		return nil, atClause(args, err)
	}
	return d, nil
}

// measure returns how much the shorthands of a rule stand for. It refuses too much before any of that is written out.
func (c Call) measure(draft rule.Draft, owner syntax.Owner, members []sequent.Name) (size int, err error) {
	if !owner.Each.IsVariable() {
		if draft.IsNarrowed() {
			size, err = draft.Measure(c.Agents.Names)
		}
		size += max(len(members)-len(owner.Agents), 0)
		return size, cmp.Or(err, c.CheckRoom(size))
	}
	for _, member := range members {
		leaves, err := draft.Of(owner.Each.Name, member).Measure(c.Agents.Names)
		size += leaves
		if size > sequent.MaxLeaves {
			return 0, rule.ErrTooLarge
		} else if err := cmp.Or(err, c.Ctx.Err()); err != nil {
			return 0, err
		}
	}
	return size, c.CheckRoom(size)
}

// draftForEach gives a definition the rule of each member, but for those who could only give to themselves.
func (c Call) draftForEach(d *env.Definition, draft rule.Draft, variable sequent.Name, members []sequent.Name) error {
	var all []sequent.Formula
	leaves := 0
	for _, member := range members {
		f, err := draft.Of(variable, member).Formula(c.Agents.Names)
		if errors.Is(err, rule.ErrNoPartner) {
			continue
		} else if err != nil {
			return err
		}
		leaves += formulas.Leaves(f)
		if leaves > sequent.MaxLeaves {
			return rule.ErrTooLarge
		}
		all, d.Members = append(all, f), append(d.Members, exchange.Rule{Name: d.Name, Coalition: exchange.Coalition{member}, Formula: f})
	}
	if all == nil {
		return rule.ErrNoPartner
	}
	d.Formula = sequent.TensorOf(all...)
	return nil
}

// atClause places an error of a draft at the clause that it is about.
func atClause(args *syntax.Rule, err error) error {
	fault, ok := errors.AsType[*rule.ClauseError](err)
	if !ok {
		return err
	}
	var clauses []syntax.Clause
	for _, e := range slices.Concat(args.Gives, args.Gets) {
		clauses = append(clauses, e.Clauses...)
	}
	return &syntax.Error{Span: clauses[fault.Index].Span(), Message: fault.Message}
}

// A draftRoom holds the sides of one rule after another, so that a market does not allocate them for each.
type draftRoom struct {
	alternatives [][]rule.Clause
	clauses      []rule.Clause
	listed       int // the agents that `in` and `but` range over
}

var draftRooms = sync.Pool{New: func() any { return new(draftRoom) }}

func (c Call) alternatives(room *draftRoom, side []syntax.Exchange) ([][]rule.Clause, error) {
	first := len(room.alternatives)
	for _, e := range side {
		start := len(room.clauses)
		room.clauses = slices.Grow(room.clauses, len(e.Clauses))
		for _, clause := range e.Clauses {
			giver, giverErr := c.party(clause.Giver)
			receiver, receiverErr := c.party(clause.Receiver)
			room.listed += c.rangeOf(giver) + c.rangeOf(receiver)
			if err := cmp.Or(giverErr, c.CheckResource(clause.Resource), receiverErr, c.checkAs(clause), c.CheckRoom(room.listed)); err != nil {
				return nil, err
			}
			drafted := rule.Clause{Giver: giver, Receiver: receiver, Resource: clause.Resource.Name, Becomes: clause.Becomes.Name, Count: clause.Count, More: clause.More}
			for _, pick := range clause.Picks {
				if err := c.CheckResource(pick); err != nil {
					return nil, err
				}
				drafted.Picks = append(drafted.Picks, pick.Name)
			}
			room.clauses = append(room.clauses, drafted)
		}
		room.alternatives = append(room.alternatives, room.clauses[start:])
	}
	return room.alternatives[first:], nil
}

// rangeOf returns how many agents must be looked at to find whom a party may be.
func (c Call) rangeOf(p rule.Party) int {
	if p.In == nil && p.But != nil {
		return len(c.Agents.Names) + len(p.But)
	}
	return len(p.In) + len(p.But)
}

func (c Call) checkAs(clause syntax.Clause) error {
	if !clause.HasAs() {
		return nil
	}
	return c.CheckResource(clause.Becomes)
}

func (c Call) party(p syntax.Party) (rule.Party, error) {
	if p.Name.Name == (sequent.Name{}) || p.IsVariable() {
		in, inErr := c.MembersOfGroup(p.In)
		but, err := c.Members(p.But)
		return rule.Party{Name: p.Name.Name, In: in, But: but}, cmp.Or(inErr, err)
	}
	return rule.Party{Name: p.Name.Name}, c.CheckAgent(p.Name)
}
