package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"quid/auto"
	"quid/internal/base/files"
	"quid/internal/frontend"
	"quid/internal/market"
	"quid/internal/output/render"
	"quid/internal/results"
	"quid/session"
)

type clearOptions struct{ format, out, why string }

var clearFormats = []string{"text", "json", "csv", "script"}

func (a *app) clearCommand() *cobra.Command {
	var options clearOptions
	cmd := &cobra.Command{
		Use:   "clear FILE [--format text|json|csv|script] [-o OUT] [--why NAME]",
		Short: "Find the best outcome of a want list, or of a table of offers or invoices",
		Long: `clear reads a market, tells its kind from the content, and finds an outcome that is proved and certified to be the best.

  want lists   the format of math trades: (ana) TENT : KITE WOK
  offers       a table with the columns who, gives and wants, and perhaps pays and asks
  invoices     a table with the columns debtor, creditor and amount

A table is CSV, TSV or .xlsx. The file may be gzipped, or - for standard input.
After Ctrl-C or --timeout, it prints the best outcome so far, and exits with 3.`,
		Example:               "  quid clear offers.xlsx -o sheets.txt\n  quid clear wants.txt --why 001-TENT",
		Args:                  cobra.MatchAll(needs("a file or -"), cobra.MaximumNArgs(1)),
		ValidArgsFunction:     completeMarkets,
		DisableFlagsInUseLine: true,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if cmd.Flags().Changed("why") && strings.TrimSpace(options.why) == "" {
				return errors.New("--why needs an item, or the number of a line")
			}
			return a.clear(paths[0], options)
		},
	}
	cmd.Flags().StringVar(&options.format, "format", "", "text, json, csv or script (default the one that the extension of OUT names, or text)")
	cmd.Flags().StringVarP(&options.out, "output", "o", "", "the file to write (default standard output)")
	cmd.Flags().StringVar(&options.why, "why", "", "say whether this item, or the row on this line, can trade, and at what loss")
	offer(cmd, "format", clearFormats...)
	offer(cmd, "why")
	return cmd
}

func completeMarkets(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return marketExtensions, cobra.ShellCompDirectiveFilterFileExt
}

var marketExtensions = []string{"txt", "csv", "tsv", "xlsx", "gz"}

// settle fills in the format, and refuses what cannot be meant.
func (o *clearOptions) settle(file string) error {
	extension := strings.ToLower(filepath.Ext(o.out))
	byExtension := map[string]string{".json": "json", ".csv": "csv", ".quid": "script"}
	o.format = cmp.Or(strings.ToLower(o.format), byExtension[extension], "text")
	switch {
	case !slices.Contains(clearFormats, o.format):
		return fmt.Errorf("--format is text, json, csv or script, not %q", o.format)
	case sameFile(file, o.out):
		return fmt.Errorf("%s is the file that is being cleared, and would be lost; name another with -o", o.out)
	case extension == ".xlsx":
		return errors.New("clear writes no workbook; end the name in .csv, which a spreadsheet opens")
	case o.why != "" && o.format == "script":
		return errors.New("--why needs an outcome, and --format script only states the market")
	}
	return nil
}

func (a *app) clear(file string, options clearOptions) error {
	file, _, _ = files.Existing(files.Disk{}, file) // opening it says what is wrong
	if err := options.settle(file); err != nil {
		return err
	}
	if err := a.spareStdin(file, options.out); err != nil {
		return err
	}
	m, err := inTime(a, file, func() (*market.Market, error) { return a.readMarket(file) })
	if fault, isPlaced := errors.AsType[*results.Error](err); isPlaced {
		a.printer.Report(session.Report{Status: session.Invalid, Err: fault})
		a.note(session.Invalid)
		return nil
	} else if err != nil {
		return err
	}
	if options.format == "csv" || options.format == "script" { // which have no place for them
		for _, w := range m.Warnings() {
			a.remark(w.In(file))
		}
	}
	a.interruptibly(func(ctx context.Context) session.Status {
		if options.format == "script" {
			err = a.deliver(options.out, []byte(m.Script()))
		} else {
			err = a.clearMarket(ctx, m, options)
		}
		return session.OK
	})
	return err
}

func (a *app) readMarket(file string) (*market.Market, error) {
	if file == stdinName {
		return market.Read(file, a.stdin, frontend.Grammar())
	}
	content, err := os.Open(file)
	if err != nil {
		return nil, files.Cannot("read", file, err)
	}
	defer content.Close()
	return market.Read(file, content, frontend.Grammar())
}

func (a *app) clearMarket(ctx context.Context, m *market.Market, options clearOptions) error {
	ctx, cancel := a.withTimeout(ctx)
	defer cancel()
	ctx, stop := a.showProgress(ctx, m.HasPlainGain())
	clearing, err := m.Clear(ctx, options.why)
	stop()
	if err != nil {
		return err
	}
	var document []byte
	switch options.format {
	case "json":
		document, err = clearing.JSON()
	case "csv":
		document = clearing.CSV()
		if options.why != "" {
			a.remark(clearing.Answer())
		}
	default:
		document = clearing.Text()
	}
	if err != nil {
		return err
	}
	err = a.deliver(options.out, document)
	if err != nil || clearing.Doubt == nil {
		return err
	}
	return a.notCertified(clearing.Doubt)
}

func (a *app) notCertified(cause error) error {
	how := "gave up (" + cause.Error() + ")"
	switch {
	case errors.Is(cause, auto.ErrFault):
		return cause
	case errors.Is(cause, context.DeadlineExceeded):
		how = "gave up after " + a.options.Timeout.String()
	case errors.Is(cause, context.Canceled):
		how = "was interrupted"
	}
	a.note(session.GaveUp)
	return notedError{errors.New("the search " + how + ", so this is the best so far, and is not certified")}
}

// deliver writes a document to a file, or else to standard output.
func (a *app) deliver(out string, document []byte) error {
	if out != "" && out != stdinName {
		return writeFile(out, document)
	}
	a.printer.Text(string(document))
	return nil
}

// remark writes a line to standard error.
func (a *app) remark(text string) { fmt.Fprintln(a.stderr, render.Disarm(text)) }
