// Package grade judges strangers' scripts against a reference. Each runs in a session of its own,
// within limits, and sees no file but those that the reference has loaded.
package grade

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"quid/auto"
	"quid/internal/files"
	"quid/internal/results"
	"quid/internal/spell"
	"quid/internal/words"
	"quid/sequent"
	"quid/session/internal/command"
	"quid/session/internal/env"
	"quid/session/internal/interp"
	"quid/tactics"
)

// Options say how submissions are graded.
type Options struct {
	Timeout time.Duration // for each submission, and for each search of the reference; 0 is 10 seconds
	Allow   []string      // tactics that are not forbidden after all
	Forbid  []string      // tactics that are forbidden beside auto
}

// A Grader holds the exercises of a reference. It is not safe for concurrent use.
type Grader struct {
	timeout   time.Duration
	forbidden map[string]bool
	shelf     *shelf
	exercises []exercise
}

type exercise struct {
	name     string
	sequent  sequent.Sequent
	exchange []tactics.Transfer // of auto's proof
	solved   bool               // auto has found one
}

// New runs a reference, and passes on the reports of its faults. There is an error if it has any, or no theorem.
func New(ctx context.Context, reference string, options Options, report func(results.Report)) (*Grader, error) {
	forbidden, err := forbiddenBy(options)
	if err != nil {
		return nil, err
	}
	g := &Grader{timeout: cmp.Or(options.Timeout, 10*time.Second), forbidden: forbidden, shelf: newShelf(reference)}
	text, err := files.Disk{}.Open(reference)
	if err != nil {
		return nil, files.Cannot("read", reference, err)
	}
	defer text.Close()
	in, faults := interp.New(env.Options{Timeout: g.timeout, Files: stocker{shelf: g.shelf}}), 0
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
		answer, _ := in.Env.Search(ctx, r.Sequent) // without an answer, no exchange is compared
		e := exercise{name: r.Name, sequent: r.Sequent, solved: answer.Answer == auto.Yes}
		if e.solved {
			e.exchange = tactics.DerivationOf(answer.Theorem, nil).Exchange()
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
		case e.Theorem(r.Name) != r, stated.Command != "theorem" && stated.Command != "goal":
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

// Grade runs the submission at path, and returns its grade for each exercise.
func (g *Grader) Grade(ctx context.Context, path string) []results.Grade {
	s := g.run(ctx, path)
	grades := make([]results.Grade, len(g.exercises))
	for i, e := range g.exercises {
		grades[i] = s.judge(e, g.forbidden)
		grades[i].File, grades[i].Exercise = path, e.name
	}
	return grades
}

// searches are the commands that `auto` stands for too.
var searches = []string{"find", "best", "normalize"}

// forbiddenBy returns the main names of the forbidden tactics.
func forbiddenBy(options Options) (map[string]bool, error) {
	forbidden := map[string]bool{}
	for i, name := range slices.Concat([]string{"auto"}, options.Forbid, options.Allow) {
		entry := interp.Table.Lookup(strings.TrimSpace(name))
		if entry == nil || entry.Role != command.Tactic && !slices.Contains(searches, entry.Name) {
			var speller spell.Speller
			return nil, fmt.Errorf("there is no tactic %q to allow or forbid%s", name, speller.Suggest(name, interp.Table.Names()))
		}
		names := []string{entry.Name}
		if entry.Name == "auto" {
			names = append(names, searches...)
		}
		for _, name := range names {
			forbidden[name] = i <= len(options.Forbid)
		}
	}
	return forbidden, nil
}
