package session

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"quid/auto"
	"quid/sequent"
)

// searchContext returns the context for one search, which ends after the timeout.
func (s *Session) searchContext(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.options.Timeout > 0 {
		return context.WithTimeout(ctx, s.options.Timeout)
	}
	return context.WithCancel(ctx)
}

// search decides a sequent. There is an error exactly if the answer is unknown.
func (s *Session) search(ctx context.Context, q sequent.Sequent) (auto.Result, error) {
	ctx, cancel := s.searchContext(ctx)
	defer cancel()
	result := auto.Decide(ctx, q)
	if result.Answer == auto.Unknown {
		return result, s.gaveUp(result.Err)
	}
	return result, nil
}

// prove is search as a tactics.Prover.
func (s *Session) prove(ctx context.Context, q sequent.Sequent) (sequent.Theorem, bool, error) {
	result, err := s.search(ctx, q)
	return result.Theorem, result.Answer == auto.Yes, err
}

// gaveUp returns the error for a search that ended for that cause.
func (s *Session) gaveUp(cause error) error {
	switch {
	case errors.Is(cause, context.DeadlineExceeded) && s.options.Timeout > 0:
		return statusError{GaveUp, fmt.Sprintf("the search gave up after %v, so the answer is unknown", s.options.Timeout)}
	case errors.Is(cause, auto.ErrTooLarge):
		return statusError{GaveUp, cause.Error()}
	case errors.Is(cause, context.Canceled):
		return statusError{GaveUp, "the search was interrupted, so the answer is unknown"}
	}
	return statusError{GaveUp, fmt.Sprintf("the search gave up: %v", cause)}
}

// reason returns a function that works out why a sequent is not provable, when it is first called.
func (s *Session) reason(ctx context.Context, result auto.Result) func() string {
	return sync.OnceValue(func() string {
		ctx, cancel := s.searchContext(ctx)
		defer cancel()
		return result.Reason(ctx, s.Style())
	})
}
