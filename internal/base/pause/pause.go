// Package pause lets long work give way where nothing preempts it.
//
// In WebAssembly, a goroutine runs until it blocks. Meanwhile no timer fires, no rival strategy gets
// its turn, and no wish to stop is heard. But all long work asks its context whether to go on, so a
// context from [With] makes that question the place to pause.
package pause

import (
	"context"
	"time"
)

type key struct{}

// A pausing context calls pause whenever it is asked for its error.
type pausing struct {
	context.Context
	pause func()
}

func (c pausing) Err() error {
	c.pause()
	return c.Context.Err()
}

// With returns a context whose Err first calls pause.
func With(ctx context.Context, pause func()) context.Context {
	return pausing{context.WithValue(ctx, key{}, pause), pause}
}

// kept returns ctx, which pauses if an ancestor does. The standard library's contexts do not pass Err on to their parents.
func kept(ctx context.Context, cancel context.CancelFunc) (context.Context, context.CancelFunc) {
	if pause, ok := ctx.Value(key{}).(func()); ok {
		return pausing{ctx, pause}, cancel
	}
	return ctx, cancel
}

// WithTimeout is [context.WithTimeout] for work that pauses if that under ctx does.
func WithTimeout(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	return kept(context.WithTimeout(ctx, timeout))
}

// WithCancel is [context.WithCancel] for work that pauses if that under ctx does.
func WithCancel(ctx context.Context) (context.Context, context.CancelFunc) {
	return kept(context.WithCancel(ctx))
}
