// Package repl is quid's prompt: line editing, completion, interrupts, and the files
// that keep a session's history and journal.
//
// Unless it is dumb, the terminal stays raw from start to end, and one goroutine reads all keys. That way nothing typed or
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

	"quid/internal/dialogue"
	"quid/internal/frontend"
	"quid/internal/output/render"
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
	dialogue.Dialogue
	options Options
	keys    *keyboard
	editor  lineReader
	history *history
	screen  *screen
	journal *journalFile
	pending string // the lines of an unfinished command
	paste   paste

	stopLookout context.CancelFunc
}

// Run talks to the user at the process's terminal until they leave.
func Run(options Options) error {
	p := &prompt{options: options, journal: &journalFile{}, history: loadHistory(), stopLookout: func() {}}
	p.screen = newScreen(os.Stdout, os.Stderr, render.Options{ASCII: options.Session.ASCII, Color: options.Color})
	if err := p.openInput(); err != nil {
		return fmt.Errorf("cannot use the terminal: %w", err)
	}
	defer p.keys.closeOnSignals()()
	defer p.editor.close()
	defer p.journal.close()
	if err := p.start(); err != nil {
		return err
	}
	return p.leave(p.converse())
}

func (p *prompt) openInput() error {
	if isDumb() {
		p.keys = newKeyboard(cookedInput{os.Stdin})
		p.editor = newPlainReader(p.keys, p.screen)
		return nil
	}
	t, err := openTerminal(p.screen.terminal)
	if err != nil {
		return err
	}
	p.keys = newKeyboard(rawInput())
	p.editor, err = newEditor(t, p.keys, p.screen, p.history, p.complete)
	if err != nil {
		t.restore()
	}
	return err
}

func (p *prompt) start() error {
	p.Work, p.Screen = session.New(p.options.Session), voice{p}
	p.Work.Journal(p.journal)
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
				p.Work.Load(ctx, file, p.reporter(ctx))
			}
		}
	})
	p.checkJournal()
	p.screen.print(p.screen.Goals(p.Work))
	return nil
}

func (p *prompt) complete(text string) (start int, words []string) {
	start, words = p.Complete(p.pending + text)
	return max(start-len(p.pending), 0), words
}

// converse reads and runs commands. It returns nil when the user leaves, or else what has ended the input.
func (p *prompt) converse() error {
	for !p.Session().Done() {
		text, err := p.read()
		p.stopLookout()
		switch {
		case p.keys.ended() != nil:
			return p.keys.ended()
		case errors.Is(err, readline.ErrInterrupt):
			p.paste = paste{}
			continue
		case err != nil:
			return nil
		}
		p.respondInPaste(text)
	}
	return nil
}

// read returns the lines of one command.
func (p *prompt) read() (string, error) {
	defer func() { p.pending = "" }()
	for label := p.Label(); ; label = strings.Repeat(".", len(label)) {
		line, err := p.editor.readLine(p.screen.Prompt(label))
		if errors.Is(err, io.EOF) && p.pending != "" {
			err = readline.ErrInterrupt
		}
		if errors.Is(err, readline.ErrInterrupt) && line+p.pending == "" {
			p.screen.say(render.Quiet, "Nothing is running. `quit` or Ctrl-D leaves.")
		}
		text := p.pending + line
		givesUp := strings.TrimSpace(line) == "" && !p.keys.waiting() // in a paste, more is to come
		if err != nil || givesUp || !frontend.Grammar().Unfinished(text) {
			if err == nil {
				p.history.add(text)
			}
			return text, err
		}
		p.pending = text + "\n"
	}
}

func (p *prompt) respond(text string) {
	p.busy(func(ctx context.Context) { p.Respond(ctx, text) })
	if p.keys.ended() != nil {
		return
	}
	p.checkJournal()
	p.Follow()
	p.lookOut()
}

func (p *prompt) reporter(ctx context.Context) func(session.Report) {
	return func(report session.Report) { p.screen.report(ctx, report) }
}
