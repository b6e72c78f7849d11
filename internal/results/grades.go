package results

import (
	"errors"
	"fmt"
	"time"
)

// The limits of one submission.
const (
	GradeTimeout = 10 * time.Second // unless another is given
	GradeMemory  = 1 << 30
)

// ErrGradeMemory is the reason for a submission that has passed GradeMemory.
var ErrGradeMemory = errors.New("it is past the limit of 1 GiB of memory")

// GradeTimeError returns the reason for a submission that has passed its time.
func GradeTimeError(timeout time.Duration) error {
	return fmt.Errorf("the time ran out after %v", timeout)
}

// GradeCrashError returns the reason for a submission on which quid has crashed.
func GradeCrashError(cause string) error {
	return errors.New("quid itself has failed on this file: " + cause)
}

// A Grade is how one submission has done at one exercise. Scripts rely on its fields in JSON.
type Grade struct {
	File     string `json:"file"`
	Exercise string `json:"exercise"`
	Verdict  string `json:"verdict"`
	Line     int    `json:"line,omitzero"`
	Reason   string `json:"reason,omitzero"`

	// These are set for a finished proof of the exercise.
	Steps        int      `json:"steps,omitzero"`
	Tactics      []string `json:"tactics,omitzero"`       // their main names, in the order of first use
	SameExchange *bool    `json:"same_exchange,omitzero"` // as auto's proof, if it has found one
}

// The verdicts.
const (
	GradeProved    = "proved"
	GradeForbidden = "forbidden"
	GradeMissing   = "missing"
	GradeChanged   = "changed"
	GradeFailed    = "failed"
	GradeOpen      = "open"
)
