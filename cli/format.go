package cli

import (
	"context"
	"errors"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"quid/internal/base/files"
	"quid/internal/frontend"
	"quid/internal/lang/syntax"
	"quid/internal/output/render"
	"quid/internal/results"
	"quid/session"
)

func (a *app) formatCommand() *cobra.Command {
	var write, unicode bool
	cmd := &cobra.Command{
		Use:   "fmt [-w] [--ascii|--unicode] FILE...",
		Short: "Lay scripts out canonically",
		Long: `fmt prints each script with one command a line, tactics indented by subgoal, and uniform spacing.
Comments and meaning are kept. A file with a syntax error is left as it is; - is standard input.`,
		Example:               "  quid fmt -w --unicode swap.quid",
		Args:                  needs("a file or -"),
		ValidArgsFunction:     completeScripts,
		DisableFlagsInUseLine: true,
		RunE: func(_ *cobra.Command, paths []string) error {
			alphabet := syntax.AsWritten
			switch {
			case unicode && a.looks.ASCII:
				return errors.New("--ascii and --unicode exclude each other")
			case write && slices.Contains(paths, stdinName):
				return errors.New("-w replaces files, so it cannot take standard input")
			case unicode:
				alphabet = syntax.Unicode
			case a.looks.ASCII:
				alphabet = syntax.ASCII
			}
			return a.formatAll(paths, alphabet, write)
		},
	}
	cmd.Flags().BoolVarP(&write, "write", "w", false, "replace each file, atomically, and print nothing")
	cmd.Flags().BoolVar(&unicode, "unicode", false, "write symbols in Unicode")
	return cmd
}

func (a *app) formatAll(paths []string, alphabet syntax.Alphabet, write bool) error {
	for _, file := range paths {
		laid, err := inTime(a, file, func() (layout, error) { return a.format(file, alphabet) })
		if errors.As(err, new(notedError)) {
			return err
		}
		interrupted := false
		if err == nil && !write {
			a.printer.Text(render.Disarm(laid.text))
		} else if err == nil && laid.differs {
			interrupted = a.interruptibly(func(context.Context) session.Status { // so that no draft is left behind
				err = writeFile(file, []byte(laid.text))
				return session.OK
			})
		}
		if err != nil {
			fault, placed := errors.AsType[*session.Error](err)
			if !placed {
				fault = results.AboutFile(file, err)
			}
			a.reportFault(session.Report{Status: session.Invalid, Err: fault})
			a.note(session.Invalid)
		}
		if interrupted {
			a.note(session.GaveUp)
			break
		}
	}
	return nil
}

// A layout is the canonical text of a script.
type layout struct {
	text    string
	differs bool // from the bytes of the file
}

func (a *app) format(file string, alphabet syntax.Alphabet) (layout, error) {
	input := a.stdin
	if file != stdinName {
		opened, err := os.Open(file)
		if err != nil {
			return layout{}, files.Cannot("read", file, err)
		}
		defer opened.Close()
		input = opened
	}
	source, err := syntax.Read(file, input)
	if err != nil {
		return layout{}, files.Cannot("read", file, err)
	}
	text, fault := frontend.Grammar().Format(source, alphabet)
	if fault != nil {
		return layout{}, results.Locate(source, fault.Span, fault)
	}
	return layout{text, text != source.Text || source.Recoded}, nil
}
