package session

import (
	"iter"
	"strings"

	"github.com/agnivade/levenshtein"
)

// A speller finds the nearest match for a wrong word. It stops after a fixed amount of
// work, so that a file with many errors and many names does not take quadratic time.
type speller struct{ work int }

// suggest returns the end of a message that offers the nearest candidate, or "" if none is near.
func (sp *speller) suggest(word string, candidates iter.Seq[string]) string {
	return sp.within(word, candidates, max(min(len(word)-1, 2), len(word)/3))
}

// nearest is suggest for any distance.
func (sp *speller) nearest(word string, candidates iter.Seq[string]) string {
	return sp.within(word, candidates, len(word)+100)
}

func (sp *speller) within(word string, candidates iter.Seq[string], distance int) string {
	const budget = 50_000_000
	best, lower := "", strings.ToLower(word)
	for candidate := range candidates {
		if sp.work += 20 + len(word)*len(candidate); sp.work > budget {
			return ""
		}
		d := levenshtein.ComputeDistance(lower, strings.ToLower(candidate))
		if d < distance || d == distance && (best == "" || candidate < best) {
			best, distance = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}
