// Package theory holds the Rocq files that exports are made of: the logic, the proof that its equations
// are exact, and the checkers. Its Go code writes what those checkers take, so it lays a sequent out
// just as Checkers.v and Layout.v do. Nothing rests on that: where the two differ, Rocq rejects the export.
package theory

import (
	"embed"
	"strings"
)

//go:embed *.v
var files embed.FS

// A Part is one of the Rocq files, by its name.
type Part string

// The parts that statements need.
const (
	Tactics  Part = "Tactics"  // for proofs step by step
	Counted  Part = "Counted"  // for counted steps
	Kinds    Part = "Kinds"    // for statements with variables
	General  Part = "General"  // for proofs of those
	Checkers Part = "Checkers" // for counts and certificates
	Optimum  Part = "Optimum"  // for the bound of best
)

// Source returns one text that stands alone, with the parts and all that they require.
func Source(parts ...Part) string {
	s := source{included: map[Part]bool{}}
	for _, part := range parts {
		s.include(part)
	}
	return strings.Join(s.texts, "\n")
}

type source struct {
	texts    []string
	included map[Part]bool
}

// include relies on each file naming the others that it needs in its first line.
func (s *source) include(part Part) {
	if s.included[part] {
		return
	}
	s.included[part] = true
	data, err := files.ReadFile(string(part) + ".v")
	if err != nil {
		panic(err)
	}
	text := strings.ReplaceAll(string(data), "\r\n", "\n")
	if rest, requires := strings.CutPrefix(text, "From Quid Require Export "); requires {
		var names string
		names, text, _ = strings.Cut(rest, ".\n\n")
		for _, name := range strings.Fields(names) {
			s.include(Part(name))
		}
	}
	s.texts = append(s.texts, text)
}
