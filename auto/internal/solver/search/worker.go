package search

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"
)

// maxCertificateBytes is about how many bytes of certificate a strategy may hold before it gives up.
const maxCertificateBytes = 1 << 30

// A job is what all workers on one system share.
type job struct {
	ctx      context.Context
	vars     int32
	nextRow  atomic.Int32
	progress *atomic.Int64
}

// newRow returns an unused number for a row.
func (j *job) newRow() int32 { return j.nextRow.Add(1) - 1 }

// A worker counts the work of one goroutine. Budgets are in work, about a
// nanosecond a unit, and not in time, so that no result depends on timing.
type worker struct {
	*job
	spent            int64
	limit            int64
	rivals           []*atomic.Int64 // the work at which a rival in some race finished
	certificateBytes int64
	cases            int64 // not yet reported as progress
	polled           int64
	cancelled        bool
	primalOnly       bool // only a solution is of use, and no refutation
	guessing         bool // it serves a heuristic: it keeps no certificate, and to one goroutine
	watch            watch
}

// spend counts work, and reports whether to go on.
func (w *worker) spend(work int) bool {
	w.spent += int64(work)
	if w.spent >= w.polled {
		w.polled, w.cancelled = w.spent+100_000, w.ctx.Err() != nil
		for _, rival := range w.rivals {
			w.limit = min(w.limit, rival.Load())
		}
		if w.progress != nil {
			w.progress.Add(w.cases)
			w.cases = 0
		}
	}
	return !w.cancelled && w.spent <= w.limit && w.certificateBytes <= maxCertificateBytes
}

// fork returns a worker that goes on from where w is.
func (w *worker) fork() *worker {
	child := *w
	child.cases = 0
	return &child
}

// sideBySide runs the tasks on both cores, or for a heuristic one after the other.
func (w *worker) sideBySide(tasks ...func()) {
	var group sync.WaitGroup
	for i, task := range slices.Backward(tasks) {
		if i == 0 || w.guessing {
			task()
		} else {
			group.Go(task)
		}
	}
	group.Wait()
}

// A strategy is a way to solve a problem.
type strategy func(*worker, *problem) conclusion

// withBudget runs a strategy for at most the given work.
func (w *worker) withBudget(work int64, run strategy, p *problem) conclusion {
	child := w.fork()
	child.limit = w.spent + min(work, w.limit-w.spent)
	out := run(child, p)
	w.spent, w.cases = child.spent, w.cases+child.cases
	return out
}

// race runs strategies side by side: a portfolio. The winner is the one that
// needs the least work, whichever ends first, so the result is the same every time.
func (w *worker) race(p *problem, strategies ...strategy) conclusion {
	finish := new(atomic.Int64)
	finish.Store(math.MaxInt64)
	conclusions, workers := make([]conclusion, len(strategies)), make([]*worker, len(strategies))
	var group sync.WaitGroup
	for i, run := range strategies {
		workers[i] = w.fork()
		if i > 0 {
			workers[i].watch = nil
		}
		workers[i].rivals = append([]*atomic.Int64{finish}, w.rivals...)
		group.Go(func() {
			conclusions[i] = run(workers[i], p)
			for old := finish.Load(); !conclusions[i].stopped && workers[i].spent < old; old = finish.Load() {
				finish.CompareAndSwap(old, workers[i].spent)
			}
		})
	}
	group.Wait()
	for i, out := range conclusions {
		if !out.stopped && workers[i].spent == finish.Load() {
			w.spent = workers[i].spent
			return out
		}
	}
	best := conclusions[0]
	for i, out := range conclusions {
		w.spent = max(w.spent, workers[i].spent)
		best = best.orBetter(out)
	}
	return best
}
