package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"quid/internal/output/render"
	"quid/session"
)

// interruptibly runs work with a context that Ctrl-C cancels. A second Ctrl-C ends the program.
// SIGTERM ends it too, once work has had a moment to report and to finish a file that it is writing.
func (a *app) interruptibly(work func(context.Context) session.Status) (interrupted bool) {
	const grace = time.Second
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	signals, done, watched := make(chan os.Signal, 1), make(chan struct{}), make(chan struct{})
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		defer close(watched)
		var received os.Signal
		select {
		case received = <-signals:
			cancel()
		case <-done:
		}
		signal.Stop(signals)
		if len(signals) > 0 {
			received = <-signals
		}
		if received == syscall.SIGTERM {
			select {
			case <-done:
			case <-time.After(grace):
			}
			a.terminate()
		}
	}()
	a.note(work(ctx))
	close(done)
	<-watched
	return ctx.Err() != nil
}

// terminate ends the program with the status that shells give to SIGTERM.
func (a *app) terminate() {
	fmt.Fprint(a.stderr, render.New(a.stderr, a.looks).Complaint(errors.New("stopped by SIGTERM")))
	os.Exit(128 + int(syscall.SIGTERM))
}
