// Package document checks a script while it is edited, and answers what an editor asks about it.
//
// It keeps a step for each command that it has run, with the session's state on both sides. An edit drops the
// steps from the first one whose text, or whose loaded files, have changed. A question about some place goes back
// to the state there, and runs the command that a user would type at the prompt, such as `goals` or `hint`.
//
// All offsets and ranges are bytes of the text as it was given.
package document

import (
	"context"
	"math"
	"slices"
	"sort"

	"quid/internal/base/files"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/env"
	"quid/session/internal/interp"
)

// A Document is a script that is being edited.
type Document struct {
	stepper *interp.Stepper
	path    string
	files   *watchedFiles
	start   *interp.State
	steps   []*step
	next    interp.Stride // what follows the steps
	ending  *ending       // nil until all commands have run
}

// A step is a command that has been run, or skipped as part of a failed proof.
type step struct {
	interp.Stride
	results.Range
	before, after *interp.State
	reports       []results.Report
	declared      []declaration             // with those of the files that it loads
	sources       map[string]*syntax.Source // of those files, by name
	stamps        []stamp
	lookout       lookout
}

// An ending is what is left to do and to say once all commands have run.
type ending struct {
	reports  []results.Report
	unproved []*attempt
	searched int // how many of those have been searched for a dead end
}

// New returns an empty document.
func New(path string, options env.Options) *Document {
	d := &Document{path: path, files: &watchedFiles{System: options.Files}}
	if options.Files == nil {
		d.files.System = files.Disk{}
	}
	options.Files = d.files
	d.stepper, d.start = interp.NewStepper(path, options)
	return d
}

// Edit replaces the text, and looks whether the files that it loads have changed. It reports whether anything has.
func (d *Document) Edit(text string) (changed bool) {
	kept := slices.IndexFunc(d.steps, func(s *step) bool { return d.files.haveChanged(s.stamps) })
	if old := d.stepper.Source; text != old.Written() {
		d.stepper.Source = syntax.NewSource(d.path, text)
		if kept < 0 {
			kept = len(d.steps)
		}
		kept = d.unchanged(d.steps[:kept], syntax.SharedPrefix(old, d.stepper.Source))
	}
	if kept < 0 {
		return false
	}
	d.steps, d.ending = slices.Delete(d.steps, kept, len(d.steps)), nil
	d.next = d.stepper.Next(d.last())
	return true
}

// unchanged returns how many steps still hold, in a text that is the same up to an offset.
func (d *Document) unchanged(steps []*step, shared int) int {
	kept := sort.Search(len(steps), func(i int) bool { return steps[i].End > shared })
	var unsettled []int
	for i, s := range slices.Backward(steps[:kept]) {
		if s.LooksAhead || len(unsettled) < syntax.Unsettled {
			unsettled = append(unsettled, i)
		}
		if s.LooksAhead && len(unsettled) > syntax.Unsettled { // no earlier one has looked past its theorem
			break
		}
	}
	for _, i := range slices.Backward(unsettled) {
		if !steps[i].IsLike(d.stepper.Next(steps[i].before)) {
			return i
		}
	}
	return kept
}

func (d *Document) last() *interp.State { return d.stateBefore(len(d.steps)) }

func (d *Document) stateBefore(i int) *interp.State {
	if i == 0 {
		return d.start
	}
	return d.steps[i-1].after
}

// Step does the next piece of the check: it runs a command or, after the last, searches for a dead end.
// It reports whether the check is complete. If ctx ends, the piece is left for the next call.
func (d *Document) Step(ctx context.Context) (complete bool) {
	switch {
	case d.next.Command != nil:
		d.run(ctx)
	case d.ending == nil:
		d.ending = &ending{reports: d.stepper.End(d.last()), unproved: d.unproved()}
	case d.ending.searched < len(d.ending.unproved):
		if d.search(ctx, d.ending.unproved[d.ending.searched]) {
			d.ending.searched++
		}
	}
	return d.ending != nil && d.ending.searched == len(d.ending.unproved)
}

func (d *Document) run(ctx context.Context) {
	s := &step{Stride: d.next, Range: d.rangeOf(d.next.Command.Span), before: d.last()}
	d.files.stamps = nil
	out := d.stepper.Run(ctx, d.next, func(source *syntax.Source, c *syntax.Command, reports []results.Report) {
		s.record(source, source != d.stepper.Source, c, reports)
	})
	for _, report := range out.Reports {
		if ctx.Err() == nil && d.isOwn(report.File) {
			workOutReason(report)
		}
	}
	if ctx.Err() != nil {
		return
	}
	s.after, s.reports, s.stamps = out.State, out.Reports, d.files.stamps
	d.steps, d.files.stamps = append(d.steps, s), nil
	d.next = d.stepper.Next(s.after)
}

// workOutReason makes the search for the reason of a no part of its command, since later nothing could stop it.
func workOutReason(report results.Report) {
	switch result := report.Result.(type) {
	case results.Verdict:
		if results.EffectOf(report) == syntax.Decides {
			result.Reason()
		}
	case results.Found:
		result.Reason()
	}
}

// Checked returns an offset before which every command has been run. Once all have, it is past any text.
func (d *Document) Checked() int {
	if d.next.Command == nil {
		return math.MaxInt
	}
	return d.rangeOf(d.next.Command.Span).Start
}

// Answers returns the reports of the questions that have been run, and of the claims that need no proof by hand.
func (d *Document) Answers() (answers []results.Report) {
	for _, s := range d.steps {
		if n := len(s.reports); n > 0 && !s.Command.OpensProof() {
			if last := s.reports[n-1]; last.Statement && d.isOwn(last.File) && last.Range == s.Range {
				answers = append(answers, last)
			}
		}
	}
	return answers
}

func (d *Document) isOwn(file string) bool { return file == d.path }

func (d *Document) text() string { return d.stepper.Source.Written() }

func (d *Document) rangeOf(span syntax.Span) results.Range {
	return results.RangeOf(d.stepper.Source, span)
}

// startedBy returns how many steps start at an offset or before it.
func (d *Document) startedBy(offset int) int {
	return sort.Search(len(d.steps), func(i int) bool { return d.steps[i].Start > offset })
}

// succeeded reports whether the step's own command has no error.
func (d *Document) succeeded(s *step) bool {
	return !slices.ContainsFunc(s.reports, func(r results.Report) bool { return isAt(r.Err, d.path, s.Range) })
}

// isAt reports whether there is an error, within a range of a file.
func isAt(err *results.Error, file string, r results.Range) bool {
	return err != nil && err.File == file && r.Start <= err.Range.Start && err.Range.Start <= r.End
}
