package command

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

func (c Call) autoScript(theorem sequent.Theorem, full bool) (Response, error) {
	proof, err := c.Proof.Continuation(theorem)
	if err != nil {
		return Response{}, err
	}
	script := results.Script{Proof: proof}
	if !full {
		script.Folded = foldedScript(c.Proof.Proof, proof.Counted())
	}
	if err := c.Ctx.Err(); err != nil { // a tactic that was stopped looks like one that does not apply
		return Response{}, err
	}
	return Response{Result: script}, nil
}

// A folder runs derived tactics on the first goal, and keeps the text of each that does something.
type folder struct {
	*tactics.Proof
	others int // goals
	ledger *steps.Ledger
	lines  []string

	choseFirst bool // the first line makes a choice
}

// foldedScript returns derived tactics that close the first goal with the same uses of rules as a proof of it.
// It runs them to be sure, and returns nil if they do not, or are no fewer than the rules.
func foldedScript(p *tactics.Proof, proof tactics.Derivation) []string {
	defer p.Restore(p.Mark())
	f := folder{Proof: p, others: p.Open() - 1, ledger: steps.LedgerOf(proof.Steps())}
	f.unpackRules(false)
	f.takeRules(proof.Uses())
	for more := true; more; {
		more = f.decide() || f.unpackRules(true)
	}
	f.try("drop", p.Drop)
	f.unpackRules(false)
	f.try("merge", p.Merge)
	f.try("fulfil", func() (int, error) { return p.Fulfil(tactics.Ref{}) })
	f.try("rearrange", p.Rearrange)
	f.try("deliver", p.Deliver)
	if p.Open() > f.others || len(f.lines) >= proof.Len() {
		return nil
	}
	return f.lines
}

func (f *folder) try(text string, tactic func() (int, error)) bool {
	if f.Open() == f.others {
		return false
	}
	steps, err := tactic()
	if err != nil || steps == 0 {
		return false
	}
	f.lines = append(f.lines, text)
	return true
}

// unpackRules unpacks if a hypothesis is a tensor of rules or contracts, or only if one has something to decide.
func (f *folder) unpackRules(onlyForks bool) bool {
	for h := range f.Goal(0).Counted().Hyps() {
		base, _ := h.Formula.Run()
		isRules := h.Formula.Op() == sequent.OpTensor && !h.Formula.Is(sequent.Allocation|sequent.Transfers)
		if isRules && (onlyForks && f.hasDecision(h.Formula) || !onlyForks && !formulas.IsLimited(base)) {
			return f.try("unpack", f.Unpack)
		}
	}
	return false
}

func (f *folder) hasDecision(tensor sequent.Formula) bool {
	for factor := range tensor.Counts() {
		if slices.ContainsFunc(f.ledger.On(factor), func(step sequent.Step) bool { return steps.Opened(step) != sequent.Unit() }) && formulas.IsFork(factor) {
			return true
		}
	}
	return false
}

// takeRules takes each reusable or limited rule as often as the proof uses it.
func (f *folder) takeRules(uses []tactics.Use) {
	labels := map[sequent.Formula]string{}
	for h := range f.Goal(0).Counted().Hyps() {
		base, _ := h.Formula.Run()
		labels[base] = cmp.Or(labels[base], h.Label)
	}
	for _, use := range uses {
		use.Label = labels[use.Formula]
		take := func() (int, error) { return f.Take(use.Count, tactics.ByLabel(use.Label), use.Agents) }
		if use.Formula.Op() == sequent.OpForall || use.Label == "" || !f.try(TakeText(use), take) || use.Formula.Op() == sequent.OpBang {
			continue
		}
		f.ledger.Remove(sequent.Step{On: use.Formula, Second: use.Formula.Left()}, use.Count)
		if len(use.Agents) > 0 {
			f.ledger.Remove(sequent.Step{On: use.Formula.Left(), Agents: sequent.NamesOf(use.Agents...)}, use.Count)
		}
	}
}

// decide opens the ∀ and the choices among the hypotheses as the proof does, but leaves it to drop to decline. It reports whether there was any.
func (f *folder) decide() (decided bool) {
	for _, h := range slices.Collect(f.Goal(0).Counted().Hyps()) {
		if !formulas.IsFork(h.Formula) {
			continue
		}
		i := slices.IndexFunc(f.ledger.On(h.Formula), func(step sequent.Step) bool { return steps.Opened(step) != sequent.Unit() })
		if i < 0 {
			continue
		}
		step := f.ledger.On(h.Formula)[i]
		step.Count = min(step.Count, 1+h.More)
		if step.Rule == sequent.ChoiceLeft {
			isFirst := len(f.lines) == 0
			if f.choose(h.Label, step) {
				decided, f.choseFirst = true, f.choseFirst || isFirst
			}
			continue
		}
		f.ledger.Remove(step, step.Count)
		t := tactics.Tactic{Rule: step.Rule, Hyps: []tactics.Ref{tactics.ByLabel(h.Label)}, Agents: step.Agents.Slice(), Times: step.Count}
		decided = f.try(t.String(), func() (int, error) {
			_, err := f.Apply(context.Background(), t)
			return 1, err
		}) || decided
	}
	return decided
}

// choose follows a decision down a list with & between.
func (f *folder) choose(label string, step sequent.Step) bool {
	path, n, copies := []sequent.Step{step}, 1, step.Count
	for step.Second != step.On.Left() {
		n++
		if step.Second.Op() != sequent.OpChoice || len(f.ledger.On(step.Second)) == 0 {
			break
		}
		step = f.ledger.On(step.Second)[0]
		path, copies = append(path, step), min(copies, step.Count)
	}
	for _, step := range path {
		f.ledger.Remove(step, copies)
	}
	text := fmt.Sprintf("choose %s with %d", label, n)
	if copies > 1 {
		text += " times " + strconv.Itoa(copies)
	}
	return f.try(text, func() (int, error) { return f.Choose(tactics.ByLabel(label), n, copies) })
}

// TakeText returns the `take` that makes a use.
func TakeText(use tactics.Use) string {
	text := "take "
	if use.Count > 1 {
		text += strconv.Itoa(use.Count) + " "
	}
	text += use.Label
	if len(use.Agents) > 0 {
		text += " with " + strings.Join(formulas.WrittenAgents(use.Agents), ", ")
	}
	return text
}

// NextChoice returns the first `choose` by which the first goal follows a proof of it, or "". It changes nothing.
func NextChoice(p *tactics.Proof, proof tactics.Derivation) string {
	defer p.Restore(p.Mark())
	f := folder{Proof: p, others: p.Open() - 1, ledger: steps.LedgerOf(proof.Steps())}
	if f.decide() && f.choseFirst {
		return f.lines[0]
	}
	return ""
}
