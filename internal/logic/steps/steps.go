// Package steps writes the routine parts of proofs, for auto and for the derived
// tactics: taking tensors apart, putting them together, and sending tokens along
// transfers. It writes from the root up, in time that does not depend on
// any count. It also reads the counts of a proof back. Nothing here is trusted.
package steps

import (
	"context"
	"errors"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// ErrTooMany says that a proof has grown past the limit on steps.
var ErrTooMany = errors.New("the proof would pass the limit of 10,000,000 steps")

// ErrTotal says that the counts of a proof have grown past their limit.
var ErrTotal = errors.New("the counts of the proof would pass the limit of 10¹⁸")

// Few is the most copies that are worked on one by one, since a small proof reads best by the plain rules.
const Few = 8

// MostWeight bounds the weights of a proof's steps together, so that its hypotheses can be numbered.
const MostWeight = 4 * sequent.MaxTotal

// Weight returns how many hypotheses a step works on or makes, at least half of them.
func Weight(step sequent.Step) int {
	if step.Rule == sequent.PowerLeft {
		_, m := step.On.Run()
		return formulas.Times(m, max(step.Count, 1))
	}
	return max(step.Count, 1)
}

// MayPassTotal reports whether a proof makes so many hypotheses that the kernel may refuse it for the copies of one.
func MayPassTotal(proof []sequent.Step) bool {
	weight := 0
	for _, step := range proof {
		weight = formulas.Plus(weight, Weight(step))
	}
	return weight > sequent.MaxTotal/2
}

// A Writer collects steps, each before those of its premises. After an error it adds no more.
type Writer struct {
	Steps  []sequent.Step
	Err    error
	ctx    context.Context
	weight int
}

// NewWriter returns a writer with room for so many steps, which stops when ctx ends.
func NewWriter(ctx context.Context, room int) *Writer {
	return &Writer{Steps: make([]sequent.Step, 0, min(room, sequent.MaxSteps)), ctx: ctx}
}

// Apply adds a step that acts on one formula.
func (w *Writer) Apply(rule sequent.Rule, on sequent.Formula) {
	w.Add(sequent.Step{Rule: rule, On: on})
}

// Add adds a step.
func (w *Writer) Add(step sequent.Step) {
	if w.Err != nil {
		return
	}
	w.Steps = append(w.Steps, step)
	weight := Weight(step)
	w.weight += weight
	switch {
	case weight > sequent.MaxTotal || w.weight > MostWeight:
		w.Err = ErrTotal
	case len(w.Steps) > sequent.MaxSteps:
		w.Err = ErrTooMany
	case len(w.Steps)%1024 == 0:
		w.Err = w.ctx.Err()
	}
}

// Repeat adds a step with one premise n times.
func (w *Writer) Repeat(step sequent.Step, n int) {
	if n > Few {
		step.Count = n
		w.Add(step)
		return
	}
	step.Count = 0
	for range n {
		w.Add(step)
	}
}
