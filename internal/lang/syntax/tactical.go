package syntax

import (
	"slices"
	"strings"
)

// StepName is the Name of a Command that starts with a bullet, a choice of goals or a parenthesis.
const StepName = "(tactic)"

// A Step is the arguments of a tactic that is more than one plain tactic.
type Step struct {
	Bullets []string
	All     bool    // it works on every goal
	Goal    *Count  // or on this one
	Tactic  *Tactic // nil if there are only bullets
	Pieces  []Piece
}

// ChoosesGoal reports whether the step may work on another goal than the first.
func (s *Step) ChoosesGoal() bool { return s.Bullets != nil || s.All || s.Goal != nil }

// Plain returns the one plain tactic that the step is, but for bullets and `as`, or nil.
func (s *Step) Plain() *Command {
	t := s.Tactic
	if t != nil && t.Kind == As {
		t = t.Parts[0]
	}
	if t == nil || t.Kind != Plain || s.All || s.Goal != nil {
		return nil
	}
	return t.Command
}

// DefineTactic is the arguments of `tactic`.
type DefineTactic struct {
	Name Ident // in lower case
	Signature
	Body   *Tactic
	Pieces []Piece
}

// A Tactic is a tree of tacticals.
type Tactic struct {
	Span
	Kind  TacticKind
	Parts []*Tactic
	Names []Ident // the labels of As, and the arguments of Call

	Command *Command // of Plain
	Called  Ident    // of Call, in lower case
}

// A TacticKind is a way to build a tactic.
type TacticKind uint8

// The kinds of tactic.
const (
	Plain  TacticKind = iota
	Call              // of a tactic that the user has defined
	As                // T as a, b
	Try               // try T
	Repeat            // repeat T
	Or                // T or U or …
	Then              // T then U then …
)

// A Piece is a word or a symbol of a compound tactic, or a plain tactic in it, for laying it out.
type Piece struct {
	Span
	Text    string   // in its canonical form
	Command *Command // in place of that
	Glued   bool     // no space stands before it
}

// Walk yields t and all the tactics in it.
func (t *Tactic) Walk(yield func(*Tactic) bool) { t.walk(yield) }

func (t *Tactic) walk(yield func(*Tactic) bool) bool {
	return yield(t) && !slices.ContainsFunc(t.Parts, func(part *Tactic) bool { return !part.walk(yield) })
}

// joiners are the words that end the arguments of a plain tactic, where they are no names.
var joiners = []string{"then", "or", "as"}

// IsReserved reports whether a word would be misread as the name of a label, a parameter or a tactic.
func IsReserved(word string) bool {
	word = strings.ToLower(word)
	return slices.Contains(joiners, word) || word == "with" || word == "none" || word == policies
}

// IsLabel reports whether the user may give a hypothesis that name.
func IsLabel(word string) bool {
	k, _, size := tokenAt(word)
	return k == tWord && size == len(word) && word != "I" && !IsReserved(word)
}
