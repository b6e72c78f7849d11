package document

import (
	"context"
	"slices"
	"strings"

	"quid/internal/base/spell"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/interp"
	"quid/tactics"
)

// Fixes returns the changes on offer for a range: near matches anywhere on its lines, and repairs, hints
// and auto's script for the command at its start. Those take searches, and are left out if ctx ends first.
func (d *Document) Fixes(ctx context.Context, r results.Range) []results.Fix {
	fixes := d.nearMatches(results.Range{Start: d.lineStart(r.Start), End: d.lineEnd(r.End)})
	n := d.startedBy(r.Start)
	isOn := n > 0 && d.steps[n-1].End >= d.lineStart(r.Start)
	if !isOn && n < len(d.steps) && d.steps[n].Start < d.lineEnd(r.Start) { // in the indentation
		n, isOn = n+1, true
	}
	if !isOn {
		return append(fixes, d.hintsAtLine(ctx, n, r.Start)...)
	}
	return slices.Concat(fixes, d.autoScript(ctx, n-1), d.hintsAtStep(ctx, n-1), d.repairs(ctx, n-1))
}

func (d *Document) nearMatches(within results.Range) (fixes []results.Fix) {
	for _, s := range d.steps[max(d.startedBy(within.Start)-1, 0):d.startedBy(within.End)] {
		for _, report := range s.reports {
			if !isAt(report.Err, d.path, within) {
				continue
			}
			at, meant := report.Err.Range, spell.Offered(report.Err.Message)
			// The range may also be the call of a tactic in which the slip is.
			if meant != "" && spell.Near(strings.Trim(d.text()[at.Start:at.End], `"`), strings.Trim(meant, `"`)) {
				fixes = append(fixes, results.Fix{Title: "Change to " + meant, Range: at, Text: meant})
			}
		}
	}
	return fixes
}

// hintsAtLine offers hints on a line without a command, after so many steps.
func (d *Document) hintsAtLine(ctx context.Context, n, offset int) []results.Fix {
	if n == 0 {
		return nil
	}
	line := results.Range{Start: d.lineStart(offset), End: d.lineEnd(offset)}
	lead := d.indentAfter(d.steps[n-1])
	if strings.TrimSpace(d.text()[line.Start:line.End]) != "" { // a comment
		line.Start, lead = line.End, d.newline()+lead
	}
	return d.hints(ctx, n, line, lead, "")
}

// hintsAtStep offers hints in place of `hint`, before a command that ends a goal's proof too early or fails, and else after it.
func (d *Document) hintsAtStep(ctx context.Context, i int) []results.Fix {
	s := d.steps[i]
	switch _, givesHints := resultOf[results.Hints](d.resultsOf(s)); {
	case givesHints:
		return d.hints(ctx, i, s.Range, "", "")
	case s.after.Proof == nil && s.Command.EndsProof() && d.startsLine(s):
		start := d.lineStart(s.Start)
		return d.hints(ctx, i, results.Range{Start: start, End: start}, d.indentAfter(d.steps[max(i-1, 0)]), d.newline())
	case s.after.Proof == nil || s.Command.Effect() == syntax.AdmitsGoal:
		return d.hints(ctx, i, results.Range{Start: s.Start, End: s.Start}, "", d.newline()+d.indentOf(s))
	}
	end := d.lineEnd(s.End)
	if d.startedBy(end) > i+1 { // another command follows on the line
		return d.hints(ctx, i+1, results.Range{Start: s.End, End: s.End}, "; ", "")
	}
	return d.hints(ctx, i+1, results.Range{Start: end, End: end}, d.newline()+d.indentAfter(s), "")
}

// hints offers the best few that follow so many steps, each between two texts.
func (d *Document) hints(ctx context.Context, n int, at results.Range, lead, trail string) (fixes []results.Fix) {
	const few = 3
	hints, _ := resultOf[results.Hints](d.resultsIn(ctx, d.stateBefore(n), "hint"))
	for _, hint := range hints.List {
		isThere := n < len(d.steps) && strings.HasPrefix(d.text()[d.steps[n].Start:d.steps[n].End]+" ", hint.Text+" ")
		if isThere || len(fixes) == few || hint.Outlook == tactics.DeadEnd {
			break
		}
		fixes = append(fixes, results.Fix{Title: "Insert the hint: " + hint.Text, Range: at, Text: lead + hint.Text + trail})
	}
	return fixes
}

// resultOf returns the result of the last report, if it is of that type.
func resultOf[R results.Result](reports []results.Report) (result R, ok bool) {
	if len(reports) > 0 {
		result, ok = reports[len(reports)-1].Result.(R)
	}
	return result, ok
}

// isClean reports whether commands have run without an error.
func isClean(out interp.Reached) bool {
	return !slices.ContainsFunc(out.Reports, func(r results.Report) bool { return r.Err != nil })
}
