// Package repl is quid's prompt: line editing, completion, interrupts, the tutorial, and the files
// that keep a session's history and journal.
//
// The terminal stays raw from start to end, and one goroutine reads all keys. That way nothing typed or
// pasted during a command is echoed or lost, and Ctrl-C reaches the command's context at once.
// Commands run one at a time; only the search for a dead end goes on while the user types.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/chzyer/readline"

	"quid/internal/render"
	"quid/internal/syntax"
	"quid/session"
)

// Options are the settings of a prompt.
type Options struct {
	Session session.Options
	Color   string   // "always", "never", or anything else to ask the terminal
	Files   []string // to load first
	Resume  bool     // start from the last journal
	Journal string   // with Resume, the journal to start from instead
}

// A prompt is one conversation with a user.
type prompt struct {
	options Options
	keys    *keyboard
	editor  *editor
	screen  *screen
	journal *journalFile
	work    *session.Session // the user's own, as opposed to a lesson's
	lesson  *lesson          // nil outside the tutorial
	replay  *session.Replay  // nil unless one is under way
	pending string           // the lines of an unfinished command

	lastLesson  int
	stopLookout context.CancelFunc
}

// Run talks to the user at the process's terminal until they leave.
func Run(options Options) error {
	p := &prompt{options: options, journal: &journalFile{}, stopLookout: func() {}}
	p.screen = newScreen(os.Stdout, os.Stderr, render.Options{ASCII: options.Session.ASCII, Color: options.Color})
	t, err := openTerminal(p.screen.terminal)
	if err != nil {
		return fmt.Errorf("cannot use the terminal: %w", err)
	}
	defer t.restore()
	p.keys = newKeyboard(readline.Stdin)
	defer p.keys.closeOnSignals()()
	if p.editor, err = newEditor(t, p.keys, p.screen, p.complete); err != nil {
		return err
	}
	defer p.editor.close()
	defer p.journal.close()
	if err := p.start(); err != nil {
		return err
	}
	return p.leave(p.converse())
}

func (p *prompt) start() error {
	p.work = session.New(p.options.Session)
	p.work.Journal(p.journal)
	if p.options.Resume {
		if err := p.resume(); err != nil {
			return err
		}
	} else {
		p.screen.say(render.Plain, "quid proves who can get what. Try `tutorial` or `help`. Ctrl-D leaves.")
	}
	p.busy(func(ctx context.Context) {
		for _, file := range p.options.Files {
			if ctx.Err() == nil {
				p.work.Load(ctx, file, p.reporter(ctx))
			}
		}
	})
	p.checkJournal()
	p.screen.print(p.screen.Goals(p.work))
	return nil
}

// session returns the session that commands go to.
func (p *prompt) session() *session.Session {
	if p.lesson != nil {
		return p.lesson.session
	}
	return p.work
}

func (p *prompt) complete(text string) (start int, words []string) {
	start, words = p.session().Complete(p.pending + text)
	if p.replay != nil && p.pending == "" && text != "" {
		for _, word := range replayWords {
			if strings.HasPrefix(word, text) {
				words = append(words, word+" ")
			}
		}
	}
	return max(start-len(p.pending), 0), words
}

// converse reads and runs commands. It returns nil when the user leaves, or else what has ended the input.
func (p *prompt) converse() error {
	for !p.session().Done() {
		text, err := p.read()
		p.stopLookout()
		switch {
		case p.keys.ended() != nil:
			return p.keys.ended()
		case errors.Is(err, readline.ErrInterrupt):
			continue
		case err != nil:
			return nil
		}
		p.respond(text)
	}
	return nil
}

// read returns the lines of one command.
func (p *prompt) read() (string, error) {
	defer func() { p.pending = "" }()
	for label := p.label(); ; label = strings.Repeat(".", len(label)) {
		line, err := p.editor.readLine(p.screen.Prompt(label))
		if errors.Is(err, io.EOF) && p.pending != "" {
			err = readline.ErrInterrupt
		}
		if errors.Is(err, readline.ErrInterrupt) && line+p.pending == "" {
			p.screen.say(render.Quiet, "Nothing is running. `quit` or Ctrl-D leaves.")
		}
		text := p.pending + line
		givesUp := strings.TrimSpace(line) == "" && !p.keys.waiting() // in a paste, more is to come
		if err != nil || givesUp || !syntax.Unfinished(text) {
			if err == nil {
				p.editor.history.add(text)
			}
			return text, err
		}
		p.pending = text + "\n"
	}
}

func (p *prompt) label() string {
	switch {
	case p.lesson != nil:
		return fmt.Sprintf("lesson %d", p.lesson.Number)
	case p.replay != nil:
		return "replay"
	}
	return "quid"
}

func (p *prompt) respond(text string) {
	p.busy(func(ctx context.Context) {
		if !p.steerReplay(ctx, text) && !p.steerLesson(ctx, text) {
			p.enter(ctx, text)
		}
	})
	if p.keys.ended() != nil {
		return
	}
	p.checkJournal()
	p.coach()
	p.announceStep()
	p.lookOut()
}

// enter runs commands, and then starts the tutorial or the replay that one of them asks for.
func (p *prompt) enter(ctx context.Context, text string) {
	var tutorial *session.Tutorial
	show := p.reporter(ctx)
	p.session().Enter(ctx, text, func(report session.Report) {
		switch result := report.Result.(type) {
		case *session.Replay:
			p.replay = result
		case session.Tutorial:
			if result.Typed && !result.List {
				tutorial = &result
			}
		}
		show(report)
	})
	if tutorial != nil {
		p.tutor(ctx, *tutorial)
	}
}

func (p *prompt) reporter(ctx context.Context) func(session.Report) {
	return func(report session.Report) { p.screen.report(ctx, report) }
}
