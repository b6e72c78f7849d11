package tactics

import (
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// This file sets a theorem, with values for its variables, on a goal.

// An instance is a theorem with values for its variables. Its contexts are still there, as metavariables.
type instance struct {
	*fitter
	fit
	sequent.Sequent
	assumptions []sequent.Sequent
	steps       []sequent.Step
	holes       []int
	isAdmitted  bool
}

// graftOf returns a graft of some steps or, if the theorem is only admitted, one that leaves the goal open.
func (u *instance) graftOf(goal *node, proof []sequent.Step, holes []int) *graft {
	if u.isAdmitted {
		return &graft{steps: []sequent.Step{{}}, holes: []int{noPremise}, leaf: openGoal{hyps: goal.hyps.runs(), formula: goal.formula}}
	}
	return &graft{steps: proof, holes: holes}
}

// setWhole is for a theorem whose sequent is the goal. The hypotheses of a context keep their labels.
func (u *instance) setWhole(goal *node) error {
	if len(u.free) == 0 {
		if err := u.dismantle(beyond(goal.hyps, u.taken), true); err != nil {
			return err
		}
	}
	g := u.graftOf(goal, u.steps, u.holes)
	stated := u.schema.Hyps // not the instance's, in which a context of the goal's own theorem may stand as well

	// The rest of the goal stays where it is, in the last premise that has it. So its size costs nothing.
	rest, keeper := sequent.Unit(), noPremise
	if len(u.free) == 1 && u.free[0].Count == 1 {
		rest = u.free[0].Formula
		for i, assumption := range u.schema.Assumptions {
			if slices.Contains(assumption.Hyps, rest) {
				keeper = i
			}
		}
	}
	premises, inherited := make([]node, len(u.assumptions)), make([][]sequent.Formula, len(u.assumptions))
	moved := map[sequent.Formula]bool{}
	for i, assumption := range u.schema.Assumptions {
		var picks []pick
		for _, hyp := range assumption.Hyps {
			if i != keeper && u.picks[hyp] != nil && !moved[hyp] {
				moved[hyp], picks, inherited[i] = true, append(picks, u.picks[hyp]...), append(inherited[i], hyp)
			}
		}
		premises[i] = node{hyps: u.separate(picks), formula: u.assumptions[i].Goal}
	}
	for i, hyp := range stated {
		switch {
		case moved[hyp]:
			delete(moved, hyp)
		case hyp.Is(sequent.Context):
			u.consume(goal.hyps, u.contexts[hyp]...)
		default:
			u.consume(goal.hyps, formulas.Run{Formula: u.Hyps[i], Count: 1})
		}
	}
	if keeper != noPremise {
		premises[keeper].hyps, inherited[keeper] = goal.hyps, []sequent.Formula{rest}
	}
	u.fill(premises, inherited, goal.hyps)
	return u.graft(g, premises)
}

// fill gives each premise those of its hypotheses that it has not inherited from the goal.
func (u *instance) fill(premises []node, inherited [][]sequent.Formula, rest *scope) {
	added := make([][]formulas.Run, len(premises))
	for i, assumption := range u.schema.Assumptions {
		for k, hyp := range assumption.Hyps {
			switch at := slices.Index(inherited[i], hyp); {
			case at >= 0:
				inherited[i] = slices.Delete(inherited[i], at, at+1)
			case len(u.free) == 1 && hyp == u.free[0].Formula:
				added[i] = append(added[i], shareOf(rest, u.free[0].Count)...)
			case hyp.Is(sequent.Context):
				added[i] = append(added[i], u.contexts[hyp]...)
			default:
				added[i] = append(added[i], formulas.Run{Formula: u.assumptions[i].Hyps[k], Count: 1})
			}
		}
	}
	for i := range premises {
		for _, r := range added[i] {
			u.cells.produce(premises[i].hyps, r.Formula, r.Count)
		}
	}
}

// shareOf returns one of n equal shares of a context.
func shareOf(s *scope, n int) (share []formulas.Run) {
	for c := range s.cells.all {
		if c.isFirst() {
			share = append(share, formulas.Run{Formula: c.formula(), Count: c.group.size / n})
		}
	}
	return share
}

func (p *Proof) consume(s *scope, runs ...formulas.Run) {
	for _, r := range runs {
		p.cells.consumeOldest(nil, p.cells.groups[groupKey{s, r.Formula}], r.Count)
	}
}
