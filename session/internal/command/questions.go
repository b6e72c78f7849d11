package command

import (
	"cmp"
	"context"
	"errors"

	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/model"
	"quid/internal/results"
	"quid/sequent"
)

func questionCommands() Family {
	transfers, agents := []results.Word{results.ExchangeWord}, []results.Word{results.AgentWord}
	formulas := []results.Word{results.FormulaWord}
	within, ofAgents := []results.Word{results.AgentWord, results.FormulaWord}, []results.Word{results.AgentWord, results.ExchangeWord}
	gives := func(more ...string) []string {
		return append([]string{"gives", "to", "as", "each", "and", "nothing"}, more...)
	}
	commands := []Entry{
		{Name: "agreement", Arguments: "EXCHANGE",
			YesOrNo: &results.Question{Yes: "it is an agreement", No: "it is not an agreement", Evidence: results.AgreedExchange},
			Summary: "says whether the rules add up to an exchange on both sides: which rules, and how often",
			Example: "agreement Alice gives lemon to Bob and Bob gives kiwi to Alice",
			Takes:   transfers, Keywords: gives(), Run: Giving(Call.agreement)},
		{Name: "accepts", Arguments: "A, …: EXCHANGE [if EXCHANGE]",
			YesOrNo: &results.Question{Yes: "it is accepted", No: "it is not accepted", Evidence: results.RulesUsed},
			Summary: "says whether a coalition's own rules add up to an exchange; without `if`, any division counts",
			Example: "accepts Bob: Bob gives kiwi to Alice if Alice gives lemon to Bob",
			Takes:   ofAgents, Keywords: gives("if"), Run: Giving(Call.accepts)},
		{Name: "perform", Arguments: "EXCHANGE from ALLOCATION",
			YesOrNo: &results.Question{Yes: "it can be performed", No: "it cannot be performed", Evidence: results.AllocationAfter},
			Summary: "says whether everyone has what they give, and shows the allocation afterwards",
			Example: "perform Bob gives kiwi to Alice from kiwi@Bob * lemon@Alice",
			Takes:   []results.Word{results.ExchangeWord, results.FormulaWord}, Keywords: gives("from"), Run: Giving(Call.performExchange)},
		{Name: "deal", Arguments: "A, …: EXCHANGE",
			YesOrNo: &results.Question{Yes: "it is a deal", No: "it is not a deal", Evidence: results.Weights},
			Summary: "says whether no member loses by the transfers that touch a coalition, with each one's weight",
			Example: "deal Alice: Alice gives lemon to Bob and Bob gives kiwi to Alice",
			Takes:   ofAgents, Keywords: gives(), Run: Giving(Call.deal)},
		{Name: "sound", Arguments: "A, …",
			YesOrNo: &results.Question{Yes: "no member loses by any instance of the rules", No: "the policy is not sound"},
			Summary: "says whether no member loses by any instance of a coalition's rules",
			Example: "sound Alice", Takes: agents, Run: Giving(Call.sound)},
		{Name: "complete", Arguments: "A, … within ALLOCATION",
			YesOrNo: &results.Question{Yes: "every deal is accepted", No: "the policy is not complete"},
			Summary: "says whether a coalition accepts every deal that the resources of an allocation allow",
			Example: "complete Alice within kiwi@Bob * lemon@Alice",
			Takes:   within, Keywords: []string{"within"}, Run: Giving(askWithin(model.Model.Complete))},
		{Name: "rational", Arguments: "A, … within ALLOCATION",
			YesOrNo: &results.Question{Yes: "the policy is sound and complete", No: "the policy is not rational"},
			Summary: "says whether a coalition's policy is both sound and complete",
			Example: "rational Alice within kiwi@Bob * lemon@Alice",
			Takes:   within, Keywords: []string{"within"}, Run: Giving(askWithin(model.Model.Rational))},
		{Name: "pareto", Arguments: "from ALLOCATION",
			YesOrNo: &results.Question{Yes: "no provable allocation leaves anyone worse off", No: "someone can end up worse off", Evidence: results.WorseOutcome},
			Summary: "says whether nothing that the policies prove from an allocation leaves anyone worse off",
			Example: "pareto from kiwi@Bob * lemon@Alice",
			Takes:   formulas, Keywords: []string{"from"}, Run: Giving(Call.pareto)},
		{Name: "assert", Arguments: "[not] QUESTION", Effect: syntax.Asserts,
			Summary: "claims that a yes-or-no question has the answer yes or, with `not`, no",
			Example: "assert not agreement Bob gives kiwi to Alice",
			Takes:   []results.Word{results.CommandWord}, Keywords: []string{"not"}, Role: Statement, Run: Giving(Call.assert)},
		{Name: "worth", Arguments: "A: ALLOCATION|EXCHANGE",
			Summary: "gives the value of an allocation to an agent, or the weight of an exchange",
			Example: "worth Alice: kiwi@Alice^2 * lemon@Bob",
			Takes:   within, Keywords: gives(), Run: Giving(Call.worth)},
		suggestEntry(),
		findEntry(),
		bestEntry(),
		outcomesEntry(),
		basisEntry(),
	}
	for i := range commands {
		commands[i].Role = max(commands[i].Role, Question)
	}
	return Family{"Questions", commands}
}

