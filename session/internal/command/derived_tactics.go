package command

import (
	"cmp"

	"quid/internal/lang/derived"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

func derivedTacticCommands() Family {
	var entries []Entry
	for _, t := range derived.All {
		e := Entry{Name: t.Name(), Summary: t.Summary, Example: cmp.Or(t.Example, t.Name()), Help: t.Help, Role: Tactic}
		e.Run = func(c Call) (Outcome, error) { return Outcome{}, c.applyDerived(t) }
		switch t.Shape {
		case derived.Bare:
		case derived.OnOne:
			e.Takes = []results.Word{results.HypothesisWord}
		case derived.Alternative:
			e.Takes, e.Keywords = []results.Word{results.HypothesisWord}, []string{"with", "times"}
		case derived.Instances:
			e.Takes, e.Keywords = []results.Word{results.HypothesisWord, results.AgentWord}, []string{"with"}
		}
		entries = append(entries, e)
	}
	return Family{"Derived tactics", append(entries, []Entry{
		{Name: "use", Summary: "closes a goal that is a theorem's sequent, perhaps renamed, and perhaps with further reusable hypotheses",
			Help:    "The renaming is one-to-one, of agents and of resources, and the kernel checks the renamed proof.",
			Example: "use gift", Takes: []results.Word{results.TheoremWord}, Role: Tactic, Run: With(Call.use)},
		{Name: "auto", Summary: "closes the goal or says why nothing can; or closes all goals, makes one step, or prints the tactics",
			Help: "The search is complete: if it says no, there is no proof. Ctrl-C stops it, and the answer is then unknown. " +
				"`auto script` prints derived tactics, and `auto script full` the rules.",
			Example: "auto step", Keywords: []string{"all", "step", "script", "full"}, Role: Tactic, Run: recording(Call.auto)},
		{Name: "rename", Summary: "gives a hypothesis another label",
			Help:    "`TACTIC as a, b` names the hypotheses that a tactic makes.",
			Example: "rename h1 as gift", Takes: []results.Word{results.HypothesisWord}, Keywords: []string{"as"}, Role: Tactic, Run: With(Call.rename)},
		{Name: "admit", Summary: "sets the first goal aside; the theorem is then admitted, and never proved",
			Example: "admit", Role: Tactic, Run: With(Call.admit)},
		{Name: "focus", Summary: "moves a goal to the front",
			Example: "focus 2", Takes: []results.Word{results.NumberWord}, Role: Tactic, Run: With(Call.focus)},
	}...)}
}

func (c Call) applyDerived(t derived.Tactic) (err error) {
	arguments := derived.Arguments{Count: 1}
	switch args := c.Command.Args.(type) {
	case *syntax.OnHypothesis:
		arguments.Hyp, err = c.oneRef(args.Hyp)
	case *syntax.Choose:
		arguments.Side = args.Side.N
		if args.Times.End > 0 {
			arguments.Count = args.Times.N
		}
		arguments.Hyp, err = c.oneRef(args.Hyp)
	case *syntax.Take:
		if args.Copies != nil {
			arguments.Count = args.Copies.N
		}
		arguments.Hyp, err = c.oneRef(args.Hyp)
		if err == nil {
			arguments.Agents, err = c.agentsFor(sequent.BangLeft, arguments.Hyp, args.Agents)
		}
	}
	if err != nil {
		return err
	}
	return c.apply(func(p *tactics.Proof) error {
		_, err := t.Apply(p, arguments)
		return err
	})
}

// oneRef reads a hypothesis that may be left out.
func (c Call) oneRef(hyp syntax.Hypothesis) (tactics.Ref, error) {
	if hyp.IsPolicies() {
		return tactics.Ref{}, syntax.Errorf(hyp.Span(), "%s acts on one hypothesis: name a rule", c.Command.Name)
	}
	refs, err := c.refs(listOf(hyp))
	if len(refs) == 0 {
		return tactics.Ref{}, err
	}
	return refs[0], nil
}

func (c Call) use(args *syntax.Named) (results.Result, error) {
	r, err := c.FindTheorem(args.Name)
	if err != nil {
		return nil, err
	}
	if r.IsRefuted() {
		return nil, results.Failure("%s is a refutation, so it has no proof to use", r.Name)
	}
	return nil, c.applyFrom(r.AsLemma(), func(p *tactics.Proof) error {
		c.Proof.Note(r.Tactics...)
		if r.IsAdmitted() {
			return p.Assume(r.Name, r.Sequent)
		}
		_, err := p.Use(r.Name, r.Result.Theorem)
		return err
	})
}

func (c Call) focus(args *syntax.Focus) (results.Result, error) {
	return nil, c.apply(func(p *tactics.Proof) error { return p.Focus(args.Goal.N) })
}

func (c Call) admit(*syntax.None) (results.Result, error) {
	return nil, c.apply((*tactics.Proof).Admit)
}

func (c Call) rename(args *syntax.Rename) (results.Result, error) {
	if !syntax.IsLabel(args.Name.Text) {
		return nil, syntax.Errorf(args.Name.Span, "`%s` is a keyword, so it cannot name a hypothesis", args.Name.Text)
	}
	hyp, err := c.oneRef(syntax.Hypothesis{Formula: args.Hyp})
	if err != nil {
		return nil, err
	}
	return nil, c.apply(func(p *tactics.Proof) error { return p.Rename(hyp, args.Name.Text) })
}
