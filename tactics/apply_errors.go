package tactics

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/sequent"
)

// This file says why a theorem does not apply, and what to type instead.

func (f *fitter) wrongSort(v sequent.Metavariable, value Value) error {
	switch name := formulas.Written(v.Name); {
	case formulas.IsName(v.Sort):
		return unmet("in %s, %s stands for %s, and %s is a variable of ∀", f.Name, name, formulas.SortNouns[v.Sort], value.Name)
	case value.Formula.IsOpen() || value.Formula.Kind() == 0:
		return unmet("in %s, %s stands for %s, with no variable that a ∀ could capture", f.Name, name, formulas.SortNouns[v.Sort])
	default:
		return unmet("in %s, %s stands for %s, and %s is %s", f.Name, name, formulas.SortNouns[v.Sort], f.show(value.Formula), describe(value.Formula))
	}
}

// values writes those that some variables have, such as "a = Ana". Formulas are cut short unless they are to be typed.
func (f *fitter) values(b *bindings, write func(sequent.Formula) string, without ...sequent.Name) (list []string) {
	for _, v := range f.schema.Variables {
		value := ""
		if name, isBound := b.names[v.Name]; isBound {
			value = formulas.WrittenAgent(name)
		} else if formula, isBound := b.formulas[v.Name]; isBound {
			value = write(formula)
		}
		if value != "" && !slices.Contains(without, v.Name) {
			list = append(list, formulas.Written(v.Name)+" = "+value)
		}
	}
	return list
}

// command returns the application ready to type, with some values and the contexts that were given.
func (f *fitter) command(values []string) string {
	for _, v := range f.schema.Variables {
		value, isGiven := f.With[v]
		if !isGiven || v.Sort != sequent.ContextSort {
			continue
		}
		hyps := "none"
		if len(value.Hyps) > 0 {
			hyps = "(" + strings.TrimPrefix(Tactic{Hyps: value.Hyps}.String(), sequent.Open.String()+" ") + ")"
		}
		values = append(values, formulas.Written(v.Name)+" = "+hyps)
	}
	a := f.Application
	a.MustClose = false
	if len(values) == 0 {
		return a.verb() + " " + f.Name
	}
	return a.verb() + " " + f.Name + " with " + strings.Join(values, ", ")
}

func (f *fitter) typed(formula sequent.Formula) string {
	style := f.Style
	style.Unicode, style.Limit = false, 0
	return style.Formula(formula)
}

func (f *fitter) ambiguous() error {
	text := f.Name + " fits this goal in more than one way, and they leave different goals. Type one of these:"
	if len(f.fits) == shownFits {
		text = f.Name + " fits this goal in many ways, and they leave different goals. Say which, as in:"
	}
	for _, way := range f.fits {
		text += "\n  " + f.commandFor(way)
	}
	return unmet("%s", text)
}

// commandFor returns the application that takes one fit among several.
func (f *fitter) commandFor(way fit) string {
	var settled []sequent.Name // by the goal alone
	if !way.isFramed {
		settled = formulas.Mentioned(way.sorts, f.schema.Goal)
	}
	return f.command(f.values(way.bindings, f.typed, settled...))
}

func (f *fitter) unsettled(lacking []sequent.Name) error {
	values, names := f.values(f.given, f.typed), make([]string, len(lacking))
	for i, name := range lacking {
		names[i] = formulas.Written(name)
		values = append(values, names[i]+" = "+f.placeholder(f.given.sorts[name]))
	}
	return unmet("the goal does not say what %s is to be, so give it:\n  %s", words.Series(names, "or"), f.command(values))
}

func (f *fitter) placeholder(sort sequent.Sort) string {
	if sort == sequent.ContextSort {
		return "(H, …)"
	}
	return strings.ToUpper(formulas.SortNames[sort])
}

