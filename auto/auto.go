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
	"fmt"

	"quid/auto/internal/equations"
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
	ErrTooLarge = errors.New("the sequent is provable, but only by a proof past the limit of 10,000,000 steps")
	ErrTooMany  = equations.ErrTooMany
	ErrFault    = errors.New("quid has a fault; please report it with this input")

	errMemory = errors.New("the search gave up, because its certificate would not fit in memory")
)

func fault(what string, err error) error { return fmt.Errorf("%w (%s: %w)", ErrFault, what, err) }

// A Result is an answer with its evidence.
type Result struct {
	Answer  Answer
	Theorem sequent.Theorem // if Yes
	Err     error           // if Unknown: why

	refutation *refutation
}

// Certified reports whether the answer is No, by a certificate that the checker has accepted.
func (r Result) Certified() bool { return r.refutation != nil }

func unknown(err error) Result { return Result{Err: err} }

// Decide says whether s is provable.
func Decide(ctx context.Context, s sequent.Sequent) Result {
	e, x, result := findSolution(ctx, s, false)
	if x == nil {
		return result
	}
	result = prove(ctx, e, tidy(ctx, e, x))
	if errors.Is(result.Err, ErrTooLarge) {
		return proveFewest(ctx, e, x)
	}
	return result
}

// Normalize returns the normal proof that performs the same exchange as t, with
// the same rules. For a goal that is no allocation it returns Decide's proof.
func Normalize(ctx context.Context, t sequent.Theorem) (sequent.Theorem, error) {
	s := t.Sequent()
	if !s.Goal.Is(sequent.Allocation) {
		r := Decide(ctx, s)
		if r.Answer == No {
			return sequent.Theorem{}, fault("auto", errors.New("it refutes a theorem"))
		}
		return r.Theorem, r.Err
	}
	r := planOfProof(t.Steps()).prove(ctx, s)
	return r.Theorem, r.Err
}
