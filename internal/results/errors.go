package results

import (
	"errors"
	"fmt"

	"quid/internal/lang/syntax"
	"quid/tactics"
)

// An Error is a message about a place in a script.
type Error struct {
	File                  string
	Line, Column          int // from 1; the column counts characters
	Message               string
	Before, Within, After string // the text of the line round the fault, cut short if it is long
	Range                 Range  // of the fault
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
}

// Locate places err where it says that it is, or else at the span.
func Locate(source *syntax.Source, span syntax.Span, err error) *Error {
	if placed, ok := errors.AsType[*syntax.Error](err); ok {
		span = placed.Span
	}
	at := source.Locate(span)
	return &Error{source.Name, at.Line, at.Column, err.Error(), at.Before, at.Within, at.After, RangeOf(source, span)}
}

// AboutFile returns an error that concerns a file as a whole.
func AboutFile(path string, err error) *Error {
	return &Error{File: path, Line: 1, Column: 1, Message: err.Error(), Within: path}
}

// A statusError is an error with a status of its own.
type statusError struct {
	status  Status
	message string
}

func (e statusError) Error() string { return e.message }

// Is lets a tactical catch a failure, as it does a tactic that does not apply.
func (e statusError) Is(target error) bool {
	return e.status == Failed && target == tactics.ErrDoesNotApply
}

// WithStatus returns an error for which [StatusOf] gives that status.
func WithStatus(status Status, message string) error { return statusError{status, message} }

// Failure returns an error that counts as Failed.
func Failure(format string, args ...any) error {
	return statusError{Failed, fmt.Sprintf(format, args...)}
}

// StatusOf returns how a command with that error has ended.
func StatusOf(err error) Status {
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
