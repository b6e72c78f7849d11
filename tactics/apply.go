package tactics

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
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
		Proof: p, Application: a, goal: p.first(), schema: a.Theorem.schema, given: newBindings(a.Theorem.schema.Variables),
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

// An instance is a theorem with values for its variables. Its contexts are still there, as metavariables.
type instance struct {
	*fitter
	fit
	sequent.Sequent
	assumptions []sequent.Sequent
	steps       []sequent.Step
	holes       []int
	isAdmitted  bool
}

// graftOf returns a graft of some steps or, if the theorem is only admitted, one that leaves the goal open.
func (u *instance) graftOf(goal *node, proof []sequent.Step, holes []int) *graft {
	if u.isAdmitted {
		return &graft{steps: []sequent.Step{{}}, holes: []int{noPremise}, leaf: openGoal{hyps: goal.hyps.runs(), formula: goal.formula}}
	}
	return &graft{steps: proof, holes: holes}
}

// setWhole is for a theorem whose sequent is the goal. The hypotheses of a context keep their labels.
func (u *instance) setWhole(goal *node) error {
	if len(u.free) == 0 {
		if err := u.dismantle(beyond(goal.hyps, u.taken), true); err != nil {
			return err
		}
	}
	g := u.graftOf(goal, u.steps, u.holes)
	stated := u.schema.Hyps // not the instance's, in which a context of the goal's own theorem may stand as well

	// The rest of the goal stays where it is, in the last premise that has it. So its size costs nothing.
	rest, keeper := sequent.Unit(), noPremise
	if len(u.free) == 1 && u.free[0].Count == 1 {
		rest = u.free[0].Formula
		for i, assumption := range u.schema.Assumptions {
			if slices.Contains(assumption.Hyps, rest) {
				keeper = i
			}
		}
	}
	premises, inherited := make([]node, len(u.assumptions)), make([][]sequent.Formula, len(u.assumptions))
	moved := map[sequent.Formula]bool{}
	for i, assumption := range u.schema.Assumptions {
		var picks []pick
		for _, hyp := range assumption.Hyps {
			if i != keeper && u.picks[hyp] != nil && !moved[hyp] {
				moved[hyp], picks, inherited[i] = true, append(picks, u.picks[hyp]...), append(inherited[i], hyp)
			}
		}
		premises[i] = node{hyps: u.separate(picks), formula: u.assumptions[i].Goal}
	}
	for i, hyp := range stated {
		switch {
		case moved[hyp]:
			delete(moved, hyp)
		case hyp.Is(sequent.Context):
			u.consume(goal.hyps, u.contexts[hyp]...)
		default:
			u.consume(goal.hyps, formulas.Run{Formula: u.Hyps[i], Count: 1})
		}
	}
	if keeper != noPremise {
		premises[keeper].hyps, inherited[keeper] = goal.hyps, []sequent.Formula{rest}
	}
	u.fill(premises, inherited, goal.hyps)
	return u.graft(g, premises)
}

// fill gives each premise those of its hypotheses that it has not inherited from the goal.
func (u *instance) fill(premises []node, inherited [][]sequent.Formula, rest *scope) {
	added := make([][]formulas.Run, len(premises))
	for i, assumption := range u.schema.Assumptions {
		for k, hyp := range assumption.Hyps {
			switch at := slices.Index(inherited[i], hyp); {
			case at >= 0:
				inherited[i] = slices.Delete(inherited[i], at, at+1)
			case len(u.free) == 1 && hyp == u.free[0].Formula:
				added[i] = append(added[i], shareOf(rest, u.free[0].Count)...)
			case hyp.Is(sequent.Context):
				added[i] = append(added[i], u.contexts[hyp]...)
			default:
				added[i] = append(added[i], formulas.Run{Formula: u.assumptions[i].Hyps[k], Count: 1})
			}
		}
	}
	for i := range premises {
		for _, r := range added[i] {
			u.cells.produce(premises[i].hyps, r.Formula, r.Count)
		}
	}
}

// shareOf returns one of n equal shares of a context.
func shareOf(s *scope, n int) (share []formulas.Run) {
	for c := range s.cells.all {
		if c.isFirst() {
			share = append(share, formulas.Run{Formula: c.formula(), Count: c.group.size / n})
		}
	}
	return share
}

func (p *Proof) consume(s *scope, runs ...formulas.Run) {
	for _, r := range runs {
		p.cells.consumeOldest(nil, p.cells.groups[groupKey{s, r.Formula}], r.Count)
	}
}

