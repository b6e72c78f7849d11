// Package tactics builds proofs from the root up: the goal stack, the labels of
// hypotheses, a tactic for each rule, and the derived tactics.
//
// A [Proof] is changed in place and keeps a trail, so that a step costs the same
// in a context of any size and can be taken back. Nothing here is trusted:
// [Proof.Qed] hands every step to the kernel. A [Derivation] is a proof as a
// value, finished or not, to be read, shown or written out.
package tactics

import (
	"context"
	"slices"

	"quid/internal/base/words"
	"quid/internal/logic/steps"
	"quid/notation"
	"quid/sequent"
)

// A Proof is a proof in the making. A method that fails changes nothing. A Proof
// is not safe for concurrent use.
type Proof struct {
	Prover Prover         // needed by Hints, and by ⊗-right without a list
	Style  notation.Style // how errors write formulas

	schema   sequent.Schema
	agents   map[sequent.Name]bool
	stated   *labels // as the statement gave them
	labels   *labels
	cells    store
	root     *node
	stack    []*node // the open goals, the first one last
	passed   []*node // those that a tactical has gone past, which come before them
	bullets  []bullet
	admitted int
	namings  int
	steps    int
	spent    int // the steps, each as often as it stands in the whole proof
	weight   int // of the steps together
	maxSteps int
	now      *event
	watch    watch
}

// A node is a goal, after the rules with one premise that have led to it. Once
// another rule has worked on it, it also has that step.
type node struct {
	hyps     *scope // passes on to the last premise
	formula  sequent.Formula
	depth    int32
	repeats  int32 // how many more copies of its proof the lemmas below it make
	lead     []sequent.Step
	step     sequent.Step
	premises []node
	graft    *graft  // in place of step
	stages   []Stage // that start here, counted from the start of lead
}

// An event is what one tactic did. Events form a tree, so that a Mark stays
// good after the proof has been rewound and has gone another way.
type event struct {
	parent   *event
	height   int
	tactic   func(goal *node) error // does it again, the same way
	do, undo func()                 // in place of that, a change that makes no step

	trail, steps, spent, weight int // the sizes before it
	ages                        age
	earlier                     age    // how many hypotheses from before it are new too, since it ends a compound tactic
	worked                      []work // while the event is in force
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
	return NewGeneral(sequent.Schema{Sequent: s}, names)
}

// A midway is the hypotheses of a goal within a proof, with the ages that have been handed out.
type midway struct {
	pieces []piece // for each hypothesis of its sequent
	cells  store   // which has none
}

// start gives hypothesis i the age i, unless the sequent is a goal within another proof.
func start(s sequent.Schema, labels *labels, within *midway) *Proof {
	p := &Proof{
		Style: notation.Style{Unicode: true}, schema: s, stated: labels, labels: labels.clone(), maxSteps: sequent.MaxSteps,
		agents: make(map[sequent.Name]bool, len(s.Agents)),
		watch:  watch{ctx: context.Background()},
		root:   &node{hyps: &scope{}, formula: s.Goal},
	}
	for _, agent := range s.Agents {
		p.agents[agent] = true
	}
	if within != nil {
		p.cells = within.cells.emptied()
	} else {
		p.cells = store{next: age(len(s.Hyps)), singles: make([]*cell, len(s.Hyps))}
	}
	p.cells.groups = make(map[groupKey]*group, len(s.Hyps))
	for i, f := range s.Hyps {
		if within != nil {
			p.cells.put(p.root.hyps, within.pieces[i])
		} else {
			p.cells.put(p.root.hyps, piece{formula: f, age: age(i)})
		}
	}
	p.cells.trail, p.stack = nil, []*node{p.root}
	return p
}

// Sequent returns a copy of what p sets out to prove.
func (p *Proof) Sequent() sequent.Sequent {
	s := p.schema.Sequent
	s.Hyps, s.Agents = slices.Clone(s.Hyps), slices.Clone(s.Agents)
	return s
}

// Len returns the number of steps made so far, with a counted step as one. Those of a merge
// still count after [Proof.Fulfil] has put fewer in their place.
func (p *Proof) Len() int { return p.steps }

// Mark returns the present state.
func (p *Proof) Mark() Mark { return Mark{p.now} }

