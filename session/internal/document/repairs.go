package document

import (
	"context"
	"slices"
	"strings"

	"quid/auto"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/command"
	"quid/session/internal/interp"
)

// A posed is a statement, cut where its sequent starts.
type posed struct {
	*step
	from    *interp.State
	head    string // as it is written, such as "theorem swap: "
	ask     string // a head that only asks
	sequent string
}

// repairs offers what `explain` finds for the statement of a step, or of the proof that fails at the step.
// Each is put to auto as it would stand in the text.
func (d *Document) repairs(ctx context.Context, i int) (fixes []results.Fix) {
	p, ok := d.posedAt(ctx, i)
	if !ok {
		return nil
	}
	out := d.stepper.Try(ctx, p.from, p.ask+p.sequent, command.Loaded)
	if n := len(out.Reports); n == 0 || answerOf(out.Reports[n-1]) != auto.No {
		return nil
	}
	diagnosis, _ := resultOf[results.Diagnosis](d.resultsIn(ctx, out.State, "explain"))
	for _, repair := range diagnosis.Repairs {
		setup, repaired := splitRepair(repair.Commands)
		if !isClean(d.stepper.Try(ctx, p.before, strings.Join(setup, "\n"), command.Loaded)) { // a proof may still be open there
			continue
		}
		for _, sequent := range slices.Compact([]string{p.sequent, p.inItsSymbols(repaired)}) { // the user's own wording first
			reports := d.stepper.Try(ctx, p.from, strings.Join(append(setup, p.ask+sequent), "\n"), command.Loaded).Reports
			reports = slices.DeleteFunc(reports, isWarning)
			if len(reports) == 1 && isYes(reports[0]) {
				text := strings.Join(append(setup, p.head+sequent), d.newline()+d.indentOf(p.step))
				fixes = append(fixes, results.Fix{Title: "Repair: " + repair.Text, Range: p.Range, Text: text})
				break
			}
		}
	}
	return fixes
}

// posedAt returns the statement that a step makes, or fails to prove, unless it is known to be provable.
func (d *Document) posedAt(ctx context.Context, i int) (p posed, ok bool) {
	if proof := d.steps[i].before.Proof; d.isTactic(d.steps[i]) && !d.succeeded(d.steps[i]) {
		i = slices.IndexFunc(d.steps, func(s *step) bool { return s.after.Proof == proof })
	}
	p = posed{step: d.steps[i], from: d.steps[i].before, ask: "decide "}
	last := d.lastWordOn(i)
	if !p.Command.OpensProof() && (last == nil || answerOf(last[0]) != auto.No) || last != nil && isYes(last[0]) {
		return p, false
	}
	lexemes := d.stepper.Source.Lexemes(p.Command)
	var first int // of the lexemes of the sequent
	switch args := p.Command.Args.(type) {
	case *syntax.Query:
		first = 1
	case *syntax.Goal:
		if !args.Statement().IsGeneral() {
			first = 1
		}
	case *syntax.Theorem:
		if !args.Statement().IsGeneral() {
			first = 3
		}
	case *syntax.Find:
		first, p.ask = 3, "find "+args.Name.Text+": "
	}
	if first == 0 || p.Command.Effect() == syntax.Refutes {
		return p, false
	}
	cut := d.rangeOf(lexemes[first].Span).Start
	p.head, p.sequent = d.text()[p.Start:cut], d.text()[cut:p.End]
	if p.from.Proof != nil { // the statement ends it
		p.from = d.stepper.Try(ctx, p.from, "abort", command.Loaded).State
	}
	return p, true
}

// inItsSymbols writes a sequent in Unicode if the statement has its turnstile so.
func (p posed) inItsSymbols(sequent string) string {
	if !strings.Contains(p.sequent, "⊢") {
		return sequent
	}
	text, _ := interp.Table.Grammar.Format(syntax.NewSource("", p.ask+sequent), syntax.Unicode) // a sequent in error is no repair either way
	return strings.TrimSpace(strings.TrimPrefix(text, p.ask))
}

// splitRepair returns the commands of a repair that prepare its question, and the sequent that it asks about, or "".
func splitRepair(commands []string) (setup []string, sequent string) {
	if len(commands) == 0 {
		return nil, ""
	}
	last := len(commands) - 1
	question, _ := interp.Table.Grammar.Next(syntax.NewSource("", commands[last]), syntax.Cursor{})
	_, rest, _ := strings.Cut(commands[last], " ")
	if _, isFind := question.Args.(*syntax.Find); isFind {
		_, rest, _ = strings.Cut(rest, ": ")
		return commands[:last:last], rest
	}
	if question.Effect() == syntax.Decides {
		return commands[:last:last], rest
	}
	return slices.Clip(commands), ""
}