// setFramed is for a theorem that is a part of the goal. ⊗-right sets it beside the rest, and Arrange puts the leaves in order.
func (u *instance) setFramed(goal *node) error {
	var needed formulas.Tally
	for _, hyp := range u.Hyps {
		needed.AddLeaves(hyp, u.copies())
	}
	if err := u.dismantle(u.packed(goal.hyps, &needed), false); err != nil {
		return err
	}
	whole := u.graftOf(goal, nil, nil)
	for _, r := range needed.Runs {
		if !r.Formula.Is(sequent.Reusable) {
			u.consume(goal.hyps, r)
		}
	}
	isFlattened := slices.ContainsFunc(u.Hyps, func(hyp sequent.Formula) bool { return !steps.IsLeaf(hyp) })
	premises := u.framedPremises(isFlattened)
	holes := u.holes
	if u.hasRest {
		holes = append(slices.Clip(holes), len(premises))
	}
	proved, rest := u.division(goal.formula)
	if u.hasRest {
		premises = append(premises, node{hyps: goal.hyps, formula: rest})
	}
	if u.isAdmitted {
		return u.graft(whole, premises)
	}
	proof, err := u.written(func(w *steps.Writer) { u.writeFrame(w, goal, needed.Runs, isFlattened, proved, rest) })
	if errors.Is(err, steps.ErrCountedCut) {
		return unmet("%s cannot be a part of a goal, since %v; state it with its hypotheses taken apart", u.Name, steps.ErrCountedCut)
	}
	if err != nil {
		return err
	}
	return u.graft(&graft{steps: proof, holes: holes}, premises)
}

// packed returns the tensors that hold a leaf which is needed, and of which too few stand alone.
func (p *Proof) packed(s *scope, needed *formulas.Tally) []portion {
	alone := p.supplyOfScope(s)
	alone.isFlat = true
	return portionsOf(slices.DeleteFunc(s.everyCell(sequent.OpTensor), func(c *cell) bool {
		for leaf := range c.formula().Counts() {
			if !alone.has(formulas.Run{Formula: leaf, Count: needed.Count(leaf)}) {
				return false
			}
		}
		return true
	}))
}

func (u *instance) framedPremises(isFlattened bool) (premises []node) {
	for _, assumption := range u.assumptions {
		hyps := formulas.Once(assumption.Hyps...)
		if isFlattened {
			hyps = formulas.TallyOf(assumption.Hyps...).Runs
		}
		premise := node{hyps: &scope{}, formula: assumption.Goal}
		for _, r := range hyps {
			u.cells.produce(premise.hyps, r.Formula, r.Count)
		}
		premises = append(premises, premise)
	}
	return premises
}

// division returns what the copies of the theorem prove, and the rest of the goal: as it is written, if it stands to their right.
func (u *instance) division(goal sequent.Formula) (proved, rest sequent.Formula) {
	proved = sequent.Power(u.Goal, u.copies())
	if goal.Op() == sequent.OpTensor && goal.Left() == proved {
		return proved, goal.Right()
	}
	return proved, u.restGoal
}

func (u *instance) writeFrame(w *steps.Writer, goal *node, needed []formulas.Run, isFlattened bool, proved, rest sequent.Formula) {
	for _, r := range needed {
		if r.Formula.Is(sequent.Reusable) {
			w.Repeat(sequent.Step{Rule: sequent.Cont, On: r.Formula}, r.Count)
		}
	}
	if !u.hasRest {
		for _, r := range goal.hyps.runs() {
			w.Unpack(r, func(leaf formulas.Run) { discard(w, leaf) })
		}
	}
	middle, isBeside := proved, u.hasRest || rest != sequent.Unit()
	if isBeside {
		middle = sequent.Tensor(proved, rest)
	}
	if middle != goal.formula {
		w.Apply(sequent.Arrange, middle)
	}
	if isBeside {
		w.Add(sequent.Step{Rule: sequent.TensorRight})
	}
	if u.copies() > 1 {
		w.Add(sequent.Step{Rule: sequent.PowerRight, Count: u.copies()})
	}
	if isFlattened {
		w.Flatten(u.steps)
	} else {
		for _, step := range u.steps {
			w.Add(step)
		}
	}
	if u.hasRest {
		w.Add(sequent.Step{})
	} else if isBeside {
		w.Reorder(rest) // whose hypotheses are taken apart already
	}
	if middle != goal.formula {
		w.Reorder(goal.formula, formulas.Once(middle)...)
	}
}
