package auto

import (
	"context"
	"sync/atomic"
)

// Progress returns the counter that [WithProgress] put in the context, or else one that nobody reads.
func Progress(ctx context.Context) *atomic.Int64 {
	if cases, _ := ctx.Value(progressKey{}).(*atomic.Int64); cases != nil {
		return cases
	}
	return new(atomic.Int64)
}
