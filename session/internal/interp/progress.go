package interp

import (
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/command"
	"quid/session/internal/guide"
)

// progress returns a function for after a typed tactic. It says what has changed, and has the new goals watched.
func (sc *script) progress(c command.Call) func() *results.Goals {
	e, p := sc.Env, sc.Env.Proof
	open, unproved, mark := p.Open(), p.Left()+p.Admitted(), p.Mark()
	step, _ := c.Command.Args.(*syntax.Step)
	if c.Command.Effect().Is(syntax.FocusesGoal, syntax.RestartsProof) || open == 0 && (step == nil || step.Bullets == nil) {
		return func() *results.Goals { return command.Screen(e) }
	}
	if step != nil && step.ChoosesGoal() {
		return func() *results.Goals {
			goals := command.Screen(e)
			goals.Closed = max(unproved-p.Left()-p.Admitted(), 0)
			if goals.Open > 0 && step.Tactic != nil {
				sc.lookout = guide.Watch(e, goals.Open, results.SinceLastStep, nil)
			}
			return goals
		}
	}
	before := p.Goal(0).Counted().Sequent()
	return func() *results.Goals {
		goals := command.Screen(e)
		goals.Closed = max(unproved-p.Left()-p.Admitted(), 0)
		if goals.Open >= open && p.Mark() != mark {
			goals.Shown[0].New = goals.Shown[0].Formula != before.Goal
			sc.lookout = guide.Watch(e, goals.Open-open+1, results.SinceLastStep, &before)
		} else if goals.Open < open && goals.Open > 0 { // the user may have been too quick for its own warning
			sc.lookout = guide.Watch(e, 1, results.SinceEarlier, nil)
		}
		return goals
	}
}

// watchDerived returns a function that reports a derived tactic of a replay as one inference, or nil for any other command.
func (sc *script) watchDerived(c command.Call) func() {
	if !sc.Replayed || sc.Env.Proof.Open() == 0 {
		return nil
	}
	p, tactic := sc.Env.Proof, c.Command
	if step, _ := tactic.Args.(*syntax.Step); step != nil {
		tactic = step.Plain()
		if tactic == nil {
			return nil
		}
	}
	if !c.Table.Of(tactic).Has(command.Derived | command.UsesLemma) {
		return nil
	}
	inference, steps, left := results.Inference{Tactic: tactic.Name, Conclusion: p.Goal(0).Counted().Sequent()}, p.Len(), p.Left()
	return func() {
		for i := range min(p.Left()-left+1, p.Open()) {
			inference.Premises = append(inference.Premises, p.Goal(i).Counted().Sequent())
		}
		inference.Steps = p.Len() - steps
		if inference.Steps > 0 {
			sc.Emit(c, inference)
		}
	}
}
