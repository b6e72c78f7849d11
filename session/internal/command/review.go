package command

import (
	"context"
	"errors"
	"fmt"

	"quid/auto"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/env"
	"quid/tactics"
)

func reviewCommands() Family {
	return Family{"Review", []Entry{
		explainEntry(),
		{Name: "compare", Arguments: "[NAME [NAME]]",
			Summary: "sets a proof beside auto's, or beside another",
			Example: "compare gift", Takes: []results.Word{results.TheoremWord}, Run: Giving(Call.compare)},
		{Name: "normalize", Arguments: "NAME as NAME", Is: Searches,
			Summary: "records the normal proof that performs the same exchange; for a goal that is no allocation, auto's proof",
			Example: "normalize gift as tidy_gift", Takes: []results.Word{results.TheoremWord}, Keywords: []string{"as"}, Run: Giving(Call.normalize)},
		exportEntry(),
	}}
}

type compareArgs struct {
	First  *syntax.Ident `parser:"@@?"`
	Second *syntax.Ident `parser:"@@?"`
}

func (a *compareArgs) Parts() []syntax.Part {
	return []syntax.Part{syntax.Idents(syntax.TheoremName, a.First, a.Second)}
}

func (c Call) compare(args *compareArgs) (*results.Compared, error) {
	first, err := c.provenSubject(args.First)
	if err != nil {
		return nil, err
	}
	if args.Second == nil {
		return BesideAuto(c.Ctx, first, c.Prove)
	}
	second, err := c.provenSubject(args.Second)
	if err != nil {
		return nil, err
	}
	return &results.Compared{Names: [2]string{first.Name, second.Name}, Proofs: [2]tactics.Derivation{first.derivation(), second.derivation()}}, nil
}

// BesideAuto compares a proof with the one that prove finds.
func BesideAuto(ctx context.Context, t Subject, prove tactics.ProverFunc) (*results.Compared, error) {
	theorem, provable, err := prove(ctx, t.Sequent)
	switch {
	case err != nil:
		return nil, err
	case !provable && len(t.Assumptions) > 0:
		return nil, results.Failure("%s rests on its assumptions, and auto uses none, so it has no proof to set beside it", t.Name)
	case !provable && t.derivation().Open() > 0:
		return nil, results.Failure("%s is not provable, so auto has no proof to set beside it; `explain` says why", t.Name)
	case !provable:
		return nil, fmt.Errorf("FAULT IN QUID: auto calls %s unprovable, but its proof is valid\n"+
			"The proof stands, and a \"no\" from this version cannot be relied on: %w", t.title(), auto.ErrFault)
	}
	return &results.Compared{Names: [2]string{t.title(), "auto"}, Proofs: [2]tactics.Derivation{t.derivation(), tactics.DerivationOf(theorem, t.Names).Staged()}}, nil
}

type normalizeArgs struct {
	From syntax.Ident `parser:"@@"`
	To   syntax.Ident `parser:"'as':Word @@"`
}

func (a *normalizeArgs) Parts() []syntax.Part {
	return []syntax.Part{syntax.Idents(syntax.TheoremName, &a.From, &a.To)}
}

func (a *normalizeArgs) Declared() []syntax.Lexeme { return a.To.DeclaredAs(syntax.TheoremName) }

func (c Call) normalize(args *normalizeArgs) (*results.Normalized, error) {
	from, err := c.provenSubject(&args.From)
	if err != nil {
		return nil, err
	}
	if from.open != nil {
		return nil, syntax.Errorf(args.From.Span, "the proof of %s is open; finish it with `qed` first", from.Name)
	}
	if from.record.IsAdmitted() {
		return nil, results.Failure("%s is admitted, so it has no whole proof to normalize", from.Name)
	}
	if len(from.Assumptions) > 0 {
		return nil, results.Failure("%s rests on its assumptions, so it performs no one exchange to normalize", from.Name)
	}
	if err := c.FreeTheoremName(args.To); err != nil {
		return nil, err
	}
	normal, err := auto.Normalize(c.Ctx, from.record.Result.Theorem)
	if errors.Is(err, auto.ErrFault) {
		return nil, err
	} else if err != nil {
		return nil, c.GaveUp(err)
	}
	record := &env.Record{Name: args.To.Text, Stated: from.Stated, Result: env.Proved(normal), Statement: c.statement(args.To.Text)}
	if err := record.Generalize(); err != nil {
		return nil, err
	}
	record.DeriveFrom(from.record, c.Command.Name)
	c.AddTheorem(record)
	return &results.Normalized{From: from.Name, To: args.To.Text, Before: len(from.record.Result.Theorem.Counted()), After: len(normal.Counted())}, nil
}
