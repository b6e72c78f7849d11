package session

import (
	"errors"
	"fmt"

	"quid/internal/syntax"
	"quid/notation"
	"quid/tactics"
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
// no declaration or tactic that succeeds. Read a report before the session goes on.
type Report struct {
	File    string // where the command, or the statement of the proof, starts
	Line    int
	Command string // its first word, in lower case
	Name    string // what it names, if anything
	Debts   bool
	// Statement is set for statements and questions, as opposed to commands that only show or change something.
	Statement bool

	Status Status
	Result Result // may be nil if there is an error
	Err    *Error // nil exactly if the status is OK
	Style  notation.Style
}

// A Result is what a command gives. Each family of commands has types of its own.
type Result interface{ result() }

// An Error is a message about a place in a script.
type Error struct {
	File                  string
	Line, Column          int // from 1; the column counts characters
	Message               string
	Before, Within, After string // the text of the line round the fault, cut short if it is long
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
}

// locate places err where it says that it is, or else at the span.
func locate(source *syntax.Source, span syntax.Span, err error) *Error {
	if placed, ok := errors.AsType[*syntax.Error](err); ok {
		span = placed.Span
	}
	at := source.Locate(span)
	return &Error{source.Name, at.Line, at.Column, err.Error(), at.Before, at.Within, at.After}
}

// A statusError is an error whose status is not Invalid.
type statusError struct {
	status  Status
	message string
}

func (e statusError) Error() string { return e.message }

func failed(format string, args ...any) error {
	return statusError{Failed, fmt.Sprintf(format, args...)}
}

func statusOf(err error) Status {
	switch known, ok := errors.AsType[statusError](err); {
	case err == nil:
		return OK
	case ok:
		return known.status
	case errors.Is(err, tactics.ErrGaveUp):
		return GaveUp
	case errors.Is(err, tactics.ErrDoesNotApply):
		return Failed
	}
	return Invalid
}
