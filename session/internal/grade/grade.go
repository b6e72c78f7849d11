// Package grade judges strangers' scripts against a reference. Each runs in a session of its own,
// within limits, and sees no file but those that the reference has loaded.
package grade

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"quid/auto"
	"quid/internal/base/files"
	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/logic/rule"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/env"
	"quid/session/internal/interp"
)

// Options say how submissions are graded.
type Options struct {
	Timeout time.Duration // for each submission, and for each search of the reference; 0 is 10 seconds
	Allow   []string      // tactics that are not forbidden after all
	Forbid  []string      // tactics that are forbidden beside auto; "derived" stands for all the derived ones
	Files   files.System  // where the reference and the submissions are read; nil is the disk

	// Progress, if it is set, hears of an exercise's grade each time that a running submission
	// has changed it. That is all there is to go by if the process is then killed.
	Progress func(results.Grade)
}

// A Grader holds the exercises of a reference. It is not safe for concurrent use.
type Grader struct {
	timeout   time.Duration
	files     files.System
	progress  func(results.Grade)
	snapshot  *snapshot
	exercises []exercise
}

type exercise struct {
	name      string
	sequent   sequent.Sequent
	forbidden ban
	solutions map[string]bool // the keys of the loaded files that hold one
	exchange  rule.Exchange   // of auto's proof
	solved    bool            // auto has found one
}

// New runs a reference, and passes on the reports of its faults. There is an error if it has any, or no theorem.
func New(ctx context.Context, reference string, options Options, report func(results.Report)) (*Grader, error) {
	forbidden, err := ban{}.with(append([]string{"auto"}, options.Forbid...), options.Allow)
	if err != nil {
		return nil, err
	}
	g := &Grader{timeout: cmp.Or(options.Timeout, results.GradeTimeout), files: options.Files, progress: options.Progress, snapshot: newSnapshot(reference)}
	if g.files == nil {
		g.files = files.Disk{}
	}
	text, err := g.files.Open(reference)
	if err != nil {
		return nil, files.Cannot("read", reference, err)
	}
	defer text.Close()
	in, faults := interp.New(env.Options{Timeout: g.timeout, Files: recorder{g.files, g.snapshot}}), 0
	in.RunAs(ctx, reference, reference, text, func(r results.Report) {
		if results.IsFault(r) {
			faults++
			report(r)
		}
	})
	if faults > 0 {
		return nil, fmt.Errorf("the reference %s has %s, so nothing was graded", reference, words.Count(faults, "error"))
	}
	for _, r := range exercisesOf(in.Env, reference) {
		e := exercise{name: r.Name, sequent: r.Sequent, solutions: solutionsOf(ctx, in, r, reference)}
		e.forbidden, err = forbidden.forExercise(r.Statement)
		if err != nil {
			return nil, err
		}
		if answer, _ := in.Env.Search(ctx, r.Sequent); answer.Answer == auto.Yes { // otherwise no exchange is compared
			e.solved = true
			e.exchange = results.ProvedOutcome(answer.Theorem).Exchange()
		}
		g.exercises = append(g.exercises, e)
	}
	if g.exercises == nil {
		return nil, fmt.Errorf("the reference %s has no theorem, so there is no exercise", reference)
	}
	return g, nil
}

// exercisesOf returns the theorems that the reference states itself or, if there is none, those that it loads.
func exercisesOf(e *env.Env, reference string) []*env.Record {
	var own, loaded []*env.Record
	for _, r := range e.Records {
		switch stated := r.Statement.Report; {
		case e.Theorem(r.Name) != r, results.EffectOf(stated) != syntax.OpensProof:
		case stated.File == reference:
			own = append(own, r)
		default:
			loaded = append(loaded, r)
		}
	}
	if own == nil {
		return loaded
	}
	return own
}

// Exercises returns their names, in the order of the reference.
func (g *Grader) Exercises() (names []string) {
	for _, e := range g.exercises {
		names = append(names, e.name)
	}
	return names
}

// Grade runs the submission at path, and returns its grade for each exercise. It runs in this
// process, so the limits hold only as far as each command heeds its context.
func (g *Grader) Grade(ctx context.Context, path string) []results.Grade {
	s := g.run(ctx, path)
	grades := make([]results.Grade, len(g.exercises))
	for i, e := range g.exercises {
		grades[i] = s.grade(e)
	}
	return grades
}