// reply puts a yes-or-no question to the model.
func (c Call) reply(ask func(context.Context) (model.Answer, error)) (*results.Reply, error) {
	evidence, err := ask(c.Ctx)
	switch {
	case errors.Is(err, model.ErrTooLarge):
		return nil, err
	case err != nil:
		return &results.Reply{Question: c.Command.Name}, c.GaveUp(err)
	}
	return new(c.replyOf(evidence)), nil
}

func (c Call) replyOf(evidence model.Answer) results.Reply {
	evidence.Reason = c.Adviser()(evidence.Reason)
	return results.ReplyOf(c.Command.Name, *c.Entry().YesOrNo, evidence)
}

func (c Call) assert(args *syntax.Assert) (*results.Reply, error) {
	c.Command = args.Question
	response, err := c.Entry().Run.on(c)
	reply, isReplied := response.Result.(results.Reply)
	if !isReplied {
		return nil, err
	}
	if err == nil && reply.Evidence.Holds == args.Not {
		err = results.Failure("the assertion is false: the answer is %v", reply.Answer)
	}
	return &reply, err
}

type agreementArgs struct {
	Exchange syntax.Exchange `parser:"@@"`
}

func (a *agreementArgs) Parts() []syntax.Part { return []syntax.Part{&a.Exchange} }

func (c Call) agreement(args *agreementArgs) (*results.Reply, error) {
	e, err := c.exchangeOf(args.Exchange)
	if err != nil {
		return nil, err
	}
	m := c.model(partiesTo(e))
	c.attest(c.evidenceOfSequent(func() sequent.Sequent { return m.Pose(nil, e, e) }))
	return c.reply(func(ctx context.Context) (model.Answer, error) { return m.Agreement(ctx, e) })
}

type acceptsArgs struct {
	Coalition syntax.Names     `parser:"@@ ':'"`
	Gives     syntax.Exchange  `parser:"@@"`
	Gets      *syntax.Exchange `parser:"('if':Word @@)?"`
}

func (a *acceptsArgs) Parts() []syntax.Part { return []syntax.Part{a.Coalition, &a.Gives, a.Gets} }

func (c Call) accepts(args *acceptsArgs) (*results.Reply, error) {
	coalition, err := c.coalition(args.Coalition)
	gives, givesErr := c.exchangeOf(args.Gives)
	gets, getsErr := c.exchangeOf(*cmp.Or(args.Gets, &syntax.Exchange{}))
	err = cmp.Or(err, givesErr, getsErr)
	if err != nil {
		return nil, err
	}
	m := c.model(coalition, partiesTo(gives), partiesTo(gets))
	c.attest(c.evidenceOfSequent(func() sequent.Sequent {
		if args.Gets == nil {
			return m.Pose(coalition, gives)
		}
		return m.Pose(coalition, gives, gets)
	}))
	return c.reply(func(ctx context.Context) (model.Answer, error) {
		if args.Gets == nil {
			return m.Accepts(ctx, coalition, gives)
		}
		return m.AcceptsDivided(ctx, coalition, gives, gets)
	})
}

