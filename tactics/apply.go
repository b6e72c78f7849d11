package tactics

import (
	"cmp"
	"slices"
	"strconv"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// An Application is the use of a theorem as a rule.
type Application struct {
	Name       string // of the theorem, for errors and for the folded proof
	Theorem    Derivation
	IsAdmitted bool // so is the goal in turn, as it is if the theorem has an open goal
	Copies     int  // if it is past 1, the theorem is applied that often, side by side
	With       map[sequent.Metavariable]Value
	MustClose  bool // as for `use`: it may leave no goal
}

// A Value is what a variable of a theorem is to be. Its sort says which field counts.
type Value struct {
	Name    sequent.Name
	Formula sequent.Formula
	Hyps    []Ref
}

func (a Application) copies() int { return max(a.Copies, 1) }

func (a Application) verb() string {
	switch {
	case a.MustClose:
		return "use"
	case a.Copies > 1:
		return "apply " + strconv.Itoa(a.Copies)
	}
	return "apply"
}

// ApplyTheorem matches a theorem to the first goal, and leaves its assumptions in the goal's place.
// A theorem that proves an allocation and has no context may be just a part of the goal. The rest is then the last goal.
//
// The instance is written out step by step, so the kernel checks it like the rest of the proof.
func (p *Proof) ApplyTheorem(a Application) error {
	return p.wholly(func() error {
		f, err := p.fitterOf(a)
		if err != nil {
			return err
		}
		way, err := f.onlyFit()
		if err != nil {
			return err
		}
		if left := f.goalsLeft(way); a.MustClose && left > 0 {
			return unmet("use must close the goal, and %s would leave %s; `apply %[1]s` does that", a.Name, words.Count(left, "goal"))
		}
		if err := cmp.Or(f.hasAllValues(way), p.roomFor(len(a.Theorem.steps))); err != nil {
			return err
		}
		return f.perform(way)
	})
}

func (p *Proof) fitterOf(a Application) (*fitter, error) {
	f := &fitter{
		Proof: p, Application: a, goal: p.first(), schema: a.Theorem.schema, given: bindingsFor(a.Theorem.schema),
		contexts: map[sequent.Formula][]formulas.Run{}, picks: map[sequent.Formula][]pick{}, outcomes: map[string]bool{},
		leaves: &goalLeaves{}, work: matchingWork,
	}
	for _, v := range f.schema.Variables {
		value, isGiven := a.With[v]
		switch {
		case !isGiven || v.Sort == sequent.ContextSort:
		case formulas.IsName(v.Sort) && f.given.bindName(v.Name, value.Name):
		case formulas.IsName(v.Sort) || !f.given.bindFormula(v.Formula(), value.Formula):
			return nil, f.wrongSort(v, value)
		}
	}
	seen := map[sequent.Step]bool{}
	for _, step := range a.Theorem.steps {
		if step.Rule == sequent.ForallLeft && len(f.schema.Variables) > 0 && !seen[step] {
			seen[step], f.openings = true, append(f.openings, step)
		}
	}
	return f, f.resolveContexts()
}

// resolveContexts finds the hypotheses of the contexts that are given, and lists the others.
func (f *fitter) resolveContexts() error {
	var stated formulas.Tally
	for _, hyp := range f.schema.Hyps {
		if hyp.Is(sequent.Context) {
			stated.Add(hyp, 1)
		}
	}
	var refs []Ref
	var owners []sequent.Formula
	for _, v := range f.schema.Variables {
		value, isGiven := f.With[v]
		if v.Sort != sequent.ContextSort {
			continue
		}
		context := v.Formula()
		switch copies := stated.Count(context); {
		case !isGiven && copies > 0:
			f.free = append(f.free, formulas.Run{Formula: context, Count: copies})
		case isGiven && copies > 0:
			f.contexts[context] = nil
			refs, owners = append(refs, value.Hyps...), append(owners, slices.Repeat([]sequent.Formula{context}, len(value.Hyps))...)
		case isGiven:
			if err := f.resolveOutside(context, value.Hyps); err != nil {
				return err
			}
		}
	}
	picks, err := f.share(f.goal.hyps, refs, 1, nil)
	needed := map[*group]int{}
	for i, k := range picks {
		c, _ := f.cells.find(k.age)
		f.picks[owners[i]] = append(f.picks[owners[i]], k)
		f.contexts[owners[i]] = append(f.contexts[owners[i]], formulas.Run{Formula: c.formula(), Count: 1 + k.more})
		needed[c.group] = formulas.Plus(needed[c.group], formulas.Times(1+k.more, stated.Count(owners[i])))
		err = cmp.Or(err, f.enough(c.group, needed[c.group]))
	}
	return err
}

// resolveOutside reads a context that stands only in assumptions, and so need not be part of the goal.
func (f *fitter) resolveOutside(context sequent.Formula, refs []Ref) error {
	f.contexts[context] = nil
	for _, ref := range refs {
		c := f.labelled(f.goal.hyps, ref.Label)
		switch {
		case c != nil:
			ref.Formula = c.formula()
		case !ref.HasFormula || (sequent.Sequent{Hyps: []sequent.Formula{ref.Formula}}).Validate() != nil:
			return f.absent(f.goal.hyps, ref)
		}
		f.contexts[context] = append(f.contexts[context], formulas.Run{Formula: ref.Formula, Count: 1 + ref.More})
	}
	return nil
}

// hasAllValues returns an error if a variable that the goal does not settle stands in an assumption or in the proof.
func (f *fitter) hasAllValues(way fit) error {
	unset := map[sequent.Name]sequent.Sort{}
	for _, v := range f.schema.Variables {
		_, isGiven := f.With[v]
		isFree := slices.ContainsFunc(f.free, func(r formulas.Run) bool { return r.Formula.Metavariable() == v })
		if !way.isBound(v.Name) && !isGiven && !isFree {
			unset[v.Name] = v.Sort
		}
	}
	if len(unset) == 0 {
		return nil
	}
	used := formulas.OfSchema(f.schema)
	for _, step := range f.Theorem.steps {
		if step.Rule == sequent.Cut || step.Rule == sequent.Arrange {
			used = append(used, step.On)
		}
	}
	for _, step := range f.openings {
		for _, agent := range step.Agents.Slice() {
			used = append(used, sequent.Atom(sequent.Name{}, agent))
		}
	}
	if lacking := formulas.Mentioned(unset, used...); lacking != nil {
		return f.unsettled(lacking)
	}
	return nil
}

// perform writes out the instance of a fit, and sets it on the goal.
func (f *fitter) perform(way fit) error {
	s := way.substitution()
	use := instance{fitter: f, fit: way, Sequent: s.Sequent(f.schema.Sequent), steps: s.Steps(f.Theorem.steps), holes: f.Theorem.Assumed()}
	for _, assumption := range f.schema.Assumptions {
		use.assumptions = append(use.assumptions, s.Sequent(assumption))
	}
	if err := f.allowed(f.Name, use.steps); err != nil {
		return err
	}
	set := use.setWhole
	if way.isFramed {
		set = use.setFramed
	}
	if f.Theorem.Open() == 0 && !f.IsAdmitted {
		_, err := f.stage(new(f.verb()+" "+f.Name), set)
		return err
	}
	use.isAdmitted = true
	if _, err := f.atomically(set); err != nil {
		return err
	}
	f.effect(func() { f.admitted++ }, func() { f.admitted-- })
	return nil
}
