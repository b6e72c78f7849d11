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
			Summary: "closes a goal that is its only hypothesis", Example: "ax",
			Figure: figure("a ⊢ a"),
			Help:   "You have just what is wanted. Nothing may be left over, since things do not vanish.",
			Script: "goal book@Ana |- book@Ana\nax"},
		{Rule: sequent.UnitLeft, Aliases: []string{"I-left"}, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "removes a hypothesis I", Example: "unit-left h1",
			Figure: figure("H, I ⊢ c", "H ⊢ c"),
			Help:   "I is nothing, so it can be thrown away. It is what is left of a rule that gives or asks nothing.",
			Script: "goal I, book@Ana |- book@Ana\nunit-left h1"},
		{Rule: sequent.UnitRight, Aliases: []string{"I-right"}, Run: recording(byRule[*syntax.None]),
			Summary: "closes the goal I when no hypothesis is left", Example: "unit-right",
			Figure: figure("⊢ I"),
			Help:   "I is nothing, and it takes nothing to have it.",
			Script: "goal |- I\nunit-right"},
		{Rule: sequent.TensorLeft, Aliases: []string{"⊗-left", "*-left"}, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "takes a hypothesis a ⊗ b apart", Example: "tensor-left h1",
			Figure: figure("H, a ⊗ b ⊢ c", "H, a, b ⊢ c"),
			Help:   "Having a bundle is having its two parts, which can then go separate ways.",
			Script: "goal book@Ana * lamp@Ben |- lamp@Ben * book@Ana\ntensor-left h1"},
		{Rule: sequent.TensorRight, Aliases: []string{"⊗-right", "*-right"}, Arguments: "[[n] H, … | none] [times n]", Run: recording(byRule[*syntax.Division]),
			Summary: "proves the two sides of a ⊗ b apart; the listed hypotheses go to the first",
			Example: "tensor-right h1, h3", Keywords: []string{"none"},
			Figure: figure("H, H' ⊢ a ⊗ b", "H ⊢ a", "H' ⊢ b"),
			Help: "To reach two things, share out what you have: nothing serves both, so nothing is spent twice. " +
				"The list is H. Leave it out if only one division works.",
			Script: "goal book@Ana, lamp@Ben |- lamp@Ben * book@Ana\ntensor-right h2"},
		{Rule: sequent.TransferLeft, Aliases: []string{"⊸-left", "-o-left"}, Arguments: "[H]", Run: recording(byRule[*syntax.OnHypothesis]),
			Summary: "performs a transfer p ⊸ q, which turns the goal q into p", Example: "transfer-left h2",
			Figure: figure("S, p ⊸ q ⊢ q", "S ⊢ p"),
			Help:   "One thing changes hands: it gets to q if it was at p. S may hold only allocations, so divide the goal first.",
			Script: "goal book@Ana, book@Ana -o book@Ben |- book@Ben\ntransfer-left h2"},
		{Rule: sequent.ContractLeft, Aliases: []string{"⊸⊸-left", "--o-left"}, Arguments: "[H]", Run: recording(byRule[*syntax.OnHypothesis]),
			Summary: "fulfils a contract that asks for just what it promises", Example: "contract-left h4",
			Figure: figure("H, a ⊸⊸ b ⊢ s", "a ⊢ b", "b ⊢ a", "H, b ⊢ s"),
			Help: "The agreement is struck. If what is asked for, a, is just what is promised, b, the promises become transfers " +
				"that must be made. The goal s is an allocation. Join the contracts first, with `merge`.",
			Script: "let gift = book@Ana -o book@Ben\ngoal gift --o gift, book@Ana |- book@Ben\ncontract-left h1"},
		{Rule: sequent.Split, Aliases: []string{"⊸⊸-split", "--o-split"}, Arguments: "[H, H] [times n]", Run: recording(byRule[*syntax.Split]),
			Summary: "joins two contracts into one", Example: "split h3, h4",
			Figure: figure("H, a ⊸⊸ b, c ⊸⊸ d ⊢ s", "H, a ⊗ c ⊸⊸ b ⊗ d ⊢ s"),
			Help: "Two parties pool what they ask and what they promise, so that neither has to go first. " +
				"This is what closes a circle. The goal s is an allocation.",
			Script: "let gift = book@Ana -o book@Ben\ngoal I --o gift, gift --o I, book@Ana |- book@Ben\nsplit h1, h2"},
		{Rule: sequent.Cont, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "copies a reusable hypothesis", Example: "cont sell",
			Figure: figure("H, !a ⊢ c", "H, !a, !a ⊢ c"),
			Help:   "A standing offer can be taken up more than once, so it may be copied.",
			Script: "goal !(egg@Ana -o egg@Ben), egg@Ana^2 |- egg@Ben^2\ncont h1"},
		{Rule: sequent.Weak, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "discards a reusable hypothesis", Example: "weak sell",
			Figure: figure("H, !a ⊢ c", "H ⊢ c"),
			Help:   "Nobody has to take up a standing offer, so it may be discarded. Nothing else may.",
			Script: "goal !(egg@Ana -o egg@Ben), egg@Ana |- egg@Ana\nweak h1"},
		{Rule: sequent.BangLeft, Aliases: []string{"!-left"}, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "spends a reusable hypothesis on one copy of its body", Example: "bang-left sell",
			Figure: figure("H, !a ⊢ c", "H, a ⊢ c"),
			Help:   "A standing offer is taken up once, and is gone. `cont` it first to keep it, or use `take`.",
			Script: "goal !(egg@Ana -o egg@Ben), egg@Ana |- egg@Ben\nbang-left h1"},
		{Rule: sequent.ForallLeft, Aliases: []string{"∀-left"}, Arguments: "[H] with A, … [times n]", Run: recording(byRule[*syntax.Instantiate]),
			Summary: "chooses the agents of a quantified contract",
			Example: "forall-left h3 with Alice, Carl", Keywords: []string{"with"}, Takes: []results.Word{results.HypothesisWord, results.AgentWord},
			Figure: figure("H, ∀?x. t ⊢ c", "H, t[A/?x] ⊢ c"),
			Help: "An offer to anyone becomes an offer to the agents that you name, one for each variable, in order. " +
				"Nobody may end up giving to themselves.",
			Script: "let gift = egg@Ana -o egg@Ben\ngoal forall ?x. gift --o (egg@Ana -o egg@?x), egg@Ana |- egg@Ben\nforall-left h1 with Ben"},
		{Rule: sequent.Cut, Arguments: "ALLOCATION with [n] H, … | none [times n]", Run: recording(byRule[*syntax.Cut]),
			Summary: "reaches an allocation from the listed hypotheses, then goes on from it; needs debts on",
			Example: "cut lemon@Alice with h1, h2", Keywords: []string{"with", "none"}, Takes: []results.Word{results.FormulaWord, results.HypothesisWord},
			Figure: figure("H, H' ⊢ c", "H ⊢ s", "H', s ⊢ c"),
			Help: "The exchange passes through the allocation s. That lets an agent hand on what it gets in the same exchange, " +
				"which is a debt. The list is H.",
			Script: "debts on\ngoal egg@Ana, egg@Ana -o egg@Ben, egg@Ben -o egg@Cleo |- egg@Cleo\ncut egg@Ben with h1, h2"},
		{Rule: sequent.ChoiceLeft, Aliases: []string{"&-left"}, Arguments: "[H] with 1|2 [times n]", Run: recording(byRule[*syntax.Choose]),
			Summary: "takes the first or the second side of a choice a & b", Example: "choice-left h2 with 1", Keywords: []string{"with"},
			Figure: figure("H, a & b ⊢ c", "H, a ⊢ c"),
			Help: "Of two offers, the proof takes one, and the other lapses: `with 1` takes a, and `with 2` takes b. " +
				"So a & I is an offer that can be used at most once.",
			Script: "let gift = egg@Ana -o egg@Ben\ngoal (gift --o gift) & I, egg@Ana |- egg@Ben\nchoice-left h1 with 1"},
		{Rule: sequent.Arrange, Arguments: "ALLOCATION", Is: YieldsName, Run: recording(byRule[*arrangeArgs]),
			Summary: "proves an allocation in another order or grouping, and then that it is the goal",
			Example: "arrange kiwi@Alice * lemon@Bob", Takes: []results.Word{results.FormulaWord},
			Figure: figure("H ⊢ s", "H ⊢ t", "t ⊢ s"),
			Help: "The order in which an allocation is written does not matter. Both s and t are allocations. " +
				"`apply` uses this rule where a theorem proves just a part of the goal.",
			Script: "goal book@Ana, lamp@Ben |- lamp@Ben * book@Ana\narrange book@Ana * lamp@Ben"},
		{Rule: sequent.PowerLeft, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "takes a power a^n apart in one step", Example: "power-left h1",
			Figure: figure("H, a^n ⊢ c", "H, a, …, a ⊢ c"),
			Help:   "It stands for `tensor-left`, n − 1 times, and costs the same for any n.",
			Script: "goal cent@Ana^2599 |- cent@Ana^2000 * cent@Ana^599\npower-left h1"},
		{Rule: sequent.PowerRight, Run: recording(byRule[*syntax.None]),
			Summary: "proves all the copies of a goal a^n alike, each from the same share of the hypotheses", Example: "power-right",
			Figure: figure("H, …, H ⊢ a^n", "H ⊢ a"),
			Help:   "It stands for `tensor-right`, n − 1 times, with one proof for all the copies. Each gets the same share H.",
			Script: "goal cent@Ana^2599, (cent@Ana -o cent@Ben)^2599 |- cent@Ben^2599\nunpack\npower-right"},
		{Rule: sequent.PowerSplit, Arguments: "[H] [times n]", Run: recording(byRule[*syntax.OnCopies]),
			Summary: "joins the copies of a contract into one, in one step", Example: "power-split h3",
			Figure: figure("H, a ⊸⊸ b, …, a ⊸⊸ b ⊢ s", "H, a^n ⊸⊸ b^n ⊢ s"),
			Help:   "It stands for `split`, n − 1 times. It joins all the copies, or with `times n` so many.",
			Script: "let gift = egg@Ana -o egg@Ben\ngoal (gift --o gift)^100, egg@Ana^100 |- egg@Ben^100\nunpack\npower-split"},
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

func figure(conclusion string, premises ...string) *results.Figure {
	return &results.Figure{Premises: premises, Conclusion: conclusion}
}

type arrangeArgs struct {
	Allocation syntax.Formula `parser:"@@"`
}

func (a *arrangeArgs) Parts() []syntax.Part { return []syntax.Part{a.Allocation} }

// byRule applies the rule of the entry, which has arguments of the type A.
func byRule[A syntax.Args](c Call, _ A) (response Response, err error) {
	rule := c.Entry().Rule
	t, err := c.ruleTactic(rule)
	if err != nil {
		return response, err
	}
	err = c.apply(func(p *tactics.Proof) error {
		full, err := p.Apply(c.Ctx, t)
		if rule == sequent.TensorRight && len(t.Hyps) == 0 && !t.None {
			response.Text = full.String() // so that a replay need not search for the division
		}
		return err
	})
	return response, err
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
	case *arrangeArgs:
		t.Cut, err = c.Formula(args.Allocation)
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
