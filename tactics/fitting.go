package tactics

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// This file chooses among the ways in which a lemma fits a goal.

// A fit is one way. It is whole if the lemma's sequent is the goal, and framed if it is a part of it.
type fit struct {
	*bindings
	isFramed bool
	taken    map[sequent.Formula]int // of the hypotheses
	proved   map[sequent.Formula]int // if it is framed: the leaves of the goal that the lemma proves
	hasRest  bool                    // if it is framed: more than bystanders are left
}

// A fitter looks for the fits of one application.
type fitter struct {
	*Proof
	Application
	goal   *node
	schema sequent.Schema
	given  *bindings

	contexts map[sequent.Formula][]formulas.Run // those that are given
	picks    map[sequent.Formula][]pick         // their hypotheses in the goal
	free     []formulas.Run                     // the other contexts of the sequent, each with its copies
	openings []sequent.Step                     // the different ∀-left steps of the lemma

	leaves *goalLeaves
	work   int // the most for each search

	fits     []fit
	outcomes map[string]bool
	refusal  error // why the first match was no fit
}

var errNotWhole = errors.New("the theorem is only a part of the goal")

// shownFits is how many fits an error offers.
const shownFits = 4

// isFrameable reports whether the lemma may be just a part of the goal.
func (f *fitter) isFrameable() bool {
	hasContext := slices.ContainsFunc(f.schema.Variables, func(v sequent.Metavariable) bool { return v.Sort == sequent.ContextSort })
	return !hasContext && f.schema.Goal.Is(sequent.Allocation) && f.goal.formula.Is(sequent.Allocation)
}

// onlyFit returns a fit that leaves no goal, or else the only one up to the goals that it leaves.
func (f *fitter) onlyFit() (fit, error) {
	if f.copies() > 1 && !f.isFrameable() {
		return fit{}, unmet("only a theorem that proves an allocation, and has no context, can be applied several times at once")
	}
	isDone := f.findFits()
	if err := f.watch.spend(0); err != nil {
		return fit{}, err
	}
	switch last := len(f.fits) - 1; {
	case f.isSettled(isDone):
		return f.fits[last], nil
	case last > 0:
		return fit{}, f.ambiguous()
	case !isDone:
		return fit{}, &failure{"there are too many ways to try for " + f.Name + "; give some of its variables, after `with`", []error{ErrGaveUp}}
	case f.refusal != nil:
		return fit{}, f.refusal
	}
	mismatch := f.mismatch()
	return fit{}, cmp.Or(f.watch.spend(0), mismatch)
}

// findFits looks for whole fits and, if there is none, for framed ones. It reports false if it gives up.
func (f *fitter) findFits() (isDone bool) {
	isDone = f.copies() > 1 || f.search(false)
	if isDone && len(f.fits) == 0 && f.isFrameable() {
		return f.search(true)
	}
	return isDone
}

// isSettled reports whether the last fit is the one to take.
func (f *fitter) isSettled(isDone bool) bool {
	last := len(f.fits) - 1
	return last >= 0 && f.goalsLeft(f.fits[last]) == 0 || last == 0 && isDone
}

func (f *fitter) goalsLeft(way fit) int {
	if way.hasRest {
		return len(f.schema.Assumptions) + 1
	}
	return len(f.schema.Assumptions)
}

// matcher returns the needs of the lemma, with the supplies of the hypotheses and of the goal.
func (f *fitter) matcher(isFramed bool) (m *matcher, hyps, goal *supply) {
	m = &matcher{bindings: f.given.clone(), work: f.work, watch: &f.watch}
	hyps, goal = f.supplyOfHyps(f.goal.hyps), supplyOfFormula(f.goal.formula)
	var needed formulas.Tally
	if isFramed {
		hyps, goal = f.leaves.supplies(f.Proof, f.goal)
		var wanted formulas.Tally
		for _, hyp := range f.schema.Hyps {
			needed.AddLeaves(hyp, f.copies())
		}
		wanted.AddLeaves(f.schema.Goal, f.copies())
		m.add(hyps, needed.Runs)
		m.add(goal, wanted.Runs)
		m.order(0)
		return m, hyps, goal
	}
	for _, hyp := range f.schema.Hyps {
		if hyp.Is(sequent.Context) {
			hyps.take(f.contexts[hyp], 1)
		} else {
			needed.Add(hyp, 1)
		}
	}
	m.add(goal, formulas.Once(f.schema.Goal))
	m.add(hyps, needed.Runs)
	m.order(1)
	return m, hyps, goal
}

