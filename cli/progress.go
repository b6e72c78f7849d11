package cli

import (
	"context"
	"fmt"
	"os"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/x/ansi"

	"quid/auto"
	"quid/internal/base/progress"
	"quid/internal/output/render"
)

// showProgress keeps a line about the searches under the new context on standard error, if that is a terminal, until it is stopped.
func (a *app) showProgress(ctx context.Context, withGain bool) (_ context.Context, stop func()) {
	const delay, interval = 300 * time.Millisecond, 100 * time.Millisecond
	if !render.IsTerminal(a.stderr) || os.Getenv("TERM") == "dumb" {
		return ctx, func() {}
	}
	var cases atomic.Int64
	var board progress.Board
	watched := auto.WithProgress(ctx, &cases)
	if withGain {
		watched = progress.With(watched, &board)
	}
	start, screen, done, gone := time.Now(), render.New(a.stderr, a.looks), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(gone)
		erase := ""
		for wait := delay; ; wait = interval {
			select {
			case <-done:
				fmt.Fprint(a.stderr, erase)
				return
			case <-time.After(wait):
			}
			text := render.Working(start, &board, cases.Load()) + "; Ctrl-C stops it, with the best so far"
			if ctx.Err() != nil {
				text = "stopping, and proving the best so far…"
			}
			erase = "\r" + ansi.EraseLineRight
			fmt.Fprint(a.stderr, erase+screen.Status(text))
		}
	}()
	return watched, func() {
		close(done)
		<-gone
	}
}
