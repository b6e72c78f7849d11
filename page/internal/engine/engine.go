// Package engine is the page's half in Go. It takes each request to a [dialogue.Dialogue] or to its
// session, and gives back what to show as plain data. It knows nothing of browsers, so it is tested without one.
package engine

import (
	"context"
	"fmt"
	"strings"
	"time"

	"quid/internal/base/pause"
	"quid/internal/dialogue"
	"quid/internal/frontend"
	"quid/internal/lang/syntax"
	"quid/internal/output/render"
	"quid/session"
)

const (
	linkLimit     = 10 * time.Second // for a stranger's script, as a whole
	lookoutBudget = 2 * time.Second
)

// An Engine holds one conversation. It takes one request at a time.
type Engine struct {
	post     func(Event)
	dialogue dialogue.Dialogue
	screen   *screen
	folder   *folder
	drawn    drawing
}

// New returns an engine that tells the page things through post. Its first request must be a [Start].
func New(post func(Event)) *Engine { return &Engine{post: post} }

// Handle answers a request. The end of ctx stops any search.
func (e *Engine) Handle(ctx context.Context, request Request) (reply Reply) {
	switch request.Do {
	case Complete:
		return Reply{Completion: e.complete(request.Text)}
	case Moves:
		return Reply{Menu: e.menu(ctx, request.Text)}
	case Keep:
		e.folder.keep(request.File)
		return Reply{}
	case Start:
		reply.Started = e.start(ctx, request.Work, request.Columns)
	case Show:
		e.screen.chosen, e.screen.answer = request.Text, nil
	case Link:
		e.screen.begin(request.Columns)
		e.runLink(ctx, request.Text)
	case Clear:
		e.screen.begin(request.Columns)
		reply.Clearing = e.clear(ctx, request.File.Name, request.Text)
	case Enter:
		if lastLine := request.Text[strings.LastIndexByte(request.Text, '\n')+1:]; strings.TrimSpace(lastLine) != "" && frontend.Grammar().Unfinished(request.Text) {
			return Reply{Unfinished: true}
		}
		e.screen.begin(request.Columns)
		e.dialogue.Respond(ctx, request.Text)
		e.dialogue.Follow()
		if form := frontend.Grammar().Lookup(strings.TrimSpace(request.Text)); form != nil && form.Effect == syntax.Quits {
			e.screen.Remark(render.Quiet, "To leave, close this tab. Your work stays in this browser.")
		}
	}
	e.screen.end()
	reply.State = e.state()
	return reply
}

func (e *Engine) start(ctx context.Context, work Work, columns int) *Started {
	e.screen = &screen{post: e.post}
	e.folder = newFolder(work.Files, func(file File) { e.post(Event{Written: &file}) })
	e.dialogue = dialogue.Dialogue{Screen: e.screen, Files: e.folder}
	e.screen.begin(columns)

	started, options := catalogue(), session.Options{Files: e.folder}
	journal := &journal{write: func(text string) { started.Journal += text }}
	if work.Journal != "" {
		var err error
		e.dialogue.Work, err = session.Resume(ctx, []byte(work.Journal), options, journal)
		if ctx.Err() != nil {
			started.Fault = "that was stopped"
		} else if err != nil {
			started.Fault = err.Error()
		}
	}
	if e.dialogue.Work == nil {
		e.dialogue.Work = session.New(options)
		e.dialogue.Work.Journal(journal)
	}
	journal.write = func(text string) { e.post(Event{Journal: text}) }
	e.screen.isMute = true // the page has kept its log
	e.dialogue.ResumeLesson(ctx, work.Lesson, work.LessonScript)
	e.screen.isMute = false
	return started
}

// A journal passes on what a session writes to it.
type journal struct{ write func(string) }

func (j *journal) Write(text []byte) (int, error) {
	j.write(string(text))
	return len(text), nil
}

// runLink loads a script as a file, which cannot save or export.
func (e *Engine) runLink(ctx context.Context, script string) {
	const name = "link.quid"
	limited, cancel := pause.WithTimeout(ctx, linkLimit)
	defer cancel()
	e.folder.keep(File{name, []byte(script)})
	defer e.folder.forget(name) // or `reload` would run it without the limit
	e.dialogue.Work.Load(limited, name, func(report session.Report) { e.screen.Report(limited, report) })
	if limited.Err() != nil && ctx.Err() == nil {
		e.screen.Remark(render.Warning, fmt.Sprintf("A script from a link may run for %v, and this one was stopped there.", linkLimit))
	}
}

func (e *Engine) complete(text string) *Completion {
	const most = 200
	start, words := e.dialogue.Complete(text)
	if len(words) > most { // the last stands for the rest, so that the start that all share stays the same
		words = append(words[:most-1:most-1], words[len(words)-1])
	}
	return &Completion{Before: text[:start], Words: words}
}

// Lookout returns a search for a dead end after the last command, or nil. It may run beside later requests, and is silent once ctx has ended.
func (e *Engine) Lookout() func(context.Context) {
	search := e.dialogue.Session().Lookout()
	if search == nil {
		return nil
	}
	return func(ctx context.Context) {
		limited, cancel := pause.WithTimeout(ctx, lookoutBudget)
		defer cancel()
		if end, found := search(limited); found && ctx.Err() == nil {
			e.post(Event{DeadEnd: flowing(end)})
		}
	}
}
