package tactics

import (
	"iter"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A supply is the formulas on one side of a goal, and how many of them a match has taken.
// It reads only as much of the goal as it is asked about, so that a small lemma costs little in a large goal.
type supply struct {
	scope   *scope // whose hypotheses it has, as they are written; or nil
	store   *store
	*leaves // its other formulas

	isFlat bool // it has the leaves of tensors, and a reusable one serves any number of times
	taken  map[sequent.Formula]int
}

// leaves are counted as far as they have been read.
type leaves struct {
	tally  formulas.Tally
	unread sequent.Formula // a tensor, or I
}

func (p *Proof) supplyOfHyps(s *scope) *supply {
	return &supply{scope: s, store: &p.cells, leaves: &leaves{}, taken: map[sequent.Formula]int{}}
}

func supplyOfFormula(f sequent.Formula) *supply {
	one := &supply{leaves: &leaves{}, taken: map[sequent.Formula]int{}}
	one.tally.Add(f, 1)
	return one
}

// goalLeaves are those within the tensors on the two sides of a goal. They are counted once, however many theorems are tried.
type goalLeaves struct{ held, wanted *leaves }

// supplies returns the two sides of the goal, flat.
func (l *goalLeaves) supplies(p *Proof, goal *node) (hyps, right *supply) {
	if l.held == nil {
		l.held, l.wanted = &leaves{}, &leaves{unread: goal.formula}
		for g := range goal.hyps.distinct[sequent.OpTensor].all {
			l.held.tally.AddLeaves(g.formula, g.size)
		}
	}
	hyps = p.supplyOfHyps(goal.hyps)
	hyps.leaves, hyps.isFlat = l.held, true
	return hyps, &supply{leaves: l.wanted, isFlat: true, taken: map[sequent.Formula]int{}}
}

// firstOperand splits a tensor that is nested to the right. A power is one operand, and after the last comes I.
func firstOperand(f sequent.Formula) (first, rest sequent.Formula) {
	if _, n := f.Run(); n > 1 || f.Op() != sequent.OpTensor {
		return f, sequent.Unit()
	}
	return f.Left(), f.Right()
}

// read goes on through the goal until it has seen enough copies of f.
func (s *leaves) read(f sequent.Formula, enough int) {
	for s.unread != sequent.Unit() && s.tally.Count(f) < enough {
		first, rest := firstOperand(s.unread)
		s.tally.AddLeaves(first, 1)
		s.unread = rest
	}
}

// written returns the copies of f that are hypotheses themselves.
func (s *supply) written(f sequent.Formula) int {
	if g := s.store.groups[groupKey{s.scope, f}]; g != nil {
		return g.size
	}
	return 0
}

// countUpTo returns the copies of f. It may stop counting once there are enough.
func (s *supply) countUpTo(f sequent.Formula, enough int) int {
	if s.scope != nil {
		return formulas.Plus(s.written(f), s.tally.Count(f))
	}
	s.read(f, enough)
	return s.tally.Count(f)
}

func (s *supply) count(f sequent.Formula) int { return s.countUpTo(f, formulas.TooMany) }

// each yields the different formulas with a connective.
func (s *supply) each(op sequent.Op) iter.Seq[sequent.Formula] {
	return func(yield func(sequent.Formula) bool) {
		if s.isFlat && (op == sequent.OpTensor || op == sequent.OpUnit) {
			return
		}
		s.read(sequent.Unit(), 1) // to the end
		if s.scope != nil {
			for g := range s.scope.distinct[op].all {
				if !yield(g.formula) {
					return
				}
			}
		}
		for _, r := range s.tally.Runs {
			if r.Formula.Op() == op && (s.scope == nil || s.written(r.Formula) == 0) && !yield(r.Formula) {
				return
			}
		}
	}
}

func (s *supply) left(f sequent.Formula) int { return s.count(f) - s.taken[f] }

// runsOf returns what some copies of a formula take of the supply.
func (s *supply) runsOf(f sequent.Formula, copies int) []formulas.Run {
	if !s.isFlat {
		return []formulas.Run{{Formula: f, Count: copies}}
	}
	var leaves formulas.Tally
	leaves.AddLeaves(f, copies)
	return leaves.Runs
}

func (s *supply) staysFor(f sequent.Formula) bool { return s.isFlat && f.Is(sequent.Reusable) }

func (s *supply) has(r formulas.Run) bool {
	enough := s.taken[r.Formula] + r.Count
	if s.staysFor(r.Formula) {
		enough = min(enough, 1)
	}
	return s.countUpTo(r.Formula, enough) >= enough
}

// take counts runs as taken or, with the sign -1, as given back.
func (s *supply) take(runs []formulas.Run, sign int) {
	for _, r := range runs {
		if s.staysFor(r.Formula) {
			continue
		}
		s.taken[r.Formula] += sign * r.Count
		if s.taken[r.Formula] == 0 {
			delete(s.taken, r.Formula)
		}
	}
}

// candidates yields the formulas that a pattern could become.
func (s *supply) candidates(pattern sequent.Formula) iter.Seq[sequent.Formula] {
	if pattern.Op() != sequent.OpMetavariable {
		return s.each(pattern.Op())
	}
	return s.all
}

func (s *supply) all(yield func(sequent.Formula) bool) {
	for op := range lastOp + 1 {
		for f := range s.each(op) {
			if !yield(f) {
				return
			}
		}
	}
}
