package tactics

import (
	"iter"
	"slices"

	"quid/sequent"
)

// A Derivation is a proof as an immutable value, finished or not. It comes from
// [Proof.Derivation], [Proof.Continuation] or [DerivationOf].
type Derivation struct {
	sequent sequent.Sequent
	steps   []sequent.Step
	open    []sequent.Sequent
	labels  *labels
	ages    []age // of the hypotheses, unless they are those of a statement
	next    int   // the age of the first hypothesis that a step produces
}

// DerivationOf returns the proof of a theorem. The names are as for [New].
func DerivationOf(theorem sequent.Theorem, names []string) Derivation {
	s := theorem.Sequent()
	return Derivation{sequent: s, steps: theorem.Steps(), labels: newLabels(names, len(s.Hyps)), next: len(s.Hyps)}
}

// Derivation returns the proof as it stands.
func (p *Proof) Derivation() Derivation {
	d := Derivation{sequent: p.sequent, labels: p.labels, next: len(p.sequent.Hyps)}
	d.steps = make([]sequent.Step, 0, p.steps+len(p.stack))
	for pending := []*node{p.root}; len(pending) > 0; {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if d.steps = append(d.steps, n.lead...); n.whole != nil {
			d.steps = append(d.steps, n.whole...)
			continue
		}
		if d.steps = append(d.steps, n.step); n.step.Rule == sequent.Open {
			d.open = append(d.open, sequent.Sequent{Hyps: n.hyps.formulas(), Goal: n.formula, Debts: p.sequent.Debts, Agents: p.sequent.Agents})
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
	if len(p.stack) == 0 {
		return Derivation{}, errNoGoal
	}
	steps, err := p.matchExactly(p.first(), theorem)
	if err != nil {
		return Derivation{}, err
	}
	ages := agesOf(slices.Collect(p.first().hyps.cells.all))
	return Derivation{sequent: p.Goal(0).Sequent(), steps: steps, labels: p.labels, ages: ages, next: len(p.cells.byAge)}, nil
}

// FirstStep returns the tactic that starts the proof of a theorem whose sequent is the first goal.
func (p *Proof) FirstStep(theorem sequent.Theorem) (Tactic, error) {
	if len(p.stack) == 0 {
		return Tactic{}, errNoGoal
	}
	steps, err := p.matchExactly(p.first(), theorem)
	if err != nil {
		return Tactic{}, err
	}
	var first []sequent.Formula
	if divides(steps[0].Rule) {
		first = Derivation{steps: steps}.firstPremises()[0]
	}
	return p.tactic(p.moveOf(steps[0], first)), nil
}

// moveOf returns the move for a step of a valid proof of the first goal.
func (p *Proof) moveOf(step sequent.Step, firstPremise []sequent.Formula) move {
	formulas := firstPremise
	if !divides(step.Rule) {
		formulas = operands(step)
	}
	refs := make([]Ref, len(formulas))
	for i, f := range formulas {
		refs[i] = ByFormula(f)
	}
	cells, err := p.resolve(p.first().hyps, refs)
	if err != nil {
		panic("tactics: a step of a derivation does not apply: " + err.Error())
	}
	if divides(step.Rule) {
		slices.SortFunc(cells, byAge)
	}
	if step.Rule != sequent.ForallLeft {
		step.Agents = sequent.Names{} // the kernel reads them for no other rule
	}
	return move{step: step, hyps: agesOf(cells)}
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
	if d.ages == nil {
		return age(i)
	}
	return d.ages[i]
}

// Steps returns a copy of the steps, each before those of its premises, with [sequent.Open] for an open goal.
func (d Derivation) Steps() []sequent.Step { return slices.Clone(d.steps) }

// Ends returns for each step the index that follows its subproof. So the first
// premise of step i is i+1, and each other starts at the end of the one before.
func (d Derivation) Ends() []int {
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
func (d Derivation) Len() int { return len(d.steps) - len(d.open) }

// Open returns the number of open goals.
func (d Derivation) Open() int { return len(d.open) }

// OpenGoals returns a copy of the open goals, from left to right.
func (d Derivation) OpenGoals() []sequent.Sequent {
	goals := slices.Clone(d.open)
	for i := range goals {
		goals[i].Hyps, goals[i].Agents = slices.Clone(goals[i].Hyps), slices.Clone(goals[i].Agents)
	}
	return goals
}

// A Node is a place in the tree of a derivation.
type Node struct {
	Index  int  // in Steps
	Parent int  // the index of its conclusion, or -1 at the root
	Goal   Goal // good until the walk goes on
	Step   sequent.Step
	Tactic Tactic
}

// Walk yields the nodes, each before its premises. The labels are those that
// the tactics give when they are typed in this order, and a hypothesis is new
// if the node's conclusion does not have it.
func (d Derivation) Walk() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		p, lists := start(d.sequent, d.labels, d.ages, d.next), d.firstPremises()
		p.root, p.now = nil, &event{} // without the root, what has been walked can be collected
		type conclusion struct{ index, ages int }
		below := []conclusion{{-1, d.next}} // of each open goal
		for i, step := range d.steps {
			m, parent := p.moveOf(step, lists[i]), below[len(below)-1]
			p.now.ages, below = parent.ages, below[:len(below)-1]
			if !yield(Node{i, parent.index, p.Goal(0), step, p.tactic(m)}) {
				return
			}
			for range step.Rule.Premises() {
				below = append(below, conclusion{i, len(p.cells.byAge)})
			}
			p.pass(m)
		}
	}
}

// pass performs a move and keeps nothing that would be needed to take it back.
func (p *Proof) pass(m move) {
	goal := p.first()
	if p.perform(m); m.step.Rule.Premises() == 0 {
		for goal.hyps.cells.size > 0 {
			p.cells.consume(goal.hyps.cells.first.value.age)
		}
	}
	goal.lead, goal.premises, p.cells.trail, p.now.worked = goal.lead[:0], nil, p.cells.trail[:0], p.now.worked[:0]
}

// firstPremises returns, by the index of each ⊗-right and Cut, the hypotheses of
// its first premise: what the steps there consume less what they produce.
//
// Read backwards, the entries of a subproof lie together at the end of the
// ledger. Summing them up in place keeps the time linear in that of the lists.
func (d Derivation) firstPremises() map[int][]sequent.Formula {
	lists := map[int][]sequent.Formula{}
	l := ledger{sums: map[sequent.Formula]int{}}
	var starts []int // where each subproof that waits for its conclusion begins
	open := d.open
	for i, step := range slices.Backward(d.steps) {
		if premises := step.Rule.Premises(); premises == 0 {
			starts = append(starts, len(l.entries))
		} else {
			if divides(step.Rule) {
				lists[i] = l.settle(starts[len(starts)-1])
			}
			starts = starts[:len(starts)-premises+1]
		}
		switch step.Rule {
		case sequent.Open:
			l.book(1, open[len(open)-1].Hyps...)
			open = open[:len(open)-1]
		case sequent.Ax:
			l.book(1, step.On)
		case sequent.ContractLeft:
			l.book(-1, step.On.Left(), step.On.Right())
		}
		if step.Rule != sequent.Cont {
			l.book(1, operands(step)...)
		}
		l.book(-1, products(step)...)
	}
	return lists
}

type ledger struct {
	entries []entry
	sums    map[sequent.Formula]int // empty between calls
}

type entry struct {
	formula sequent.Formula
	copies  int32
}

func (l *ledger) book(copies int32, formulas ...sequent.Formula) {
	for _, f := range formulas {
		l.entries = append(l.entries, entry{f, copies})
	}
}

// settle replaces the entries from start on by their sum, and returns it.
func (l *ledger) settle(start int) (hyps []sequent.Formula) {
	entries := l.entries[start:]
	for _, e := range entries {
		l.sums[e.formula] += int(e.copies)
	}
	for _, e := range entries {
		for range l.sums[e.formula] {
			hyps = append(hyps, e.formula)
		}
		delete(l.sums, e.formula)
	}
	l.entries = l.entries[:start]
	l.book(1, hyps...)
	return hyps
}
