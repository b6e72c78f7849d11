package auto

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"quid/auto/internal/certify"
	"quid/auto/internal/equations"
	"quid/auto/internal/ilp"
	"quid/auto/internal/prune"
	"quid/auto/internal/search"
	"quid/sequent"
)

// A refutation is a system, and the checked certificate that it has no solution.
type refutation struct {
	*equations.Equations
	certificate ilp.Certificate
}

// read sorts out a sequent. If open, the final allocation need only contain the goal.
func read(s sequent.Sequent, open bool) (*equations.Market, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	leaves := s.Goal.Size()
	for _, hyp := range s.Hyps {
		leaves += hyp.Size()
	}
	if leaves > sequent.MaxLeaves {
		return nil, errors.New("the sequent is past the limit of 10,000,000 leaves")
	}
	if open && !s.Goal.Is(sequent.Allocation) {
		return nil, errors.New("the goal must be an allocation")
	}
	return equations.Read(s, open), nil
}

// translate returns the equations of s.
func translate(ctx context.Context, s sequent.Sequent, open bool) (*equations.Equations, error) {
	market, err := read(s, open)
	if err != nil {
		return nil, err
	}
	return equationsOf(ctx, market, prune.New(ctx, market).Pruning)
}

func equationsOf(ctx context.Context, m *equations.Market, live func(context.Context) (equations.Pruning, error)) (*equations.Equations, error) {
	if !m.Sequent.Goal.Is(sequent.Allocation) {
		return equations.Translate(ctx, m, equations.Pruning{})
	}
	pruning, err := live(ctx)
	if err != nil {
		return nil, err
	}
	return equations.Translate(ctx, m, pruning)
}

func options(ctx context.Context, work int64) search.Options {
	return search.Options{Work: work, Cases: Progress(ctx)}
}

// stopped returns why a search without a budget has stopped.
func stopped(ctx context.Context) error { return cmp.Or(ctx.Err(), errMemory) }

// findSolution returns the equations of s with a solution, or else the result No or Unknown.
func findSolution(ctx context.Context, s sequent.Sequent, open bool) (*equations.Equations, []int64, Result) {
	market, err := read(s, open)
	if err != nil {
		return nil, nil, unknown(err)
	}
	pruner := prune.New(ctx, market)
	if !open && pruner.Crowded() {
		const workPerVariable = 100_000
		if e, err := equationsOf(ctx, market, pruner.Sample); err == nil {
			if x := search.Solve(ctx, &e.System, options(ctx, int64(1+e.Vars)*workPerVariable)).Solution; x != nil {
				return e, x, Result{}
			}
		}
	}
	e, err := equationsOf(ctx, market, pruner.Pruning)
	if err != nil {
		return nil, nil, unknown(err)
	}
	found := search.Solve(ctx, &e.System, options(ctx, 0))
	switch {
	case found.Solution != nil:
		return e, found.Solution, Result{}
	case found.Stopped:
		return nil, nil, unknown(stopped(ctx))
	}
	return e, nil, refute(ctx, e, found.Certificate)
}

// refute answers No if the checker accepts the certificate.
func refute(ctx context.Context, e *equations.Equations, certificate ilp.Certificate) Result {
	if err := audit(ctx, e, nil, certificate); err != nil {
		return unknown(err)
	}
	return Result{Answer: No, refutation: &refutation{e, certificate}}
}

// audit checks the pruning of a system, and the certificate that it has no solution within the cutoff.
func audit(ctx context.Context, e *equations.Equations, cutoff *big.Int, certificate ilp.Certificate) error {
	pruned := make(chan error, 1)
	go func() { pruned <- certify.Pruning(e.Market, e.Pruning) }()
	return rejection(ctx, cmp.Or(certify.Check(ctx, &e.System, cutoff, certificate), <-pruned))
}

// rejection turns what the checker said into the error of an Unknown answer.
func rejection(ctx context.Context, err error) error {
	if err == nil || errors.Is(err, ctx.Err()) {
		return err
	}
	return fault("the checker rejects a certificate", err)
}

// transfers returns the number of transfers as a sum over the variables.
func transfers(e *equations.Equations) (terms []ilp.Term) {
	for v, moves := range e.Moves {
		if moves > 0 {
			terms = append(terms, ilp.Term{Var: int32(v), Coef: moves})
		}
	}
	return terms
}

// fewestTransfers improves on the solution x, and keeps it if nothing better turns up.
func fewestTransfers(ctx context.Context, e *equations.Equations, x []int64, work int64) search.Result {
	system := e.System
	system.Cost = transfers(e)
	found := search.Minimize(ctx, &system, x, options(ctx, work))
	if found.Solution == nil {
		found.Solution = x
	}
	return found
}

// The size of a system whose solution is always minimised, and the work spent on that.
const (
	tidyVariables = 300
	tidyWork      = 10_000_000
)

// tidy minimises the solution of a small system. The simplest exchange reads
// best. Each step of its proof also leads to a goal with a shorter one, so that
// following first steps comes to an end.
func tidy(ctx context.Context, e *equations.Equations, x []int64) []int64 {
	if e.Vars > tidyVariables {
		return x
	}
	return fewestTransfers(ctx, e, x, tidyWork).Solution
}

// proveFewest proves the solution with the fewest transfers.
func proveFewest(ctx context.Context, e *equations.Equations, x []int64) Result {
	if tooLarge(e, x) { // start from a solution that could fit, which also bounds the search
		system := extend(e)
		system.atMost(sequent.MaxSteps/3, transfers(e)...)
		switch small := search.Solve(ctx, &system.System, options(ctx, 0)); {
		case small.Stopped:
			return unknown(stopped(ctx))
		case small.Solution == nil:
			return unknown(ErrTooLarge)
		default:
			x = small.Solution[:e.Vars]
		}
	}
	found := fewestTransfers(ctx, e, x, 0)
	if found.Stopped {
		return unknown(stopped(ctx))
	}
	return prove(ctx, e, found.Solution)
}

// prove builds the proof of a solution, and has the kernel check it.
func prove(ctx context.Context, e *equations.Equations, x []int64) Result {
	p, err := planOfSolution(e, x)
	if err != nil {
		return unknown(err)
	}
	return p.prove(ctx, reached(e, x))
}

// reached returns the sequent that a solution proves: in an open market, with its final holdings as the goal.
func reached(e *equations.Equations, x []int64) sequent.Sequent {
	s := e.Market.Sequent
	if e.Market.Open {
		s.Goal = allocation(e, holdings(e, x))
	}
	return s
}
