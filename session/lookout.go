package session

import (
	"context"
	"sync"

	"quid/auto"
	"quid/notation"
	"quid/sequent"
)

// A DeadEnd says that an open goal is not provable.
type DeadEnd struct {
	Goal   int // from 1
	Reason string
	Since  Since
}

// Since says when a proof went wrong.
type Since uint8

// The times at which a proof can have gone wrong.
const (
	SinceLastStep Since = iota // as far as is known
	SinceEarlier
	SinceStatement
)

func (DeadEnd) result() {}

// A lookout holds copies of the goals that the last command made, to be judged while the user types.
type lookout struct {
	goals  []sequent.Sequent
	before *sequent.Sequent // the goal that they came from, if the last step made them
	since  Since
	taken  bool

	mutex sync.Mutex
	name  func(sequent.Formula) string // nil once the session has gone on
}

// watch has the first n goals looked at.
func (s *Session) watch(n int, since Since, before *sequent.Sequent) {
	s.lookout = &lookout{since: since, before: before, name: s.formulas.nameOf}
	for i := range n {
		s.lookout.goals = append(s.lookout.goals, s.proof.Goal(i).Sequent())
	}
}

func (s *Session) stopLookout() {
	if l := s.lookout; l != nil {
		l.mutex.Lock()
		defer l.mutex.Unlock()
		l.name, s.lookout = nil, nil
	}
}

// Lookout returns a search for a dead end among the goals that the last typed command brought
// up, or nil if there is none or it was asked for before. The search may run on another goroutine while the session completes words or runs
// further commands. It finds nothing unless it is sure.
func (s *Session) Lookout() func(context.Context) (DeadEnd, bool) {
	if s.lookout == nil || s.lookout.taken {
		return nil
	}
	s.lookout.taken = true
	return s.lookout.search
}

func (l *lookout) search(ctx context.Context) (DeadEnd, bool) {
	for i, goal := range l.goals {
		result := auto.Decide(ctx, goal)
		if result.Answer != auto.No {
			continue
		}
		end := DeadEnd{Goal: i + 1, Since: l.since}
		if l.before != nil && auto.Decide(ctx, *l.before).Answer == auto.No {
			end.Since = SinceEarlier
		}
		end.Reason = result.Reason(ctx, notation.Style{Unicode: true, Name: l.nameOf})
		return end, true
	}
	return DeadEnd{}, false
}

func (l *lookout) nameOf(f sequent.Formula) string {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.name == nil {
		return ""
	}
	return l.name(f)
}
