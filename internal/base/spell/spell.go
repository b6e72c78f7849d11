// Package spell finds the word that was meant, where one is near enough for a slip of the hand.
package spell

import (
	"iter"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Near reports whether one word could be a slip for another: in letter case, by two
// letters that changed places, or by one letter, or two in a long word. People
// seldom miss the first letter, so words that differ there are taken for different, unless they are long.
func Near(word, other string) bool {
	a, b := []rune(strings.ToLower(word)), []rune(strings.ToLower(other))
	shorter, longer := min(len(a), len(b)), max(len(a), len(b))
	switch {
	case slices.Equal(a, b):
		return true
	case shorter == 0 || shorter == longer && longer < 3 || longer-shorter > 2:
		return false
	case isSwap(a, b):
		return true
	case a[0] != b[0] && longer < 6:
		return false
	}
	distance := levenshtein.ComputeDistance(string(a), string(b))
	return distance == 1 || distance == 2 && longer >= 8
}

// isSwap reports whether two words that differ do so only in the order of two neighbours.
func isSwap(a, b []rune) bool {
	if len(a) != len(b) {
		return false
	}
	i := 0
	for a[i] == b[i] {
		i++
	}
	return i+1 < len(a) && a[i] == b[i+1] && a[i+1] == b[i] && slices.Equal(a[i+2:], b[i+2:])
}

// A Speller searches lists of words. It stops after a fixed amount of work, so that
// a file with many errors and many names does not take quadratic time.
type Speller struct{ work int }

// Suggest returns the end of a message that offers the nearest candidate, or "" if none is near.
func (s *Speller) Suggest(word string, candidates iter.Seq[string]) string {
	best := s.closest(word, candidates, Near)
	if best == "" {
		return ""
	}
	return offer + best + "?"
}

const offer = "; did you mean "

// Closest returns the candidate that differs least from the word, however much that is, or "".
func (s *Speller) Closest(word string, candidates iter.Seq[string]) string {
	return s.closest(word, candidates, func(_, _ string) bool { return true })
}

func (s *Speller) closest(word string, candidates iter.Seq[string], fits func(word, candidate string) bool) (best string) {
	const budget = 50_000_000
	least, lower := 0, strings.ToLower(word)
	for candidate := range candidates {
		s.work += 20 + len(word)*len(candidate)
		if s.work > budget {
			return ""
		}
		if !fits(word, candidate) {
			continue
		}
		distance := levenshtein.ComputeDistance(lower, strings.ToLower(candidate))
		if best == "" || distance < least || distance == least && candidate < best {
			best, least = candidate, distance
		}
	}
	return best
}

// Offered returns the candidate that [Speller.Suggest] has put at the end of a message's first line, or "".
func Offered(message string) string {
	line, _, _ := strings.Cut(message, "\n")
	at := strings.LastIndex(line, offer)
	if at < 0 || !strings.HasSuffix(line, "?") {
		return ""
	}
	return line[at+len(offer) : len(line)-1]
}
