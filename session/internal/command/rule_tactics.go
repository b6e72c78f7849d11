package command

import (
	"cmp"
	"strings"

	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

func ruleTacticCommands() Family {
	commands := []Entry{
		{Rule: sequent.Ax, Run: recording(byRule[*syntax.None]),
			Summary: "closes a goal that is its only hypothesis", Example: "ax"},
		{Rule: sequent.UnitLeft, Aliases: []string{"I-left"}, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "removes a hypothesis I", Example: "unit-left h1"},
		{Rule: sequent.UnitRight, Aliases: []string{"I-right"}, Run: recording(byRule[*syntax.None]),
			Summary: "closes the goal I when no hypothesis is left", Example: "unit-right"},
		{Rule: sequent.TensorLeft, Aliases: []string{"⊗-left", "*-left"}, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "takes a hypothesis a ⊗ b apart", Example: "tensor-left h1"},
		{Rule: sequent.TensorRight, Aliases: []string{"⊗-right", "*-right"}, Arguments: "[[n] H, … | none] [times n]", Run: recording(byRule[*syntax.Division]),
			Summary: "proves the two sides of a ⊗ b apart; the listed hypotheses go to the first",
			Example: "tensor-right h1, h3", Keywords: []string{"none"}},
		{Rule: sequent.TransferLeft, Aliases: []string{"⊸-left", "-o-left"}, Arguments: "[H]", Run: recording(byRule[*syntax.OnHypothesis]),
			Summary: "performs a transfer p ⊸ q, which turns the goal q into p", Example: "transfer-left h2"},
		{Rule: sequent.ContractLeft, Aliases: []string{"⊸⊸-left", "--o-left"}, Arguments: "[H]", Run: recording(byRule[*syntax.OnHypothesis]),
			Summary: "fulfils a contract that asks for just what it promises", Example: "contract-left h4"},
		{Rule: sequent.Split, Aliases: []string{"⊸⊸-split", "--o-split"}, Arguments: "[H, H] [times n]", Run: recording(byRule[*syntax.Split]),
			Summary: "joins two contracts into one", Example: "split h3, h4"},
		{Rule: sequent.Cont, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "copies a reusable hypothesis", Example: "cont sell"},
		{Rule: sequent.Weak, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "discards a reusable hypothesis", Example: "weak sell"},
		{Rule: sequent.BangLeft, Aliases: []string{"!-left"}, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "spends a reusable hypothesis on one copy of its body", Example: "bang-left sell"},
		{Rule: sequent.ForallLeft, Aliases: []string{"∀-left"}, Arguments: "[H] with A, … [times n]", Run: recording(byRule[*syntax.Instantiate]),
			Summary: "chooses the agents of a quantified contract",
			Example: "forall-left h3 with Alice, Carl", Keywords: []string{"with"}, Takes: []results.Word{results.HypothesisWord, results.AgentWord}},
		{Rule: sequent.Cut, Arguments: "ALLOCATION with [n] H, … | none [times n]", Run: recording(byRule[*syntax.Cut]),
			Summary: "reaches an allocation from the listed hypotheses, then goes on from it; needs debts on",
			Example: "cut lemon@Alice with h1, h2", Keywords: []string{"with", "none"}, Takes: []results.Word{results.FormulaWord, results.HypothesisWord}},
		{Rule: sequent.ChoiceLeft, Aliases: []string{"&-left"}, Arguments: "[H] with 1|2 [times n]", Run: recording(byRule[*syntax.Choose]),
			Summary: "takes the first or the second side of a choice a & b", Example: "choice-left h2 with 1", Keywords: []string{"with"}},
		{Rule: sequent.PowerLeft, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "takes a power a^n apart in one step", Example: "power-left h1"},
		{Rule: sequent.PowerRight, Run: recording(byRule[*syntax.None]),
			Summary: "proves all the copies of a goal a^n alike, each from the same share of the hypotheses", Example: "power-right"},
		{Rule: sequent.PowerSplit, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "joins the copies of a contract into one, in one step", Example: "power-split h3"},
	}
	for i := range commands {
		e := &commands[i]
		e.Name, e.Role = e.Rule.String(), Tactic
		if strings.Contains(e.Arguments, "times") {
			e.Keywords = append(e.Keywords, "times")
		}
		if e.Takes == nil && e.Rule.Premises() > 0 && e.Rule != sequent.PowerRight {
			e.Takes = []results.Word{results.HypothesisWord}
		}
	}
	return Family{"Rule tactics", commands}
}

// byRule applies the rule of the entry, which has arguments of the type A.
func byRule[A syntax.Args](c Call, _ A) (outcome Outcome, err error) {
	rule := c.Entry().Rule
	t, err := c.ruleTactic(rule)
	if err != nil {
		return outcome, err
	}
	err = c.apply(func(p *tactics.Proof) error {
		full, err := p.Apply(c.Ctx, t)
		if rule == sequent.TensorRight && len(t.Hyps) == 0 && !t.None {
			outcome.Text = full.String() // so that a replay need not search for the division
		}
		return err
	})
	return outcome, err
}

func (c Call) ruleTactic(rule sequent.Rule) (t tactics.Tactic, err error) {
	var hyps syntax.Selection
	var repeated syntax.Repeated
	switch args := c.Command.Args.(type) {
	case *syntax.OnHypothesis:
		hyps.List = listOf(args.Hyp)
	case *syntax.OnCopies:
		hyps.List, repeated = listOf(args.Hyp), args.Times
	case *syntax.Choose:
		hyps.List, repeated = listOf(args.Hyp), args.Times
		t.Side, err = c.scope().Count(args.Side, sequent.MaxPower)
	case *syntax.Division:
		repeated = args.Times
		if args.First != nil {
			hyps = c.listed(*args.First)
		}
	case *syntax.Split:
		hyps.List, repeated = args.Hyps.List, args.Times
		if len(hyps.List) != 0 && len(hyps.List) != 2 {
			return t, syntax.Errorf(hyps.List[len(hyps.List)-1].Span(), "split joins two contracts: name both, or neither")
		}
	case *syntax.Instantiate:
		hyps.List, repeated = listOf(args.Hyp), args.Times
	case *syntax.Cut:
		hyps, repeated = c.listed(args.First), args.Times
		t.Cut, err = c.Formula(args.Allocation)
	}
	t.Rule = rule
	if err == nil {
		t.Hyps, err = c.countedRefs(hyps)
	}
	if err == nil {
		t.Times, err = c.scope().Count(repeated.Count, sequent.MaxTotal)
	}
	if err == nil && t.Times == 0 && repeated.End > 0 {
		err = syntax.Errorf(repeated.Span, "a step is made at least once")
	}
	if args, ok := c.Command.Args.(*syntax.Instantiate); ok && err == nil {
		t.Agents, err = c.agentsFor(rule, cmp.Or(t.Hyps...), args.Agents)
	}
	division, _ := c.Command.Args.(*syntax.Division)
	t.None = division != nil && division.First != nil && len(t.Hyps) == 0
	return t, err
}
