package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"quid/internal/lang/syntax"
	"quid/internal/output/render"
	"quid/repl"
	"quid/session"
)

const stdinName = "-"

func (a *app) runRoot(cmd *cobra.Command, files []string) error {
	if len(files) > 0 {
		if _, err := os.Stat(files[0]); err != nil && len(files[0]) > 2 && len(cmd.SuggestionsFor(files[0])) > 0 {
			return fmt.Errorf("%s is neither a file nor a command; did you mean %s?", files[0], cmd.SuggestionsFor(files[0])[0])
		}
	}
	options := repl.Options{Session: a.options, Color: a.looks.Color, Resume: a.resume}
	if options.Resume && len(files) > 0 && filepath.Ext(files[0]) == ".journal" {
		options.Journal, files = files[0], files[1:]
	}
	options.Files = slices.DeleteFunc(files, func(file string) bool { return file == stdinName })
	if a.isTyping() {
		return repl.Run(options)
	}
	s, err := a.firstSession(options)
	if err != nil {
		return err
	}
	for _, file := range options.Files {
		if a.interruptibly(func(ctx context.Context) session.Status { return s.Load(ctx, file, a.printer.Report) }) {
			break
		}
	}
	return a.runStdin(s)
}

// firstSession returns the session that a script on standard input starts from.
func (a *app) firstSession(options repl.Options) (s *session.Session, err error) {
	if !options.Resume {
		return session.New(a.options), nil
	}
	a.interruptibly(func(ctx context.Context) session.Status {
		s, err = repl.Resume(ctx, options.Journal, a.options)
		return session.OK
	})
	if s != nil && err != nil {
		fmt.Fprint(a.stderr, render.New(a.stderr, a.looks).Complaint(err))
		return s, nil
	}
	return s, err
}

func (a *app) runStdin(s *session.Session) error {
	text, err := a.readStdin()
	if err == nil {
		a.interruptibly(func(ctx context.Context) session.Status { return s.Run(ctx, stdinName, text, a.printer.Report) })
	}
	return err
}

// readStdin waits for all of standard input, while Ctrl-C still ends the program at once.
func (a *app) readStdin() (io.Reader, error) {
	text, err := io.ReadAll(io.LimitReader(a.stdin, syntax.MaxBytes+1))
	if err != nil {
		return nil, fmt.Errorf("cannot read standard input: %w", err)
	}
	return bytes.NewReader(text), nil
}

// isTyping reports whether standard input is a terminal.
func (a *app) isTyping() bool {
	file, ok := a.stdin.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
