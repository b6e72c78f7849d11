package interp

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"quid/internal/base/files"
	"quid/internal/base/spell"
	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/env"
	"quid/session/internal/history"
)

// A run is one call from outside, with all the files that it loads.
type run struct {
	*Interpreter
	ctx      context.Context
	report   func(results.Report)
	observe  func(results.Report)                  // if set, it hears of each report at once, and may emit more
	loaded   func(*syntax.Source, *syntax.Command) // if set, it hears of each command of a loaded file, once that has run
	status   results.Status
	faults   int
	skipping skipping
	waiting  *waitingReports // if set, reports wait there until the run ends
}

func (in *Interpreter) newRun(ctx context.Context, report func(results.Report)) *run {
	in.Env.Speller, in.lookout, in.afterNamed = spell.Speller{}, nil, false
	r := &run{Interpreter: in, ctx: ctx}
	r.report = r.boundingViews(report)
	return r
}

// emit passes on a report. If it is about a statement that undo could take back, of says which.
func (r *run) emit(report results.Report, of *env.Statement) {
	report.Style = r.Env.Style()
	if of != nil && report.Err == nil {
		of.Report.Result = report.Result // for redo
	}
	r.send(report, of)
	if r.observe != nil {
		r.observe(report)
	}
}

func (r *run) send(report results.Report, of *env.Statement) {
	r.status = max(r.status, report.Status)
	if results.IsFault(report) {
		r.faults++
	}
	if r.waiting != nil {
		r.waiting.enter(report, of)
	} else {
		r.report(report)
	}
}

// waitingReports are those of a check that may say `undo`, so that each statement has one: the last word on it.
type waitingReports struct {
	reports []results.Report
	places  map[*env.Statement]int // of the reports without an error
}

func (w *waitingReports) enter(report results.Report, of *env.Statement) {
	at, reported := w.places[of]
	if !reported {
		at, w.reports = len(w.reports), append(w.reports, report)
	}
	w.reports[at] = report
	delete(w.places, of)
	if of != nil && report.Err == nil {
		w.places[of] = at
	}
}

// unreadable reports a file that no script names.
func (r *run) unreadable(path string, err error) {
	fault, isPlaced := errors.AsType[*results.Error](err)
	if !isPlaced {
		fault = results.AboutFile(path, files.Cannot("read", path, err))
	}
	r.emit(results.Report{File: path, Line: fault.Line, Command: "load", Status: results.StatusOf(err), Err: fault}, nil)
}

// failOpenProof ends the proof that a script has left open, and reports whether there was one.
func (r *run) failOpenProof(where string) bool {
	proof := r.Env.Proof
	if proof == nil || proof.Typed {
		return false
	}
	message := fmt.Sprintf("the proof of %s is still open %s, with %s left", proof.Name, where, words.Count(proof.Left(), "goal"))
	if proof.Left() == 0 {
		message = fmt.Sprintf("the proof of %s is still open %s: it lacks only `qed`", proof.Name, where)
	}
	report := proof.Statement.Report
	report.Result, report.Status = nil, results.Failed
	if r.ctx.Err() != nil {
		report.Status = results.GaveUp
	}
	report.Err = results.Locate(proof.Statement.Source, proof.Statement.Span, errors.New(message))
	r.emit(report, proof.Statement)
	r.dropProof()
	return true
}

// dropProof abandons the open proof because it has failed.
func (r *run) dropProof() {
	r.Env.Proof.WasCut = r.ctx.Err() != nil
	r.Env.Abandon()
	r.Env.History.Drop()
}

// keepLine adds a line that changes nothing to the saved script.
func (in *Interpreter) keepLine(l history.Line, keep func(history.Line)) {
	if in.Env.Proof != nil {
		l.Struck = in.Env.Proof.AttemptOver
	}
	keep(l)
}

// watchStatements returns a function for after an undo or a redo in a script.
// It reports the statements that have gone, and those that are back.
func (r *run) watchStatements() (report func()) {
	proof, before := r.Env.Proof, slices.Clone(r.Env.Records)
	return func() {
		after := r.Env.Records
		var gone []*env.Statement
		for _, record := range before[min(len(after), len(before)):] {
			gone = append(gone, record.Statement)
		}
		if proof != nil && proof != r.Env.Proof && !proof.Abandoned && len(after) <= len(before) {
			gone = append(gone, proof.Statement)
		}
		for _, s := range gone {
			r.reportAgain(s, results.Undone{Name: s.Report.Name})
		}
		for _, record := range after[min(len(after), len(before)):] {
			r.reportAgain(record.Statement, record.Statement.Report.Result)
		}
	}
}

func (r *run) reportAgain(s *env.Statement, result results.Result) {
	if report := s.Report; report.Statement && result != nil {
		report.Result, report.Style = result, r.Env.Style()
		r.send(report, s)
	}
}
