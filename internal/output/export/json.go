package export

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"io"
	"strconv"

	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

// maxJSONLeaves bounds the distinct formulas of one theorem.
const maxJSONLeaves = 100_000_000

// jsonVersion is that of a proof with counted steps, or with formulas that version 1 lacks. Version 1 does not say so.
const jsonVersion = 2

// A jsonWriter runs twice, first only to measure, so that a refusal comes before any output.
type jsonWriter struct {
	ctx     context.Context
	out     io.StringWriter // nil while it measures
	bytes   int
	leaves  int
	texts   map[sequent.Formula]string
	counted bool
}

func writeJSON(ctx context.Context, w *bufio.Writer, doc Document) error {
	const leastNode = len(`{"rule":"ax","hyps":[],"goal":"I","premises":[]}`)
	counted := make([]bool, len(doc.Items))
	measure := jsonWriter{ctx: ctx}
	for i, item := range doc.Items {
		before := measure.bytes
		if plain, ok := storedPlain(item.Proof, syntax.MaxBytes/leastNode); ok && measure.theorem(item.Name, plain, false) {
			doc.Items[i].Proof = plain
			continue
		}
		measure.bytes, counted[i] = before, true
		if !measure.theorem(item.Name, item.Proof, true) {
			return cmp.Or(ctx.Err(), tooLarge(item, "json", "256 MiB and repeats the context at every step", "script"))
		}
	}
	j := jsonWriter{ctx: ctx, out: w}
	for i, item := range doc.Items {
		if !j.theorem(item.Name, item.Proof, counted[i]) {
			return ctx.Err()
		}
	}
	return nil
}

func (j *jsonWriter) write(texts ...string) {
	for _, text := range texts {
		j.bytes += len(text)
		if j.out != nil {
			_, _ = j.out.WriteString(text) // a bufio.Writer keeps its error for Flush
		}
	}
}

func quoted(text string) string {
	data, _ := json.Marshal(text) // a string always has a JSON form
	return string(data)
}

func (j *jsonWriter) formula(f sequent.Formula) string {
	if j.texts[f] == "" {
		size := f.Size()
		if j.counted {
			size = printedSize(f)
		}
		j.texts[f], j.leaves = quoted(notation.ASCII(f)), j.leaves+size
	}
	return j.texts[f]
}

func comma(index int) string {
	if index == 0 {
		return ""
	}
	return ","
}

// theorem writes one line, and reports whether the document is still within its limits, and is still wanted.
func (j *jsonWriter) theorem(name string, proof tactics.Derivation, counted bool) bool {
	j.texts, j.leaves, j.counted = map[sequent.Formula]string{}, 0, counted
	s, ends := proof.Sequent(), proof.Ends()
	j.write("{")
	if counted || j.isPastVersion1(name, s) {
		j.write(`"version":`, strconv.Itoa(jsonVersion), ",")
	}
	j.write(`"theorem":`, quoted(formulas.Unquoted(name)), `,"debts":`, strconv.FormatBool(s.Debts), `,"agents":[`)
	for i, agent := range s.Agents {
		j.write(comma(i), quoted(agent.String()))
	}
	j.write(`],"nodes":[`)
	for n := range proof.Until(j.ctx).Walk() {
		j.write(comma(n.Index), `{"rule":"`, n.Step.Rule.String(), `",`)
		if n.Step.Count > 1 {
			j.write(`"count":`, strconv.Itoa(n.Step.Count), ",")
		}
		j.hypotheses(n.Goal)
		j.write(`,"goal":`, j.formula(n.Goal.Formula()), `,"premises":[`)
		for i, premise := 0, n.Index+1; premise < ends[n.Index]; i, premise = i+1, ends[premise] {
			j.write(comma(i), strconv.Itoa(premise))
		}
		j.write("]}")
		if j.bytes+len("]}\n") > syntax.MaxBytes || j.leaves > maxJSONLeaves {
			return false
		}
	}
	j.write("]}\n")
	return j.ctx.Err() == nil
}

func (j *jsonWriter) hypotheses(goal tactics.Goal) {
	j.write(`"hyps":[`)
	if !j.counted {
		for i, f := range goal.Formulas() {
			j.write(comma(i), j.formula(f))
		}
		j.write("]")
		return
	}
	hyps := copiesIn(goal).Runs
	for i, hyp := range hyps {
		j.write(comma(i), j.formula(hyp.Formula))
	}
	j.write("]")
	if len(hyps) < goal.Len() {
		j.write(`,"copies":[`)
		for i, hyp := range hyps {
			j.write(comma(i), strconv.Itoa(hyp.Count))
		}
		j.write("]")
	}
}

// copiesIn counts the hypotheses of a goal.
func copiesIn(goal tactics.Goal) *formulas.Tally {
	hyps := new(formulas.Tally)
	for h := range goal.Counted().Hyps() {
		hyps.Add(h.Formula, 1+h.More)
	}
	return hyps
}
