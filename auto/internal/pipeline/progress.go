package pipeline

import (
	"context"
	"math/big"
	"sync/atomic"

	"quid/auto/internal/trusted/equations"
	"quid/internal/base/progress"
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

// A watcher is told the least cost so far and a bound on it, either of which may be nil.
type watcher func(cost, lowerBound *big.Int)

type watcherKey struct{}

// WatchGain returns a context under which the next minimisation posts its figures as gains, if anybody watches.
func WatchGain(ctx context.Context, e *equations.Equations, values map[equations.Place]int64) (watched context.Context, done func()) {
	board := progress.Of(ctx)
	if board == nil {
		return ctx, func() {}
	}
	wanted := new(big.Int) // a gain and its cost add up to this
	for _, stock := range e.Stocks {
		wanted.Add(wanted, new(big.Int).Mul(big.NewInt(values[stock.Place]), big.NewInt(stock.Wanted-stock.Held)))
	}
	gainOf := func(cost *big.Int) *big.Int {
		if cost == nil {
			return nil
		}
		return new(big.Int).Sub(wanted, cost)
	}
	next := make(chan watcher, 1)
	next <- func(cost, lowerBound *big.Int) { board.Post(gainOf(cost), gainOf(lowerBound)) }
	close(next)
	return context.WithValue(ctx, watcherKey{}, next), board.Clear
}

// takeWatcher returns the watcher of a context the first time, and else nil. Later minimisations have other costs.
func takeWatcher(ctx context.Context) watcher {
	if next, ok := ctx.Value(watcherKey{}).(chan watcher); ok {
		return <-next
	}
	return nil
}
