// Package grade judges strangers' scripts against a reference. Each runs in a session of its own,
// within limits, and sees no file but those that the reference has loaded.
package grade

import (
	"cmp"
	"context"
	"fmt"
	"slices"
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
	name         string
	schema       sequent.Schema
	isRefutation bool
	conditions   conditions
	forbidden    ban
	solutions    map[string]bool // the keys of the loaded files that hold one
	exchange     rule.Exchange   // of auto's proof
	solved       bool            // auto has found one
}

// New runs a reference, and passes on the reports of its faults. There is an error if it has any, or no exercise.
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
	g.snapshot.hasStandard = slices.ContainsFunc(in.Env.Records, interp.IsStandard)
	for _, r := range exercisesOf(in.Env, reference) {
		e := exercise{name: r.Name, schema: r.Schema(), isRefutation: r.IsRefuted()}
		e.forbidden, err = forbidden.forExercise(r.Statement)
		if err != nil {
			return nil, err
		}
		if !e.isRefutation {
			e.solutions = solutionsOf(ctx, in, r, reference)
			e.learnFromProofs(ctx, in.Env, r)
		}
		g.exercises = append(g.exercises, e)
	}
	if g.exercises == nil {
		return nil, fmt.Errorf("the reference %s has no theorem or refutation, so there is no exercise", reference)
	}
	return g, nil
}

// learnFromProofs notes what submissions are compared with: the exchange of a plain theorem, and the conditions of a general one.
func (e *exercise) learnFromProofs(ctx context.Context, session *env.Env, r *env.Record) {
	if r.IsGeneral() && !r.IsAdmitted() {
		e.conditions = conditions{r.Variables, r.Apart, referenceProof}
		return
	}
	answer, _ := session.Search(ctx, r.Sequent) // if it gives up, nothing is compared
	found := env.Record{Stated: r.Stated, Result: answer}
	switch {
	case answer.Answer != auto.Yes:
	case !r.IsGeneral():
		e.solved, e.exchange = true, results.ProvedOutcome(answer.Theorem).Exchange()
	case found.Generalize() == nil:
		e.conditions = conditions{r.Variables, found.Apart, searchedProof}
	}
}

// exercisesOf returns the theorems and refutations that the reference states itself. If it
// states no theorem, those that it loads are exercises too, unless they come with quid.
func exercisesOf(e *env.Env, reference string) []*env.Record {
	all := slices.DeleteFunc(slices.Clone(e.Records), func(r *env.Record) bool {
		return e.Theorem(r.Name) != r || !isStatedBy(r, syntax.OpensProof, syntax.Refutes) || interp.IsStandard(r)
	})
	isLoaded := func(r *env.Record) bool { return r.Statement.Report.File != reference }
	if slices.ContainsFunc(all, func(r *env.Record) bool { return !isLoaded(r) && !r.IsRefuted() }) {
		return slices.DeleteFunc(all, isLoaded)
	}
	return all
}

func isStatedBy(r *env.Record, effects ...syntax.Effect) bool {
	return results.EffectOf(r.Statement.Report).Is(effects...)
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
