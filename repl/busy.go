package repl

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"sync/atomic"
	"time"

	"quid/auto"
	"quid/internal/base/progress"
	"quid/internal/output/render"
	"quid/session"
)

const (
	progressDelay    = 300 * time.Millisecond
	progressInterval = 100 * time.Millisecond
	stopPatience     = 5 * time.Second
	lookoutWait      = 10 * time.Millisecond // before the prompt is drawn; a later answer is printed above it
	lookoutBudget    = 2 * time.Second
)

// busy runs work under a context that Ctrl-C cancels, and shows progress if it takes long.
// After a panic, the user's session is rebuilt from its journal.
func (p *prompt) busy(work func(context.Context)) {
	crash := p.attempt(work)
	p.screen.endReports()
	if crash == "" {
		return
	}
	p.screen.say(render.Warning, "quid has a fault; please report it with this text:")
	p.screen.print(p.screen.Say(render.Quiet, crash))
	p.Leave()
	var rebuilt *session.Session
	p.attempt(func(ctx context.Context) { rebuilt = p.journal.rebuild(context.WithoutCancel(ctx), p.options.Session) })
	if rebuilt != nil {
		p.Work = rebuilt
	}
	p.screen.say(render.Plain, "Your work is as it was before that command.")
	p.screen.print(p.screen.Goals(p.Work))
}

// attempt returns the panic that ended the work, if one did.
func (p *prompt) attempt(work func(context.Context)) (crash string) {
	var cases atomic.Int64
	ctx, cancel := context.WithCancel(progress.With(auto.WithProgress(context.Background(), &cases), new(progress.Board)))
	defer cancel()
	p.keys.onInterrupt(cancel)
	defer p.keys.onInterrupt(nil)
	defer p.showProgress(ctx, &cases)()
	defer func() {
		if cause := recover(); cause != nil {
			crash = fmt.Sprintf("%v\n%s", cause, debug.Stack())
		}
	}()
	work(ctx)
	return ""
}

func (p *prompt) showProgress(ctx context.Context, cases *atomic.Int64) (stop func()) {
	start, done, gone := time.Now(), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(gone)
		defer p.screen.status("")
		stopping := time.Duration(0)
		for wait := progressDelay; ; wait = progressInterval {
			select {
			case <-done:
				return
			case <-time.After(wait):
			}
			text := render.Working(start, progress.Of(ctx), cases.Load()) + "; Ctrl-C stops it"
			if ctx.Err() != nil {
				text, stopping = "stopping… if it hangs, a second Ctrl-C leaves quid", stopping+wait
			}
			if stopping > stopPatience && p.keys.insists() {
				p.abandon()
			}
			p.screen.status(text)
		}
	}()
	return func() {
		close(done)
		<-gone
	}
}

// abandon ends the process in the middle of a command that does not stop, which nothing else can do.
func (p *prompt) abandon() {
	p.screen.say(render.Warning, "The command does not stop, so quid leaves. `quid --resume` brings back what the journal holds.")
	p.editor.restore()
	os.Exit(2)
}

// lookOut starts the search for a dead end, which the next command stops.
func (p *prompt) lookOut() {
	search := p.Session().Lookout()
	if search == nil {
		return
	}
	current, stop := context.WithCancel(context.Background())
	p.stopLookout = stop
	found := make(chan string, 1)
	go func() {
		defer close(found)
		defer func() { _ = recover() }() // nobody asked for this search, so it may fail in silence
		ctx, cancel := context.WithTimeout(current, lookoutBudget)
		defer cancel()
		if end, ok := search(ctx); ok {
			found <- p.screen.Result(session.Report{Result: end})
		}
	}()
	select {
	case warning := <-found:
		p.screen.print(warning)
	case <-time.After(lookoutWait):
		go func() {
			if warning := <-found; warning != "" {
				p.editor.printAbove(current, warning)
			}
		}()
	}
}
