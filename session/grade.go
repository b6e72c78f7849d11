package session

import (
	"context"

	"quid/internal/results"
	"quid/session/internal/grade"
)

type (
	// Grader judges submissions against the theorems and refutations of a reference. Exercises names those, and Grade runs one file.
	// It does so in this process; `quid grade` also starts processes that it can kill.
	Grader = grade.Grader
	// GradeOptions are the Timeout for each submission, the tactics to Allow and to Forbid,
	// the Files to read, and a function that hears of the Progress of a submission.
	GradeOptions = grade.Options
	// Grade is how one submission has done at one exercise.
	Grade = results.Grade
)

// NewGrader runs a reference, and passes on the reports of its faults. There is an error if it has any, or no exercise.
func NewGrader(ctx context.Context, reference string, options GradeOptions, report func(Report)) (*Grader, error) {
	return grade.New(ctx, reference, options, report)
}
