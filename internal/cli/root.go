package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"quid/internal/syntax"
	"quid/session"
)

const stdinName = "-"

func (a *app) runRoot(cmd *cobra.Command, files []string) error {
	if len(files) > 0 {
		if _, err := os.Stat(files[0]); err != nil && len(files[0]) > 2 && len(cmd.SuggestionsFor(files[0])) > 0 {
			return fmt.Errorf("%s is neither a file nor a command; did you mean %s?", files[0], cmd.SuggestionsFor(files[0])[0])
		}
	}
	s := session.New(a.options)
	for _, file := range files {
		if file != stdinName && a.interruptibly(func(ctx context.Context) session.Status { return s.Load(ctx, file, a.printer.Report) }) {
			break
		}
	}
	if file, ok := a.stdin.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return a.prompt(s)
	}
	return a.runStdin(s)
}

// prompt talks to a user at a terminal.
func (a *app) prompt(s *session.Session) error { return a.runStdin(s) }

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
