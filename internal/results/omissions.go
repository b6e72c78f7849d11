package results

import (
	"errors"
	"fmt"
)

// An Omission is a claim that an export leaves out.
type Omission struct {
	Marker
	Position
	Name string // of the statement or the question
	What string // was left out, and why
}

func (o Omission) String() string {
	text := "passed over for " + o.Name + ": " + o.What
	if o.File == "" {
		return text
	}
	return fmt.Sprintf("%s:%d: %s", o.File, o.Line, text)
}

// The parts of a claim, as an omission names them.
const (
	TheProof      = "the proof"
	TheRefutation = "the refutation"
	TheOptimum    = "that no allocation is worth more"
	TheValue      = "the value"
)

// Omission says that a part of the claim is left out, and why.
func (c Claim) Omission(what, why string) Omission {
	return Omission{Position: c.Position, Name: c.Name, What: what + ", since " + why}
}

// The reasons, by [errors.Is], for which a whole export is refused.
var (
	ErrNothing    = errors.New("there is no theorem to export")
	ErrTooLarge   = errors.New("too large")  // a proof is past a format's limit
	ErrUnfinished = errors.New("unfinished") // a proof has open goals
)

// NothingToExport returns [ErrNothing] with another message.
func NothingToExport(format string, args ...any) error { return emptiness{fmt.Errorf(format, args...)} }

type emptiness struct{ error }

func (e emptiness) Unwrap() []error { return []error{ErrNothing, e.error} }

// Unfinished returns [ErrUnfinished] for a format.
func Unfinished(format string) error {
	return fmt.Errorf("%w, and %s needs a finished proof; latex, html, json, script and text mark open goals", ErrUnfinished, format)
}
