package command

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"quid/auto"
	"quid/internal/base/pause"
	"quid/internal/lang/elaborate"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
	"quid/session/internal/env"
)

func findEntry() Entry {
	return Entry{Name: "find", Arguments: "NAME: H, … |- ALLOCATION * _", Is: Searches,
		Summary: "finds an allocation that contains the one given, by the fewest transfers; names it and its theorem",
		Example: "find lunch: policies, kiwi@Bob * lemon@Alice |- kiwi@Alice * _",
		Takes:   []results.Word{results.NewNameWord, results.FormulaWord}, Keywords: []string{"policies"}, Run: Giving(Call.find)}
}

func (c Call) find(args *syntax.Find) (*results.Found, error) {
	q, err := c.target(args.Name, args.Target, nil)
	if err != nil {
		return nil, err
	}
	found, err := c.keepFound(args.Name.Text, q, auto.Optimum{Result: auto.Find(c.Ctx, q.Sequent)})
	return &found, err
}

func bestEntry() Entry {
	return Entry{Name: "best", Arguments: "NAME: H, … |- [ALLOCATION *] _ [for A, …]", Is: Searches,
		Summary: "finds the allocation of the highest total value and proves that none is better; names it and its theorem",
		Example: "best top: policies, kiwi@Bob * lemon@Alice |- _ for Alice",
		Takes:   []results.Word{results.NewNameWord, results.FormulaWord}, Keywords: []string{"policies", "for"}, Run: recording(Call.best)}
}

type bestArgs struct {
	Name   syntax.Ident  `parser:"@@ ':'"`
	Target syntax.Target `parser:"@@"`
	For    syntax.Names  `parser:"('for':Word @@)?"`
}

func (a *bestArgs) Parts() []syntax.Part {
	return []syntax.Part{syntax.Idents(syntax.TheoremName, &a.Name), a.Target, a.For}
}

func (a *bestArgs) Declared() []syntax.Lexeme {
	return a.Name.DeclaredAs(syntax.TheoremName, syntax.FormulaName)
}

func (c Call) best(args *bestArgs) (Response, error) {
	coalition, err := c.coalition(args.For)
	if err != nil {
		return Response{}, err
	}
	q, err := c.target(args.Name, args.Target, coalition)
	values, valuesErr := c.Values.Total(coalition)
	err = cmp.Or(err, valuesErr)
	if err != nil {
		return Response{}, err
	}
	best, err := c.Host.Best(c.Ctx, q.Sequent, values)
	if err != nil {
		return Response{}, err
	}
	found, err := c.keepFound(args.Name.Text, q, best)
	if err != nil && found.Proved() {
		return Response{found, c.restated(args.Name.Text, args.Target, found)}, err
	}
	if found.Optimal {
		c.Theorem(args.Name.Text).Optimum = &results.Objective{Wanted: q.Sequent.Goal, Values: values}
	}
	if found.Optimal && found.Gain.Sign() == 0 {
		found.Note = c.whyNoGain(c.Ctx, q.Sequent, coalition, found)
	}
	return Response{Result: found}, err
}

// whyNoGain says what a gain of 0 would hide: that nobody has said what things are worth, or that something could move.
func (c Call) whyNoGain(ctx context.Context, q sequent.Sequent, coalition rule.Coalition, found results.Found) string {
	hasValues := func(agent sequent.Name) bool { return len(c.Values[agent]) > 0 }
	noValues := len(c.Values) == 0 || len(coalition) > 0 && !slices.ContainsFunc(coalition, hasValues)
	moved := results.ProvedOutcome(found.Theorem).Exchange()
	if len(moved) > 0 && !noValues {
		return ""
	}
	if len(moved) == 0 {
		moved = anyExchange(ctx, q)
	}
	switch {
	case !noValues && moved == nil:
		return ""
	case !noValues:
		return "An exchange exists, but none gains by the values that are set. `outcomes` lists them."
	}
	note, example := "No value is set", "value Ana: book@Ana = 3"
	if len(coalition) > 0 {
		note += " for " + coalition.String()
	}
	note += ", so every outcome is worth 0."
	if len(moved) > 0 {
		brought := moved[0].Brings
		agent := cmp.Or(append(slices.Clip(coalition), brought.Agent())...)
		note, example = note+" An exchange exists.", fmt.Sprintf("value %s: %s = 1", formulas.WrittenAgent(agent), notation.ASCII(brought.Formula()))
	}
	return note + " Say what things are worth, as in `" + example + "`."
}

// anyExchange returns the transfers of some outcome that changes the holdings, if it soon finds one.
func anyExchange(ctx context.Context, q sequent.Sequent) rule.Exchange {
	ctx, cancel := pause.WithTimeout(ctx, time.Second)
	defer cancel()
	for theorem, err := range auto.Outcomes(ctx, q) { // at most one leaves them as they are
		if moved := results.ProvedOutcome(theorem).Exchange(); err == nil && len(moved) > 0 {
			return moved
		}
	}
	return nil
}

func (c Call) target(name syntax.Ident, target syntax.Target, coalition rule.Coalition) (env.Stated, error) {
	if err := cmp.Or(c.FreeTheoremName(name), c.FreeFormulaName(name)); err != nil {
		return env.Stated{}, err
	}
	return c.ask(target.Sequent, coalition)
}

// keepFound gives the name to the theorem and to its allocation, if there is one.
func (c Call) keepFound(name string, q env.Stated, best auto.Optimum) (results.Found, error) {
	found := results.Found{Verdict: c.Verdict(c.Ctx, q, best.Result), Gain: best.Gain, Bound: best.Bound, Optimal: best.Optimal, Estimate: best.Estimate}
	if found.Proved() {
		q.Sequent = best.Theorem.Sequent()
		record := &env.Record{Name: name, Stated: q, Result: env.Proved(best.Theorem), Statement: c.statement(name), Tactics: []string{c.Command.Name}}
		c.AddTheorem(record)
		c.DefineAnswer(record)
		c.warnOfOveruse(q, best.Theorem)
	}
	if best.Answer == auto.No { // then the part that was asked for is not provable either
		c.Remember(&env.Record{Stated: q, Result: best.Result, IsOpen: true})
	}
	if best.Answer == auto.Unknown {
		return found, c.GaveUp(best.Err)
	}
	return found, nil
}

// restated returns a command that finds just what a search had found when it was cut short.
// A saved script holds that, since the search would not stop at the same place again.
func (c Call) restated(name string, target syntax.Target, found results.Found) string {
	hyps := make([]string, len(target.Hyps))
	for i, hyp := range target.Hyps {
		hyps[i] = hyp.Word()
		if hyps[i] == "" {
			f, _ := elaborate.Build(c.Env, hyp) // it has been built before
			hyps[i] = notation.ASCII(f)
		}
	}
	return fmt.Sprintf("find %s: %s |- %s * _", name, strings.Join(hyps, ", "), notation.ASCII(found.Theorem.Sequent().Goal))
}
