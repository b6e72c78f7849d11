// Package sequent is the trusted kernel of quid: the formulas of Contractual
// Exchange Logic, its thirteen rules, and the check of a proof.
//
// A proof is a list of steps, each before the proofs of its premises. A step
// names only what its rule acts on. [Check] reads the list backwards, from the
// leaves down, and derives each context. It merges the smaller context into the
// larger, so n steps take O(n log n) time, and it never recurses on a proof.
package sequent

import (
	"errors"
	"fmt"
	"maps"
	"slices"
)

// A Sequent is Hyps ⊢ Goal, with the two settings that its proofs depend on.
type Sequent struct {
	Hyps   []Formula // a multiset
	Goal   Formula
	Debts  bool   // whether Cut is allowed
	Agents []Name // what ∀ ranges over
}

// Validate returns an error if s is outside the grammar.
func (s Sequent) Validate() error {
	for _, f := range append(slices.Clip(s.Hyps), s.Goal) {
		if f.Kind() == 0 || f.IsOpen() {
			return errors.New("a formula mixes kinds or has an unbound variable")
		}
	}
	for f := range s.Goal.Factors() {
		if f.Op() == OpForall || f.Op() == OpBang && f.Body().Op() == OpForall {
			return errors.New("∀ cannot stand on the right of ⊢")
		}
	}
	if slices.ContainsFunc(s.Agents, Name.IsVariable) {
		return errors.New("a variable is no agent")
	}
	return nil
}

func (s Sequent) clone() Sequent {
	return Sequent{slices.Clone(s.Hyps), s.Goal, s.Debts, slices.Clone(s.Agents)}
}

// A Step is one use of a rule.
type Step struct {
	Rule Rule
	// On is the hypothesis that the rule acts on; for Ax also the goal, and for
	// Cut the allocation in the middle. The right rules do not read it.
	On     Formula
	Second Formula // the second contract of Split
	Agents Names   // the agents of ForallLeft
}

// A Theorem is a sequent with a proof that [Check] has accepted. No other
// package can make one, but for the zero value, which is the theorem ⊢ I.
type Theorem struct {
	sequent Sequent
	steps   []Step
}

// Sequent returns a copy of what t proves.
func (t Theorem) Sequent() Sequent { return t.sequent.clone() }

// Steps returns a copy of t's proof.
func (t Theorem) Steps() []Step {
	if t.steps == nil {
		return []Step{{Rule: UnitRight}}
	}
	return slices.Clone(t.steps)
}

// Len returns the number of steps in t's proof.
func (t Theorem) Len() int { return max(len(t.steps), 1) }

// Check returns the theorem s if the steps prove it.
func Check(s Sequent, steps []Step) (Theorem, error) {
	s, steps = s.clone(), slices.Clone(steps)
	if err := s.Validate(); err != nil {
		return Theorem{}, err
	}
	c := checker{debts: s.Debts, agents: make(map[Name]bool, len(s.Agents))}
	for _, agent := range s.Agents {
		c.agents[agent] = true
	}
	for i, step := range slices.Backward(steps) {
		if !c.apply(step) {
			return Theorem{}, fmt.Errorf("step %d, %v, does not follow from its premises", i+1, step.Rule)
		}
	}
	if len(c.proved) != 1 || !c.proved[0].is(s.Goal, s.Hyps...) {
		return Theorem{}, errors.New("the steps do not prove the sequent that was stated")
	}
	return Theorem{s, steps}, nil
}

// A judgment is a sequent that has been derived.
type judgment struct {
	goal Formula
	size int // hypotheses, with copies
	few  [4]Formula
	many map[Formula]int // replaces few once that is full
}

func (j *judgment) add(f Formula, copies int) {
	if j.many == nil && j.size+copies > len(j.few) {
		j.many = map[Formula]int{}
		for _, held := range j.few[:j.size] {
			j.many[held]++
		}
	}
	if j.many != nil {
		j.many[f] += copies
	} else {
		for i := range copies {
			j.few[j.size+i] = f
		}
	}
	j.size += copies
}

// take removes one copy of f, and reports whether there was one.
func (j *judgment) take(f Formula) bool {
	switch copies := j.many[f]; {
	case copies > 1:
		j.many[f] = copies - 1
	case copies == 1:
		delete(j.many, f)
	case j.many == nil && slices.Contains(j.few[:j.size], f):
		j.few[slices.Index(j.few[:], f)] = j.few[j.size-1]
	default:
		return false
	}
	j.size--
	return true
}

// join adds the hypotheses of other, which is spent afterwards.
func (j *judgment) join(other *judgment) {
	if j.size < other.size {
		*j, *other = *other, *j
	}
	for f, copies := range other.hyps {
		j.add(f, copies)
	}
}

// hyps yields the hypotheses with their numbers of copies.
func (j *judgment) hyps(yield func(Formula, int) bool) {
	for i := 0; j.many == nil && i < j.size && yield(j.few[i], 1); {
		i++
	}
	maps.All(j.many)(yield)
}

// is reports whether j is exactly hyps ⊢ goal. It spends j.
func (j *judgment) is(goal Formula, hyps ...Formula) bool {
	for _, f := range hyps {
		if !j.take(f) {
			return false
		}
	}
	return j.size == 0 && j.goal == goal
}
