package proofjson

import (
	"context"
	"fmt"
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
	"quid/tactics"
)

// replay makes the step of each node, and holds each node to the goal that its conclusion leaves.
func replay(p *tactics.Proof, claims []claim, agents []sequent.Name) error {
	reached := make([]bool, len(claims))
	reached[0] = true
	for pending := []int{0}; len(pending) > 0; {
		i := pending[len(pending)-1]
		c := claims[i]
		pending = pending[:len(pending)-1]
		if c.isAssumed {
			if len(c.premises) > 0 {
				return fmt.Errorf("node %d is an assumption, so it can have no premise", i)
			}
			if err := p.Assumption(); err != nil {
				return fmt.Errorf("node %d: %w", i, err)
			}
			continue
		}
		if c.rule == sequent.Open {
			return fmt.Errorf("node %d is an open goal", i)
		}
		if len(c.premises) != c.rule.Premises() {
			return fmt.Errorf("node %d lists %d premises, and %s has %d", i, len(c.premises), c.rule, c.rule.Premises())
		}
		for _, premise := range slices.Backward(c.premises) {
			if premise < 0 || premise >= len(claims) || reached[premise] {
				return fmt.Errorf("node %d has the premise %d, which is no node or is in the tree already", i, premise)
			}
			reached[premise], pending = true, append(pending, premise)
		}
		if _, n := c.goal.Run(); c.rule == sequent.PowerRight && c.count != n || c.rule == sequent.PowerSplit && c.count < 2 {
			return fmt.Errorf("node %d does not have the count of its power", i)
		}
		if _, err := p.Apply(context.Background(), c.tactic(claims, agents)); err != nil {
			return fmt.Errorf("node %d: %w", i, err)
		}
		for k, premise := range c.premises {
			if goal, claimed := p.Goal(k), claims[premise]; goal.Formula() != claimed.goal || !hasJust(goal, claimed.hyps) {
				return fmt.Errorf("node %d is not the premise that %s leaves at node %d", premise, c.rule, i)
			}
		}
	}
	if i := slices.Index(reached, false); i >= 0 {
		return fmt.Errorf("node %d is no part of the tree", i)
	}
	return nil
}

// isPower reports whether f is a run of copies.
func isPower(f sequent.Formula) bool {
	_, n := f.Run()
	return n > 1
}

func hasJust(goal tactics.Goal, hyps []formulas.Run) bool {
	left := copiesIn(goal)
	for _, hyp := range hyps {
		left.Add(hyp.Formula, -hyp.Count)
	}
	return !slices.ContainsFunc(left.Runs, func(r formulas.Run) bool { return r.Count != 0 })
}

// surplus returns a formula of which a has more copies than b, if there is one.
func surplus(a, b []formulas.Run) []sequent.Formula {
	var left formulas.Tally
	for _, r := range b {
		left.Add(r.Formula, r.Count)
	}
	for _, r := range a {
		left.Add(r.Formula, -r.Count)
		if left.Count(r.Formula) < 0 {
			return []sequent.Formula{r.Formula}
		}
	}
	return nil
}

// tactic returns the only tactic that could lead from c to its premises. It need not be right: replay checks.
func (c claim) tactic(claims []claim, agents []sequent.Name) tactics.Tactic {
	t := tactics.Tactic{Rule: c.rule, None: true, Times: c.count}
	if c.rule == sequent.PowerRight {
		return tactics.Tactic{Rule: c.rule}
	}
	if len(c.premises) == 0 {
		return t
	}
	first, last := claims[c.premises[0]], claims[c.premises[len(c.premises)-1]]
	hyps, made := surplus(c.hyps, last.hyps), surplus(last.hyps, c.hyps)
	switch c.rule {
	case sequent.TensorRight, sequent.Cut:
		hyps, t.Cut = nil, first.goal
		for _, hyp := range first.hyps {
			t.Hyps = append(t.Hyps, tactics.Ref{Formula: hyp.Formula, HasFormula: true, More: hyp.Count - 1})
		}
	case sequent.Arrange:
		hyps, t.Cut = nil, first.goal
	case sequent.ChoiceLeft:
		t.Side = 1
		if len(hyps) == 1 && len(made) == 1 && hyps[0].Op() == sequent.OpChoice && hyps[0].Left() != made[0] {
			t.Side = 2
		}
	case sequent.Cont:
		hyps = made
	case sequent.Split:
		hyps = nil
		if len(made) == 1 && made[0].Op() == sequent.OpContract {
			if asked, promised := made[0].Left(), made[0].Right(); asked.Op() == sequent.OpTensor && promised.Op() == sequent.OpTensor {
				hyps = []sequent.Formula{sequent.Contract(asked.Left(), promised.Left()), sequent.Contract(asked.Right(), promised.Right())}
			}
		}
	case sequent.ForallLeft:
		if len(hyps) == 1 && len(made) == 1 && hyps[0].Op() == sequent.OpForall && len(agents) > 0 {
			t.Agents = bindings(hyps[0], made[0], agents[0])
		}
	case sequent.Open, sequent.Ax, sequent.UnitRight, sequent.UnitLeft, sequent.TensorLeft, sequent.TransferLeft, sequent.ContractLeft,
		sequent.Weak, sequent.BangLeft, sequent.PowerLeft, sequent.PowerRight, sequent.PowerSplit: // the hypotheses that are gone say it all
	}
	for _, f := range hyps {
		t.Hyps = append(t.Hyps, tactics.ByFormula(f))
	}
	return t
}

// bindings returns the agents that the instance has where forall has its variables.
func bindings(forall, instance sequent.Formula, ifUnused sequent.Name) []sequent.Name {
	variables := formulas.Positions(forall.Variables())
	agents := slices.Repeat([]sequent.Name{ifUnused}, len(forall.Variables()))
	for pending := [][2]sequent.Formula{{forall.Body(), instance}}; len(pending) > 0; {
		pattern, f := pending[len(pending)-1][0], pending[len(pending)-1][1]
		pending = pending[:len(pending)-1]
		switch {
		case !pattern.IsOpen() || pattern.Op() != f.Op():
		case f.Op() == sequent.OpAtom:
			if i, isOwn := variables[pattern.Agent()]; isOwn && !f.IsOpen() { // otherwise an inner ∀ binds it
				agents[i] = f.Agent()
			}
		case f.Op() == sequent.OpForall:
			pending = append(pending, [2]sequent.Formula{pattern.Body(), f.Body()})
		case isPower(pattern):
			pending = append(pending, [2]sequent.Formula{pattern.Left(), f.Left()})
		default:
			pending = append(pending, [2]sequent.Formula{pattern.Left(), f.Left()}, [2]sequent.Formula{pattern.Right(), f.Right()})
		}
	}
	return agents
}
