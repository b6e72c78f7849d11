package pause

import (
	"context"
	"time"
)

// grace is how long work may go on after its context has ended, so that only a huge file is left unread.
const grace = 2 * time.Second

// Await returns the result of work that cannot be interrupted, or else the error of ctx soon after that has ended.
// The work is then left to finish on its own, so it must change nothing that the caller can see.
func Await[T any](ctx context.Context, work func() (T, error)) (T, error) {
	done := make(chan func() (T, error), 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- func() (T, error) { panic(cause) } // where the caller can recover
			}
		}()
		result, err := work()
		done <- func() (T, error) { return result, err }
	}()
	select {
	case outcome := <-done:
		return outcome()
	case <-ctx.Done():
	}
	select {
	case outcome := <-done:
		return outcome()
	case <-time.After(grace):
		return *new(T), ctx.Err()
	}
}
