package sequent

import (
	"errors"
	"fmt"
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
	if isIllFormed(s.Goal) || slices.ContainsFunc(s.Hyps, isIllFormed) {
		return errors.New("a formula mixes kinds or has an unbound variable")
	}
	if s.Goal.Is(Context) {
		return errors.New("a context cannot stand on the right of ⊢")
	}
	if s.Goal.node().has&fork != 0 {
		return errors.New("neither ∀ nor & can stand on the right of ⊢")
	}
	if slices.ContainsFunc(s.Agents, Name.IsVariable) {
		return errors.New("a variable is no agent")
	}
	return nil
}

func isIllFormed(f Formula) bool { return f.Kind() == 0 || f.IsOpen() }

func (s Sequent) clone() Sequent {
	s.Hyps = slices.Clone(s.Hyps)
	s.Agents = slices.Clone(s.Agents)
	return s
}

// A Step is one use of a rule or, if it is counted, stands for several. [Unfold] says for which.
type Step struct {
	Rule Rule
	// On is the hypothesis that the rule acts on; for Ax also the goal, and for
	// Cut and Arrange the allocation in the middle. The right rules do not read it.
	On     Formula
	Second Formula // the second contract of Split; the alternative that ChoiceLeft takes
	Agents Names   // the agents of ForallLeft
	// Count, if it is not 0, is how often the step is made in a row, each time with the same
	// first premise if it has two. For PowerRight and PowerSplit it is the count of the power.
	Count int
}

// A Theorem is a sequent with a proof that [Check] has accepted. No other
// package can make one, but for the zero value, which is the theorem ⊢ I.
type Theorem struct {
	sequent Sequent
	steps   []Step
	life    *lifetime
}

// mustStand keeps a theorem from being read once the numbers of its formulas may mean others.
func (t Theorem) mustStand() {
	if t.life.isOver() {
		panic("sequent: the theorem was made after a checkpoint that has been released")
	}
}

// Sequent returns a copy of what t proves.
func (t Theorem) Sequent() Sequent {
	t.mustStand()
	return t.sequent.clone()
}

// Counted returns a copy of t's proof as it was checked, with any counted steps.
func (t Theorem) Counted() []Step {
	t.mustStand()
	if t.steps == nil {
		return []Step{{Rule: UnitRight}}
	}
	return slices.Clone(t.steps)
}

// Steps returns t's proof by the plain rules or, if that is past MaxSteps, what Counted does.
func (t Theorem) Steps() []Step {
	steps, _ := Unfold(t.Counted())
	return steps
}

// Len returns the length of Steps.
func (t Theorem) Len() int { return len(t.Steps()) }

// Check returns the theorem s if the steps prove it.
func Check(s Sequent, steps []Step) (Theorem, error) {
	// The caller keeps no way to change what is checked.
	s = s.clone()
	steps = slices.Clone(steps)
	if err := check(s, steps, nil); err != nil {
		return Theorem{}, err
	}
	return Theorem{s, steps, present.Load()}, nil
}

// check returns nil if the steps prove s from some premises, one for each Open step.
func check(s Sequent, steps []Step, premises []Sequent) error {
	if err := s.Validate(); err != nil {
		return err
	}
	c := checker{premises: premises, debts: s.Debts, room: MaxLeaves}
	for _, agent := range s.Agents {
		c.agents = append(c.agents, make([]bool, max(agent.Serial()+1-len(c.agents), 0))...)
		c.agents[agent.id] = true
	}
	for i, step := range slices.Backward(steps) {
		if !c.apply(step) {
			return fmt.Errorf("step %d, %v, does not follow from its premises", i+1, step.Rule)
		}
	}
	if len(c.proved) != 1 || len(c.premises) > 0 || !c.proved[0].spendOn(s.Goal, s.Hyps...) {
		return errors.New("the steps do not prove the sequent that was stated")
	}
	return nil
}
