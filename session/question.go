package session

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"quid/auto"
	"quid/exchange"
	"quid/internal/syntax"
	"quid/sequent"
)

func questionCommands() family {
	transfers, agents := []Word{ExchangeWord}, []Word{AgentWord}
	formulas, target := []Word{FormulaWord}, []Word{NewNameWord, FormulaWord}
	within, ofAgents := []Word{AgentWord, FormulaWord}, []Word{AgentWord, ExchangeWord}
	gives := func(more ...string) []string { return append([]string{"gives", "to", "and", "nothing"}, more...) }
	commands := []Command{
		{Name: "agreement", Summary: "says whether the rules add up to an exchange on both sides: which rules, and how often",
			Example: "agreement Alice gives lemon to Bob and Bob gives kiwi to Alice",
			Takes:   transfers, Keywords: gives(), run: with((*Session).agreement)},
		{Name: "accepts", Summary: "says whether a coalition's own rules add up to an exchange; without `if`, any division counts",
			Example: "accepts Bob: Bob gives kiwi to Alice if Alice gives lemon to Bob",
			Takes:   ofAgents, Keywords: gives("if"), run: with((*Session).accepts)},
		{Name: "perform", Summary: "says whether everyone has what they give, and shows the allocation afterwards",
			Example: "perform Bob gives kiwi to Alice from kiwi@Bob * lemon@Alice",
			Takes:   []Word{ExchangeWord, FormulaWord}, Keywords: gives("from"), run: with((*Session).performExchange)},
		{Name: "deal", Summary: "says whether no member loses by the transfers that touch a coalition, with each one's weight",
			Example: "deal Alice: Alice gives lemon to Bob and Bob gives kiwi to Alice",
			Takes:   ofAgents, Keywords: gives(), run: with((*Session).deal)},
		{Name: "sound", Summary: "says whether no member loses by any instance of a coalition's rules",
			Example: "sound Alice", Takes: agents, run: with((*Session).sound)},
		{Name: "complete", Summary: "says whether a coalition accepts every deal that the resources of an allocation allow",
			Example: "complete Alice within kiwi@Bob * lemon@Alice",
			Takes:   within, Keywords: []string{"within"}, run: with(askWithin(exchange.Model.Complete))},
		{Name: "rational", Summary: "says whether a coalition's policy is both sound and complete",
			Example: "rational Alice within kiwi@Bob * lemon@Alice",
			Takes:   within, Keywords: []string{"within"}, run: with(askWithin(exchange.Model.Rational))},
		{Name: "pareto", Summary: "says whether nothing that the policies prove from an allocation leaves anyone worse off",
			Example: "pareto from kiwi@Bob * lemon@Alice",
			Takes:   formulas, Keywords: []string{"from"}, run: with((*Session).pareto)},
		{Name: "assert", Summary: "claims that a yes-or-no question has the answer yes or, with `not`, no",
			Example: "assert not agreement Bob gives kiwi to Alice",
			Takes:   []Word{CommandWord}, Keywords: []string{"not"}, role: statement, run: with((*Session).assert)},
		{Name: "worth", Summary: "gives the value of an allocation to an agent, or the weight of an exchange",
			Example: "worth Alice: kiwi@Alice^2 * lemon@Bob",
			Takes:   within, Keywords: gives(), run: with((*Session).worth)},
		{Name: "suggest", Summary: "prints a rational policy for a coalition, as rules to paste",
			Example: "suggest Alice within kiwi@Bob * lemon@Alice",
			Takes:   within, Keywords: []string{"within"}, run: with((*Session).suggest)},
		{Name: "find", Summary: "finds an allocation that contains the one given, by the fewest transfers; names it and its theorem",
			Example: "find lunch: policies, kiwi@Bob * lemon@Alice |- kiwi@Alice * _",
			Takes:   target, Keywords: []string{"policies"}, run: with((*Session).find)},
		{Name: "best", Summary: "finds the allocation of the highest total value and proves that none is better; names it and its theorem",
			Example: "best top: policies, kiwi@Bob * lemon@Alice |- _ for Alice",
			Takes:   target, Keywords: []string{"policies", "for"}, run: with((*Session).best)},
		{Name: "outcomes", Summary: "lists the provable allocations one by one, 20 unless told, and says whether that is all",
			Example: "outcomes policies, kiwi@Bob * lemon@Alice limit 5",
			Takes:   formulas, Keywords: []string{"policies", "limit"}, run: with((*Session).outcomes)},
		{Name: "basis", Summary: "lists the minimal balanced combinations of contracts, and the reusable transfers that replace them",
			Example: "basis policies", Takes: formulas, Keywords: []string{"policies"}, run: with((*Session).basis)},
	}
	for i := range commands {
		commands[i].role = max(commands[i].role, question)
	}
	return family{"Questions", commands}
}

// A Reply is the result of a yes-or-no question, asserted or not.
type Reply struct {
	Question string // the name of its command
	Answer   auto.Answer
	Evidence exchange.Answer
}

