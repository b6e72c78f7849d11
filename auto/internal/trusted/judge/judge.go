// Package judge puts questions to a solver, and believes nothing that it says.
//
// The solver gets copies, so it cannot change what is checked. What it returns is
// copied in turn. A solution is held to the rows. A refutation or an optimum
// counts only once the checker has replayed its certificate and audited the
// pruning that the equations were written from. Anything else is an error, which
// callers report as unknown.
package judge

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"quid/auto/internal/trusted/certify"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
)

// A Solver searches. If work is positive, it stops after that much.
type Solver interface {
	Pruner(ctx context.Context, m *equations.Market) Pruner
	Solve(ctx context.Context, system *ilp.System, work int64) ilp.Claim
	Minimize(ctx context.Context, system *ilp.System, start []int64, work int64) ilp.Claim
}

// A Pruner says which transfers of one market are live.
type Pruner interface {
	Pruning(ctx context.Context) (equations.Pruning, error)
	Crowded() bool // a sample is worth trying first
	Sample(ctx context.Context) (equations.Pruning, error)
}

// A Judge checks the answers of its solver.
type Judge struct{ Solver Solver }

// ErrFault marks a claim that has failed its check.
var ErrFault = errors.New("quid has a fault; please report it with this input")

var errStopped = errors.New("the search gave up, because its certificate would not fit in memory")

// Fault returns the error for a check that has failed.
func Fault(what string, err error) error { return fmt.Errorf("%w (%s: %w)", ErrFault, what, err) }

// A Finding is a solution, or else the certificate that there is none.
type Finding struct {
	// A Solution satisfies its system, unless it IsHuge.
	Solution    []int64
	Certificate ilp.Certificate
	Work        int64 // as the solver says, even if there is an error
}

// ErrHuge says that the solution at hand cannot be checked.
var ErrHuge = errors.New("the proof that it found would have counts past the limit of 10¹⁸")

// misfit returns the error for a solution that fails a check. A huge one has not been held to the rows, so that is no fault.
func misfit(x []int64, how string) error {
	if IsHuge(x) {
		return ErrHuge
	}
	return Fault("the checker rejects a solution", errors.New(how))
}

// IsHuge reports whether a solution has a count too large to be written. Such a one is only the solver's word.
func IsHuge(x []int64) bool { return slices.Contains(x, ilp.Huge) }

// Solve returns a solution of a system, or no solution and no error if it is certified to have none.
func (j Judge) Solve(ctx context.Context, system *ilp.System, work int64) (Finding, error) {
	found, err := j.ask(ctx, system, work)
	if err == nil && found.Solution == nil {
		err = rejection(ctx, certify.Check(ctx, system, nil, found.Certificate))
	}
	return found, err
}

// ask is Solve, but leaves a certificate for the caller to check.
func (j Judge) ask(ctx context.Context, system *ilp.System, work int64) (Finding, error) {
	claim := j.Solver.Solve(ctx, system.Clone(), work)
	found := Finding{Work: max(claim.Work, 0)}
	var err error
	switch {
	case claim.Solution != nil:
		found.Solution, err = solution(system, claim.Solution)
	case claim.Stopped:
		err = stopped(ctx)
	default:
		found.Certificate = claim.Certificate
	}
	return found, err
}

// Improve returns a solution that costs no more than start. If there is no
// error the solver says that it is the cheapest, which has not been checked.
func (j Judge) Improve(ctx context.Context, system *ilp.System, start []int64, work int64) (ilp.Claim, error) {
	claim := j.Solver.Minimize(ctx, system.Clone(), slices.Clone(start), work)
	x, err := start, error(nil)
	if claim.Solution != nil {
		x, err = solution(system, claim.Solution)
	}
	if err != nil || !IsHuge(start) && certify.Cost(system, x).Cmp(certify.Cost(system, start)) > 0 {
		x = start
	}
	if err == nil && claim.Stopped {
		err = stopped(ctx)
	}
	claim.Solution = x
	return claim, err
}

// solution returns a checked copy of what the solver calls a solution.
func solution(system *ilp.System, claimed []int64) ([]int64, error) {
	x := slices.Clone(claimed)
	if len(x) == system.Vars && IsHuge(x) {
		return x, nil
	}
	if err := certify.Solution(system, x); err != nil {
		return nil, Fault("the checker rejects a solution", err)
	}
	return x, nil
}

// stopped returns why a search has stopped.
func stopped(ctx context.Context) error { return cmp.Or(ctx.Err(), errStopped) }

// refute returns nil if a system, which is that of e or has further rows, has
// no solution within the cutoff, and the pruning of e has left none out.
func refute(ctx context.Context, e *equations.Equations, system *ilp.System, cutoff *big.Int, certificate ilp.Certificate) error {
	audited := make(chan error, 1)
	go func() { audited <- certify.Pruning(ctx, e.Market, e.Pruning) }()
	replayed := certify.Check(ctx, system, cutoff, certificate)
	return rejection(ctx, cmp.Or(replayed, <-audited))
}

// rejection turns what the checker said into the error of an unknown answer.
func rejection(ctx context.Context, err error) error {
	if err == nil || errors.Is(err, ctx.Err()) {
		return err
	}
	return Fault("the checker rejects a certificate", err)
}
