package export

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"slices"

	"quid/internal/base/words"
	"quid/internal/lang/unfold"
	"quid/internal/logic/formulas"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
)

// A scriptWriter knows what the script has defined so far.
type scriptWriter struct {
	*bufio.Writer
	formulas map[string]sequent.Formula
	theorems map[string]bool
	debts    bool
}

func writeScript(ctx context.Context, w *bufio.Writer, doc Document) error {
	s := scriptWriter{Writer: w, formulas: map[string]sequent.Formula{}, theorems: map[string]bool{}}
	if agents := agentsToDeclare(doc.Items); len(agents) > 0 {
		s.list("agents ", agents)
		fmt.Fprint(s.Writer, "\n")
	}
	for i, item := range doc.Items {
		if i > 0 {
			fmt.Fprint(s.Writer, "\n")
		}
		s.state(item, i == 0)
		proof := item.Proof
		if plain, ok := unfold.ToStore(proof, sequent.MaxSteps); ok {
			proof = plain
		}
		for line := range proof.Until(ctx).Script(notation.Style{}) {
			fmt.Fprint(s.Writer, "  "+line+"\n")
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if item.Proof.Open() == 0 || i < len(doc.Items)-1 { // the last proof may stay open, to be taken up at the prompt
			fmt.Fprint(s.Writer, "qed\n")
		}
	}
	return nil
}

// agentsToDeclare returns all agents, if some ∀ ranges over one whom its sequent does not mention.
func agentsToDeclare(items []results.Claim) (names []string) {
	needed, seen := false, map[sequent.Name]bool{}
	for _, item := range items {
		s := item.Proof.Schema()
		mentioned, stated := map[sequent.Name]bool{}, formulas.OfSchema(s)
		for _, agent := range formulas.Agents(stated...) {
			mentioned[agent] = true
		}
		for _, v := range s.Variables { // the statement declares it
			mentioned[v.Name], seen[v.Name] = true, true
		}
		needed = needed || slices.ContainsFunc(s.Hyps, quantifies) && slices.ContainsFunc(s.Agents, func(a sequent.Name) bool { return !mentioned[a] })
		for _, agent := range append(s.Agents, formulas.Agents(append(stated, middles(item.Proof)...)...)...) {
			if !seen[agent] {
				seen[agent], names = true, append(names, formulas.WrittenAgent(agent))
			}
		}
	}
	if !needed {
		return nil
	}
	return names
}

// quantifies reports whether a hypothesis has a ∀, or a choice that may have one.
func quantifies(hyp sequent.Formula) bool {
	for f := range hyp.Counts() {
		if formulas.IsFork(f) || f.Op() == sequent.OpBang && formulas.HasFork(f.Body()) {
			return true
		}
	}
	return false
}

// state writes the statement of a theorem, after a let for each hypothesis whose label is a name.
func (s *scriptWriter) state(item results.Claim, first bool) {
	q := item.Proof.Schema()
	if first || q.Debts != s.debts {
		fmt.Fprint(s.Writer, map[bool]string{false: "debts off\n", true: "debts on\n"}[q.Debts])
		s.debts = q.Debts
	}
	name := cmp.Or(item.Name, "theorem_")
	if formulas.Quoted(formulas.Unquoted(name)) != name {
		name = formulas.Quoted(words.Printable(name))
	}
	if s.theorems[name] {
		s.forget(name)
	}
	hyps := make([]string, len(q.Hyps))
	for i, f := range q.Hyps {
		if label, named := item.Proof.Label(i); named && f.Op() != sequent.OpMetavariable {
			s.let(label, f)
			hyps[i] = label
		} else {
			hyps[i] = notation.ASCII(f)
		}
	}
	s.theorems[name] = true
	s.list("theorem "+name+formulas.VariableLists(q.Variables)+": ", hyps)
	if len(hyps) > 0 {
		fmt.Fprint(s.Writer, " ")
	}
	fmt.Fprint(s.Writer, "|- "+notation.ASCII(q.Goal))
	joint := " if "
	for _, assumption := range q.Assumptions {
		fmt.Fprint(s.Writer, joint+notation.Style{}.Sequent(assumption))
		joint = " and "
	}
	fmt.Fprint(s.Writer, "\n")
}

func (s *scriptWriter) let(name string, f sequent.Formula) {
	old, defined := s.formulas[name]
	if defined && old == f {
		return
	}
	if defined {
		s.forget(name)
	}
	s.formulas[name] = f
	fmt.Fprintf(s, "let %s = %s\n", name, notation.ASCII(f))
}

func (s *scriptWriter) forget(name string) {
	delete(s.formulas, name)
	delete(s.theorems, name)
	fmt.Fprint(s.Writer, "forget "+name+"\n")
}

// list writes items with commas between, and starts a new line after a comma when one is full.
func (s *scriptWriter) list(head string, items []string) {
	const width = 100
	column, _ := fmt.Fprint(s.Writer, head)
	for i, item := range items {
		switch {
		case i > 0 && column+len(item) > width:
			fmt.Fprint(s.Writer, ",\n    ")
			column = 4
		case i > 0:
			fmt.Fprint(s.Writer, ", ")
		}
		fmt.Fprint(s.Writer, item)
		column += len(item) + 2
	}
}
