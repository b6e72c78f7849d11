// Package cli is quid's command line: subcommands, flags and the exit status.
package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"quid/internal/output/render"
	"quid/session"
)

// An app is one run of the program.
type app struct {
	resume         bool
	stdin          io.Reader
	stdout, stderr io.Writer
	options        session.Options
	looks          render.Options
	json           bool
	printer        *render.Printer
	status         session.Status
}

// Run runs quid with the arguments that follow its name, and returns the exit status.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: stdout, stderr: stderr}
	root := a.rootCommand()
	root.AddCommand(
		a.checkCommand(),
		a.clearCommand(),
		a.decideCommand(),
		a.exportCommand(),
		a.formatCommand(),
		a.gradeCommand(),
		a.lspCommand(),
	)
	root.SetVersionTemplate("quid version {{.Version}}\n")
	for _, command := range root.Commands() {
		command.Version = root.Version
	}
	root.SetArgs(append([]string{}, args...)) // never nil, which cobra reads as os.Args
	help := &output{Writer: stdout}
	root.SetOut(help)
	root.SetErr(stderr)
	err := root.Execute()
	if help.err != nil {
		err = fmt.Errorf("cannot write the output: %w", help.err)
	}
	if err == nil && a.printer != nil && a.printer.Err() != nil {
		err = fmt.Errorf("cannot write the output: %w", a.printer.Err())
	}
	if err != nil {
		fmt.Fprint(stderr, render.New(stderr, a.looks).Complaint(err))
		if !errors.As(err, new(notedError)) {
			a.note(session.Invalid)
		}
	}
	return [...]int{session.OK: 0, session.Failed: 1, session.Invalid: 2, session.GaveUp: 3}[a.status]
}

// A notedError is one whose status already counts towards the exit status.
type notedError struct{ error }

// note makes a status count towards the exit status.
func (a *app) note(status session.Status) { a.status = max(a.status, status) }

var colorModes = []string{"auto", "always", "never"}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "quid [FILE...]",
		Short: "An interactive theorem prover for Contractual Exchange Logic",
		Long: `quid proves, or refutes, that agents can reach an allocation under their exchange policies.

It loads the files and opens the prompt. If standard input is not a terminal, it runs that as a script.

Exit status: 0 all holds, 1 a claim or a proof fails, 2 any other error, 3 a search gave up.`,
		Args:              cobra.ArbitraryArgs,
		Version:           version(),
		SilenceUsage:      true,
		SilenceErrors:     true,
		PersistentPreRunE: func(*cobra.Command, []string) error { return a.start() },
		RunE:              a.runRoot,
		ValidArgsFunction: a.completeRoot,

		SuggestionsMinimumDistance: 2,
	}
	root.Flags().BoolVar(&a.resume, "resume", false, "start the prompt from the last session's journal, or from a .journal file named first")
	flags := root.PersistentFlags()
	flags.DurationVar(&a.options.Timeout, "timeout", 0, "give up each command after this long, such as 30s (default none)")
	flags.StringVar(&a.looks.Color, "color", "auto", "when to use colour: auto, always or never")
	flags.BoolVar(&a.looks.ASCII, "ascii", false, "write symbols in ASCII")
	offer(root, "color", colorModes...)
	offer(root, "timeout", "1s", "10s", "1m", "10m")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})
	return root
}

// start checks the flags, and makes the printer that they describe.
func (a *app) start() error {
	if !slices.Contains(colorModes, a.looks.Color) {
		return fmt.Errorf("--color is auto, always or never, not %q", a.looks.Color)
	}
	if a.options.Timeout < 0 {
		return errors.New("--timeout cannot be negative")
	}
	a.options.ASCII = a.looks.ASCII
	a.printer = render.NewPrinter(a.stdout, a.stderr, a.looks)
	a.printer.JSON = a.json
	return nil
}

// needs returns the check that a subcommand has arguments.
func needs(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return fmt.Errorf("%s needs %s; see `%s --help`", cmd.Name(), what, cmd.CommandPath())
		}
		return nil
	}
}
