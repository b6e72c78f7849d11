package guide

import (
	"context"
	"fmt"
	"slices"
	"time"

	"quid/auto"
	"quid/internal/base/pause"
	"quid/session/internal/env"
	"quid/tactics"
)

// The limits of the search for a way to the assumptions.
const (
	triesForAWay      = 6000 // tactics, on the first goal
	triesForAnOutlook = 400  // likewise, on a goal that a hint would leave
	longestRoutine    = 10   // tactics in a row, if all are derived
	longestWay        = 6    // likewise, with rules and theorems among them
	largestSearched   = 200  // hypotheses
)

// A judge says whether goals of the open proof can be closed. Auto decides that if nothing is assumed.
// Otherwise its no means nothing, and a small search by iterative deepening looks for a way to the assumptions.
type judge struct {
	*env.Env
	ctx context.Context

	tries     int
	isRoutine bool            // only derived tactics are tried
	closable  map[string]bool // by the key of a goal
	failed    map[string]int  // likewise: the greatest depth at which the present search has failed
	decided   map[string]bool // likewise: whether auto proves it
}

func newJudge(ctx context.Context, e *env.Env) *judge {
	return &judge{Env: e, ctx: ctx, closable: map[string]bool{}, decided: map[string]bool{}}
}

// allow gives the judge some time from now on, until release is called.
func (j *judge) allow(ctx context.Context, budget time.Duration) (release func()) {
	j.ctx, release = pause.WithTimeout(ctx, budget)
	return release
}

// try makes a step, judges the goals that it leaves, and takes it back.
func (j *judge) try(s step) (left int, outlook tactics.Outlook, applies bool) {
	p := j.Proof.Proof
	defer p.Restore(p.Mark())
	others := p.Open() - 1
	if made, err := s.run(); err != nil || made == 0 {
		return 0, tactics.Unknown, false
	}
	left = p.Open() - others
	return left, j.outlook(left), true
}

func (j *judge) hasAssumptions() bool { return len(j.Proof.Stated.Assumptions) > 0 }

// outlook judges the first n goals together.
func (j *judge) outlook(n int) tactics.Outlook {
	outlook := tactics.Provable
	for i := 0; i < n && outlook != tactics.DeadEnd; i++ {
		outlook = max(outlook, j.outlookOf(i))
	}
	return outlook
}

func (j *judge) outlookOf(goal int) tactics.Outlook {
	p := j.Proof.Proof
	switch {
	case p.Goal(goal).IsAssumed():
		return tactics.Provable
	case j.ctx.Err() != nil:
		return tactics.Unknown
	}
	result, _ := j.Search(j.ctx, p.Goal(goal).Counted().Sequent())
	if result.Answer == auto.Yes || !j.hasAssumptions() {
		return [...]tactics.Outlook{auto.Unknown: tactics.Unknown, auto.Yes: tactics.Provable, auto.No: tactics.DeadEnd}[result.Answer]
	}
	defer p.Restore(p.Mark())
	if p.Focus(goal+1) == nil && j.isSmall() && (j.closable[j.key()] || j.search(triesForAnOutlook) != nil) {
		return tactics.Provable
	}
	return tactics.Unknown
}

// wayOn returns the first step of a shortest way from the first goal to the assumptions.
// It is nil if none is found, or if the goal needs no assumption.
func (j *judge) wayOn() *step {
	switch {
	case !j.hasAssumptions():
		return nil
	case j.Proof.Goal(0).IsAssumed():
		return new(assumptionStep(j.Env))
	case !j.isSmall() || j.isProvable():
		return nil
	}
	return j.search(triesForAWay)
}

func (j *judge) isSmall() bool { return j.Proof.Goal(0).Len() <= largestSearched }

// search tries the derived tactics first, since they reach further at the same cost.
func (j *judge) search(tries int) *step {
	for _, isRoutine := range [...]bool{true, false} {
		j.tries, j.isRoutine, j.failed = tries/2, isRoutine, map[string]int{}
		deepest := longestWay
		if isRoutine {
			deepest = longestRoutine
		}
		for depth := 1; depth <= deepest && j.tries > 0; depth++ {
			if first := j.within(depth); first != nil {
				return first
			}
		}
	}
	return nil
}

// within returns a step after which each goal is closed by fewer than so many more in a row, or nil.
func (j *judge) within(depth int) *step {
	key := j.key()
	if j.failed[key] >= depth {
		return nil
	}
	j.failed[key] = depth
	for s := range j.steps {
		j.tries--
		if j.tries < 0 || j.ctx.Err() != nil {
			return nil
		}
		if j.leadsOn(s, depth-1) {
			j.closable[key] = true
			delete(j.failed, key)
			return &s
		}
	}
	return nil
}

func (j *judge) leadsOn(s step, depth int) bool {
	p := j.Proof.Proof
	defer p.Restore(p.Mark())
	others := p.Open() - 1
	if made, err := s.run(); err != nil || made == 0 {
		return false
	}
	left := p.Open() - others
	for i := range left {
		if p.Focus(i+1) != nil || !j.isSmall() {
			return false
		}
		// If auto could prove the only premise, it would have proved the goal.
		if !p.Goal(0).IsAssumed() && (left == 1 || !j.isProvable()) && (depth == 0 || j.within(depth) == nil) {
			return false
		}
	}
	return true
}

// isProvable reports whether auto proves the first goal.
func (j *judge) isProvable() bool {
	key := j.key()
	if _, isDecided := j.decided[key]; !isDecided {
		result, _ := j.Search(j.ctx, j.Proof.Goal(0).Counted().Sequent())
		j.decided[key] = result.Answer == auto.Yes
	}
	return j.decided[key]
}

// key is the same for two first goals that differ only in labels and order.
func (j *judge) key() string {
	goal := j.Proof.Goal(0)
	var serials []int
	for h := range goal.Hyps() {
		serials = append(serials, h.Formula.Serial())
	}
	slices.Sort(serials)
	return fmt.Sprint(goal.Formula().Serial(), serials)
}
