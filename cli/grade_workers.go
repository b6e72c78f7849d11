package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"runtime"
	"slices"
	"time"

	"quid/internal/base/files"
	"quid/internal/base/workers"
	"quid/internal/output/render"
	"quid/internal/results"
	"quid/sequent"
	"quid/session"
)

// graders run the submissions. A grader stops one at its limits if it can, and is killed a little past them if it cannot.
const graders = workers.Kind[assignment, handIn, []gradeMessage]("grade")

const (
	mostGraders = 4
	spareTime   = 2 * time.Second
	spareMemory = results.GradeMemory / 2
)

func init() { graders.Serve(prepareGrader) }

// An assignment is all that a grader is made from.
type assignment struct {
	Reference     string
	Text          []byte // of the reference, which may be a pipe that can be read only once
	Timeout       time.Duration
	Allow, Forbid []string
}

// A handIn is a submission. A path such as /dev/stdin means something else in another process, so it comes with its target.
type handIn struct{ Path, Target string }

// A gradeMessage is a grade for gob, which would lose a pointer to false.
type gradeMessage struct {
	session.Grade
	OtherExchange bool
}

func messagesOf(grades ...session.Grade) (messages []gradeMessage) {
	for _, g := range grades {
		messages = append(messages, gradeMessage{g, g.SameExchange != nil && !*g.SameExchange})
	}
	return messages
}

func (m gradeMessage) grade() session.Grade {
	if m.OtherExchange {
		m.SameExchange = new(false)
	}
	return m.Grade
}

// A desk is the disk, with the reference and the present submission as the command has found them.
type desk struct {
	files.Disk
	assignment
	current handIn
	tell    func([]gradeMessage) // of the grades so far
}

func (d *desk) Open(path string) (io.ReadCloser, error) {
	if path == d.Reference {
		return io.NopCloser(bytes.NewReader(d.Text)), nil
	}
	return d.Disk.Open(d.target(path))
}

func (d *desk) Stat(path string) (fs.FileInfo, error) { return d.Disk.Stat(d.target(path)) }

func (d *desk) target(path string) string {
	if path == d.current.Path {
		return d.current.Target
	}
	return path
}

func (d *desk) newGrader(ctx context.Context, report func(session.Report)) (*session.Grader, error) {
	options := session.GradeOptions{Timeout: d.Timeout, Allow: d.Allow, Forbid: d.Forbid, Files: d}
	options.Progress = func(g session.Grade) {
		if d.tell != nil {
			d.tell(messagesOf(g))
		}
	}
	return session.NewGrader(ctx, d.Reference, options, report)
}

// prepareGrader runs in a worker.
func prepareGrader(a assignment) (workers.Handler[handIn, []gradeMessage], error) {
	d, ctx := &desk{assignment: a}, context.Background()
	grader, err := d.newGrader(ctx, func(session.Report) {})
	return func(h handIn, tell func([]gradeMessage)) []gradeMessage {
		d.current, d.tell = h, tell
		return messagesOf(gradeAndRelease(ctx, grader, h.Path)...)
	}, err
}

func gradeAndRelease(ctx context.Context, grader *session.Grader, path string) []session.Grade {
	defer sequent.Checkpoint()()
	return grader.Grade(ctx, path)
}

// gradeAll returns the grades of each file. The grader is for a system that starts no process.
func (a *app) gradeAll(ctx context.Context, work assignment, grader *session.Grader, paths []string) (rows [][]session.Grade) {
	jobs := make([]handIn, len(paths))
	for i, path := range paths {
		jobs[i] = handIn{path, files.Disk{}.Canonical(path)}
	}
	limits := workers.Limits{
		Workers: min(runtime.GOMAXPROCS(0), mostGraders),
		Time:    max(work.Timeout, work.Timeout+spareTime), // which may overflow
		Memory:  results.GradeMemory + spareMemory,
	}
	warned := false
	for i, output := range graders.Run(ctx, work, jobs, limits) {
		switch {
		case ctx.Err() != nil:
			return nil
		case !errors.Is(output.Err, workers.ErrNoStart):
			rows = append(rows, gradesOf(output, paths[i], grader.Exercises(), work.Timeout))
			continue
		case !warned:
			warned = true
			warning := fmt.Errorf("%w; so grading goes on in this one, which a submission may hold up", output.Err)
			fmt.Fprint(a.stderr, render.New(a.stderr, a.looks).Complaint(warning))
		}
		rows = append(rows, gradeAndRelease(ctx, grader, paths[i]))
	}
	return rows
}

// gradesOf returns the last that a worker has said of each exercise. One that it did not get to has failed.
func gradesOf(output workers.Output[[]gradeMessage], path string, exercises []string, timeout time.Duration) []session.Grade {
	said := map[string]session.Grade{}
	for _, m := range slices.Concat(output.Results...) {
		said[m.Exercise] = m.grade()
	}
	grades := make([]session.Grade, len(exercises))
	for i, name := range exercises {
		grade, isSaid := said[name]
		if !isSaid {
			grade = session.Grade{File: path, Exercise: name, Verdict: results.GradeFailed, Reason: whyStopped(output.Err, timeout).Error()}
		}
		grades[i] = grade
	}
	return grades
}

func whyStopped(err error, timeout time.Duration) error {
	switch {
	case errors.Is(err, workers.ErrTime):
		return results.GradeTimeError(timeout)
	case errors.Is(err, workers.ErrMemory):
		return results.ErrGradeMemory
	case errors.Is(err, workers.ErrStack):
		return errors.New("it nests so deeply that the stack has overflowed")
	}
	return results.GradeCrashError(err.Error())
}
