package guide

import (
	"context"

	"quid/auto"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
	"quid/session/internal/env"
)

// A Lookout holds copies of the goals that the last command made, to be judged while the user types.
type Lookout struct {
	goals  []sequent.Sequent
	before *sequent.Sequent // the goal that they came from, if the last step made them
	since  results.Since
	style  notation.Style
	advise func(reason string) string
}

// Watch returns the lookout for the first n goals of the open proof.
func Watch(e *env.Env, n int, since results.Since, before *sequent.Sequent) *Lookout {
	l := &Lookout{since: since, before: before, style: e.Style(), advise: e.Adviser()}
	if len(e.Proof.Stated.Assumptions) > 0 { // a goal that auto cannot prove may follow from them
		return l
	}
	const most = 100 // a tactical may leave any number
	for i := range min(n, most) {
		l.goals = append(l.goals, e.Proof.Goal(i).Counted().Sequent())
	}
	return l
}

// Search may run on any goroutine. It finds nothing unless it is sure.
func (l *Lookout) Search(ctx context.Context) (results.DeadEnd, bool) {
	for i, goal := range l.goals {
		result := auto.Decide(ctx, goal)
		if result.Answer != auto.No {
			continue
		}
		end := results.DeadEnd{Goal: i + 1, Since: l.since}
		if l.before != nil && auto.Decide(ctx, *l.before).Answer == auto.No {
			end.Since = results.SinceEarlier
		}
		end.Reason = l.advise(result.Reason(ctx, l.style))
		return end, true
	}
	return results.DeadEnd{}, false
}
