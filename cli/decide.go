package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"quid/auto"
	"quid/session"
)

func (a *app) decideCommand() *cobra.Command {
	var debts bool
	cmd := &cobra.Command{
		Use:               "decide [flags] 'SEQUENT'",
		Short:             "Say whether a sequent is provable",
		Long:              "decide prints the exchange and exits with 0 if the sequent is provable.\nIf it is not, decide prints the reason and exits with 1.",
		Example:           "  quid decide 'kiwi@Bob, kiwi@Bob -o kiwi@Alice |- kiwi@Alice'",
		Args:              needs("a sequent, in quotes"),
		ValidArgsFunction: cobra.NoFileCompletions,
		Run: func(_ *cobra.Command, words []string) {
			a.interruptibly(func(ctx context.Context) session.Status { return a.decide(ctx, strings.Join(words, " "), debts) })
		},
	}
	cmd.Flags().BoolVar(&debts, "debts", false, "allow Cut: an agent may pass on what it receives")
	a.jsonFlag(cmd)
	return cmd
}

func (a *app) decide(ctx context.Context, text string, debts bool) session.Status {
	report := session.Decide(ctx, text, debts, a.options)
	a.printer.Report(report)
	if verdict, ok := report.Result.(session.Verdict); ok && verdict.Answer == auto.No {
		return session.Failed
	}
	return report.Status
}
