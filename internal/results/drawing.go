package results

import (
	"context"
	"sync/atomic"
)

// The view of a proof is worked out when its report is shown, which takes long for millions of steps.
// So while a session hands over such a report, it lends it a context.

// A loan is a context that remembers whether it has told anyone to stop.
type loan struct {
	context.Context
	isOver, hasStopped atomic.Bool
}

func (l *loan) Err() error {
	err := l.Context.Err()
	if err != nil {
		l.hasStopped.Store(true)
	}
	return err
}

// HasView reports whether showing a result means going through a proof.
func HasView(result Result) bool {
	switch result.(type) {
	case Shown, Explained, Compared, Script:
		return true
	}
	return false
}

// Lend passes a report to show with a context for [Drawing]. It returns that context's error if the view was stopped by it.
func Lend(ctx context.Context, report Report, show func(Report)) error {
	report.loan = &loan{Context: ctx}
	show(report)
	report.loan.isOver.Store(true)
	if report.loan.hasStopped.Load() {
		return ctx.Err()
	}
	return nil
}

// Drawing returns the context under which to work out the view of a report, and a function that says whether
// the view was stopped and is not to be shown. Once the session has moved on, nothing stops it.
func Drawing(report Report) (ctx context.Context, wasStopped func() bool) {
	if report.loan == nil || report.loan.isOver.Load() {
		return context.Background(), func() bool { return false }
	}
	return report.loan, report.loan.hasStopped.Load
}
