package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"quid/internal/output/export"
	"quid/internal/output/render"
	"quid/internal/results"
	"quid/sequent"
	"quid/session"
)

func (a *app) checkCommand() *cobra.Command {
	var compare bool
	cmd := &cobra.Command{
		Use:   "check [flags] PATH...",
		Short: "Replay scripts and check every statement",
		Long: `check replays each file on its own, and goes on after a failure.
A file is a script, or proofs that were exported as JSON.
A folder stands for the files of both kinds below it, and - for standard input.`,
		Example:           "  quid check swap.quid homework/",
		Args:              needs("a file, a folder or -"),
		ValidArgsFunction: completeScriptsAndProofs,
		RunE:              func(_ *cobra.Command, paths []string) error { return a.check(paths, compare) },
	}
	cmd.Flags().BoolVar(&compare, "compare", false, "also run auto on every theorem, and set the two proofs side by side")
	a.jsonFlag(cmd)
	return cmd
}

func (a *app) jsonFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.json, "json", false, "print one JSON object a line for each statement, question and error")
}

func (a *app) check(paths []string, compare bool) error {
	var files []string
	for _, path := range paths {
		files = append(files, a.scriptsAt(path)...)
	}
	for _, file := range files {
		text, err := a.textOf(file)
		if err != nil {
			return err
		}
		before := a.printer.Tally
		if len(files) > 1 {
			a.printer.Text(a.printer.Heading(file))
		}
		if a.interruptibly(func(ctx context.Context) session.Status {
			if len(files) > 1 { // nothing of one file is needed for the next
				defer sequent.Checkpoint()()
			}
			return session.Review(ctx, file, text, compare, a.options, a.printer.Report)
		}) {
			a.note(session.GaveUp)
			break
		}
		if len(files) > 1 && a.printer.Tally == before {
			a.printer.Text(a.printer.Summary(render.Tally{}))
		}
		if a.printer.Err() != nil {
			break // nobody would learn the outcome of the rest
		}
	}
	if len(files) == 1 || a.printer.Tally != (render.Tally{}) {
		a.printer.Text(a.printer.Summary(a.printer.Tally))
	}
	return nil
}

// textOf returns standard input if that is the file, and otherwise nil, which leaves the file to the session.
func (a *app) textOf(file string) (io.Reader, error) {
	if file != stdinName {
		return nil, nil
	}
	return a.readStdin()
}

var proofField = regexp.MustCompile(`"(theorem|nodes)"\s*:`)

// isCheckable reports whether a file that nobody has named is ours: a folder may hold any other JSON.
func isCheckable(path string) bool {
	format, _ := export.ForFile(path)
	if format.Name != "json" {
		return format.Name == "script"
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return true // checking it reports why
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, 1<<16))
	return proofField.Match(bytes.ReplaceAll(head, []byte{0}, nil)) // the zeros of UTF-16
}

// scriptsAt returns the scripts and proofs below a folder, hidden ones apart, or else the path itself.
func (a *app) scriptsAt(path string) (files []string) {
	if info, err := os.Stat(path); path == stdinName || err != nil || !info.IsDir() {
		return []string{path}
	}
	_ = fs.WalkDir(os.DirFS(path), ".", func(name string, entry fs.DirEntry, err error) error {
		switch hidden := name != "." && strings.HasPrefix(entry.Name(), "."); {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case err != nil, // checking a folder that cannot be read reports why
			!hidden && entry.Type()&^fs.ModeSymlink == 0 && isCheckable(filepath.Join(path, name)):
			files = append(files, filepath.Join(path, name))
		}
		return nil
	})
	if len(files) == 0 {
		fault := results.AboutFile(path, fmt.Errorf("the folder %s has no .quid file", path))
		a.printer.Report(session.Report{File: path, Line: 1, Command: "load", Status: session.Invalid, Err: fault})
		a.note(session.Invalid)
	}
	return files
}
