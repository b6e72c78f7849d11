package command

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"quid/auto"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/env"
)

func TestTheBestSoFarIsKeptAndSaved(t *testing.T) {
	t.Parallel()
	const hyps = "!(k@A -o k@B), k@A * l@B"
	callOf := func(text string) Call {
		source := syntax.NewSource("test", text)
		return Call{Env: env.New(env.Options{}), Ctx: t.Context(), Table: Core(), Command: slices.Collect(Core().Grammar.Commands(source))[0], Script: Script{Source: source}}
	}
	c := callOf("best x: " + hyps + " |- _")
	target := c.Command.Args.(*bestArgs).Target
	q, err := c.ask(target.Sequent, nil)
	if err != nil {
		t.Fatal(err)
	}
	cutShort := auto.Optimum{Result: auto.Find(t.Context(), q.Sequent), Gain: big.NewInt(0), Bound: big.NewInt(3)}
	cutShort.Answer, cutShort.Err = auto.Unknown, context.Canceled
	found, err := c.keepFound("x", q, cutShort)
	if c.Theorem("x") == nil || results.StatusOf(err) != results.GaveUp || found.Optimal {
		t.Errorf("got %+v, with %v", found, err)
	}
	saved := callOf(c.restated("x", target, found))
	again, err := saved.Table.Entry(saved.Command.Name).Run.on(saved)
	if err != nil || again.Result.(results.Found).Theorem.Sequent().Goal != found.Theorem.Sequent().Goal {
		t.Errorf("%s finds another allocation (%v)", saved.Text(), err)
	}
}
