package command

import (
	"errors"
	"slices"
	"strconv"

	"quid/auto"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/model"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/env"
)

func outcomesEntry() Entry {
	return Entry{Name: "outcomes", Arguments: "H, … [limit n]",
		Summary: "lists the provable allocations one by one, 20 unless told, and says whether that is all",
		Example: "outcomes policies, kiwi@Bob * lemon@Alice limit 5",
		Takes:   []results.Word{results.FormulaWord}, Keywords: []string{"policies", "limit"}, Run: Giving(Call.outcomes)}
}

type outcomesArgs struct {
	Hyps  syntax.Formulas `parser:"@@"`
	Limit *syntax.Count   `parser:"('limit':Word @@)?"`
}

func (a *outcomesArgs) Parts() []syntax.Part { return []syntax.Part{a.Hyps} }

func (c Call) outcomes(args *outcomesArgs) (*results.Outcomes, error) {
	q, err := c.askOf(args.Hyps)
	if err != nil {
		return nil, err
	}
	limit, leaves := 20, 0
	if args.Limit != nil {
		limit = args.Limit.N
	}
	list, hasWarned := results.Outcomes{More: auto.No}, false
	for theorem, err := range auto.Outcomes(c.Ctx, q.Sequent) {
		if err != nil {
			return &results.Outcomes{Allocations: list.Allocations, More: auto.Unknown}, c.GaveUp(err)
		}
		allocation := theorem.Sequent().Goal
		if len(list.Allocations) == limit {
			return &results.Outcomes{Allocations: list.Allocations, More: auto.Yes}, nil
		}
		leaves += formulas.Leaves(allocation)
		if leaves > sequent.MaxLeaves {
			return &results.Outcomes{Allocations: list.Allocations, More: auto.Yes}, errors.New("together, the outcomes are past the limit of 10,000,000 leaves")
		}
		list.Allocations = append(list.Allocations, allocation)
		if !hasWarned {
			hasWarned = c.warnOfOveruse(q, theorem)
		}
		c.Host.Emit(c, results.Outcome{Verdict: results.VerdictOf(env.Proved(theorem), nil), Number: len(list.Allocations)})
	}
	return &list, nil
}

func suggestEntry() Entry {
	return Entry{Name: "suggest", Arguments: "A, … within ALLOCATION",
		Summary: "prints a rational policy for a coalition, as rules to paste",
		Example: "suggest Alice within kiwi@Bob * lemon@Alice",
		Takes:   []results.Word{results.AgentWord, results.FormulaWord}, Keywords: []string{"within"}, Run: Giving(Call.suggest)}
}

func (c Call) suggest(args *withinArgs) (*results.Suggested, error) {
	m, coalition, within, err := c.within(args)
	if err != nil {
		return nil, err
	}
	offers, err := m.Suggest(c.Ctx, coalition, within)
	if err != nil {
		return nil, c.refusedOrGaveUp(err)
	}
	suggested, number := results.Suggested{Coalition: coalition}, 0
	stem := ""
	for _, member := range coalition[:min(len(coalition), 3)] {
		stem += member.String() + "_"
	}
	name := func() string { return stem + strconv.Itoa(number) }
	for _, o := range offers {
		number++
		for c.Definition(formulas.Quoted(name())) != nil {
			number++
		}
		suggested.Rules = append(suggested.Rules, o.Rule(name(), coalition).String())
	}
	return &suggested, nil
}

func (c Call) refusedOrGaveUp(err error) error {
	if errors.Is(err, model.ErrTooLarge) {
		return err
	}
	return c.GaveUp(err)
}

func basisEntry() Entry {
	return Entry{Name: "basis", Arguments: "H, …",
		Summary: "lists the minimal balanced combinations of contracts, and the reusable transfers that replace them",
		Example: "basis policies", Takes: []results.Word{results.FormulaWord}, Keywords: []string{"policies"}, Run: Giving(Call.basis)}
}

type basisArgs struct {
	Hyps syntax.Formulas `parser:"@@"`
}

func (a *basisArgs) Parts() []syntax.Part { return []syntax.Part{a.Hyps} }

func (c Call) basis(args *basisArgs) (*results.Basis, error) {
	q, err := c.askOf(args.Hyps)
	if err != nil {
		return nil, err
	}
	combinations, err := model.Basis(c.Ctx, q.Sequent)
	if linear, ok := errors.AsType[*model.LinearError](err); ok {
		at := c.writtenAs(args.Hyps.List, q.Sequent.Hyps[linear.Hyp]).Span()
		if d := c.Definition(q.Names[linear.Hyp]); d != nil && d.IsRule() {
			return nil, syntax.Errorf(at, "rule %s is limited, and the basis is that of contracts that can be used any number of times", d.Name)
		}
		return nil, syntax.Errorf(at, "%v", err)
	}
	if err != nil {
		return nil, c.refusedOrGaveUp(err)
	}
	return &results.Basis{Combinations: combinations, Names: slices.Clone(q.Names)}, nil
}

// writtenAs returns the first of the hypotheses that stands for f.
func (c Call) writtenAs(hyps []syntax.Formula, f sequent.Formula) syntax.Formula {
	i := slices.IndexFunc(hyps, func(hyp syntax.Formula) bool {
		built, err := c.Formula(hyp) // fails only for `policies`
		return err == nil && built == f
	})
	if i < 0 {
		i = slices.IndexFunc(hyps, syntax.Formula.IsPolicies)
	}
	return hyps[i]
}
