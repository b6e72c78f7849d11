package interp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"quid/internal/logic/formulas"
	"quid/internal/output/export"
	"quid/internal/results"
	"quid/session/internal/command"
	"quid/session/internal/env"
)

// An ExportScope says what an export is to have.
type ExportScope struct {
	Theorem string // or "" for all statements and questions
	Full    bool   // as in [export.Document]
	Strict  bool   // whatever is left out makes the status GaveUp
}

// Export runs a file as [Interpreter.Review] does, but for leaving its last proof open, and writes a document to w.
// Each claim that this leaves out has a report with an [results.Omission], in the order of the script.
func (in *Interpreter) Export(ctx context.Context, w io.Writer, path string, text io.Reader, format export.Format, scope ExportScope, report func(results.Report)) (results.Status, error) {
	var failedProof *env.Proof // the last one of that name, as far as it went
	all := inventory{format: format, answers: map[origin][]answer{}}
	r := in.newRun(command.WithWitness(ctx, func(e command.Evidence) { all.evidence = e }), func(last results.Report) {
		if last.Statement && scope.Theorem == "" {
			all.reports = append(all.reports, last)
		}
		report(last)
	})
	all.run = r
	r.observe = func(last results.Report) {
		if scope.Theorem == "" {
			all.hear(last)
		} else if p := in.Env.Proof; last.Err != nil && p != nil && isCalled(p.Name, scope.Theorem) {
			failedProof = p
		}
	}
	r.runAlone(path, text)
	r.settle()
	if ctx.Err() != nil {
		return max(r.status, results.GaveUp), results.WithStatus(results.GaveUp, "interrupted, so nothing was written")
	}

	var omissions []results.Omission
	doc := export.Document{Full: scope.Full, Strict: scope.Strict, Omitted: func(o results.Omission) { omissions = append(omissions, o) }}
	if text == nil {
		doc.Title = filepath.Base(path)
	}
	subjects, err := in.chooseSubjects(scope.Theorem, failedProof)
	var rest []command.Subject
	if err == nil {
		doc.Items, rest, err = all.account(subjects, doc.Omitted)
	}
	if err == nil {
		err = command.WriteDocument(ctx, in.Env, w, format, doc, rest...)
	}
	all.sort(omissions)
	for _, o := range omissions {
		report(results.Report{File: cmp.Or(o.File, path), Line: o.Line, Command: "export", Name: o.Name, Result: o})
	}

	status, isEmpty := r.status, errors.Is(err, results.ErrNothing)
	switch {
	case scope.Strict && (isEmpty && len(omissions) > 0 || errors.Is(err, results.ErrTooLarge) || errors.Is(err, results.ErrUnfinished)):
		status = max(status, results.GaveUp)
		return status, results.WithStatus(status, err.Error())
	case scope.Strict && len(omissions) > 0:
		status = max(status, results.GaveUp)
	case isEmpty && len(subjects) > 0:
		return results.Invalid, err
	}
	if isEmpty && status != results.OK {
		return status, results.WithStatus(status, err.Error())
	}
	return max(status, results.StatusOf(err)), err
}

// isCalled reports whether a name from the command line, with quotes or without, means the one that a script has.
func isCalled(written, given string) bool {
	bare := formulas.Unquoted(written)
	return given == bare || strings.HasSuffix(given, `"`) && formulas.Unquoted(given) == bare
}

// chooseSubjects returns all that was stated, forgotten or not, or else the last of that name.
func (in *Interpreter) chooseSubjects(name string, failedProof *env.Proof) (all []command.Subject, err error) {
	for _, r := range in.Env.Records {
		all = append(all, command.OfRecord(r))
	}
	if in.Env.Proof != nil {
		all = append(all, command.OfProof(in.Env.Proof))
	}
	if name == "" {
		return all, nil
	}
	var names []string
	for _, t := range slices.Backward(all) {
		names = append(names, t.Name)
		if t.Name == name {
			return []command.Subject{t}, nil
		}
	}
	for _, t := range slices.Backward(all) {
		if isCalled(t.Name, name) {
			return []command.Subject{t}, nil
		}
	}
	if failedProof != nil {
		return []command.Subject{command.OfProof(failedProof)}, nil
	}
	return nil, fmt.Errorf("no theorem is named %s%s", name, in.Env.Speller.Suggest(name, slices.Values(names)))
}
