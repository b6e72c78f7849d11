package export

import (
	"cmp"
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/output/proofview"
	"quid/sequent"
	"quid/tactics"
)

// A treeWriter makes the tree of a page.
type treeWriter struct {
	pageTree
	names    *glossary
	bytes    int // for one formula
	formulas map[formulas.Run]int
	labelled map[string]int
	order    proofview.Order
	tallies  map[int]map[sequent.Formula]tallied // the context of each step whose last premise is yet to come
	parents  map[int]parentStep
}

// A tallied is a hypothesis of the page, and how many copies it stands for.
type tallied struct{ hyp, copies int }

type parentStep struct {
	sequent.Step
	spent []formulas.Run // each time that it is made
}

func treeOf(d tactics.Derivation, names *glossary) pageTree {
	t := treeWriter{
		pageTree: pageTree{Labels: []string{}, Hyps: []int{}, Ranks: []int{}}, order: proofview.Order{}, names: names, bytes: min(max(10_000_000/(d.Len()+1), 120), 4000),
		formulas: map[formulas.Run]int{}, labelled: map[string]int{}, tallies: map[int]map[sequent.Formula]tallied{}, parents: map[int]parentStep{},
	}
	style := names.style()
	style.Limit = t.bytes
	for _, s := range d.Stages() {
		t.Stages = append(t.Stages, pageStage{s.Start, s.End, s.Tactic, d.Premises(s)})
	}
	ends := d.Ends()
	isCounted := slices.ContainsFunc(d.Steps(), func(s sequent.Step) bool { return s.Count > 1 || s.Rule == sequent.PowerLeft })
	for n := range d.Walk() {
		step := pageStep{Parent: n.Parent, Rule: tactics.RuleName(n.Step.Rule, true), Tactic: n.Tactic.Text(style), Goal: t.formula(n.Goal.Formula(), 1)}
		if n.Assumption > 0 {
			step.Rule, step.Tactic = "assumption", "assumption"
		}
		if isCounted {
			t.countHypotheses(&step, n, n.Parent >= 0 && ends[n.Index] == ends[n.Parent])
		} else {
			t.labelHypotheses(&step, n)
		}
		t.Steps = append(t.Steps, step)
	}
	return t.pageTree
}

func (t *treeWriter) formula(f sequent.Formula, copies int) int {
	key := formulas.Run{Formula: f, Count: copies}
	if _, seen := t.formulas[key]; !seen {
		text := brief(f, t.names, t.bytes)
		if copies > 1 {
			text += " ×" + formulas.WrittenCopies(f, copies)
		}
		t.formulas[key], t.Formulas = len(t.Formulas), append(t.Formulas, text)
	}
	return t.formulas[key]
}

func (t *treeWriter) addHypothesis(step *pageStep, label string, f sequent.Formula, copies int) int {
	hyp := len(t.Hyps)
	t.Labels, t.Hyps, step.New = append(t.Labels, label), append(t.Hyps, t.formula(f, copies)), append(step.New, hyp)
	t.Ranks = append(t.Ranks, t.order.Rank(f))
	return hyp
}

func (t *treeWriter) labelHypotheses(step *pageStep, n tactics.Node) {
	fresh := n.Goal.NewHyps()
	if n.Index == 0 {
		fresh = slices.Collect(n.Goal.Hyps())
	}
	for _, h := range fresh {
		t.labelled[h.Label] = t.addHypothesis(step, h.Label, h.Formula, 1)
	}
	for _, ref := range n.Tactic.Hyps {
		step.Uses = append(step.Uses, t.labelled[ref.Label])
	}
}

// countHypotheses gives a step the changes to its conclusion's context or, unless it is a last premise, a context of its own.
func (t *treeWriter) countHypotheses(step *pageStep, n tactics.Node, isLast bool) {
	parent, context := t.parents[n.Parent], t.tallies[n.Parent]
	var change formulas.Tally
	fresh := n.Goal.NewHyps()
	step.Own = !isLast || parent.Rule == sequent.PowerRight || parent.Rule == sequent.Arrange
	if step.Own {
		context, fresh = map[sequent.Formula]tallied{}, slices.Collect(n.Goal.Hyps())
	} else {
		parent.spend(&change)
	}
	labels := map[sequent.Formula]string{}
	for _, h := range fresh {
		change.Add(h.Formula, 1+h.More)
		labels[h.Formula] = cmp.Or(labels[h.Formula], h.Label)
	}
	if isLast {
		delete(t.parents, n.Parent)
		delete(t.tallies, n.Parent)
	} else if parent.Rule == sequent.TensorRight || parent.Rule == sequent.Cut {
		t.parents[n.Parent] = parentStep{parent.Step, change.Runs}
	}
	for _, r := range change.Runs {
		old, had := context[r.Formula]
		delete(context, r.Formula)
		if had {
			step.Gone, labels[r.Formula] = append(step.Gone, old.hyp), ""
		}
		if copies := old.copies + r.Count; copies > 0 {
			context[r.Formula] = tallied{t.addHypothesis(step, labels[r.Formula], r.Formula, copies), copies}
		}
	}
	own := parentStep{Step: n.Step}
	for _, f := range []sequent.Formula{n.Step.On, n.Step.Second}[:operandsOf(n)] {
		own.spent, step.Uses = append(own.spent, formulas.Run{Formula: f, Count: 1}), append(step.Uses, context[f].hyp)
	}
	if n.Step.Rule.Premises() > 0 {
		t.parents[n.Index], t.tallies[n.Index] = own, context
	}
}

// operandsOf returns how many hypotheses a step acts on, if it shares none out.
func operandsOf(n tactics.Node) int {
	if n.Step.Rule == sequent.TensorRight || n.Step.Rule == sequent.Cut {
		return 0
	}
	return len(n.Tactic.Hyps)
}

// spend takes from a context what the step does not pass on to its last premise.
func (p parentStep) spend(change *formulas.Tally) {
	if p.Rule == sequent.Cont {
		return
	}
	n := max(p.Count, 1)
	for _, r := range p.spent {
		change.Add(r.Formula, -r.Count*n)
		if p.Rule == sequent.Cut && r.Formula == p.On { // a cycle hands it on
			change.Add(r.Formula, n-1)
		}
	}
}
