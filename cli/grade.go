package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"quid/internal/base/files"
	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/output/render"
	"quid/internal/results"
	"quid/session"
)

func (a *app) gradeCommand() *cobra.Command {
	var options session.GradeOptions
	var asCSV bool
	cmd := &cobra.Command{
		Use:   "grade [flags] REFERENCE PATH...",
		Short: "Grade submissions against the theorems of a reference",
		Long: `grade runs each submission on its own, with 1 GiB of memory and 10 seconds, unless --timeout says otherwise.
The theorems and refutations of the reference are the exercises. The proofs may be admitted.
A folder stands for the files below it that end in .quid or .quid.txt.

The verdicts are proved, open, failed, changed, missing and forbidden. auto is forbidden unless it is allowed.
A comment such as "# forbid: derived, cut" or "# allow: auto" above an exercise amends the flags for it.
Exit status: 0 all is proved, 1 not all, 2 a bad reference or call.`,
		Example:           "  quid grade sheet.quid homework/ --forbid deliver,fulfil --csv",
		Args:              needs("a reference, and files or folders to grade"),
		ValidArgsFunction: completeScriptsAndProofs,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := cmd.Args(cmd, paths[1:]); err != nil {
				return err
			}
			options.Timeout = a.options.Timeout
			return a.grade(paths[0], paths[1:], options, asCSV)
		},
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&options.Allow, "allow", nil, "tactics that are not forbidden, such as auto")
	flags.StringSliceVar(&options.Forbid, "forbid", nil, "tactics or rules that are forbidden beside auto; derived stands for all the derived tactics")
	flags.BoolVar(&a.json, "json", false, "print one JSON object a line for each file and exercise")
	flags.BoolVar(&asCSV, "csv", false, "print the same columns as CSV")
	cmd.MarkFlagsMutuallyExclusive("json", "csv")
	offer(cmd, "allow", "auto")
	offer(cmd, "forbid", "derived", "cut", "deliver", "fulfil", "merge", "rearrange", "take", "use")
	return cmd
}

func (a *app) grade(reference string, paths []string, options session.GradeOptions, asCSV bool) (err error) {
	files, skipped, err := submissionsAt(reference, paths)
	if err != nil {
		return err
	}
	asJSON := a.json
	a.printer.JSON = false // the faults of a reference are no grades
	text, err := readReference(reference)
	if err != nil {
		return err
	}
	work := assignment{reference, text, cmp.Or(options.Timeout, results.GradeTimeout), options.Allow, options.Forbid}
	var grader *session.Grader
	var rows [][]session.Grade
	if a.interruptibly(func(ctx context.Context) session.Status {
		grader, err = (&desk{assignment: work}).newGrader(ctx, a.reportFault)
		if err == nil {
			rows = a.gradeAll(ctx, work, grader, files)
		}
		return session.OK
	}) {
		a.note(session.GaveUp)
		return notedError{errors.New("interrupted, so there are no grades")}
	} else if err != nil {
		return err
	}
	grades := slices.Concat(rows...)
	if slices.ContainsFunc(grades, func(g session.Grade) bool { return g.Verdict != results.GradeProved }) {
		a.note(session.Failed)
	}
	switch {
	case asJSON:
		for _, grade := range grades {
			a.printer.Text(a.printer.GradeJSON(grade))
		}
	case asCSV:
		a.printer.Text(a.printer.GradeCSV(grades))
	default:
		a.printer.Text(a.printer.GradeTable(grader.Exercises(), rows, skipped))
		return nil
	}
	for _, file := range skipped {
		fmt.Fprint(a.stderr, render.New(a.stderr, a.looks).Complaint(errors.New("skipped "+file)))
	}
	return nil
}

// readReference reads a byte more than a script may have, so that the session refuses it.
func readReference(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, files.Cannot("read", path, err)
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, syntax.MaxBytes+1))
	return text, files.Cannot("read", path, err)
}

// submissionsAt returns the files that paths stand for, and those that a folder has beside them.
// A link in a folder is skipped, since it could lead to anyone's file. So is the reference.
func submissionsAt(reference string, paths []string) (found, skipped []string, err error) {
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil {
			return nil, nil, files.Cannot("read", path, err)
		} else if !info.IsDir() {
			found = append(found, path)
			continue
		}
		_ = filepath.WalkDir(path+string(filepath.Separator), func(file string, entry fs.DirEntry, err error) error {
			name := strings.TrimSuffix(strings.ToLower(file), ".txt")
			switch {
			case err == nil && entry.IsDir():
			case err == nil && entry.Type().IsRegular() && strings.HasSuffix(name, ".quid") && !sameFile(file, reference):
				found = append(found, file)
			default:
				skipped = append(skipped, file)
			}
			return nil
		})
	}
	if found == nil {
		return nil, nil, fmt.Errorf("there is no .quid file to grade in %s", words.Series(paths, "or"))
	}
	return found, skipped, nil
}
