// Package results holds what commands give: a [Report] for each, with a [Result] of the type that its
// family defines. They are values that stay good after their session has moved on.
// Package session gives them their public names, and package render their looks.
package results

import (
	"quid/internal/lang/syntax"
	"quid/notation"
)

// A Status says how a command ended. A greater one is worse, so max combines them.
type Status uint8

// The statuses.
const (
	OK      Status = iota
	GaveUp         // a search ended without an answer
	Failed         // a claim is false, a well-formed tactic does not apply, or a proof stays open
	Invalid        // any other error: syntax, names, limits, files
)

// A Report is the outcome of one command, or of a whole proof. A script reports
// no declaration or tactic that succeeds.
type Report struct {
	File    string // where the command, or the statement of the proof, starts
	Line    int
	Range   Range  // of that command
	Command string // its first word, in lower case
	Name    string // what it names, if anything
	Debts   bool
	// Statement is set for statements and questions, as opposed to commands that only show or change something.
	Statement bool

	Status Status
	Result Result         // may be nil if there is an error
	Err    *Error         // nil exactly if the status is OK
	Style  notation.Style // knows the names as they were then

	effect syntax.Effect
	loan   *loan
}

// EffectOf returns the effect of the command that a report is about.
func EffectOf(r Report) syntax.Effect { return r.effect }

// WithEffect returns r as the report of a command that has that effect.
func WithEffect(r Report, effect syntax.Effect) Report {
	r.effect = effect
	return r
}

// A Result is what a command gives. Each family of commands has types of its own.
type Result interface{ result() }

// A Marker makes a Result of a type in another package that embeds it.
type Marker struct{}

func (Marker) result() {}

// A Range is bytes of the text as the user gave it, with its own line ends and invisible
// characters. For a file that is not in UTF-8, they are those of its text in UTF-8.
type Range struct{ Start, End int }

// RangeOf returns where a span lies in the original text of its source.
func RangeOf(source *syntax.Source, span syntax.Span) Range {
	start, end := source.Original(span)
	return Range{start, end}
}

// IsFault reports whether a report has an error that the user has not asked for, as one does by `admit`.
func IsFault(r Report) bool {
	_, isAdmitted := r.Result.(Admitted)
	return r.Err != nil && !isAdmitted
}
