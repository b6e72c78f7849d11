package cli

import (
	"context"
	"errors"
	"fmt"

	"quid/internal/base/pause"
	"quid/session"
)

// withTimeout returns a context that ends after --timeout, if that is given.
func (a *app) withTimeout(ctx context.Context) (context.Context, context.CancelFunc) {
	if a.options.Timeout > 0 {
		return context.WithTimeout(ctx, a.options.Timeout)
	}
	return ctx, func() {}
}

// inTime waits for a file to be read until --timeout. Nothing is written meanwhile, so Ctrl-C may just end the program.
func inTime[T any](a *app, file string, read func() (T, error)) (T, error) {
	ctx, cancel := a.withTimeout(context.Background())
	defer cancel()
	result, err := pause.Await(ctx, read)
	if errors.Is(err, context.DeadlineExceeded) {
		a.note(session.GaveUp)
		err = notedError{fmt.Errorf("reading %s was stopped after %v, and nothing was written", file, a.options.Timeout)}
	}
	return result, err
}
