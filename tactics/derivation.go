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
	sequent sequent.Sequent
	steps   []sequent.Step
	open    []openGoal
	stages  []Stage
	labels  *labels
	within  *midway // unless the hypotheses are those of a statement
	counted bool
	until   context.Context // may be nil
}

type openGoal struct {
	hyps    []formulas.Run
	formula sequent.Formula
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
		d.stages = nil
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
	return Derivation{sequent: s, steps: theorem.Counted(), labels: newLabels(names, len(s.Hyps))}
}

// Derivation returns the proof as it stands.
func (p *Proof) Derivation() Derivation {
	d := Derivation{sequent: p.sequent, labels: p.stated}
	d.steps = make([]sequent.Step, 0, p.steps+len(p.stack))
	for pending := []*node{p.root}; len(pending) > 0; {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, s := range n.stages {
			if s.Tactic == "" { // a proof by auto
				d.stages = append(d.stages, normalStages(n.whole, len(d.steps)+s.Start)...)
			} else {
				d.stages = append(d.stages, Stage{len(d.steps) + s.Start, len(d.steps) + s.End, s.Tactic})
			}
		}
		d.steps = append(d.steps, n.lead...)
		if n.whole != nil {
			d.steps = append(d.steps, n.whole...)
			continue
		}
		d.steps = append(d.steps, n.step)
		if n.step.Rule == sequent.Open {
			d.open = append(d.open, openGoal{n.hyps.runs(), n.formula})
		}
		for i := range slices.Backward(n.premises) {
			pending = append(pending, &n.premises[i])
		}
	}
	return d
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
	return Derivation{sequent: goal.Sequent(), steps: steps, labels: p.labels.clone(), within: within, counted: goal.counted}, nil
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
	s := d.sequent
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

// Open returns the number of open goals.
func (d Derivation) Open() int { return len(d.open) }

// OpenGoals returns a copy of the open goals, from left to right.
func (d Derivation) OpenGoals() []sequent.Sequent {
	goals := slices.Grow([]sequent.Sequent(nil), len(d.open))
	for _, goal := range d.open {
		most := sequent.MaxCount
		if d.counted {
			most = steps.Few
		}
		goals = append(goals, sequent.Sequent{Hyps: listed(goal.hyps, most), Goal: goal.formula, Debts: d.sequent.Debts, Agents: slices.Clone(d.sequent.Agents)})
	}
	return goals
}
