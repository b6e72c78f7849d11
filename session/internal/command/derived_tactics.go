package command

import (
	"cmp"
	"slices"

	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

func derivedTacticCommands() Family {
	hypothesis := []results.Word{results.HypothesisWord}
	return Family{"Derived tactics", []Entry{
		{Name: "unpack", Is: Derived | HintedLast,
			Summary: "takes every tensor among the hypotheses apart, and removes every I",
			Help:    "It stands for `tensor-left` and `unit-left`, as far as they go.",
			Example: "unpack", Role: Tactic, Run: bare((*tactics.Proof).Unpack)},
		{Name: "take", Arguments: "[n] H [with A, …]", Is: Derived,
			Summary: "adds copies of the body of a reusable hypothesis, which stays, or of a limited rule while it has uses left",
			Help:    "It stands for `cont`, `bang-left` and `forall-left`. The agents fill the variables in order: for a rule, each `anyone` as written.",
			Example: "take 2 sell with Alice, Carl", Takes: []results.Word{results.HypothesisWord, results.AgentWord}, Keywords: []string{"with"},
			Fits: canBeTaken, Role: Tactic, Run: Doing(Call.take)},
		{Name: "choose", Arguments: "[H] with n [times n]", Is: Derived,
			Summary: "takes the n-th alternative of a list with & between",
			Help:    "It stands for `choice-left`, repeated. `times 5` does it for five copies, as to add 5 to the price in a range.",
			Example: "choose h4 with 3", Takes: hypothesis, Keywords: []string{"with", "times"},
			Fits: func(f sequent.Formula) bool { return f.Op() == sequent.OpChoice }, Role: Tactic, Run: Doing(Call.choose)},
		{Name: "drop", Is: Derived,
			Summary: "discards every reusable hypothesis, and declines all that is optional",
			Help:    "It stands for `weak`, and for `choice-left` on each θ & I. Use it once you have taken all the copies that you need.",
			Example: "drop", Role: Tactic, Run: bare((*tactics.Proof).Drop)},
		{Name: "merge", Is: Derived,
			Summary: "joins all contracts into one",
			Help:    "It stands for `split`, repeated. `fulfil` comes next.",
			Example: "merge", Role: Tactic, Run: bare((*tactics.Proof).Merge)},
		{Name: "fulfil", Aliases: []string{"fulfill"}, Arguments: "[H]", Is: Derived,
			Summary: "turns a contract that promises just what it asks for into its transfers",
			Help:    "It stands for `contract-left`, with `rearrange` on both side premises. `deliver` comes next.",
			Example: "fulfil h7", Takes: hypothesis, Role: Tactic, Run: onOne((*tactics.Proof).Fulfil)},
		{Name: "rearrange", Effect: syntax.ClosesGoal, Is: Derived,
			Summary: "closes a goal whose hypotheses have exactly its leaves, in any order and grouping",
			Help:    "It stands for `unpack`, then `tensor-right` and `ax` for each leaf. It moves nothing, and does not look inside a contract.",
			Example: "rearrange", Role: Tactic, Run: bare((*tactics.Proof).Rearrange)},
		{Name: "deliver", Effect: syntax.ClosesGoal, Is: Derived, Idle: "rearrange",
			Summary: "closes a goal that is an allocation, from nothing but allocations and transfers",
			Help:    "It stands for `unpack`, then `tensor-right`, `transfer-left` and `ax` for each thing. With debts on, it chains transfers by `cut`.",
			Example: "deliver", Role: Tactic, Run: bare((*tactics.Proof).Deliver)},
		autoEntry(),
		{Name: "rename", Arguments: "H as NAME",
			Summary: "gives a hypothesis another label",
			Help:    "`TACTIC as a, b` names the hypotheses that a tactic makes.",
			Example: "rename h1 as gift", Takes: []results.Word{results.HypothesisWord}, Keywords: []string{"as"}, Role: Tactic, Run: Doing(Call.rename)},
		{Name: "admit", Effect: syntax.AdmitsGoal,
			Summary: "sets the first goal aside; the theorem is then admitted, and never proved",
			Example: "admit", Role: Tactic, Run: Doing(Call.admit)},
		{Name: "focus", Arguments: "n", Effect: syntax.FocusesGoal,
			Summary: "moves a goal to the front",
			Example: "focus 2", Takes: []results.Word{results.NumberWord}, Role: Tactic, Run: Doing(Call.focus)},
	}}
}

// Triable returns the derived tactics that need no arguments.
func Triable() []Entry {
	return slices.DeleteFunc(derivedTacticCommands().Entries, func(e Entry) bool { return e.Run.Try == nil })
}

// bare returns the action of a derived tactic without arguments.
func bare(tactic func(*tactics.Proof) (int, error)) Action {
	action := Doing(func(c Call, _ *syntax.None) error { return c.derive(tactic) })
	action.Try = tactic
	return action
}

// onOne returns the action of a derived tactic that acts on one hypothesis, which may be left out.
func onOne(tactic func(*tactics.Proof, tactics.Ref) (int, error)) Action {
	action := Doing(func(c Call, args *syntax.OnHypothesis) error {
		hyp, err := c.oneRef(args.Hyp)
		if err != nil {
			return err
		}
		return c.derive(func(p *tactics.Proof) (int, error) { return tactic(p, hyp) })
	})
	action.Try = func(p *tactics.Proof) (int, error) { return tactic(p, tactics.Ref{}) }
	return action
}

func (c Call) derive(tactic func(*tactics.Proof) (int, error)) error {
	return c.apply(func(p *tactics.Proof) error {
		_, err := tactic(p)
		return err
	})
}

func canBeTaken(f sequent.Formula) bool {
	base, _ := f.Run()
	return f.Is(sequent.Reusable) || formulas.IsLimited(base)
}

func (c Call) take(args *syntax.Take) error {
	count, written := &syntax.Count{N: 1}, args.Hyp
	if args.Copies != nil {
		count = &args.Copies.Count
	} else if alone := c.asCount(written.Formula); alone != nil {
		count, written = alone, syntax.Hypothesis{}
	}
	copies, err := c.scope().Count(*count, sequent.MaxPower)
	if err != nil {
		return err
	}
	hyp, err := c.oneRef(written)
	if err != nil {
		return err
	}
	agents, err := c.agentsFor(sequent.BangLeft, hyp, args.Agents)
	if err != nil {
		return err
	}
	return c.derive(func(p *tactics.Proof) (int, error) { return p.Take(copies, hyp, agents) })
}

func (c Call) choose(args *syntax.Choose) error {
	side, sideErr := c.scope().Count(args.Side, sequent.MaxPower)
	copies, copiesErr := c.scope().Count(cmp.Or(args.Times.Count, syntax.Count{N: 1}), sequent.MaxTotal)
	hyp, err := c.oneRef(args.Hyp)
	if err := cmp.Or(sideErr, copiesErr, err); err != nil {
		return err
	}
	return c.derive(func(p *tactics.Proof) (int, error) { return p.Choose(hyp, side, copies) })
}

// oneRef reads a hypothesis that may be left out.
func (c Call) oneRef(hyp syntax.Hypothesis) (tactics.Ref, error) {
	if c.scope().Hypothesis(hyp.Formula).IsPolicies() {
		return tactics.Ref{}, syntax.Errorf(hyp.Span(), "%s acts on one hypothesis: name a rule", c.Command.Name)
	}
	refs, err := c.refs(listOf(hyp))
	if len(refs) == 0 {
		return tactics.Ref{}, err
	}
	return refs[0], nil
}

func (c Call) focus(args *syntax.Focus) error {
	return c.apply(func(p *tactics.Proof) error { return p.Focus(args.Goal.N) })
}

func (c Call) admit(*syntax.None) error {
	return c.apply((*tactics.Proof).Admit)
}

func (c Call) rename(args *syntax.Rename) error {
	name, err := c.scope().Ident(args.Name)
	if err != nil {
		return err
	}
	if !syntax.IsLabel(name.Text) {
		return syntax.Errorf(name.Span, "`%s` is a keyword, so it cannot name a hypothesis", name.Text)
	}
	hyp, err := c.oneRef(syntax.Hypothesis{Formula: args.Hyp})
	if err != nil {
		return err
	}
	return c.apply(func(p *tactics.Proof) error { return p.Rename(hyp, name.Text) })
}
