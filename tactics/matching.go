package tactics

import (
	"maps"
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/sequent"
)

// This file finds values for the variables of a lemma under which its formulas are among those of a goal.
// The hypotheses may be in any order, so it backtracks. It never puts anything for the goal's own variables.

// bindings are the values that a lemma's variables have so far.
type bindings struct {
	sorts    map[sequent.Name]sequent.Sort
	names    map[sequent.Name]sequent.Name
	formulas map[sequent.Name]sequent.Formula
	trail    []sequent.Name
}

func newBindings(variables []sequent.Metavariable) *bindings {
	b := &bindings{sorts: map[sequent.Name]sequent.Sort{}, names: map[sequent.Name]sequent.Name{}, formulas: map[sequent.Name]sequent.Formula{}}
	for _, v := range variables {
		b.sorts[v.Name] = v.Sort
	}
	return b
}

// bindingsFor also lets each variable that a ∀ of a general theorem binds have another name in the goal.
func bindingsFor(s sequent.Schema) *bindings {
	b := newBindings(s.Variables)
	mostRenamed := len(s.Variables) + 100 // each is held against all the others
	if len(s.Variables) == 0 {
		return b
	}
	for place := range formulas.Places(s.Hyps...) {
		if place.IsOpen() && len(b.sorts) < mostRenamed {
			b.sorts[place.Agent()] = sequent.AgentSort
		}
	}
	return b
}

func (b *bindings) clone() *bindings {
	return &bindings{b.sorts, maps.Clone(b.names), maps.Clone(b.formulas), nil}
}

func (b *bindings) isBound(variable sequent.Name) bool {
	_, hasName := b.names[variable]
	_, hasFormula := b.formulas[variable]
	return hasName || hasFormula
}

func (b *bindings) areBound(variables []sequent.Name) bool {
	return !slices.ContainsFunc(variables, func(v sequent.Name) bool { return !b.isBound(v) })
}

// undo takes back all but the first bindings of the trail.
func (b *bindings) undo(keep int) {
	for _, variable := range b.trail[keep:] {
		delete(b.names, variable)
		delete(b.formulas, variable)
	}
	b.trail = b.trail[:keep]
}

func (b *bindings) substitution() *subst.Substitution {
	s := &subst.Substitution{Agents: b.names, Resources: b.names, Formulas: make(map[sequent.Formula]sequent.Formula, len(b.formulas))}
	for name, value := range b.formulas {
		s.Formulas[sequent.Metavariable{Name: name, Sort: b.sorts[name]}.Formula()] = value
	}
	return s
}

// canBe reports whether a formula is a value for a variable: it must be of its kind, and closed, so that no ∀ captures anything.
func canBe(variable, value sequent.Formula) bool {
	kind := variable.Kind()
	if kind == sequent.Contracts {
		kind |= sequent.Quantified
	}
	return value.Is(kind) && !value.IsOpen()
}

// A clash is where a pattern and a formula part ways: at two formulas or, if those are places, at one of their names.
type clash struct {
	pattern, found sequent.Formula
	wanted, name   sequent.Name
	isValue        bool // the pattern is part of the value of a variable, and so has none of the lemma's
}

// unify binds variables so that a pattern becomes a formula. It passes each clash on, and stops if that reports false.
// It reports whether it came to the end.
func (b *bindings) unify(pattern, f sequent.Formula, goOn func(clash) bool) bool {
	for {
		if pattern.Op() == sequent.OpMetavariable {
			return b.bindFormula(pattern, f) || goOn(clash{pattern: pattern, found: f})
		}
		base, n := pattern.Run()
		other, m := f.Run()
		if pattern.Op() != f.Op() || n > 1 && n != m || f.Op() == sequent.OpForall && !b.bindBinders(pattern.Variables(), f.Variables()) {
			return goOn(clash{pattern: pattern, found: f})
		}
		switch pattern.Op() {
		case sequent.OpUnit, sequent.OpMetavariable:
			return true
		case sequent.OpAtom:
			return (b.bindName(pattern.Resource(), f.Resource()) || goOn(clash{pattern: pattern, found: f, wanted: pattern.Resource(), name: f.Resource()})) &&
				(b.bindName(pattern.Agent(), f.Agent()) || goOn(clash{pattern: pattern, found: f, wanted: pattern.Agent(), name: f.Agent()}))
		case sequent.OpBang, sequent.OpForall:
			pattern, f = pattern.Body(), f.Body()
		case sequent.OpTransfer, sequent.OpContract, sequent.OpTensor, sequent.OpChoice:
			if n > 1 {
				pattern, f = base, other
				continue
			}
			if !b.unify(pattern.Left(), f.Left(), goOn) {
				return false
			}
			pattern, f = pattern.Right(), f.Right()
		}
	}
}

const probeDepth = 4

