package command

import (
	"slices"

	"quid/auto"
	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/results"
	"quid/session/internal/env"
)

func statementCommands() Family {
	named, plain, keywords := []results.Word{results.NewNameWord, results.FormulaWord}, []results.Word{results.FormulaWord}, []string{"policies"}
	general := slices.Concat(keywords, []string{"if", "and"}, formulas.SortNames[:])
	return Family{"Statements", []Entry{
		{Name: "theorem", Arguments: "NAME [(x, …: KIND) …]: SEQUENT [if SEQUENT and …]", Effect: syntax.OpensProof,
			Summary: "states a sequent and opens its proof",
			Help: "`help formulas` explains the symbols, and `help tactics` how a proof goes. " +
				"A general theorem has variables, and may assume the sequents after `if`. " +
				"A KIND is agent, resource, allocation, transfers, contracts or context. `help apply` says how to use one.",
			Example: "theorem gift: kiwi@Bob, kiwi@Bob -o kiwi@Alice |- kiwi@Alice",
			Takes:   named, Keywords: general, Role: Theorem, Run: Giving(Call.theorem)},
		{Name: "goal", Arguments: "[(x, …: KIND) … :] SEQUENT [if SEQUENT and …]", Effect: syntax.OpensProof,
			Summary: "opens a proof under a name that quid picks",
			Example: "goal kiwi@Bob * lemon@Alice |- lemon@Alice * kiwi@Bob",
			Takes:   plain, Keywords: general, Role: Theorem, Run: recording(Call.goal)},
		{Name: "qed", Effect: syntax.FinishesProof,
			Summary: "has the kernel check the whole proof, and records the theorem",
			Example: "qed", Role: Tactic, Run: GivingAny(Call.qed)},
		{Name: "decide", Arguments: "SEQUENT", Effect: syntax.Decides,
			Summary: "says whether a sequent is provable: with the exchange, or with the reason why not",
			Example: "decide policies, kiwi@Bob |- kiwi@Alice",
			Takes:   plain, Keywords: keywords, Role: Statement, Run: Giving(Call.decide)},
		{Name: "refute", Arguments: "NAME [(x, …: KIND) …]: SEQUENT", Effect: syntax.Refutes,
			Summary: "claims that a sequent is not provable, or with variables that some instance is not",
			Example: "refute no_copy: kiwi@Bob |- kiwi@Bob^2",
			Takes:   named, Keywords: general, Role: Theorem, Run: Giving(Call.refute)},
	}}
}

func (c Call) theorem(args *syntax.Theorem) (*results.Goals, error) {
	if err := c.FreeTheoremName(args.Name); err != nil {
		return nil, err
	}
	return c.begin(args.Name.Text, args.Statement())
}

func (c Call) goal(args *syntax.Goal) (Response, error) {
	name := c.GoalName()
	goals, err := c.begin(name, args.Statement())
	text, colonAt := c.Source.Text, max(c.Command.Head.End, args.Variables.End)
	head := "theorem " + name + text[c.Command.Head.End:colonAt]
	if !args.Variables.HasColon {
		head += ":"
	}
	return Response{resultAt(goals), head + text[colonAt:c.Command.Span.End]}, err
}

func (c Call) begin(name string, written syntax.Statement) (*results.Goals, error) {
	q, err := c.StateGeneral(written)
	if err == nil {
		err = c.Begin(name, q, c.statement(name), c.Origin == Typed)
	}
	if err != nil || c.Origin != Typed {
		return nil, err
	}
	return Screen(c.Env), nil
}

func (c Call) qed(*syntax.None) (results.Result, error) {
	tactics, byHand := c.Proof.Tactics(), c.isProvedByHand()
	r, err := c.Finish(byHand)
	if err != nil {
		return nil, err
	}
	if r.IsAdmitted() {
		goals := max(r.Derivation().Open(), 1) // one that a lemma does not need is no part of it
		return results.Admitted{Goals: goals}, results.Failure("%s is admitted, not proved: it leaves %s aside", r.Name, words.Count(goals, "goal"))
	}
	c.warnOfOveruse(r.Stated, r.Result.Theorem)
	verdict := results.VerdictOf(r.Result, nil)
	if r.IsGeneral() {
		verdict = results.GeneralVerdict(r.Result, r.Derivation(), r.Apart)
	}
	if byHand {
		verdict.Tactics = tactics
	}
	return verdict, nil
}

// isProvedByHand reports whether the open proof has used anything but a search.
func (c Call) isProvedByHand() bool {
	used := c.Proof.Used()
	if len(used) != 1 {
		return true
	}
	entry := c.Table.Entry(used[0])
	return entry == nil || !entry.Has(Searches)
}

func (c Call) decide(args *syntax.Query) (*results.Verdict, error) {
	q, err := c.State(args.Sequent)
	if err != nil {
		return nil, err
	}
	answer, err := c.Search(c.Ctx, q.Sequent)
	if err == nil {
		c.Remember(&env.Record{Stated: q, Result: answer})
	}
	if answer.Answer == auto.Yes {
		c.warnOfOveruse(q, answer.Theorem)
	}
	verdict := c.Verdict(c.Ctx, q, answer)
	verdict.AtPrompt = c.Origin == Typed
	return &verdict, err
}

func (c Call) refute(args *syntax.Theorem) (*results.Verdict, error) {
	if err := c.FreeTheoremName(args.Name); err != nil {
		return nil, err
	}
	if args.Assumptions.List != nil {
		return nil, syntax.Errorf(args.Assumptions.Span, "a refutation assumes nothing; `if` is for theorems")
	}
	name := args.Name.Text
	q, err := c.StateGeneral(args.Statement())
	if err != nil {
		return nil, err
	}
	answer, err := c.Search(c.Ctx, q.Sequent)
	if answer.Answer == auto.Yes {
		c.warnOfOveruse(q, answer.Theorem)
		err = results.Failure("%s is not refuted: the sequent is provable", name)
	}
	if answer.Answer == auto.No {
		c.AddTheorem(&env.Record{Name: name, Stated: q, Result: answer, Statement: c.statement(name)})
	}
	return new(c.Verdict(c.Ctx, q, answer)), err
}
