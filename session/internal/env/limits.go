package env

import (
	"cmp"
	"slices"
	"sync"

	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// A trail is the exchanges that have led to an allocation. A nil one has none.
type trail struct {
	uses func() *formulas.Tally // of each limited rule, θ & I; counted when they are first asked for
}

// trailsOf joins the trails of some definitions.
func trailsOf(definitions []*Definition) *trail {
	var trails []*trail
	for _, d := range definitions {
		if d.reachedBy != nil {
			trails = append(trails, d.reachedBy)
		}
	}
	if len(trails) <= 1 {
		return cmp.Or(trails...)
	}
	return &trail{sync.OnceValue(func() *formulas.Tally {
		uses := new(formulas.Tally)
		for _, t := range trails {
			t.addTo(uses)
		}
		return uses
	})}
}

func (t *trail) addTo(uses *formulas.Tally) {
	if t == nil {
		return
	}
	for _, r := range t.uses().Runs {
		uses.Add(r.Formula, r.Count)
	}
}

// trailThrough returns what has led to the statement's start, and then the exchange of a theorem that answers it.
func (q Stated) trailThrough(theorem sequent.Theorem) *trail {
	before := q.start
	return &trail{sync.OnceValue(func() *formulas.Tally {
		uses := limitedUses(theorem)
		before.addTo(uses)
		return uses
	})}
}

// limitsOf returns how often some hypotheses allow each limited rule.
func limitsOf(hyps []sequent.Formula) *formulas.Tally {
	limits := new(formulas.Tally)
	for _, hyp := range hyps {
		for f, n := range hyp.Counts() {
			if formulas.IsLimited(f) {
				limits.Add(f, n)
			}
		}
	}
	return limits
}

// limitedUses returns how often a proof of an allocation must have used each limited rule.
// It counts what is not declined, since a range may have the same formula as a rule.
func limitedUses(theorem sequent.Theorem) *formulas.Tally {
	uses := limitsOf(theorem.Sequent().Hyps)
	for step, n := range steps.Made(theorem.Counted()) {
		if left := uses.Count(step.On); left > 0 && step.Rule == sequent.ChoiceLeft && step.Second == sequent.Unit() {
			uses.Add(step.On, -min(n, left))
		}
	}
	return uses
}

// An Overuse is a limited rule that a chain of exchanges uses more often than one sequent allows.
type Overuse struct {
	Rule          string // its name, or else "" and its formula
	Formula       sequent.Formula
	Before, Limit int // the uses that have led to the start, and those that each sequent allows
}

// Overuses returns the rules whose limits a theorem passes, together with the exchanges that have led to the statement's start.
func (e *Env) Overuses(q Stated, theorem sequent.Theorem) []Overuse {
	if q.start == nil || !theorem.Sequent().Goal.Is(sequent.Allocation) {
		return nil
	}
	return e.overuses(q.start, q.Sequent.Hyps, limitedUses(theorem))
}

// PossibleOveruses returns the policies whose limits an exchange from a written allocation could pass in the same way.
func (e *Env) PossibleOveruses(from syntax.Formula) []Overuse {
	start := trailsOf(e.definitionsIn(from))
	if start == nil {
		return nil
	}
	var hyps []sequent.Formula
	for rule := range e.Rules() {
		hyps = append(hyps, rule.Formula)
	}
	return e.overuses(start, hyps, limitsOf(hyps))
}

func (e *Env) overuses(start *trail, hyps []sequent.Formula, uses *formulas.Tally) (found []Overuse) {
	limits, index := limitsOf(hyps), map[sequent.Formula]int{}
	for _, r := range uses.Runs {
		if before, limit := start.uses().Count(r.Formula), limits.Count(r.Formula); r.Count > 0 && before+r.Count > limit {
			index[r.Formula], found = len(found), append(found, Overuse{Formula: r.Formula, Before: before, Limit: limit})
		}
	}
	if found == nil {
		return nil
	}
	for rule := range e.Rules() {
		for f := range rule.Formula.Counts() {
			if i, ok := index[f]; ok {
				found[i].Rule = cmp.Or(found[i].Rule, rule.Name)
			}
		}
	}
	return slices.CompactFunc(found, func(a, b Overuse) bool { return a.Rule != "" && a.Rule == b.Rule }) // the members of one `each`
}
