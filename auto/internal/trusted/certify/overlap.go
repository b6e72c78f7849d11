package certify

import (
	"iter"

	"quid/auto/internal/trusted/equations"
	"quid/sequent"
)

// Two patterns overlap if some transfer is an instance of both: they have the same
// resources and, at each end, the same agent or an open one. The keys below make that
// a lookup. A pattern is filed under keysOf it, and p overlaps it exactly
// when one of those is among the keysOverlapping p.

type pattern = equations.Pattern

// whichever stands in a key for every agent, and for an open end too. It is a variable, so no agent has that name.
var whichever = sequent.NameOf("?whichever")

func keysOf(p pattern) iter.Seq[pattern] {
	return between(p, []sequent.Name{p.From.Agent, whichever}, []sequent.Name{p.To.Agent, whichever})
}

func keysOverlapping(p pattern) iter.Seq[pattern] {
	return between(p, overlapping(p.From), overlapping(p.To))
}

func overlapping(end equations.Place) []sequent.Name {
	if end.IsOpen() {
		return []sequent.Name{whichever}
	}
	return []sequent.Name{end.Agent, equations.Anyone()}
}

// between yields p with each of the givers and each of the recipients for its agents.
func between(p pattern, givers, recipients []sequent.Name) iter.Seq[pattern] {
	return func(yield func(pattern) bool) {
		for _, p.From.Agent = range givers {
			for _, p.To.Agent = range recipients {
				if !yield(p) {
					return
				}
			}
		}
	}
}

// A census counts patterns by their keys.
type census map[pattern]int

func (c census) add(p pattern, n int) {
	for key := range keysOf(p) {
		c[key] += n
	}
}

// overlaps reports whether a pattern that is counted overlaps p.
func (c census) overlaps(p pattern) bool {
	for key := range keysOverlapping(p) {
		if c[key] > 0 {
			return true
		}
	}
	return false
}
