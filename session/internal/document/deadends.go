package document

import (
	"context"
	"fmt"
	"slices"
	"time"

	"quid/auto"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/env"
	"quid/session/internal/guide"
)

// lookoutBudget is the most time for the goals of one step. Nobody has asked for that search.
const lookoutBudget = time.Second

// An attempt is the steps after which one proof is open, from its statement on.
type attempt struct {
	steps    []*step
	searched int // how many of them lead to no dead end
}

// A lookout is what the search among a step's new goals has come to.
type lookout struct {
	isDone, gaveUp bool
	deadEnd        *results.DeadEnd
}

// unproved returns the attempts that end in no theorem. Only those can have a dead end that matters.
func (d *Document) unproved() (attempts []*attempt) {
	byProof := map[*env.Proof]*attempt{}
	for _, s := range d.steps {
		if a := byProof[s.before.Proof]; a != nil && s.Command.Effect() == syntax.FinishesProof && slices.ContainsFunc(s.reports, isYes) {
			a.steps = nil
		}
		proof := s.after.Proof
		if proof == nil {
			continue
		}
		if byProof[proof] == nil {
			byProof[proof] = &attempt{}
			attempts = append(attempts, byProof[proof])
		}
		byProof[proof].steps = append(byProof[proof].steps, s)
	}
	return slices.DeleteFunc(attempts, func(a *attempt) bool { return a.steps == nil })
}

// isYes reports whether a statement has been found provable.
func isYes(report results.Report) bool { return answerOf(report) == auto.Yes }

func answerOf(report results.Report) auto.Answer {
	switch result := report.Result.(type) {
	case results.Verdict:
		return result.Answer
	case results.Found:
		return result.Answer
	}
	return auto.Unknown
}

// search looks at one more step of an attempt, and reports whether that was the last one to look at.
func (d *Document) search(ctx context.Context, a *attempt) (finished bool) {
	s := a.steps[a.searched]
	if !s.lookout.isDone {
		s.lookout = d.lookAt(ctx, s)
	}
	if s.lookout.deadEnd != nil || s.lookout.gaveUp {
		return true
	}
	if s.lookout.isDone {
		a.searched++
	}
	return a.searched == len(a.steps)
}

func (d *Document) lookAt(ctx context.Context, s *step) lookout {
	e, since, untouched := d.stepper.Env, results.SinceStatement, 0
	if s.before.Proof == s.after.Proof {
		if !d.isTactic(s) {
			return lookout{isDone: true}
		}
		since = results.SinceLastStep
		if compound, _ := s.Command.Args.(*syntax.Step); compound == nil || !compound.ChoosesGoal() {
			d.stepper.GoTo(s.before)
			untouched = max(e.Proof.Open()-1, 0)
		}
	}
	d.stepper.GoTo(s.after)
	budget, cancel := context.WithTimeout(ctx, lookoutBudget)
	defer cancel()
	limited, cancel := e.SearchContext(budget)
	defer cancel()
	end, found := guide.Watch(e, e.Proof.Open()-untouched, since, nil).Search(limited)
	switch {
	case ctx.Err() != nil:
		return lookout{}
	case found:
		return lookout{isDone: true, deadEnd: &end}
	}
	return lookout{isDone: true, gaveUp: limited.Err() != nil}
}

// warnings returns the one for the step that has led to a dead end, if that is known.
func (a *attempt) warnings() []results.Note {
	for _, s := range a.steps {
		end := s.lookout.deadEnd
		if end == nil {
			continue
		}
		lead := fmt.Sprintf("dead end: after this step, goal %d is not provable", end.Goal)
		if end.Since == results.SinceStatement {
			lead = "dead end: " + s.after.Proof.Name + " is not provable"
		}
		return []results.Note{{Range: s.Range, Message: lead + "\n" + end.Reason, IsWarning: true}}
	}
	return nil
}
