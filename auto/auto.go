// Package auto decides Contractual Exchange Logic, and finds the allocations
// that policies can reach.
//
// A sequent becomes a system of integer equations. From a solution auto builds a
// normal proof, which the kernel checks. Where there is none, the search writes
// a certificate, which a small checker replays. An answer that has passed
// neither is Unknown. Given time, every sequent is decided, and the same
// sequent always gets the same proof.
package auto

import (
	"context"
	"errors"

	"quid/auto/internal/builder"
	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// An Answer says whether a sequent is provable.
type Answer uint8

// The answers.
const (
	Unknown Answer = iota
	Yes
	No
)

func (a Answer) String() string { return [...]string{"unknown", "yes", "no"}[a] }

// Why an answer can be Unknown, apart from the error of a context or of an invalid sequent.
var (
	ErrTooLarge = builder.ErrTooLarge
	ErrTooMany  = equations.ErrTooMany
	ErrFault    = judge.ErrFault
)

// A Result is an answer with its evidence.
type Result struct {
	Answer  Answer
	Theorem sequent.Theorem // if Yes
	Err     error           // if Unknown: why

	refutation *judge.Refutation
	standIns   *[]standIn // if that is of an instance
}

// Certified reports whether the answer is No, by a certificate that the checker has accepted.
func (r Result) Certified() bool { return r.refutation != nil }

func unknown(err error) Result { return Result{Err: err} }

// proved is the result for a proof, or for the error that stood in its way. Nothing else answers Yes.
func proved(proof judge.Proof, err error) Result {
	if err != nil {
		return unknown(err)
	}
	return Result{Answer: Yes, Theorem: proof.Theorem()}
}

// Decide says whether s is provable. If it has metavariables, that is whether all its instances are.
func Decide(ctx context.Context, s sequent.Sequent) Result {
	if isSchematic(s) {
		return decideGeneral(ctx, s)
	}
	problem, err := pose(ctx, s, false)
	if err != nil {
		return unknown(err)
	}
	if proof, ok := proveFromSample(ctx, problem); ok {
		return proved(proof, nil)
	}
	e, x, result := solve(ctx, problem)
	if x == nil {
		return result
	}
	pruning := e.Pruning // the rest can be freed while the proof is built, and is seldom needed again
	proof, err := judge.Prove(ctx, e, pipeline.Tidy(ctx, e, x), pipeline.Prove)
	if !errors.Is(err, ErrTooLarge) {
		return proved(proof, err)
	}
	e, err = translateAgain(ctx, s, pruning)
	if err != nil {
		return unknown(err)
	}
	return proveFewest(ctx, e, x)
}

// Normalize returns the normal proof that performs the same exchange as t, with
// the same rules. For a goal that is no allocation, or a sequent with metavariables, it returns Decide's proof.
func Normalize(ctx context.Context, t sequent.Theorem) (sequent.Theorem, error) {
	s := t.Sequent()
	if !s.Goal.Is(sequent.Allocation) || isSchematic(s) {
		r := Decide(ctx, s)
		if r.Answer == No {
			return sequent.Theorem{}, judge.Fault("auto", errors.New("it refutes a theorem"))
		}
		return r.Theorem, r.Err
	}
	normal, err := pipeline.Of(ctx).Build(ctx, t.Sequent(), builder.Plan{Ledger: steps.LedgerOf(t.Counted())})
	if err != nil {
		return sequent.Theorem{}, err
	}
	proof, err := judge.Confirm(s, normal)
	return proof.Theorem(), err
}