// Worth is the result of worth.
type Worth struct {
	Agent      sequent.Name
	Value      *big.Int
	OfExchange bool
}

func (Reply) result() {}
func (Worth) result() {}

// reply puts a yes-or-no question to the model, under the timeout.
func (s *Session) reply(c *call, ask func(context.Context) (exchange.Answer, error)) (Result, error) {
	ctx, cancel := s.searchContext(c.ctx)
	defer cancel()
	evidence, err := ask(ctx)
	switch {
	case errors.Is(err, exchange.ErrTooLarge):
		return nil, err
	case err != nil:
		return Reply{Question: c.Name}, s.gaveUp(err)
	}
	return replyOf(c, evidence), nil
}

func replyOf(c *call, evidence exchange.Answer) Reply {
	if evidence.Holds {
		return Reply{c.Name, auto.Yes, evidence}
	}
	return Reply{c.Name, auto.No, evidence}
}

func (s *Session) assert(c *call, args *syntax.Assert) (Result, error) {
	result, err := byName[args.Question.Name].run(s, &call{Command: args.Question, script: c.script})
	if reply, _ := result.(Reply); err == nil && reply.Evidence.Holds == args.Not {
		err = failed("the assertion is false: the answer is %v", reply.Answer)
	}
	return result, err
}

func (s *Session) agreement(c *call, args *syntax.Agreement) (Result, error) {
	e, err := s.exchangeOf(args.Exchange)
	if err != nil {
		return nil, err
	}
	m := s.model(partiesTo(e))
	return s.reply(c, func(ctx context.Context) (exchange.Answer, error) { return m.Agreement(ctx, e) })
}

func (s *Session) accepts(c *call, args *syntax.Accepts) (Result, error) {
	coalition, err := s.coalition(args.Coalition)
	gives, givesErr := s.exchangeOf(args.Gives)
	gets, getsErr := s.exchangeOf(*cmp.Or(args.Gets, &syntax.Exchange{}))
	if err = cmp.Or(err, givesErr, getsErr); err != nil {
		return nil, err
	}
	m := s.model(coalition, partiesTo(gives), partiesTo(gets))
	return s.reply(c, func(ctx context.Context) (exchange.Answer, error) {
		if args.Gets == nil {
			return m.Accepts(ctx, coalition, gives)
		}
		return m.AcceptsDivided(ctx, coalition, gives, gets)
	})
}

func (s *Session) performExchange(c *call, args *syntax.Perform) (Result, error) {
	e, err := s.exchangeOf(args.Exchange)
	from, fromErr := s.allocation(args.From)
	if err = cmp.Or(err, fromErr); err != nil {
		return nil, err
	}
	return replyOf(c, exchange.Model{Debts: s.debts}.Perform(e, from)), nil
}

func (s *Session) deal(c *call, args *syntax.Deal) (Result, error) {
	coalition, err := s.coalition(args.Coalition)
	e, exchangeErr := s.exchangeOf(args.Exchange)
	if err = cmp.Or(err, exchangeErr); err != nil {
		return nil, err
	}
	return replyOf(c, exchange.Model{Values: s.values}.Deal(coalition, e)), nil
}

func (s *Session) sound(c *call, args *syntax.NameList) (Result, error) {
	coalition, err := s.coalition(args.Names)
	if err != nil {
		return nil, err
	}
	m := s.model(coalition)
	return s.reply(c, func(ctx context.Context) (exchange.Answer, error) { return m.Sound(ctx, coalition) })
}

type questionWithin func(exchange.Model, context.Context, exchange.Coalition, sequent.Formula) (exchange.Answer, error)

func askWithin(ask questionWithin) func(*Session, *call, *syntax.Within) (Result, error) {
	return func(s *Session, c *call, args *syntax.Within) (Result, error) {
		m, coalition, within, err := s.within(args)
		if err != nil {
			return nil, err
		}
		return s.reply(c, func(ctx context.Context) (exchange.Answer, error) { return ask(m, ctx, coalition, within) })
	}
}

func (s *Session) pareto(c *call, args *syntax.Pareto) (Result, error) {
	from, err := s.allocation(args.From)
	if err != nil {
		return nil, err
	}
	m := s.model(agentsIn([]sequent.Formula{from}))
	return s.reply(c, func(ctx context.Context) (exchange.Answer, error) { return m.Pareto(ctx, from) })
}

func (s *Session) worth(_ *call, args *syntax.Worth) (Result, error) {
	agent := args.Agent.Name
	if err := s.known(&s.agents, args.Agent); err != nil {
		return nil, err
	}
	if args.Of.Allocation == nil {
		e, err := s.exchangeOf(args.Of.Exchange)
		if err != nil {
			return nil, err
		}
		return Worth{agent, s.values.Weight(agent, e), true}, nil
	}
	allocation, err := s.allocation(*args.Of.Allocation)
	if err != nil {
		return nil, err
	}
	return Worth{agent, s.values.Worth(agent, allocation), false}, nil
}
