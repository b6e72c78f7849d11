package interp

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"quid/auto"
	"quid/internal/lang/proofjson"
	"quid/internal/lang/syntax"
	"quid/internal/output/export"
	"quid/internal/results"
	"quid/session/internal/command"
	"quid/session/internal/env"
	"quid/tactics"
)

// Review checks a script, or proofs exported as JSON, as all that a new session will do. If text
// is nil, that is the file at path. With a rival, each theorem is set beside the rival's proof.
func (in *Interpreter) Review(ctx context.Context, path string, text io.Reader, rival tactics.ProverFunc, report func(results.Report)) results.Status {
	r := in.newRun(ctx, report)
	r.observe = func(last results.Report) {
		verdict, _ := last.Result.(results.Verdict)
		if rival != nil && last.Status == results.OK && verdict.Answer == auto.Yes && results.EffectOf(last) == syntax.OpensProof {
			r.secondOpinion(last, rival)
		}
	}
	r.runAlone(path, text)
	r.failOpenProof("at the end of the file")
	r.settle()
	return r.status
}

// RunAs checks a script that has one name and stands, for what it loads, at another path. It is never read as JSON.
// The reports come at once, so a statement that is undone has two.
func (in *Interpreter) RunAs(ctx context.Context, name, path string, text io.Reader, report func(results.Report)) {
	r := in.newRun(ctx, report)
	source, err := syntax.Read(name, text)
	if err != nil {
		r.unreadable(name, err)
		return
	}
	file := r.newScript(source, command.Loaded)
	file.Path = path
	file.playFile(nil)
	r.failOpenProof("at the end of the file")
}

// settle passes on the reports that have waited.
func (r *run) settle() {
	if r.waiting == nil {
		return
	}
	for _, report := range r.waiting.reports {
		r.report(report)
	}
	r.waiting = nil
}

// secondOpinion compares the theorem that has just been reported with the rival's proof.
func (r *run) secondOpinion(theorem results.Report, rival tactics.ProverFunc) {
	if len(r.Env.Latest.Assumptions) > 0 { // the rival uses none, so it may have no proof
		return
	}
	report := results.Report{File: theorem.File, Line: theorem.Line, Range: theorem.Range, Command: "compare", Name: theorem.Name, Debts: theorem.Debts}
	compared, err := command.BesideAuto(r.ctx, command.OfRecord(r.Env.Latest), rival)
	if compared != nil {
		compared.Brief = true
		report.Result = *compared
	}
	report.Status = results.StatusOf(err)
	if err != nil {
		report.Err = &results.Error{File: theorem.File, Line: theorem.Line, Column: 1, Message: err.Error(), Within: "theorem " + theorem.Name, Range: theorem.Range}
	}
	r.emit(report, nil)
}

// runAlone runs text or, if that is nil, the file at path.
func (r *run) runAlone(path string, text io.Reader) {
	r.Env.History.Kept = false
	file, err := r.newScript(nil, command.Loaded), error(nil)
	if text == nil {
		file, err = r.open(path)
	} else {
		file.Source, err = syntax.Read(path, text)
	}
	switch {
	case err != nil:
		r.unreadable(path, err)
	case isJSON(file.Source):
		r.recheck(file.Source)
	default:
		file.playFile(nil)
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
func (r *run) recheck(source *syntax.Source) {
	for checked := range proofjson.Check(source.JSON()) {
		start := source.LineStart(checked.Line)
		at := syntax.Span{Start: start, End: start}
		report := results.Report{File: source.Name, Line: checked.Line, Range: results.RangeOf(source, at), Command: "theorem", Name: checked.Name, Debts: checked.Debts, Statement: true}
		report = results.WithEffect(report, syntax.OpensProof)
		err := checked.Err
		switch {
		case r.ctx.Err() != nil:
			err = results.WithStatus(results.GaveUp, "interrupted; the proofs from here on were not checked")
		case errors.Is(err, proofjson.ErrNotAProof):
			err = results.Failure("%v", err)
		case err == nil:
			report.Result = r.record(checked, &env.Statement{Report: report, Source: source, Span: at})
		}
		report.Status = results.StatusOf(err)
		if err != nil {
			report.Err = results.Locate(source, at, err)
		}
		r.emit(report, nil)
		if report.Status == results.GaveUp {
			return
		}
	}
}

// record adds a theorem that has been checked again, and returns its verdict.
func (r *run) record(checked proofjson.Checked, statement *env.Statement) results.Verdict {
	record := &env.Record{Name: checked.Name, Result: env.Proved(checked.Theorem), Statement: statement}
	r.Env.AddTheorem(record)
	if checked.General == nil {
		record.Sequent = checked.Theorem.Sequent()
		return results.VerdictOf(record.Result, nil)
	}
	record.SetGeneral(*checked.General, checked.Apart)
	return results.GeneralVerdict(record.Result, *checked.General, checked.Apart)
}