// unplaced is the error for hypotheses that a match leaves over.
func (f *fitter) unplaced(spare []formulas.Run) error {
	if len(f.free) == 0 {
		if f.isFrameable() { // they may be bystanders, so this is not the last word
			return errNotWhole
		}
		return unmet("%s has no context to take the other hypotheses%s%s", f.Name, f.faults("this goal also has", spare, "", nil), tidyAdvice(spare))
	}
	var names []string
	for _, context := range f.free {
		names = append(names, f.show(context.Formula))
	}
	if len(f.free) == 1 {
		return unmet("%s has %s %s, so the other hypotheses must fall into equal shares%s",
			f.Name, names[0], words.Times(f.free[0].Count), f.faults("these do not", spare, "", nil))
	}
	values := f.values(f.given, f.typed)
	for _, name := range names[:len(names)-1] {
		values = append(values, name+" = "+f.placeholder(sequent.ContextSort))
	}
	return unmet("%s shares the hypotheses among %s, so say how; the last takes what is left:\n  %s\nThis goal has %s.",
		f.Name, words.Series(names, "and"), f.command(values), f.list(f.goal.hyps.cells.all, f.goal.hyps.size))
}

func (f *fitter) notApart(way fit) error {
	apart, _ := f.Theorem.Check()
	where := ""
	if conditions := formulas.Conditions(f.schema.Variables, apart, "≠"); conditions != nil {
		where = " holds only where " + strings.Join(conditions, " and ") + ", since it"
	}
	return unmet("%s%s uses ∀-left, which allows no transfer from a place to itself. Here %s.",
		f.Name, where, words.Series(f.values(way.bindings, f.show), "and"))
}

// A nearMiss is a match but for a few needs.
type nearMiss struct {
	*bindings
	first    gap
	others   int
	distance int
}

// A gap is a need that is not met, beside the formula that comes nearest, if any does.
type gap struct {
	need
	nearest  sequent.Formula
	clash    clash
	distance int
	short    formulas.Run // if the formula is there, but too seldom: the copies that are needed
	has      int
}

// far is the distance to a formula that is not even of the same shape.
const far = 100

// mismatch shows the nearest match, and the first thing that differs.
func (f *fitter) mismatch() error {
	m, _, goal := f.matcher(f.isFrameable())
	best := nearMiss{distance: -1}
	m.found = func() bool {
		if len(m.missed) == 0 {
			return true
		}
		miss := nearMiss{first: m.gap(m.missed[0]), others: len(m.missed) - 1}
		miss.distance = miss.first.distance
		for _, n := range m.missed[1:min(len(m.missed), shownHyps)] {
			miss.distance += m.gap(n).distance
		}
		if best.distance < 0 || miss.distance < best.distance {
			miss.bindings = m.clone()
			best = miss
		}
		return m.work > 0
	}
	for _, misses := range [...]int{1, 2, len(m.needs)} {
		if best.distance < 0 {
			m.misses, m.work = misses, matchingWork/20+32*len(m.needs)
			m.search(0)
		}
	}
	text := f.Name + " does not fit this goal."
	if best.distance < 0 {
		return unmet("%s", text)
	}
	if values := f.values(best.bindings, f.show); values != nil {
		text += " The nearest match has " + words.Series(values, "and") + "."
	}
	text += "\n" + f.tell(best, best.first.from == goal)
	if best.others > 0 {
		text += " It lacks " + words.Count(best.others, "more formula") + " too."
	}
	return unmet("%s", text)
}

