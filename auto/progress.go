package auto

import (
	"context"
	"sync/atomic"
)

type progressKey struct{}

// WithProgress returns a context under which searches add the cases that they try to a counter.
func WithProgress(ctx context.Context, cases *atomic.Int64) context.Context {
	return context.WithValue(ctx, progressKey{}, cases)
}

// Progress returns the counter that [WithProgress] put in the context, or else one that nobody reads.
func Progress(ctx context.Context) *atomic.Int64 {
	if cases, _ := ctx.Value(progressKey{}).(*atomic.Int64); cases != nil {
		return cases
	}
	return new(atomic.Int64)
}
