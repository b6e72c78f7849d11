// Package progress lets a front end see how a search for the best outcome stands. Nothing has checked these figures.
package progress

import (
	"context"
	"math/big"
	"sync"
)

// A Board holds the latest figures. Its zero value is empty, and any goroutine may use it.
type Board struct {
	lock        sync.Mutex
	gain, bound *big.Int
}

type boardKey struct{}

// With returns a context under which searches post their figures on a board.
func With(ctx context.Context, b *Board) context.Context {
	return context.WithValue(ctx, boardKey{}, b)
}

// Of returns the board of a context, or nil if nobody watches.
func Of(ctx context.Context) *Board {
	b, _ := ctx.Value(boardKey{}).(*Board)
	return b
}

// Post keeps each figure that is known, and is better than the last.
func (b *Board) Post(gain, bound *big.Int) {
	b.lock.Lock()
	defer b.lock.Unlock()
	if gain != nil && (b.gain == nil || gain.Cmp(b.gain) > 0) {
		b.gain = gain
	}
	if bound != nil && (b.bound == nil || bound.Cmp(b.bound) < 0) {
		b.bound = bound
	}
}

// Clear is for the end of a search.
func (b *Board) Clear() {
	b.lock.Lock()
	defer b.lock.Unlock()
	b.gain, b.bound = nil, nil
}

// String returns the figures in words, or "" if there are none.
func (b *Board) String() string {
	b.lock.Lock()
	defer b.lock.Unlock()
	if b.gain == nil {
		return ""
	}
	text := "gain " + b.gain.String() + " so far"
	if b.bound != nil && b.bound.Cmp(b.gain) >= 0 {
		text += ", of at most " + b.bound.String()
	}
	return text
}