// gap compares a need with each formula that the rest of the match has left.
func (m *matcher) gap(n need) gap {
	best := gap{need: n, distance: far}
	for _, r := range n.from.runsOf(m.substitution().Formula(n.Formula), n.Count) {
		if n.from.count(r.Formula) > 0 && !n.from.has(r) {
			best.short, best.has, best.distance = formulas.Run{Formula: r.Formula, Count: r.Count + n.from.taken[r.Formula]}, n.from.count(r.Formula), far/2
		}
	}
	for f := range n.from.candidates(n.Formula) {
		if m.work <= 0 {
			break
		}
		if n.from.left(f) == 0 {
			continue
		}
		d, keep := gap{need: n, nearest: f}, len(m.trail)
		m.unify(n.Formula, f, func(c clash) bool {
			if d.distance == 0 {
				d.clash = m.narrowed(c)
			}
			d.distance += c.weight(n.Formula)
			return d.distance < best.distance
		})
		m.undo(keep)
		m.spend(4)
		if d.distance == 0 { // only the count is wrong
			return gap{need: n, short: formulas.Run{Formula: f, Count: n.Count + n.from.taken[f]}, has: n.from.count(f), distance: 1}
		}
		if d.distance < best.distance {
			best = d
		}
	}
	return best
}

// narrowed follows a clash at a variable into its value, if the two formulas differ in just one spot.
func (b *bindings) narrowed(c clash) clash {
	if c.pattern.Op() != sequent.OpMetavariable || !b.isBound(c.pattern.Metavariable().Name) {
		return c
	}
	var inner []clash
	newBindings(nil).unify(b.formulas[c.pattern.Metavariable().Name], c.found, func(within clash) bool {
		inner = append(inner, within)
		return len(inner) < 2
	})
	if len(inner) != 1 {
		return c
	}
	inner[0].isValue = true
	return inner[0]
}

// weight says how much a clash within a pattern counts. Another resource is further off than another agent.
func (c clash) weight(pattern sequent.Formula) int {
	switch {
	case c.wanted == c.name && c.pattern == pattern:
		return far
	case c.wanted == c.name:
		return 6
	case c.wanted == c.pattern.Resource():
		return 3
	}
	return 2
}

// tell says in what a near miss differs.
func (f *fitter) tell(miss nearMiss, isInGoal bool) string {
	d, s := miss.first, miss.substitution()
	needed, side := s.Formula(d.Formula), "among the hypotheses"
	if isInGoal {
		side = "on the right of ⊢"
	}
	if d.short.Count > 0 {
		return fmt.Sprintf("It needs %s %s %s, and this goal has it only %s.", f.show(d.short.Formula), words.Times(d.short.Count), side, words.Times(d.has))
	}
	text := "It needs " + f.show(needed)
	if needed.Op() == sequent.OpMetavariable && !miss.isBound(d.Formula.Metavariable().Name) {
		text = "It needs " + formulas.SortNouns[needed.Metavariable().Sort] + " for " + f.show(needed)
	}
	text += " " + side
	switch {
	case d.distance >= far && isInGoal:
		return text + ", and this goal has " + f.show(f.goal.formula) + "."
	case d.distance >= far:
		return text + ", and this goal has none" + f.buried(f.goal.hyps, needed.Op()) + "."
	}
	nearest := f.show(d.nearest)
	if g := f.cells.groups[groupKey{f.goal.hyps, d.nearest}]; g != nil && !isInGoal {
		nearest = f.mention(g.oldest())
	}
	if d.clash.isValue {
		s = new(subst.Substitution)
	}
	has, lacks := f.show(d.clash.found), f.show(s.Formula(d.clash.pattern))
	if d.clash.wanted != d.clash.name {
		has, lacks = formulas.Written(d.clash.name), formulas.Written(s.AgentList([]sequent.Name{d.clash.wanted})[0])
	} else if _, n := d.clash.pattern.Run(); n > 1 && d.clash.pattern.Left() == firstOf(d.clash.found) {
		_, m := d.clash.found.Run()
		has, lacks = "the count "+strconv.Itoa(m), strconv.Itoa(n)
	}
	return text + ". The nearest is " + nearest + ", which has " + has + " in place of " + lacks + "."
}

func firstOf(power sequent.Formula) sequent.Formula {
	base, _ := power.Run()
	return base
}