// Restore takes p back or forward to a state that its Mark method returned.
func (p *Proof) Restore(m Mark) {
	defer p.Obey(context.Background())()
	var ahead []*event
	for target := m.event; target != p.now; {
		if target.level() > p.now.level() {
			ahead, target = append(ahead, target), target.parent
		} else {
			p.rewind()
		}
	}
	for _, e := range slices.Backward(ahead) {
		p.begin(e)
		if e.tactic != nil {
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
	e.trail, e.ages, e.steps, e.spent, e.weight = len(p.cells.trail), p.cells.next, p.steps, p.spent, p.weight
	p.now, p.cells.settled = e, len(p.cells.trail)
	if e.do != nil {
		e.do()
	}
}

// effect makes an event of a change that makes no step.
func (p *Proof) effect(do, undo func()) { p.begin(&event{do: do, undo: undo}) }

// rewind takes back the last event.
func (p *Proof) rewind() {
	e := p.now
	for _, w := range slices.Backward(e.worked) {
		goal := w.goal
		if goal.step.Rule != sequent.Open || goal.graft != nil {
			p.stack = append(p.stack[:len(p.stack)-len(goal.premises)], goal)
		}
		for _, step := range slices.Backward(goal.lead[w.lead:]) {
			if step.Rule == sequent.TransferLeft {
				goal.formula = step.On.Right()
			}
			if step.Rule == sequent.PowerRight {
				goal.formula = sequent.Power(goal.formula, step.Count)
			}
		}
		for n := len(goal.stages); n > 0 && goal.stages[n-1].Start >= w.lead; n-- {
			goal.stages = goal.stages[:n-1]
		}
		goal.lead, goal.step, goal.premises, goal.graft = goal.lead[:w.lead], sequent.Step{}, nil, nil
	}
	if e.undo != nil {
		e.undo()
	}
	p.cells.rewind(e.trail, e.ages)
	p.now, p.steps, p.spent, p.weight, e.worked = e.parent, e.steps, e.spent, e.weight, nil
}

// atomically runs a tactic on the first goal, and keeps its moves only if it succeeds.
func (p *Proof) atomically(tactic func(goal *node) error) (steps int, err error) {
	if err := p.needGoal(); err != nil {
		return 0, err
	}
	p.begin(&event{tactic: tactic})
	err = tactic(p.first())
	if err != nil || p.steps == p.now.steps {
		p.rewind()
		return 0, err
	}
	return p.steps - p.now.steps, nil
}

// wholly runs tactics on the first goal, and keeps what they did only if they succeed and change something.
func (p *Proof) wholly(tactics func() error) error {
	if err := p.needGoal(); err != nil {
		return err
	}
	start, before, ages := p.Mark(), p.progress(), p.cells.next
	err := tactics()
	if err != nil || p.progress() == before {
		p.Restore(start)
	} else {
		p.now.earlier = p.now.ages - ages
	}
	return err
}

// progress grows with every change but one of the order of the goals.
func (p *Proof) progress() int { return p.steps + p.admitted + p.namings }

func (p *Proof) first() *node { return p.stack[len(p.stack)-1] }

// Finished returns an error unless every goal is closed, and none is admitted.
func (p *Proof) Finished() error {
	if len(p.stack) > 0 {
		return unmet("the proof is not finished: it has %s", words.Count(len(p.stack), "open goal"))
	}
	if p.admitted > 0 {
		return unmet("the proof is not finished: it admits %s", words.Count(p.admitted, "goal"))
	}
	return nil
}

// Qed has the kernel check the whole proof. One that rests on an assumption is no theorem, and [Derivation.Check] is for that.
func (p *Proof) Qed() (sequent.Theorem, error) {
	if err := p.Finished(); err != nil {
		return sequent.Theorem{}, err
	}
	proof := p.Derivation().steps
	theorem, err := sequent.Check(p.schema.Sequent, proof)
	return theorem, orPastTotal(err, proof)
}

// orPastTotal names the limit on counts, if that may be why the kernel has refused a proof.
func orPastTotal(err error, proof []sequent.Step) error {
	if err != nil && steps.MayPassTotal(proof) {
		return &failure{steps.ErrTotal.Error(), []error{ErrLimit}}
	}
	return err
}
