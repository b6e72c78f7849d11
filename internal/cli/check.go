package cli

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"quid/session"
)

func (a *app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check [flags] PATH...",
		Short: "Replay scripts and check every statement",
		Long: `check replays each file on its own, and goes on after a failure.
A folder stands for the .quid files below it, and - for standard input.`,
		Example:           "  quid check swap.quid homework/",
		Args:              needs("a file, a folder or -"),
		ValidArgsFunction: completeScripts,
		RunE:              func(_ *cobra.Command, paths []string) error { return a.check(paths) },
	}
	a.jsonFlag(cmd)
	return cmd
}

func (a *app) jsonFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.json, "json", false, "print one JSON object a line for each statement, question and error")
}

func (a *app) check(paths []string) error {
	var files []string
	for _, path := range paths {
		files = append(files, a.scriptsAt(path)...)
	}
	for _, file := range files {
		var text io.Reader
		if file == stdinName {
			var err error
			if text, err = a.readStdin(); err != nil {
				return err
			}
		}
		if len(files) > 1 {
			a.printer.Text(a.printer.Heading(file))
		}
		if a.interruptibly(func(ctx context.Context) session.Status { return a.checkFile(ctx, file, text) }) {
			a.note(session.GaveUp)
			break
		}
	}
	a.printer.Text(a.printer.Summary(a.printer.Tally))
	return nil
}

// checkFile checks text or, if that is nil, the file at path.
func (a *app) checkFile(ctx context.Context, path string, text io.Reader) session.Status {
	return session.Check(ctx, path, text, a.options, a.printer.Report)
}

// scriptsAt returns the scripts below a folder, hidden ones apart, or else the path itself.
func (a *app) scriptsAt(path string) (files []string) {
	if info, err := os.Stat(path); path == stdinName || err != nil || !info.IsDir() {
		return []string{path}
	}
	_ = fs.WalkDir(os.DirFS(path), ".", func(name string, entry fs.DirEntry, err error) error {
		switch hidden := name != "." && strings.HasPrefix(entry.Name(), "."); {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case err != nil, // checking a folder that cannot be read reports why
			!hidden && entry.Type()&^fs.ModeSymlink == 0 && strings.EqualFold(filepath.Ext(name), ".quid"):
			files = append(files, filepath.Join(path, name))
		}
		return nil
	})
	if len(files) == 0 {
		fault := &session.Error{File: path, Line: 1, Column: 1, Within: path, Message: fmt.Sprintf("the folder %s has no .quid file", path)}
		a.printer.Report(session.Report{File: path, Line: 1, Command: "load", Status: session.Invalid, Err: fault})
		a.note(session.Invalid)
	}
	return files
}
