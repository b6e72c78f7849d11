package auto

import (
	"context"
	"sync/atomic"

	"quid/auto/internal/pipeline"
)

// WithProgress returns a context under which searches add the cases that they try to a counter.
func WithProgress(ctx context.Context, cases *atomic.Int64) context.Context {
	return pipeline.WithProgress(ctx, cases)
}

// Progress returns the counter that [WithProgress] put in the context, or else one that nobody reads.
func Progress(ctx context.Context) *atomic.Int64 { return pipeline.Progress(ctx) }
