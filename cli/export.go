package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"quid/internal/base/files"
	"quid/internal/output/export"
	"quid/internal/results"
	"quid/session"
)

func (a *app) exportCommand() *cobra.Command {
	var options session.ExportOptions
	var out string
	var formats, table []string
	for _, f := range export.Formats {
		formats, table = append(formats, cobra.CompletionWithDesc(f.Name, f.Summary)), append(table, fmt.Sprintf("  %-7s %s", f.Name, f.Summary))
	}
	cmd := &cobra.Command{
		Use:   "export FILE [--theorem N] --format F [--full] [--strict] [-o OUT]",
		Short: "Write the proofs of a script in another format",
		Long: "export runs a script, or checks proofs in JSON, and writes the theorems as one document.\n" +
			"The last proof may be unfinished. Whatever the document leaves out is named on standard error. The formats are:\n\n" + strings.Join(table, "\n"),
		Example:               "  quid export swap.quid --theorem swap --format latex -o swap.tex",
		Args:                  cobra.MatchAll(needs("a file or -"), cobra.MaximumNArgs(1)),
		ValidArgsFunction:     completeScriptsAndProofs,
		DisableFlagsInUseLine: true,
		RunE:                  func(_ *cobra.Command, files []string) error { return a.export(files[0], out, options) },
	}
	cmd.Flags().StringVar(&options.Theorem, "theorem", "", "the one theorem or refutation to write (default all)")
	cmd.Flags().StringVar(&options.Format, "format", "", "the format (default the one that the extension of OUT names)")
	cmd.Flags().StringVarP(&out, "output", "o", "", "the file to write (default standard output)")
	cmd.Flags().BoolVar(&options.Full, "full", false, "draw every rule, where latex and html would draw a derived tactic as one inference")
	cmd.Flags().BoolVar(&options.Strict, "strict", false, "exit with 3 if any statement or answer is left out")
	offer(cmd, "format", formats...)
	offer(cmd, "theorem")
	return cmd
}

func (a *app) export(file, out string, options session.ExportOptions) error {
	if options.Format == "" {
		format, err := export.ForFile(out)
		if err != nil {
			return errors.New("export needs --format; see `quid export --help` for the formats")
		}
		options.Format = format.Name
	}
	if sameFile(file, out) {
		return fmt.Errorf("%s is the file that is being exported, and would be lost; name another with -o", out)
	}
	if err := a.spareStdin(file, out); err != nil {
		return err
	}
	text, err := a.textOf(file)
	if err != nil {
		return err
	}
	disk := new(watchedDisk)
	options.Options = a.options
	options.Files = disk
	a.interruptibly(func(ctx context.Context) (status session.Status) {
		var document bytes.Buffer
		status, err = session.Export(ctx, &document, file, text, options, a.reportFault)
		switch {
		case err != nil:
			err = notedError{err}
		case out == "" || out == stdinName:
			a.printer.Text(document.String())
		default:
			err = disk.spare(out)
			if err == nil {
				err = writeFile(out, document.Bytes())
			}
			if err == nil {
				a.warnOfName(out, options.Format)
			}
		}
		return status
	})
	return err
}

// warnOfName says if the program that is to read a file would refuse its name. A device or a pipe has no name to refuse.
func (a *app) warnOfName(path, formatName string) {
	format, _ := export.Named(formatName) // the export has found it
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && format.NameFault(path) != "" {
		a.remark("quid: warning: " + format.NameFault(path))
	}
}

// reportFault prints only errors and omissions, since standard output is kept for a document.
func (a *app) reportFault(report session.Report) {
	if omission, is := report.Result.(results.Omission); is {
		a.remark(omission.String())
	}
	if report.Err != nil {
		a.printer.Report(session.Report{Status: report.Status, Err: report.Err})
	}
}

func sameFile(path, other string) bool {
	info, err := os.Stat(path)
	otherInfo, otherErr := os.Stat(other)
	return err == nil && otherErr == nil && info.Mode().IsRegular() && os.SameFile(info, otherInfo)
}

// writeFile replaces a file atomically. A device or a pipe cannot be replaced, and is written to.
func writeFile(path string, data []byte) (err error) {
	if info, statErr := os.Stat(path); statErr != nil || info.Mode().IsRegular() {
		err = files.Disk{}.WriteFile(path, data)
	} else if file, openErr := os.OpenFile(path, os.O_WRONLY, 0); openErr != nil {
		err = openErr
	} else {
		_, err = file.Write(data)
		err = cmp.Or(err, file.Close())
	}
	return files.Cannot("write", path, err)
}
