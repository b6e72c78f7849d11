package document

import (
	"cmp"
	"context"
	"slices"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/command"
	"quid/session/internal/interp"
)

// Describe returns what is known about the command at an offset, and about the name there.
// It is false outside the commands that have been run.
func (d *Document) Describe(ctx context.Context, offset int) (about results.Description, ok bool) {
	n := d.startedBy(offset)
	if n == 0 || d.steps[n-1].End < offset {
		return about, false
	}
	s := d.steps[n-1]
	about.Range = s.Range
	word := d.lexemeAt(s, offset)
	if declared := d.declarationAt(d.steps[:n], offset); declared != nil {
		about = d.describeName(ctx, s, *declared)
		about.Range = d.rangeOf(word.Span)
	}
	switch {
	case d.isTactic(s) && s.Command.Effect() != syntax.FinishesProof:
		about.Before, about.After = d.goalsIn(ctx, s.before), d.goalsIn(ctx, s.after)
		about.Reports = append(about.Reports, d.resultsOf(s)...)
	case about.Definition != nil && (!word.Declares || word.Class != syntax.TheoremName):
	case s.Command.OpensProof():
		about.After, about.Reports = d.goalsIn(ctx, s.after), d.lastWordOn(n-1)
	default:
		about.Reports = d.resultsOf(s)
		if about.Reports == nil && d.succeeded(s) {
			about.Reports = d.resultsIn(ctx, s.before, "help "+s.Command.Name)
		} else if !d.succeeded(s) {
			about.Before = d.goalsIn(ctx, s.before)
		}
	}
	return about, true
}

// isTactic reports whether a step is a tactic in an open proof, or a word that was meant for one.
func (d *Document) isTactic(s *step) bool {
	entry := interp.Table.Entry(s.Command.Name)
	return s.before.Proof != nil && (entry == nil || entry.Role == command.Tactic)
}

// lexemeAt returns the lexeme at an offset or, if that is no name, a name that ends there.
func (d *Document) lexemeAt(s *step, offset int) (found syntax.Lexeme) {
	lexemes := d.stepper.Source.Lexemes(s.Command)
	first, _ := slices.BinarySearchFunc(lexemes, offset, func(x syntax.Lexeme, offset int) int { return d.rangeOf(x.Span).End - offset })
	for _, x := range lexemes[first:min(first+2, len(lexemes))] {
		if d.rangeOf(x.Span).Start <= offset && x.Name != "" {
			found = x
		}
	}
	return found
}

func (d *Document) describeName(ctx context.Context, at *step, name declaration) (about results.Description) {
	const longest = 2000
	about.Definition = d.siteOfName(name)
	about.Written = words.Shorten(cmp.Or(name.loaded, d.stepper.Source).Slice(name.command), longest)
	if name.Class != syntax.FormulaName {
		return about
	}
	for _, state := range []*interp.State{at.after, at.before} { // the step may define it, or forget it
		for _, report := range d.resultsIn(ctx, state, "show "+name.Name) {
			if shown, _ := report.Result.(results.Shown); shown.Definition != nil {
				report.Result = *shown.Definition
				about.Reports = []results.Report{report}
				return about
			}
		}
	}
	return about
}

// resultsOf returns the reports of a step that have a result, and are not about what it loads or about an earlier proof.
func (d *Document) resultsOf(s *step) (reports []results.Report) {
	for _, report := range s.reports {
		if report.Result != nil && !isWarning(report) && d.isOwn(report.File) {
			reports = append(reports, report)
		}
	}
	return reports
}

// lastWordOn returns the latest report on the statement of a step, if there is one yet.
func (d *Document) lastWordOn(statement int) []results.Report {
	for _, s := range slices.Backward(d.steps[statement:]) {
		for _, report := range slices.Backward(s.reports) {
			if d.isOwn(report.File) && report.Range == d.steps[statement].Range {
				return []results.Report{report}
			}
		}
	}
	return nil
}

// resultsIn runs a text in a state, and returns its reports that have no error.
func (d *Document) resultsIn(ctx context.Context, state *interp.State, text string) []results.Report {
	reports := d.stepper.Try(ctx, state, text, command.Loaded).Reports
	return slices.DeleteFunc(reports, func(r results.Report) bool { return r.Err != nil })
}

func (d *Document) goalsIn(ctx context.Context, state *interp.State) *results.Report {
	if reports := d.resultsIn(ctx, state, "goals"); len(reports) > 0 {
		return &reports[0]
	}
	return nil
}
