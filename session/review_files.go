package session

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"quid/auto"
	"quid/internal/export"
	"quid/internal/syntax"
	"quid/tactics"
)

// Review is [Check] for a script or for proofs exported as JSON. With compare, each
// theorem's report is followed by one that sets its proof beside auto's.
func Review(ctx context.Context, path string, text io.Reader, compare bool, options Options, report func(Report)) Status {
	s := New(options)
	var rival tactics.ProverFunc
	if compare {
		rival = s.prove
	}
	return s.review(ctx, path, text, rival, report)
}

func (s *Session) review(ctx context.Context, path string, text io.Reader, rival tactics.ProverFunc, report func(Report)) Status {
	var r *run
	r = s.newRun(ctx, func(last Report) {
		report(last)
		if rival != nil && last.statesTheorem() && last.Status == OK {
			s.secondOpinion(r, last, rival)
		}
	})
	s.runAlone(r, path, text)
	s.failOpenProof(r, "at the end of the file")
	return r.status
}

func (r Report) statesTheorem() bool { return r.Command == "theorem" || r.Command == "goal" }

// secondOpinion compares the theorem that has just been reported with the rival's proof.
func (s *Session) secondOpinion(r *run, theorem Report, rival tactics.ProverFunc) {
	report := Report{File: theorem.File, Line: theorem.Line, Command: "compare", Name: theorem.Name, Debts: theorem.Debts}
	result, err := besideAuto(r.ctx, s.latest.subject(), rival)
	if compared, ok := result.(Compared); ok {
		compared.Brief = true
		result = compared
	}
	if report.Result, report.Status = result, statusOf(err); err != nil {
		report.Err = &Error{File: theorem.File, Line: theorem.Line, Column: 1, Message: err.Error(), Within: "theorem " + theorem.Name}
	}
	r.emit(report)
}

// runAlone runs text or, if that is nil, the file at path, as all that a new session will do.
func (s *Session) runAlone(r *run, path string, text io.Reader) {
	s.history.kept = false
	file, err := &script{run: r, origin: loaded}, error(nil)
	if text == nil {
		file, err = r.open(path)
	} else {
		file.source, err = syntax.Read(path, text)
	}
	switch {
	case err != nil:
		r.unreadable(path, err)
	case isJSON(file.source):
		s.recheck(r, file.source)
	default:
		s.playFile(file)
	}
}

// isJSON goes by the name or, as on standard input, by a start that no script has.
func isJSON(source *syntax.Source) bool {
	if format, err := export.ForFile(source.Name); err == nil && format.Name == "json" {
		return true
	}
	return !strings.EqualFold(filepath.Ext(source.Name), ".quid") && strings.HasPrefix(strings.TrimSpace(source.Text), "{")
}

// recheck reports each proof of a JSON export as a theorem.
func (s *Session) recheck(r *run, source *syntax.Source) {
	for checked := range export.CheckJSON(source.Text) {
		report := Report{File: source.Name, Line: checked.Line, Command: "theorem", Name: checked.Name, Debts: checked.Debts, Statement: true}
		err := checked.Err
		switch {
		case r.ctx.Err() != nil:
			err = statusError{GaveUp, "interrupted; the proofs from here on were not checked"}
		case errors.Is(err, export.ErrNotAProof):
			err = failed("%v", err)
		case err == nil:
			s.addTheorem(&record{checked.Name, stated{sequent: checked.Theorem.Sequent()}, auto.Result{Answer: auto.Yes, Theorem: checked.Theorem}})
			report.Result = Verdict{Answer: auto.Yes, Theorem: checked.Theorem}
		}
		if report.Status = statusOf(err); err != nil {
			start := source.LineStart(checked.Line)
			report.Err = locate(source, syntax.Span{Start: start, End: start}, errors.New(err.Error()))
		}
		if r.emit(report); report.Status == GaveUp {
			return
		}
	}
}
