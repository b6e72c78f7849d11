package env

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"quid/auto"
	"quid/internal/base/pause"
	"quid/internal/results"
	"quid/sequent"
)

// SearchContext returns the context for one search, which ends after the timeout.
func (e *Env) SearchContext(ctx context.Context) (context.Context, context.CancelFunc) {
	return within(ctx, e.Options.Timeout)
}

type callerKey struct{}

// CommandContext returns the context for one command, with all its searches, which ends after the timeout.
func (e *Env) CommandContext(ctx context.Context) (context.Context, context.CancelFunc) {
	if e.Options.Timeout <= 0 {
		return ctx, func() {}
	}
	return pause.WithTimeout(context.WithValue(ctx, callerKey{}, ctx), e.Options.Timeout)
}

// PartContext returns the context for a search that a command can do without. It leaves half of the time for the rest.
func (e *Env) PartContext(ctx context.Context) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok && e.Options.Timeout > 0 {
		return pause.WithTimeout(ctx, time.Until(deadline)/2)
	}
	return e.SearchContext(ctx)
}

// ofCaller returns the context that a command's was made from, which outlives the command.
func ofCaller(ctx context.Context) context.Context {
	if caller, ok := ctx.Value(callerKey{}).(context.Context); ok {
		return caller
	}
	return ctx
}

// Stopped returns the error for a command whose context has ended for that cause.
func (e *Env) Stopped(cause error) error {
	how := "before it was done"
	if errors.Is(cause, context.DeadlineExceeded) && e.Options.Timeout > 0 {
		how = "after " + e.Options.Timeout.String()
	}
	return results.WithStatus(results.GaveUp, "the command was stopped "+how+", and has changed nothing")
}

func within(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout > 0 {
		return pause.WithTimeout(ctx, timeout)
	}
	return pause.WithCancel(ctx)
}

// Search decides a sequent. There is an error exactly if the answer is unknown.
func (e *Env) Search(ctx context.Context, q sequent.Sequent) (auto.Result, error) {
	ctx, cancel := e.SearchContext(ctx)
	defer cancel()
	result := auto.Decide(ctx, q)
	if result.Answer == auto.Unknown {
		return result, e.GaveUp(result.Err)
	}
	return result, nil
}

// Prove is Search as a tactics.Prover.
func (e *Env) Prove(ctx context.Context, q sequent.Sequent) (sequent.Theorem, bool, error) {
	result, err := e.Search(ctx, q)
	return result.Theorem, result.Answer == auto.Yes, err
}

// GaveUp returns the error for a search that ended for that cause.
func (e *Env) GaveUp(cause error) error {
	const gaveUp = "the search gave up" // which some causes say themselves
	switch {
	case errors.Is(cause, context.DeadlineExceeded) && e.Options.Timeout > 0:
		return results.WithStatus(results.GaveUp, fmt.Sprintf("the search gave up after %v, so the answer is unknown", e.Options.Timeout))
	case errors.Is(cause, context.DeadlineExceeded): // of the caller, such as the page's limit on a link
		return results.WithStatus(results.GaveUp, "the search ran out of time, so the answer is unknown")
	case errors.Is(cause, auto.ErrTooLarge):
		return results.WithStatus(results.GaveUp, cause.Error())
	case errors.Is(cause, context.Canceled):
		return results.WithStatus(results.GaveUp, "the search was interrupted, so the answer is unknown")
	}
	return results.WithStatus(results.GaveUp, gaveUp+": "+strings.TrimPrefix(cause.Error(), gaveUp+", because "))
}

// Verdict returns the result for an answer about a statement. Its reason is worked out when it is
// first asked for. If ctx has ended by then, that is the end of the command and not a wish to stop.
func (e *Env) Verdict(ctx context.Context, q Stated, answer auto.Result) results.Verdict {
	style, timeout := e.StyleOf(q), e.Options.Timeout
	ctx, advise := ofCaller(ctx), e.Adviser()
	return results.VerdictOf(answer, sync.OnceValue(func() string {
		if ctx.Err() != nil {
			ctx = context.WithoutCancel(ctx)
		}
		ctx, cancel := within(ctx, timeout)
		defer cancel()
		return advise(answer.Reason(ctx, style))
	}))
}

// Adviser returns what fits the advice in a reason to the session as it is now: an open proof refuses `debts on`.
func (e *Env) Adviser() func(reason string) string {
	isInProof := e.Proof != nil
	return func(reason string) string {
		if !isInProof {
			return reason
		}
		return strings.ReplaceAll(reason, "`debts on`", "debts, which cannot change inside a proof: type `abort`, then `debts on`, and state it again")
	}
}
