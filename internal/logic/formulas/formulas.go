// Package formulas walks and renames formulas, for the packages above the kernel.
package formulas

import (
	"iter"
	"slices"
	"strings"

	"quid/internal/base/serial"
	"quid/sequent"
)

// Places yields the atoms of the formulas in the order written, with repeats, but for those that a power makes.
func Places(list ...sequent.Formula) iter.Seq[sequent.Formula] {
	return func(yield func(sequent.Formula) bool) {
		for f := range leaves(list) {
			if f.Op() == sequent.OpAtom && !yield(f) {
				return
			}
		}
	}
}

// leaves yields the places, units and metavariables of the formulas, with a power as one copy.
func leaves(list []sequent.Formula) iter.Seq[sequent.Formula] {
	return func(yield func(sequent.Formula) bool) {
		pending := make([]sequent.Formula, 0, 16)
		for _, f := range list {
			for pending = append(pending, f); len(pending) > 0; {
				f, pending = pending[len(pending)-1], pending[:len(pending)-1]
				switch base, n := f.Run(); {
				case n > 1:
					pending = append(pending, base)
				case f.Op() == sequent.OpBang || f.Op() == sequent.OpForall:
					pending = append(pending, f.Body())
				case f.Op() > sequent.OpAtom && f.Op() != sequent.OpMetavariable:
					pending = append(pending, f.Right(), f.Left())
				case !yield(f):
					return
				}
			}
		}
	}
}

// Fit reports whether the formulas together are within the limit on leaves, with a power as one copy.
func Fit(list ...sequent.Formula) bool {
	size := 0
	for _, f := range list {
		size += f.Size()
	}
	return size <= sequent.MaxLeaves || Leaves(list...) <= sequent.MaxLeaves
}

// Leaves returns how many places and units the formulas have, with a power as one copy. It stops counting past the limit.
func Leaves(list ...sequent.Formula) (n int) {
	for range leaves(list) {
		n++
		if n > sequent.MaxLeaves {
			break
		}
	}
	return n
}

// Positions returns where each of some distinct names stands in their list.
func Positions(names []sequent.Name) map[sequent.Name]int {
	at := make(map[sequent.Name]int, len(names))
	for i, name := range names {
		at[name] = i
	}
	return at
}

// Agents returns the agents that the formulas mention, in the order written.
func Agents(list ...sequent.Formula) (agents []sequent.Name) {
	var seen serial.Names
	for place := range Places(list...) {
		if agent := place.Agent(); !agent.IsVariable() && !seen.Has(agent) {
			seen.Add(agent)
			agents = append(agents, agent)
		}
	}
	return agents
}

// Of returns the hypotheses of a sequent and then its goal.
func Of(s sequent.Sequent) []sequent.Formula { return append(slices.Clip(s.Hyps), s.Goal) }

// Alphabetical compares names by their texts.
func Alphabetical(a, b sequent.Name) int { return strings.Compare(a.String(), b.String()) }

// HasName reports whether a name is in an alphabetical list.
func HasName(sorted []sequent.Name, name sequent.Name) bool {
	if len(sorted) < 32 {
		return slices.Contains(sorted, name)
	}
	_, found := slices.BinarySearchFunc(sorted, name, Alphabetical)
	return found
}

// Distinct keeps the first of each in a list, in place.
func Distinct[T sequent.Name | sequent.Formula](list []T) []T {
	if len(list) < 2 {
		return list
	}
	seen := make(map[T]bool, len(list))
	return slices.DeleteFunc(list, func(item T) bool {
		isRepeat := seen[item]
		seen[item] = true
		return isRepeat
	})
}
