package judge

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"slices"

	"quid/auto/internal/trusted/certify"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/sequent"
)

// Read sorts out a sequent. If open, the final allocation need only contain the goal.
func Read(ctx context.Context, s sequent.Sequent, open bool) (*equations.Market, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	if open && !s.Goal.Is(sequent.Allocation) {
		return nil, errors.New("the goal must be an allocation")
	}
	return equations.Read(ctx, s, open)
}

// A Problem is a market on its way to equations.
type Problem struct {
	market *equations.Market
	pruner Pruner // nil if the goal is no allocation
}

// Pose shows a market to the solver.
func (j Judge) Pose(ctx context.Context, m *equations.Market) Problem {
	if !m.Sequent.Goal.Is(sequent.Allocation) {
		return Problem{market: m}
	}
	return Problem{m, j.Solver.Pruner(ctx, m.Clone())}
}

// Equations returns the equations of the problem.
func (p Problem) Equations(ctx context.Context) (*equations.Equations, error) {
	if p.pruner == nil {
		return equations.Translate(ctx, p.market, equations.Pruning{})
	}
	return p.translate(ctx, p.pruner.Pruning)
}

// Sample returns the equations of a part of a crowded market, or else nil. They can give a proof, and fail the audit.
func (p Problem) Sample(ctx context.Context) *equations.Equations {
	if p.pruner == nil || !p.pruner.Crowded() {
		return nil
	}
	e, _ := p.translate(ctx, p.pruner.Sample)
	return e
}

func (p Problem) translate(ctx context.Context, prune func(context.Context) (equations.Pruning, error)) (*equations.Equations, error) {
	claimed, err := prune(ctx)
	if err != nil {
		return nil, err
	}
	pruning := equations.Pruning{Dead: slices.Clone(claimed.Dead), Live: slices.Clone(claimed.Live), Pools: maps.Clone(claimed.Pools)}
	return equations.Translate(ctx, p.market, pruning)
}

// A Refutation is a sequent's equations, with the certificate that they have no
// solution. Only this package makes one, once the checker has accepted it.
type Refutation struct {
	equations   *equations.Equations
	certificate ilp.Certificate
}

// Equations returns what has been refuted.
func (r *Refutation) Equations() *equations.Equations { return r.equations }

// Certificate returns how.
func (r *Refutation) Certificate() ilp.Certificate { return r.certificate }

// Decide returns a solution of the equations, or their refutation, or an error.
func (j Judge) Decide(ctx context.Context, e *equations.Equations) ([]int64, *Refutation, error) {
	found, err := j.ask(ctx, &e.System, 0)
	if err != nil || found.Solution != nil {
		return found.Solution, nil, err
	}
	if err := refute(ctx, e, &e.System, nil, found.Certificate); err != nil {
		return nil, nil, err
	}
	return nil, &Refutation{e, found.Certificate}, nil
}

// ByTransfers returns the system of e, with the number of transfers for its cost.
func ByTransfers(e *equations.Equations) *ilp.System {
	system := e.Extended()
	for v, moves := range e.Moves {
		if moves > 0 {
			system.Cost = append(system.Cost, ilp.Term{Var: int32(v), Coef: moves})
		}
	}
	return system
}

// Within returns a solution with at most that many transfers, or nil and no error if it is certified that there is none.
func (j Judge) Within(ctx context.Context, e *equations.Equations, transfers int64) ([]int64, error) {
	system := e.Extended()
	system.AtMost(transfers, ByTransfers(e).Cost...)
	found, err := j.ask(ctx, system, 0)
	if err != nil {
		return nil, err
	}
	if found.Solution == nil {
		return nil, refute(ctx, e, system, nil, found.Certificate)
	}
	return written(found.Solution[:e.Vars])
}

// written refuses a huge solution. One with few transfers may be huge, since it also counts the alternatives that it declines.
func written(x []int64) ([]int64, error) {
	if IsHuge(x) {
		return nil, ErrHuge
	}
	return x, nil
}

// Fewest returns the proof with the fewest transfers, given a solution that is not huge.
// That no proof has fewer is certified.
func (j Judge) Fewest(ctx context.Context, e *equations.Equations, start []int64, prove Prover) (Proof, error) {
	system := ByTransfers(e)
	claim, err := j.Improve(ctx, system, start, 0)
	if err != nil {
		return Proof{}, err
	}
	x, err := written(claim.Solution)
	if err != nil {
		return Proof{}, err
	}

	// The cutoff comes from the checked proof. Without one it comes from the
	// solution, so that "only by a proof past the limit" is certified too.
	made := certify.Cost(system, x)
	proof, unproved := Prove(ctx, e, x, prove)
	if unproved == nil {
		made = proof.transfers()
	}
	if made.Sign() > 0 {
		fewer := made.Sub(made, big.NewInt(1))
		if err := refute(ctx, e, system, fewer, claim.Certificate); err != nil {
			return Proof{}, err
		}
	}
	return proof, unproved
}
