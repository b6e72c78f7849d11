package proofview

import (
	"fmt"
	"slices"

	"quid/sequent"
	"quid/tactics"
)

// A Detour is steps that a proof could do without. They are numbered from 1.
type Detour struct {
	Kind        DetourKind
	First, Last int
}

// A DetourKind says why steps are not needed.
type DetourKind uint8

// The kinds of detour.
const (
	SpareCopy DetourKind = iota // First is a Cont, and Last weakens one of its two copies
	LongAxiom                   // the steps from First to Last prove φ ⊢ φ
	SpareCut                    // First is a Cut, and nobody gives more than they hold
	IdleCut                     // First is a Cut, and Last the Ax that is one of its premises
)

func (d Detour) String() string {
	switch d.Kind {
	case SpareCopy:
		return fmt.Sprintf("%d and %d: cont makes a copy that weak throws away.", d.First, d.Last)
	case LongAxiom:
		return fmt.Sprintf("%d to %d: the goal is its own hypothesis, so one ax would do.", d.First, d.Last)
	case IdleCut:
		return fmt.Sprintf("%d and %d: one premise of the cut is just ax, so the other is the goal itself.", d.First, d.Last)
	case SpareCut: // as below
	}
	return fmt.Sprintf("%d: the exchange needs no cut, since nobody gives more than they hold.", d.First)
}

// A copying is a Cont step.
type copying struct {
	step   int
	spare  bool     // one of its two copies has been weakened
	source *copying // the step that the copied hypothesis came out of
}

// detours goes by the steps alone, whichever tactics have made them.
func detours(d tactics.Derivation) []Detour {
	steps, ends := d.Steps(), d.Ends()
	order, _ := rounds(d)
	needsNoCut := len(d.Assumed()) == 0 && d.Sequent().Goal.Is(sequent.Allocation) && len(order) <= 1
	var found []Detour
	origins, done := map[string]*copying{}, 0
	var last *copying
	for n := range d.Walk() {
		if last != nil {
			origins[n.Goal.NewHyps()[0].Label], last = last, nil
		}
		i := n.Index
		switch rule := n.Step.Rule; {
		case i < done:
		case rule.Premises() > 0 && n.Goal.Len() == 1 && Bunches(n.Goal, 1)[0].Formula == n.Goal.Formula():
			found, done = append(found, Detour{LongAxiom, i + 1, ends[i]}), ends[i]
		case n.Step.Count > 1:
		case rule == sequent.Cut && steps[i+1].Rule == sequent.Ax:
			found = append(found, Detour{IdleCut, i + 1, i + 2})
		case rule == sequent.Cut && steps[ends[i+1]].Rule == sequent.Ax:
			found = append(found, Detour{IdleCut, i + 1, ends[i+1] + 1})
		case rule == sequent.Cut && needsNoCut:
			found = append(found, Detour{SpareCut, i + 1, i + 1})
		case rule == sequent.Cont:
			label := n.Tactic.Hyps[0].Label
			last = &copying{step: i + 1, source: origins[label]}
			origins[label] = last
		case rule == sequent.Weak:
			c := origins[n.Tactic.Hyps[0].Label]
			for c != nil && c.spare { // both copies are weakened, so in effect their source is
				c = c.source
			}
			if c != nil {
				found, c.spare = append(found, Detour{SpareCopy, c.step, i + 1}), true
			}
		}
	}
	slices.SortFunc(found, func(a, b Detour) int { return a.First - b.First })
	return found
}
