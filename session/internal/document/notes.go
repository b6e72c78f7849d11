package document

import (
	"fmt"
	"slices"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/results"
)

// Notes returns the errors and the warnings so far, in the order of the text.
func (d *Document) Notes() (notes []results.Note) {
	for _, s := range d.steps {
		notes = append(notes, d.notesOf(s, s.reports)...)
	}
	if d.ending != nil && len(d.ending.reports) > 0 {
		opener := slices.IndexFunc(d.steps, func(s *step) bool { return s.after.Proof == d.last().Proof })
		notes = append(notes, d.notesOf(d.steps[opener], d.ending.reports)...)
	}
	if d.ending != nil {
		for _, a := range d.ending.unproved {
			notes = append(notes, a.warnings()...)
		}
	}
	slices.SortStableFunc(notes, func(a, b results.Note) int { return a.Range.Start - b.Range.Start })
	return notes
}

// notesOf words some reports. What is wrong in other files is summed up in one note, at the step.
func (d *Document) notesOf(s *step, reports []results.Report) (notes []results.Note) {
	var foreign results.Note
	others := -1
	for _, report := range reports {
		err := report.Err
		if aborted, ok := report.Result.(results.Aborted); ok && s.Command.Effect() == syntax.AbandonsProof {
			notes = append(notes, results.Note{Range: s.Range, Message: aborted.Name + " is abandoned, not proved", IsWarning: true})
		}
		if w, ok := report.Result.(results.Warning); ok {
			notes = append(notes, d.noteOfWarning(s, report, w))
		}
		if err == nil {
			continue
		}
		note := results.Note{Range: err.Range, Message: err.Message, IsWarning: !results.IsFault(report) || report.Status == results.GaveUp}
		if d.isOwn(err.File) {
			notes = append(notes, note)
			continue
		}
		others++
		if others == 0 || foreign.IsWarning && !note.IsWarning {
			foreign = results.Note{Range: s.Range, Message: err.Error(), IsWarning: note.IsWarning, Cause: d.siteOf(err)}
		}
	}
	if others > 0 {
		foreign.Message += fmt.Sprintf("\n… and %s in what is loaded here", words.Count(others, "more problem"))
	}
	if others >= 0 {
		notes = append(notes, foreign)
	}
	return notes
}

// noteOfWarning places a warning at the step, which may be the `load` of the file that it is about.
func (d *Document) noteOfWarning(s *step, report results.Report, w results.Warning) results.Note {
	if !d.isOwn(report.File) {
		w.Message = fmt.Sprintf("%s:%d: %s", report.File, report.Line, w.Message)
	}
	return results.Note{Range: s.Range, Message: w.Message, IsWarning: true}
}

// siteOf returns the place of an error in a loaded file.
func (d *Document) siteOf(err *results.Error) *results.Site {
	for _, s := range slices.Backward(d.steps) {
		if source := s.sources[err.File]; source != nil {
			return &results.Site{File: err.File, Text: source.Written(), Range: err.Range}
		}
	}
	return nil
}

func isWarning(report results.Report) bool {
	_, ok := report.Result.(results.Warning)
	return ok
}
