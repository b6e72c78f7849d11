package search

import (
	"slices"

	"quid/auto/internal/solver/simplex"
)

const (
	cutRounds         = 40
	guessingCutRounds = 3
	roundsPerDive     = 4
	mostStalls        = 3 // rounds in a row that add less than a hundredth to what the cuts have gained
)

// A cutting is how the rounds of cuts at a root have gone.
type cutting struct {
	first                float64 // the bound without cuts
	roundsLeft, stalls   int
	isOver, isImpossible bool
}

// strengthen adds rounds of cuts while they pay, and meanwhile dives on the other core. It reports false on a contradiction.
func (r *root) strengthen() bool {
	if !r.solveRoot() {
		return true
	}
	r.floor = max(r.floor, r.lp.Objective())
	c := cutting{first: r.floor, roundsLeft: cutRounds, isOver: !r.searchQuickly()}
	if r.guessing {
		c.roundsLeft = guessingCutRounds
	}
	r.cut(&c)
	for !c.isOver {
		scout, rule, work, cutoff := r.copyRelaxation(), r.nextRule(), r.diveWork(), r.lpCutoff()
		var found []int64
		r.sideBySide(func() { r.cut(&c) }, func() { found = scout.diveForSolution(rule, cutoff, work) })
		r.spent = max(r.spent, scout.spent)
		r.offer(r.given, found)
		c.isOver = c.isOver || !r.solveRoot()
	}
	if c.isImpossible || len(r.pool.active) > 0 && !r.rebuild(1, nil) {
		return false
	}
	if r.solveRoot() && r.searchQuickly() {
		r.floor, r.bound = max(r.floor, r.lp.Objective()), r.dualBound()
		r.costs = slices.Clone(r.reduced)
		if !r.guessing {
			r.improver = newImprover(r)
			r.improver.improveRoot(r)
		}
	}
	return true
}

// cut does the rounds of cuts between two dives.
func (r *root) cut(c *cutting) {
	for round := 0; round < roundsPerDive && !c.isOver; round++ {
		added := r.pool.separate(r.relaxation, len(r.given.rows), 20+len(r.given.rows)/4) // more would slow the program down
		if len(added) == 0 {
			c.isOver = true
			return
		}
		c.isImpossible = !r.rebuild(2, added)
		if c.isImpossible || !r.solveRoot() {
			c.isOver = true
			return
		}
		before := r.floor
		r.floor = max(r.floor, r.lp.Objective())
		c.stalls++
		if r.floor-before > 0.01*(r.floor-c.first)+0.01 {
			c.stalls = 0
		}
		c.roundsLeft--
		c.isOver = c.roundsLeft == 0 || c.stalls >= mostStalls
	}
}

// solveRoot solves the program, and reports whether its point is fractional and could beat the incumbent.
func (r *root) solveRoot() bool {
	r.watch.tell(r.bestCost(), floorOf(r.floor))
	return r.solveLP(r.lpCutoff()) == simplex.Optimal && r.lp.Objective() <= r.lpCutoff() && len(r.fractional(nil)) > 0
}

// searchQuickly dives for a solution, and reports whether the program's point could still beat the incumbent.
func (r *root) searchQuickly() bool {
	r.offer(r.given, r.diveForSolution(r.nextRule(), r.lpCutoff(), r.diveWork()))
	return r.solveRoot()
}

func (r *root) nextRule() diveRule {
	r.dives++
	return diveRules[(r.dives-1)%len(diveRules)]
}

func (r *root) diveWork() int64 { return 2*r.lp.Work + 20*quickWork(r.problem) }

// copyRelaxation returns the program at its present basis, for another goroutine.
func (r *root) copyRelaxation() *relaxation {
	other := newRelaxation(newDomain(r.fork(), r.problem))
	other.watch = nil
	other.lp.Restore(r.lp.Basis())
	return other
}

// rebuild makes a new program with other cuts, which starts from the last basis. It reports false on a contradiction.
func (r *root) rebuild(patience int, added []*cut) bool {
	old := r.relaxation
	renamed := r.pool.renew(old, len(r.given.ids), patience, added)
	d := newDomain(r.worker, r.pool.addTo(r.uncut(), r.vars))
	d.steps = old.takeSteps()
	possible := d.consistent()
	r.relaxation = newRelaxation(d)
	slacks := newPartition(len(d.ids))[len(d.ids)-len(added):]
	r.lp.Inherit(old.lp, renamed, len(r.given.rows), slacks)
	return possible
}
