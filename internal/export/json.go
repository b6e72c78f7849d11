package export

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"strconv"

	"quid/internal/syntax"
	"quid/notation"
	"quid/sequent"
)

// maxJSONLeaves bounds the distinct formulas of one theorem, which a power writes in a few bytes.
const maxJSONLeaves = 100_000_000

// A jsonWriter runs twice, first only to measure, so that a refusal comes before any output.
type jsonWriter struct {
	out    io.StringWriter // nil while it measures
	bytes  int
	leaves int
	texts  map[sequent.Formula]string
}

func writeJSON(_ context.Context, w *bufio.Writer, doc Document) error {
	for _, out := range []io.StringWriter{nil, w} {
		j := jsonWriter{out: out}
		for _, item := range doc.Items {
			if !j.theorem(item) {
				return tooLarge(item, "json", "256 MiB and repeats the context at every step", "script")
			}
		}
	}
	return nil
}

func (j *jsonWriter) write(texts ...string) {
	for _, text := range texts {
		if j.bytes += len(text); j.out != nil {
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
		j.texts[f], j.leaves = quoted(notation.ASCII(f)), j.leaves+f.Size()
	}
	return j.texts[f]
}

func comma(index int) string {
	if index == 0 {
		return ""
	}
	return ","
}

// theorem writes one line, and reports whether the document is still within its limits.
func (j *jsonWriter) theorem(item Item) bool {
	j.texts, j.leaves = map[sequent.Formula]string{}, 0
	s, ends := item.Proof.Sequent(), item.Proof.Ends()
	j.write(`{"theorem":`, quoted(item.Name), `,"debts":`, strconv.FormatBool(s.Debts), `,"agents":[`)
	for i, agent := range s.Agents {
		j.write(comma(i), quoted(agent.String()))
	}
	j.write(`],"nodes":[`)
	for n := range item.Proof.Walk() {
		j.write(comma(n.Index), `{"rule":"`, n.Step.Rule.String(), `","hyps":[`)
		for i, f := range n.Goal.Formulas() {
			j.write(comma(i), j.formula(f))
		}
		j.write(`],"goal":`, j.formula(n.Goal.Formula()), `,"premises":[`)
		for i, premise := 0, n.Index+1; premise < ends[n.Index]; i, premise = i+1, ends[premise] {
			j.write(comma(i), strconv.Itoa(premise))
		}
		if j.write("]}"); j.bytes+len("]}\n") > syntax.MaxBytes || j.leaves > maxJSONLeaves {
			return false
		}
	}
	j.write("]}\n")
	return true
}