type performArgs struct {
	Exchange syntax.Exchange `parser:"@@"`
	From     syntax.Formula  `parser:"'from':Word @@"`
}

func (a *performArgs) Parts() []syntax.Part { return []syntax.Part{&a.Exchange, a.From} }

func (c Call) performExchange(args *performArgs) (*results.Reply, error) {
	e, err := c.exchangeOf(args.Exchange)
	from, fromErr := c.allocation(args.From)
	err = cmp.Or(err, fromErr)
	if err != nil {
		return nil, err
	}
	return new(c.replyOf(model.Model{Debts: c.Debts}.Perform(e, from))), nil
}

type dealArgs struct {
	Coalition syntax.Names    `parser:"@@ ':'"`
	Exchange  syntax.Exchange `parser:"@@"`
}

func (a *dealArgs) Parts() []syntax.Part { return []syntax.Part{a.Coalition, &a.Exchange} }

func (c Call) deal(args *dealArgs) (*results.Reply, error) {
	coalition, err := c.coalition(args.Coalition)
	e, exchangeErr := c.exchangeOf(args.Exchange)
	err = cmp.Or(err, exchangeErr)
	if err != nil {
		return nil, err
	}
	return new(c.replyOf(model.Model{Values: c.Values}.Deal(coalition, e))), nil
}

type soundArgs struct {
	Names syntax.Names `parser:"@@"`
}

func (a *soundArgs) Parts() []syntax.Part { return []syntax.Part{a.Names} }

func (c Call) sound(args *soundArgs) (*results.Reply, error) {
	coalition, err := c.coalition(args.Names)
	if err != nil {
		return nil, err
	}
	m := c.model(coalition)
	return c.reply(func(ctx context.Context) (model.Answer, error) { return m.Sound(ctx, coalition) })
}

type questionWithin func(model.Model, context.Context, rule.Coalition, sequent.Formula) (model.Answer, error)

func askWithin(ask questionWithin) func(Call, *withinArgs) (*results.Reply, error) {
	return func(c Call, args *withinArgs) (*results.Reply, error) {
		m, coalition, within, err := c.within(args)
		if err != nil {
			return nil, err
		}
		return c.reply(func(ctx context.Context) (model.Answer, error) { return ask(m, ctx, coalition, within) })
	}
}

type paretoArgs struct {
	From syntax.Formula `parser:"'from':Word @@"`
}

func (a *paretoArgs) Parts() []syntax.Part { return []syntax.Part{a.From} }

func (c Call) pareto(args *paretoArgs) (*results.Reply, error) {
	from, err := c.allocation(args.From)
	if err != nil {
		return nil, err
	}
	m := c.model(formulas.Agents(from))
	return c.reply(func(ctx context.Context) (model.Answer, error) {
		answer, err := m.Pareto(ctx, from)
		c.attest(c.evidenceOfPareto(m, from, answer))
		if err == nil && !answer.Holds {
			c.warnOfLimits("may use", c.PossibleOveruses(args.From))
		}
		return answer, err
	})
}

type worthArgs struct {
	Agent syntax.Name   `parser:"@@ ':'"`
	Of    syntax.Valued `parser:"@@"`
}

func (a *worthArgs) Parts() []syntax.Part { return []syntax.Part{a.Agent, a.Of} }

func (c Call) worth(args *worthArgs) (*results.Worth, error) {
	agent := args.Agent.Name
	if err := c.CheckAgent(args.Agent); err != nil {
		return nil, err
	}
	if args.Of.Allocation == nil {
		e, err := c.exchangeOf(args.Of.Exchange)
		if err != nil {
			return nil, err
		}
		return &results.Worth{Agent: agent, Value: c.Values.Weight(agent, e), OfExchange: true}, nil
	}
	allocation, err := c.allocation(*args.Of.Allocation)
	if err != nil {
		return nil, err
	}
	total := c.Values.Worth(agent, allocation)
	c.attest(c.evidenceOfWorth(agent, allocation, total))
	return &results.Worth{Agent: agent, Value: total}, nil
}
