package interp

import "quid/internal/results"

// boundingViews returns a function that passes each report to show. If show takes too long over the view
// of a proof, that is stopped as a command would be, and a second report says so.
func (r *run) boundingViews(show func(results.Report)) func(results.Report) {
	return func(report results.Report) {
		if !results.HasView(report.Result) {
			show(report)
			return
		}
		ctx, cancel := r.Env.CommandContext(r.ctx)
		defer cancel()
		cause := results.Lend(ctx, report, show)
		if cause == nil {
			return
		}
		message := r.Env.Stopped(cause).Error()
		report.Result, report.Status = nil, results.GaveUp
		report.Err = &results.Error{File: report.File, Line: report.Line, Column: 1, Message: message, Within: report.Command, Range: report.Range}
		r.status, r.faults = max(r.status, report.Status), r.faults+1
		show(report)
	}
}
