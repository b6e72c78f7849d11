// Package tactics builds proofs from the root up: the goal stack, the labels of
// hypotheses, a tactic for each rule, and the derived tactics.
//
// A [Proof] is changed in place and keeps a trail, so that a step costs the same
// in a context of any size and can be taken back. Nothing here is trusted:
// [Proof.Qed] hands every step to the kernel. A [Derivation] is a proof as a
// value, finished or not, to be read, shown or written out.
package tactics

import (
	"slices"

	"quid/notation"
	"quid/sequent"
)

// A Proof is a proof in the making. A method that fails changes nothing. A Proof
// is not safe for concurrent use.
type Proof struct {
	Prover Prover         // needed by Hints, and by ⊗-right without a list
	Style  notation.Style // how errors write formulas

	sequent  sequent.Sequent
	agents   map[sequent.Name]bool
	labels   *labels
	cells    store
	root     *node
	stack    []*node // the open goals, the first one last
	steps    int
	maxSteps int
	now      *event
}

// A node is a goal, after the rules with one premise that have led to it. Once
// another rule has worked on it, it also has that step.
type node struct {
	hyps     *scope // passes on to the last premise
	formula  sequent.Formula
	depth    int32
	lead     []sequent.Step
	step     sequent.Step
	premises []node
	whole    []sequent.Step // a theorem's proof, in place of step and premises
}

// An event is what one tactic did. Events form a tree, so that a Mark stays
// good after the proof has been rewound and has gone another way.
type event struct {
	parent *event
	height int
	tactic func(goal *node) error // does it again, the same way
	focus  int                    // the index of the goal that was moved to the front

	trail, ages, steps int    // the sizes before it
	worked             []work // while the event is in force
}

// A work is some moves in a row on one node.
type work struct {
	goal *node
	lead int // how long its lead was before them
}

// A Mark is a state that a proof has been in. The zero Mark is its start. Marks
// are == if no tactic changed anything between them.
type Mark struct{ event *event }

// New starts a proof of s. Where names[i] is not empty and not a repetition, it
// is the label of hypothesis i. The others are numbered.
func New(s sequent.Sequent, names []string) (*Proof, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	s.Hyps, s.Agents = slices.Clone(s.Hyps), slices.Clone(s.Agents)
	return start(s, newLabels(names, len(s.Hyps)), nil, len(s.Hyps)), nil
}

// start gives hypothesis i the age ages[i], or i if ages is nil, and the first new one the age next.
func start(s sequent.Sequent, labels *labels, ages []age, next int) *Proof {
	p := &Proof{
		Style: notation.Style{Unicode: true}, sequent: s, labels: labels, maxSteps: sequent.MaxSteps,
		agents: make(map[sequent.Name]bool, len(s.Agents)),
		cells:  store{byAge: make([]*cell, next), groups: make(map[groupKey]*group, len(s.Hyps))},
		root:   &node{hyps: &scope{}, formula: s.Goal},
	}
	for _, agent := range s.Agents {
		p.agents[agent] = true
	}
	for i, f := range s.Hyps {
		a := age(i)
		if ages != nil {
			a = ages[i]
		}
		p.cells.put(p.root.hyps, f, a)
	}
	p.cells.trail, p.stack = nil, []*node{p.root}
	return p
}

// Sequent returns a copy of what p sets out to prove.
func (p *Proof) Sequent() sequent.Sequent {
	s := p.sequent
	s.Hyps, s.Agents = slices.Clone(s.Hyps), slices.Clone(s.Agents)
	return s
}

// Len returns the number of rule steps made so far.
func (p *Proof) Len() int { return p.steps }

// Mark returns the present state.
func (p *Proof) Mark() Mark { return Mark{p.now} }

// Restore takes p back or forward to a state that its Mark method returned.
func (p *Proof) Restore(m Mark) {
	var ahead []*event
	for target := m.event; target != p.now; {
		if target.level() > p.now.level() {
			ahead, target = append(ahead, target), target.parent
		} else {
			p.rewind()
		}
	}
	for _, e := range slices.Backward(ahead) {
		if p.begin(e); e.tactic != nil {
			_ = e.tactic(p.first()) // it has succeeded from this very state
		}
	}
}

func (e *event) level() int {
	if e == nil {
		return 0
	}
	return e.height
}

func (p *Proof) begin(e *event) {
	e.parent, e.height = p.now, p.now.level()+1
	e.trail, e.ages, e.steps = len(p.cells.trail), len(p.cells.byAge), p.steps
	p.now, p.cells.settled = e, len(p.cells.trail)
	if e.focus > 0 {
		at := len(p.stack) - 1 - e.focus
		goal := p.stack[at]
		p.stack = append(slices.Delete(p.stack, at, at+1), goal)
	}
}

// rewind takes back the last event.
func (p *Proof) rewind() {
	e := p.now
	for _, w := range slices.Backward(e.worked) {
		goal := w.goal
		if goal.step.Rule != sequent.Open || goal.whole != nil {
			p.stack = append(p.stack[:len(p.stack)-len(goal.premises)], goal)
		}
		for _, step := range slices.Backward(goal.lead[w.lead:]) {
			if step.Rule == sequent.TransferLeft {
				goal.formula = step.On.Right()
			}
		}
		goal.lead, goal.step, goal.premises, goal.whole = goal.lead[:w.lead], sequent.Step{}, nil, nil
	}
	if last := len(p.stack) - 1; e.focus > 0 {
		p.stack = slices.Insert(p.stack[:last], last-e.focus, p.stack[last])
	}
	p.cells.rewind(e.trail, e.ages)
	p.now, p.steps, e.worked = e.parent, e.steps, nil
}

// atomically runs a tactic on the first goal, and keeps its moves only if it succeeds.
func (p *Proof) atomically(tactic func(goal *node) error) (steps int, err error) {
	if len(p.stack) == 0 {
		return 0, errNoGoal
	}
	p.begin(&event{tactic: tactic})
	if err = tactic(p.first()); err != nil || p.steps == p.now.steps {
		p.rewind()
		return 0, err
	}
	return p.steps - p.now.steps, nil
}

func (p *Proof) first() *node { return p.stack[len(p.stack)-1] }

// Focus moves goal n, counted from 1, to the front.
func (p *Proof) Focus(n int) error {
	switch {
	case len(p.stack) == 0:
		return errNoGoal
	case n < 1 || n > len(p.stack):
		return unmet("there is no goal %d; the proof has %s", n, count(len(p.stack), "open goal"))
	case n > 1:
		p.begin(&event{focus: n - 1})
	}
	return nil
}

// Qed has the kernel check the whole proof.
func (p *Proof) Qed() (sequent.Theorem, error) {
	if len(p.stack) > 0 {
		return sequent.Theorem{}, unmet("the proof is not finished: it has %s", count(len(p.stack), "open goal"))
	}
	return sequent.Check(p.sequent, p.Derivation().steps)
}
