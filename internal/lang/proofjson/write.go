package proofjson

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"io"
	"slices"
	"strconv"

	"quid/internal/lang/syntax"
	"quid/internal/lang/unfold"
	"quid/internal/logic/formulas"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

// A writer runs twice, first only to measure, so that a refusal comes before any output.
// It writes the bytes of a [theorem] without building one, since most formulas recur at every node.
type writer struct {
	ctx     context.Context
	out     io.StringWriter // nil while it measures
	bytes   int
	leaves  int
	texts   map[sequent.Formula]string
	counted bool
}

// A Proof is one to be written, finished or not.
type Proof struct {
	Name       string
	Derivation tactics.Derivation // with its steps counted, and no variable that reads like one of its constants
}

// A TooLargeError is the refusal of the proof with which the text would pass 256 MiB.
type TooLargeError struct{ Name string }

func (e TooLargeError) Error() string { return "the proof of " + e.Name + " is too large" }

// Write writes a line for each proof, by the plain rules where those fit. If it refuses one, it has written nothing.
func Write(ctx context.Context, w *bufio.Writer, proofs []Proof) error {
	const leastNode = len(`{"rule":"ax","hyps":[],"goal":"I","premises":[]}`)
	proofs = slices.Clone(proofs)
	counted := make([]bool, len(proofs))
	measure := writer{ctx: ctx}
	for i, p := range proofs {
		before := measure.bytes
		if plain, ok := unfold.ToStore(p.Derivation, syntax.MaxBytes/leastNode); ok && measure.theorem(p.Name, plain, false) {
			proofs[i].Derivation = plain
			continue
		}
		measure.bytes, counted[i] = before, true
		if !measure.theorem(p.Name, p.Derivation, true) {
			return cmp.Or[error](ctx.Err(), TooLargeError{p.Name})
		}
	}
	j := writer{ctx: ctx, out: w}
	for i, p := range proofs {
		if !j.theorem(p.Name, p.Derivation, counted[i]) {
			return ctx.Err()
		}
	}
	return nil
}

func (j *writer) write(texts ...string) {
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

func (j *writer) formula(f sequent.Formula) string {
	if j.texts[f] == "" {
		size := f.Size()
		if j.counted {
			size = unfold.PrintedSize(f)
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
func (j *writer) theorem(name string, proof tactics.Derivation, counted bool) bool {
	j.texts, j.leaves, j.counted = map[sequent.Formula]string{}, 0, counted
	s, ends := proof.Schema(), proof.Ends()
	j.write("{")
	if version := j.versionOf(name, proof, s); version > 1 {
		j.write(`"version":`, strconv.Itoa(version), ",")
	}
	j.write(`"theorem":`, quoted(formulas.Unquoted(name)), `,"debts":`, strconv.FormatBool(s.Debts), `,"agents":[`)
	for i, agent := range s.Agents {
		j.write(comma(i), quoted(agent.String()))
	}
	j.write("]")
	j.variables(s.Variables)
	j.assumptions(s.Assumptions)
	j.write(`,"nodes":[`)
	for n := range proof.Until(j.ctx).Walk() {
		rule := n.Step.Rule.String()
		if n.Assumption > 0 {
			rule = assumptionRule
		}
		j.write(comma(n.Index), `{"rule":"`, rule, `",`)
		if n.Step.Count > 1 {
			j.write(`"count":`, strconv.Itoa(n.Step.Count), ",")
		}
		j.hypotheses(n.Goal)
		j.write(`,"goal":`, j.formula(n.Goal.Formula()), `,"premises":[`)
		for i, premise := 0, n.Index+1; premise < ends[n.Index]; i, premise = i+1, ends[premise] {
			j.write(comma(i), strconv.Itoa(premise))
		}
		j.write("]}")
		if j.bytes+len("]}\n") > syntax.MaxBytes || j.leaves > maxLeaves {
			return false
		}
	}
	j.write("]}\n")
	return j.ctx.Err() == nil
}

func (j *writer) variables(list []sequent.Metavariable) {
	if len(list) == 0 {
		return
	}
	j.write(`,"variables":[`)
	for i, v := range list {
		j.write(comma(i), `{"name":`, quoted(v.Name.String()), `,"kind":"`, formulas.SortNames[v.Sort], `"}`)
	}
	j.write("]")
}

func (j *writer) assumptions(list []sequent.Sequent) {
	if len(list) == 0 {
		return
	}
	j.write(`,"assumptions":[`)
	for i, s := range list {
		j.write(comma(i), `{"hyps":[`)
		for k, hyp := range s.Hyps {
			j.write(comma(k), j.formula(hyp))
		}
		j.write(`],"goal":`, j.formula(s.Goal), "}")
	}
	j.write("]")
}

func (j *writer) hypotheses(goal tactics.Goal) {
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
