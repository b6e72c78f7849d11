package interp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"quid/auto"
	"quid/internal/output/export"
	"quid/internal/results"
	"quid/session/internal/command"
	"quid/session/internal/env"
	"quid/tactics"
)

// An inventory accounts for each statement and question of a script: it has items for it, or says why not.
type inventory struct {
	run    *run
	format export.Format

	reports  []results.Report    // the last word on each
	answers  map[origin][]answer // in the order given, since a file may be loaded twice
	outcomes []results.Claim     // of the question that is running
	evidence command.Evidence    // likewise
	latest   *env.Record         // when the report before came
}

// An origin tells a command from all others, even those on its line.
type origin struct {
	file  string
	start int
}

func originOf(r results.Report) origin { return origin{r.File, r.Range.Start} }

// An answer is what a document can have of one question, and what it cannot.
type answer struct {
	items   []results.Claim
	omitted string
}

// hear takes each report as soon as it is made, while the session is as its command left it.
func (v *inventory) hear(report results.Report) {
	e := v.run.Env
	if outcome, is := report.Result.(results.Outcome); is && v.format.TakesAnswers() {
		v.outcomes = append(v.outcomes, results.Claim{Name: fmt.Sprint(outcome.Number), Proof: tactics.DerivationOf(outcome.Theorem, nil)})
	}
	if !report.Statement {
		return
	}
	var a answer
	if report.Err == nil && v.format.TakesAnswers() {
		a = v.answer(report.Result)
	}
	for i := range a.items {
		item := &a.items[i]
		item.Name = strings.TrimSuffix(cmp.Or(report.Name, fmt.Sprint(report.Command, "_", report.Line))+"_"+item.Name, "_")
		item.Position, item.IsAnswer = results.Position{File: report.File, Line: report.Line}, true
		if item.Names == nil {
			item.Names = report.Style.Name
		}
	}
	if a.items != nil || a.omitted != "" {
		v.answers[originOf(report)] = append(v.answers[originOf(report)], a)
	}
	v.outcomes, v.latest, v.evidence = nil, e.Latest, nil
}

func (v *inventory) answer(result results.Result) answer {
	e := v.run.Env
	var items []results.Claim
	var err error
	switch result := result.(type) {
	case results.Aborted:
		return answer{}
	case results.Outcomes:
		claim := "that there is no other outcome"
		if result.More != auto.No {
			claim = "that there are more outcomes"
		}
		return answer{v.outcomes, claim + ", since only those that are listed have a proof to check"}
	case results.Verdict, results.Found:
		if e.Latest == v.latest || e.Latest.Name != "" { // a theorem is exported as one
			return answer{}
		}
		items = make([]results.Claim, 1)
		items[0], err = command.OfRecord(e.Latest).Item(e)
	default:
		if v.evidence == nil {
			return answer{omitted: "the answer, since it is computed from the rules or the values, and is no claim about a sequent"}
		}
		reply, _ := result.(results.Reply)
		items, err = v.evidence(v.run.ctx, reply.Answer == auto.Yes)
		if err == nil && len(items) == 0 {
			return answer{omitted: "the answer, since nobody has a value to compare"}
		}
	}
	if err != nil {
		return answer{omitted: "the answer, since " + err.Error()}
	}
	return answer{items: items}
}

// account returns the items of the subjects and of the answers, in the order of the script, and tells of all that has none.
// The rest are the subjects that have had no report, such as the open proof.
func (v *inventory) account(subjects []command.Subject, omit func(results.Omission)) (items []results.Claim, rest []command.Subject, err error) {
	stated := map[origin][]int{}
	for i, t := range subjects {
		at := originOf(t.Statement().Report)
		stated[at] = append(stated[at], i)
	}
	isTaken := make([]bool, len(subjects))
	for _, report := range v.reports {
		at, a := originOf(report), answer{omitted: v.whyNothing(report)}
		if list := stated[at]; len(list) > 0 {
			stated[at], isTaken[list[0]] = list[1:], true
			item, err := subjects[list[0]].Item(v.run.Env)
			if err != nil {
				return nil, nil, err
			}
			a = answer{items: []results.Claim{item}}
			if report.Status == results.GaveUp {
				a.omitted = "that no allocation is worth more, since the search ended early"
			}
		} else if list := v.answers[at]; len(list) > 0 && report.Err == nil {
			a, v.answers[at] = list[0], list[1:]
		}
		items = append(items, a.items...)
		if a.omitted != "" {
			omit(results.Omission{Position: results.Position{File: report.File, Line: report.Line}, Name: cmp.Or(report.Name, report.Command), What: a.omitted})
		}
	}
	for i, t := range subjects {
		if !isTaken[i] {
			rest = append(rest, t)
		}
	}
	return items, rest, nil
}

// sort puts omissions in the order of the script. One that has had no report comes last.
func (v *inventory) sort(omissions []results.Omission) {
	fromEnd := map[results.Position]int{}
	for i, report := range slices.Backward(v.reports) {
		fromEnd[results.Position{File: report.File, Line: report.Line}] = len(v.reports) - i
	}
	slices.SortStableFunc(omissions, func(a, b results.Omission) int { return fromEnd[b.Position] - fromEnd[a.Position] })
}

// whyNothing is the omission for a report that has neither a theorem nor an answer.
func (v *inventory) whyNothing(report results.Report) string {
	switch report.Result.(type) {
	case results.Aborted:
		return "the statement, since its proof was given up"
	case results.Undone:
		return "the statement, since `undo` took it back"
	}
	switch report.Status {
	case results.GaveUp:
		return "the statement, since its answer is unknown"
	case results.Failed:
		return "the statement, since it failed"
	case results.Invalid:
		return "the statement, since it has an error"
	case results.OK: // then the format is the reason
	}
	if v.format.TakesAnswers() {
		return "the statement, since it is no longer among the theorems"
	}
	return "the answer, since " + v.format.Name + " has only what a script proves or refutes under a name"
}
