package tactics

import (
	"context"
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// A Derivation is a proof as an immutable value, finished or not. It comes from
// [Proof.Derivation], [Proof.Continuation] or [DerivationOf].
type Derivation struct {
	schema  sequent.Schema
	steps   []sequent.Step
	open    []openGoal
	stages  []Stage
	forks   map[int][]int // by the start of a stage that applies a theorem: where its premises start
	labels  *labels
	within  *midway // unless the hypotheses are those of a statement
	counted bool
	until   context.Context // may be nil
}

type openGoal struct {
	hyps       []formulas.Run
	formula    sequent.Formula
	assumption int // which it is, from 1, or else 0
}

// Counted returns the view of d that has its counted steps as they are, and whose cost does not depend
// on any count. In the other, they are unfolded to the plain rules wherever [sequent.Unfold] can do that.
func (d Derivation) Counted() Derivation {
	d.counted = true
	return d
}

// Unfolded returns d by the plain rules and without stages or, if it cannot, the counted view.
func (d Derivation) Unfolded() (plain Derivation, ok bool) {
	steps, ok := sequent.Unfold(d.steps)
	open := 0
	for _, step := range steps {
		if step.Rule == sequent.Open {
			open++
		}
	}
	d.counted = true
	if !ok || open > len(d.open) { // one open goal stands for several
		return d, false
	}
	if len(steps) > len(d.steps) {
		d.stages, d.forks = nil, nil
	}
	d.steps = steps
	return d, true
}

// view returns d with the steps that it shows.
func (d Derivation) view() Derivation {
	if !d.counted {
		d, _ = d.Unfolded()
	}
	return d
}

// DerivationOf returns the proof of a theorem. The names are as for [New].
func DerivationOf(theorem sequent.Theorem, names []string) Derivation {
	s := theorem.Sequent()
	return Derivation{schema: sequent.Schema{Sequent: s}, steps: theorem.Counted(), labels: newLabels(names, len(s.Hyps))}
}

// Derivation returns the proof as it stands.
func (p *Proof) Derivation() Derivation {
	c := collector{Derivation: Derivation{schema: p.schema, labels: p.stated}}
	c.steps = make([]sequent.Step, 0, p.spent+len(p.stack))
	c.collect(p.root)
	return c.Derivation
}

// Continuation returns the proof of a theorem whose sequent is the first goal,
// under the labels of p, so that its script can be typed from here on.
func (p *Proof) Continuation(theorem sequent.Theorem) (Derivation, error) {
	if err := p.needGoal(); err != nil {
		return Derivation{}, err
	}
	steps, goal, err := p.matchExactly(p.first(), theorem)
	if err != nil {
		return Derivation{}, err
	}
	within := &midway{cells: p.cells.emptied()}
	for c := range goal.cells() {
		whole, index := p.cells.find(c.age)
		within.pieces = append(within.pieces, whole.piece(index, c.count()))
	}
	return Derivation{schema: sequent.Schema{Sequent: goal.Sequent()}, steps: steps, labels: p.labels.clone(), within: within, counted: goal.counted}, nil
}

// FirstStep returns the tactic that starts the proof of a theorem whose sequent is the first goal.
func (p *Proof) FirstStep(theorem sequent.Theorem) (Tactic, error) {
	if err := p.needGoal(); err != nil {
		return Tactic{}, err
	}
	steps, _, err := p.matchExactly(p.first(), theorem)
	if err != nil {
		return Tactic{}, err
	}
	var first []formulas.Run
	if divides(steps[0].Rule) {
		lists := Derivation{steps: steps, until: p.watch.ctx}.firstPremises()
		if lists == nil {
			return Tactic{}, stopped(p.watch.ctx.Err())
		}
		first = lists[0]
	}
	return p.tactic(p.moveOf(steps[0], first)), nil
}

// Sequent returns a copy of the sequent at the root.
func (d Derivation) Sequent() sequent.Sequent {
	s := d.schema.Sequent
	s.Hyps, s.Agents = slices.Clone(s.Hyps), slices.Clone(s.Agents)
	return s
}

// Label returns the label of hypothesis i of the sequent, and whether it is a name rather than a number.
func (d Derivation) Label(i int) (label string, named bool) {
	return d.labels.text(d.age(i)), d.labels.name(d.age(i)) != ""
}

func (d Derivation) age(i int) age {
	if d.within == nil {
		return age(i)
	}
	return d.within.pieces[i].age
}

// Steps returns a copy of the steps, each before those of its premises, with [sequent.Open] for an open goal.
func (d Derivation) Steps() []sequent.Step { return slices.Clone(d.view().steps) }

// Ends returns for each step the index that follows its subproof. So the first
// premise of step i is i+1, and each other starts at the end of the one before.
func (d Derivation) Ends() []int {
	d = d.view()
	ends := make([]int, len(d.steps))
	for i, step := range slices.Backward(d.steps) {
		ends[i] = i + 1
		for range step.Rule.Premises() {
			ends[i] = ends[ends[i]]
		}
	}
	return ends
}

// Len returns the number of rule steps. Open goals do not count.
func (d Derivation) Len() int { return len(d.view().steps) - len(d.open) }

// Open returns the number of open goals. Assumptions do not count.
func (d Derivation) Open() (n int) {
	for _, goal := range d.open {
		if goal.assumption == 0 {
			n++
		}
	}
	return n
}

// OpenGoals returns a copy of the sequent at each [sequent.Open] step, from left to right. [Derivation.Assumed] says which are assumptions.
func (d Derivation) OpenGoals() []sequent.Sequent {
	goals := slices.Grow([]sequent.Sequent(nil), len(d.open))
	for _, goal := range d.open {
		most := sequent.MaxCount
		if d.counted {
			most = steps.Few
		}
		goals = append(goals, sequent.Sequent{Hyps: listed(goal.hyps, most), Goal: goal.formula, Debts: d.schema.Debts, Agents: slices.Clone(d.schema.Agents)})
	}
	return goals
}
