package interp

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"quid/internal/export"
	"quid/internal/formulas"
	"quid/internal/results"
	"quid/session/internal/command"
	"quid/session/internal/env"
)

// Export runs a file as [Interpreter.Review] does, but for leaving its last proof open. It writes
// the theorem of that name to w or, without a name, all of them.
func (in *Interpreter) Export(ctx context.Context, w io.Writer, path string, text io.Reader, format export.Format, doc export.Document, name string, report func(results.Report)) (results.Status, error) {
	var failedProof *env.Proof // the last one of that name, as far as it went
	r := in.newRun(ctx, report)
	r.observe = func(last results.Report) {
		if p := in.Env.Proof; last.Err != nil && p != nil && isCalled(p.Name, name) {
			failedProof = p
		}
	}
	r.runAlone(path, text)
	r.settle()
	subjects, err := in.chooseSubjects(name, failedProof)
	switch {
	case ctx.Err() != nil:
		err = results.WithStatus(results.GaveUp, "interrupted, so nothing was written")
	case len(subjects) == 0 && r.status != results.OK && err == nil:
		err = results.WithStatus(r.status, "there is no theorem to export")
	case err == nil:
		if text == nil {
			doc.Title = filepath.Base(path)
		}
		doc.Omitted = func(o export.Omission) {
			report(results.Report{File: path, Command: "export", Name: o.Name, Result: o})
		}
		err = command.WriteDocument(ctx, in.Env, w, format, doc, subjects...)
	}
	return max(r.status, results.StatusOf(err)), err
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
		if names = append(names, t.Name); t.Name == name {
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
