package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"quid/lsp"
	"quid/session"
)

func (a *app) lspCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor by the Language Server Protocol",
		Long: `lsp is for an editor to start. It speaks the Language Server Protocol on standard input and output.

It checks scripts as they are typed, shows goals and answers, completes, formats and offers fixes.
It writes no file. Each search gives up after 5s, unless --timeout says otherwise.`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(*cobra.Command, []string) error {
			if a.isTyping() {
				fmt.Fprintln(a.stderr, "quid: lsp waits for an editor's messages; Ctrl-D ends it, and `quid` alone opens the prompt")
			}
			wasShutDown, err := lsp.Serve(a.stdin, a.stdout, version(), a.options)
			if err != nil {
				return fmt.Errorf("cannot write the output: %w", err)
			}
			if !wasShutDown { // for which the protocol asks status 1
				a.note(session.Failed)
			}
			return nil
		},
	}
	cmd.Flags().Bool("stdio", true, "changes nothing; some editors pass it")
	cmd.Flags().Int("clientProcessId", 0, "changes nothing, since lsp ends with its input; VS Code passes it")
	return cmd
}
