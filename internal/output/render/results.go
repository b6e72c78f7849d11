package render

import (
	"encoding/json"

	"quid/internal/base/words"
	"quid/internal/output/proofview"
	"quid/internal/results"
)

// result writes a result as text, for the terminal, the editor and the page. A test sees that it names every kind.
func (p *page) result(result results.Result) {
	switch r := result.(type) {
	case nil:
		p.unproved()
	case results.Verdict:
		p.verdict(r)
	case results.Admitted:
		p.admitted(r)
	case results.Aborted:
		p.aborted(r)
	case results.Undone:
		p.line(warning.of("– "), strong.of(r.Name), plain.of(" is undone"))
	case results.Declared:
		p.line(faint.of(r.Summary))
	case results.Warning:
		p.warning(r)
	case results.Definition:
		p.definition(r)
	case results.Moved:
		p.moved(r)
	case results.Loaded:
		p.loaded(r)
		p.goals(r.Goals)
	case results.Saved:
		p.line(faint.of("saved " + words.Count(r.Lines, "line") + " to " + oneLine(r.Path)))
	case results.Exported:
		p.exported(r)
	case results.Omission:
		p.prose(warning, "", r.String())
	case *results.Goals:
		p.goals(r)
	case results.Stepped:
		p.line(faint.of("auto: "), strong.of(r.Tactic.Text(p.style)))
		p.goals(r.Goals)
	case results.Script:
		p.autoScript(r)
	case results.Inference:
		p.inference(r)
	case results.Part:
		p.part(r)
	case results.Reply:
		p.reply(r)
	case results.Worth:
		p.worth(r)
	case results.Found:
		p.found(r)
	case results.Outcome:
		p.outcome(r)
	case results.Outcomes:
		p.outcomes(r)
	case results.Suggested:
		p.suggested(r)
	case results.Basis:
		p.basis(r)
	case results.Listing:
		p.listing(r)
	case results.Shown:
		p.shown(r)
	case results.Explained:
		p.view(proofview.Explain(r.Proof.Counted().Until(p.ctx), p.viewOptions(r.Name)))
	case results.Diagnosis:
		p.diagnosis(r)
	case results.Compared:
		p.comparison(r)
	case results.Normalized:
		p.normalized(r)
	case results.Help:
		p.help(r)
	case results.Hints:
		p.hints(r)
	case results.DeadEnd:
		p.deadEnd(r)
	case results.Tutorial:
		p.tutorial(r)
	case results.Examples:
		p.examples()
	case results.Example:
		p.example(r)
	case results.ExampleRun:
		p.prose(plain, "", "`show` and `explain` look into it, `replay "+r.Name+"` steps through it, and `undo` takes it all away.")
	case results.Upcoming:
		p.upcoming(r)
	}
}

// fill sets the fields of --json that a result has. A test sees that it names every kind.
func (o *object) fill(result results.Result) {
	switch r := result.(type) {
	case results.Verdict:
		verdictFields(o, r)
	case results.Admitted:
		o.Admitted = true
	case results.Aborted:
		o.Abandoned, o.OK = true, false
	case results.Undone:
		o.Undone, o.OK = true, false
	case results.Reply:
		replyFields(o, r)
	case results.Worth:
		o.Value = json.Number(r.Value.String())
	case results.Found:
		foundFields(o, r)
	case results.Outcomes:
		outcomesFields(o, r)
	case results.Suggested:
		o.Rules = append([]string{}, r.Rules...)
	case results.Basis:
		basisFields(o, r)
	case results.Declared, results.Warning, results.Definition, results.Moved, results.Loaded, results.Saved, results.Exported, results.Omission,
		*results.Goals, results.Stepped, results.Script, results.Inference, results.Part, results.Outcome,
		results.Listing, results.Shown, results.Explained, results.Diagnosis, results.Compared, results.Normalized,
		results.Help, results.Hints, results.DeadEnd, results.Tutorial, results.Examples, results.Example, results.ExampleRun, results.Upcoming:
		// They answer no statement and no question, so they have no fields.
	}
}