// search adds the fits of one kind, until it has enough. It reports false if it gives up.
func (f *fitter) search(isFramed bool) bool {
	m, hyps, goal := f.matcher(isFramed)
	m.found = func() bool {
		way := fit{bindings: m.bindings, isFramed: isFramed, taken: hyps.taken}
		m.work -= 16 * (len(m.needs) + len(f.openings))
		err := f.keepsApart(way)
		if err == nil && !isFramed {
			err = f.placesRest(hyps)
		}
		if err != nil {
			if f.refusal == nil && !errors.Is(err, errNotWhole) {
				f.refusal = err
			}
			return m.work > 0
		}
		way.hasRest = isFramed && !onlyBystanders(hyps, goal)
		outcome := f.outcome(way, goal)
		if f.outcomes[outcome] {
			return m.work > 0
		}
		f.outcomes[outcome] = true
		way.bindings, way.taken, way.proved = way.clone(), maps.Clone(way.taken), maps.Clone(goal.taken)
		f.fits = append(f.fits, way)
		return f.goalsLeft(way) > 0 && len(f.fits) < shownFits
	}
	m.search(0)
	return m.work > 0
}

// placesRest returns an error unless the hypotheses that a whole match leaves have somewhere to go.
func (f *fitter) placesRest(hyps *supply) error {
	if len(f.free) == 1 && f.free[0].Count == 1 {
		return nil
	}
	var spare []formulas.Run
	for hyp := range hyps.all {
		left := hyps.left(hyp)
		isPlaced := len(f.free) == 0 && canDrop(hyp) || len(f.free) == 1 && left%f.free[0].Count == 0
		if left != 0 && !isPlaced {
			spare = append(spare, formulas.Run{Formula: hyp, Count: left})
		}
		if len(spare) > shownHyps {
			break
		}
	}
	if len(spare) == 0 {
		return nil
	}
	return f.unplaced(spare)
}

// keepsApart returns an error if a match gives a ∀-left of the lemma a transfer from a place to itself.
func (f *fitter) keepsApart(way fit) error {
	if len(f.openings) == 0 {
		return nil
	}
	for _, step := range way.substitution().Steps(f.openings) {
		if _, isAllowed := step.On.Instance(step.Agents.Slice()); !isAllowed {
			return f.notApart(way)
		}
	}
	return nil
}

// onlyBystanders reports whether the hypotheses that are left are the leaves that are left, apart from those that can be dropped.
func onlyBystanders(hyps, goal *supply) bool {
	for _, op := range [...]sequent.Op{sequent.OpContract, sequent.OpTransfer} { // which settles most cases at once
		for leaf := range hyps.each(op) {
			if hyps.left(leaf) > 0 {
				return false
			}
		}
	}
	for leaf := range goal.all {
		if hyps.left(leaf) != goal.left(leaf) {
			return false
		}
	}
	for leaf := range hyps.all {
		if !canDrop(leaf) && hyps.left(leaf) != goal.left(leaf) {
			return false
		}
	}
	return true
}

// outcome returns a text that two fits share exactly when they leave the same goals.
// It says how each goal differs from the present one, and so is short in a context of any size.
func (f *fitter) outcome(way fit, goal *supply) string {
	var text []byte
	write := func(counts map[sequent.Formula]int) {
		for _, hyp := range slices.SortedFunc(maps.Keys(counts), func(a, b sequent.Formula) int { return a.Serial() - b.Serial() }) {
			if counts[hyp] != 0 {
				text = fmt.Append(text, hyp.Serial(), counts[hyp], ",")
			}
		}
		text = append(text, ';')
	}
	s := way.substitution()
	for _, assumption := range f.schema.Assumptions {
		change := map[sequent.Formula]int{}
		for _, hyp := range assumption.Hyps {
			if len(f.free) == 0 || hyp != f.free[0].Formula {
				change[s.Formula(hyp)]++
				continue
			}
			for taken, n := range way.taken {
				change[taken] -= n
			}
		}
		text = fmt.Append(text, s.Formula(assumption.Goal).Serial(), ":")
		write(change)
	}
	if way.hasRest {
		write(way.taken)
		write(goal.taken)
	}
	return string(text)
}
