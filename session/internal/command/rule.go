package command

import (
	"cmp"
	"errors"
	"slices"

	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/model"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/env"
)

func ruleEntry() Entry {
	return Entry{Name: "rule", Arguments: "NAME of A, … [once|at most n times]: GIVES [if GETS]",
		Summary:  "adds a rule to the policy of a coalition, and names its formula",
		Help:     "`help policies` says how rules are written, and `help amounts` how they state limits, ranges and picks.",
		Example:  "rule sell of Bob: Bob gives kiwi to anyone if anyone gives lemon to Bob",
		Keywords: []string{"of", "gives", "to", "as", "if", "and", "or", "anyone", "but", "nothing", "in", "each", "once", "at most", "times", "at least", "up to"},
		Takes:    []results.Word{results.NewNameWord, results.ExchangeWord}, Role: Quiet, Run: Giving(Call.rule)}
}

func (c Call) rule(args *syntax.Rule) (*results.Definition, error) {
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
	return new(d.Public()), nil
}

// defined returns what a rule would define, without its text.
func (c Call) defined(args *syntax.Rule) (*env.Definition, error) {
	members, err := c.owners(args.Owner)
	if err != nil {
		return nil, err
	}
	room := ruleRooms.Get().(*ruleRoom)
	defer ruleRooms.Put(room)
	d := &env.Definition{Rule: model.Rule{Name: args.Name.Text, Coalition: rule.NewCoalition(members...)}}
	r, err := c.meant(room, args, d.Coalition)
	if err != nil {
		return nil, err
	}
	r = r.Until(c.Ctx)
	d.OverAgents = r.RangesOverAgents(args.Each.Name)
	r.ListCandidates(c.Agents.Names)
	d.WrittenOut, err = c.measure(r, args.Owner, members)
	if err != nil {
		return nil, atClause(args, err)
	}
	if args.Each.IsVariable() {
		err = c.defineForEach(d, r, args.Each.Name, members)
	} else {
		d.Formula, err = r.Formula(c.Agents.Names)
	}
	if err != nil {
		return nil, atClause(args, err)
	}
	return d, nil
}

// measure returns how much the shorthands of a rule stand for. It refuses too much before any of that is written out.
func (c Call) measure(r rule.Rule, owner syntax.Owner, members []sequent.Name) (size int, err error) {
	if !owner.Each.IsVariable() {
		if r.IsNarrowed() {
			size, err = r.Measure(c.Agents.Names)
		}
		size += max(len(members)-len(owner.Agents), 0)
		return size, cmp.Or(err, c.CheckRoom(size))
	}
	for _, member := range members {
		leaves, err := r.Of(owner.Each.Name, member).Measure(c.Agents.Names)
		size += leaves
		if size > sequent.MaxLeaves {
			return 0, rule.ErrTooLarge
		} else if err := cmp.Or(err, c.Ctx.Err()); err != nil {
			return 0, err
		}
	}
	return size, c.CheckRoom(size)
}

// defineForEach gives a definition the rule of each member, but for those who could only give to themselves.
func (c Call) defineForEach(d *env.Definition, r rule.Rule, variable sequent.Name, members []sequent.Name) error {
	var all []sequent.Formula
	leaves := 0
	for _, member := range members {
		f, err := r.Of(variable, member).Formula(c.Agents.Names)
		if errors.Is(err, rule.ErrNoPartner) {
			continue
		} else if err != nil {
			return err
		}
		leaves += formulas.Leaves(f)
		if leaves > sequent.MaxLeaves {
			return rule.ErrTooLarge
		}
		all, d.Members = append(all, f), append(d.Members, model.Rule{Name: d.Name, Coalition: rule.Coalition{member}, Formula: f})
	}
	if all == nil {
		return rule.ErrNoPartner
	}
	d.Formula = sequent.TensorOf(all...)
	return nil
}

// atClause places an error of a rule at the clause that it is about.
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
