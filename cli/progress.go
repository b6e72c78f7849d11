package cli

import (
	"context"
	"fmt"
	"os"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/term"

	"quid/auto"
	"quid/internal/progress"
	"quid/internal/render"
	"quid/internal/words"
)

// showProgress keeps a line about the searches under the new context on standard error, if that is a terminal, until it is stopped.
func (a *app) showProgress(ctx context.Context, withGain bool) (_ context.Context, stop func()) {
	const delay, interval = 300 * time.Millisecond, 100 * time.Millisecond
	if file, ok := a.stderr.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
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
			text := fmt.Sprintf("working for %.1f s", time.Since(start).Seconds())
			if gain := board.String(); gain != "" {
				text += ", " + gain
			} else if n := cases.Load(); n > 0 {
				text += ", " + words.Count(n, "case") + " tried"
			}
			if text += "; Ctrl-C stops it, with the best so far"; ctx.Err() != nil {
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