// probe returns a quick test that all formulas pass which a pattern can become, or nil. It looks at one part that has a value already.
func (b *bindings) probe(pattern sequent.Formula, depth int) func(sequent.Formula) bool {
	const small = 64
	op := pattern.Op()
	switch {
	case depth == 0 || pattern.Size() > small:
	case op == sequent.OpAtom:
		agent, isBound := b.names[pattern.Agent()]
		if isBound {
			return func(f sequent.Formula) bool { return f.Op() == op && f.Agent() == agent }
		}
	case op == sequent.OpMetavariable:
		value, isBound := b.formulas[pattern.Metavariable().Name]
		if isBound {
			return func(f sequent.Formula) bool { return f == value }
		}
	case op == sequent.OpTransfer || op == sequent.OpContract || op == sequent.OpTensor:
		for _, operand := range [...]func(sequent.Formula) sequent.Formula{sequent.Formula.Left, sequent.Formula.Right} {
			if test := b.probe(operand(pattern), depth-1); test != nil {
				return func(f sequent.Formula) bool { return f.Op() == op && test(operand(f)) }
			}
		}
	}
	return nil
}

func stop(clash) bool { return false }

func (b *bindings) bindFormula(variable, f sequent.Formula) bool {
	name := variable.Metavariable().Name
	if _, isVariable := b.sorts[name]; !isVariable {
		return variable == f
	}
	if value, isBound := b.formulas[name]; isBound {
		return value == f
	}
	if !canBe(variable, f) {
		return false
	}
	b.formulas[name], b.trail = f, append(b.trail, name)
	return true
}

// bindBinders renames the variables of a ∀. No two get the same name, so neither can capture the other.
func (b *bindings) bindBinders(patterns, binders []sequent.Name) bool {
	if len(patterns) != len(binders) {
		return false
	}
	for i, pattern := range patterns {
		_, mayChange := b.sorts[pattern]
		if !mayChange || b.isBound(pattern) {
			if !b.bindName(pattern, binders[i]) {
				return false
			}
			continue
		}
		if slices.Contains(slices.Collect(maps.Values(b.names)), binders[i]) {
			return false
		}
		b.names[pattern], b.trail = binders[i], append(b.trail, pattern)
	}
	return true
}

func (b *bindings) bindName(pattern, name sequent.Name) bool {
	if _, isVariable := b.sorts[pattern]; !isVariable {
		return pattern == name
	}
	if value, isBound := b.names[pattern]; isBound {
		return value == name
	}
	if name.IsVariable() || pattern.IsVariable() { // the first would escape from its ∀, and the second has a value from there
		return false
	}
	b.names[pattern], b.trail = name, append(b.trail, pattern)
	return true
}

// A need is some copies of a formula of the lemma, which one side of the goal must supply.
type need struct {
	formulas.Run
	from      *supply
	variables []sequent.Name
}

// A matcher tries each way to meet some needs.
type matcher struct {
	*bindings
	needs  []need
	work   int // that is left
	watch  *watch
	misses int    // how many needs may still go unmet
	missed []need // those that have
	found  func() (more bool)
}

// matchingWork is about a second of comparisons.
const matchingWork = 20_000_000

// spend counts work, and leaves none once the tactic is to stop.
func (m *matcher) spend(work int) {
	m.work -= work
	if m.watch.spend(work) != nil {
		m.work = 0
	}
}

// add adds the needs for some formulas.
func (m *matcher) add(from *supply, runs []formulas.Run) {
	for _, r := range runs {
		m.needs = append(m.needs, need{r, from, formulas.Mentioned(m.sorts, r.Formula)})
	}
}

// order puts first the needs that leave the least choice: those without variables, then the larger ones, and last a variable alone.
func (m *matcher) order(from int) {
	rank := func(n need) int {
		switch {
		case len(n.variables) == 0:
			return -1 << 31
		case n.Formula.Op() == sequent.OpMetavariable:
			return 0
		}
		return -n.Formula.Size()
	}
	slices.SortStableFunc(m.needs[from:], func(a, b need) int { return rank(a) - rank(b) })
}

// search meets the needs from the i-th on in each way, and reports whether to go on.
func (m *matcher) search(i int) bool {
	if i == len(m.needs) {
		return m.found()
	}
	if !m.meet(i) {
		return false
	}
	if m.misses == 0 {
		return true
	}
	m.misses--
	m.missed = append(m.missed, m.needs[i])
	more := m.search(i + 1)
	m.missed = m.missed[:len(m.missed)-1]
	m.misses++
	return more
}

func (m *matcher) meet(i int) bool {
	n := m.needs[i]
	if len(n.variables) == 0 {
		return m.takeAndGoOn(i, n.Formula)
	}
	if m.areBound(n.variables) {
		m.work -= 8 * len(n.variables)
		return m.takeAndGoOn(i, m.substitution().Formula(n.Formula))
	}
	mayFit := m.probe(n.Formula, probeDepth)
	for f := range n.from.candidates(n.Formula) {
		m.spend(1)
		if mayFit != nil && !mayFit(f) && m.work > 0 {
			continue
		}
		keep := len(m.trail)
		more := m.work > 0 && (!m.unify(n.Formula, f, stop) || m.takeAndGoOn(i, f))
		m.undo(keep)
		if !more {
			return false
		}
	}
	return true
}

func (m *matcher) takeAndGoOn(i int, f sequent.Formula) bool {
	n := m.needs[i]
	runs := n.from.runsOf(f, n.Count)
	m.spend(len(runs))
	if slices.ContainsFunc(runs, func(r formulas.Run) bool { return !n.from.has(r) }) {
		return m.work > 0
	}
	n.from.take(runs, 1)
	more := m.search(i + 1)
	n.from.take(runs, -1)
	return more
}
