package grade

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime/metrics"
	"strings"
	"time"

	"quid/internal/base/files"
	"quid/internal/results"
	"quid/session/internal/env"
	"quid/session/internal/interp"
)

// maxBytes is the size that a submission may have.
const maxBytes = 16 << 20

// A submission is a script that has run.
type submission struct {
	path    string
	text    string
	box     *sandbox
	env     *env.Env                  // nil if nothing can be said of the session
	stopped error                     // why it did not run to its end
	refused *results.Error            // the first load of a file that the reference does not load
	stray   *results.Error            // the first error that belongs to no statement with a name
	faults  map[string]results.Report // the last statement that has failed, by the name that it has
}

func (g *Grader) run(ctx context.Context, path string) (s *submission) {
	s = &submission{path: path, faults: map[string]results.Report{}}
	s.text, s.stopped = read(g.files, path)
	if s.stopped != nil {
		return s
	}
	defer func() {
		if cause := recover(); cause != nil {
			s.env, s.stopped = nil, results.GradeCrashError(fmt.Sprint(cause))
		}
	}()
	ctx, cancel := context.WithTimeoutCause(ctx, g.timeout, results.GradeTimeError(g.timeout))
	defer cancel()
	ctx, stop := withHeapLimit(ctx)
	defer stop()

	s.box = &sandbox{snapshot: g.snapshot, home: filepath.Dir(path)}
	in := interp.New(env.Options{Timeout: g.timeout, Files: s.box})
	s.env = in.Env
	tell := g.teller(s)
	in.RunAs(ctx, path, filepath.Join(g.snapshot.folder, "submission"), strings.NewReader(s.text), func(r results.Report) {
		s.noteFault(r)
		tell()
	})
	s.stopped = context.Cause(ctx)
	return s
}

func (s *submission) noteFault(r results.Report) {
	if r.Err == nil {
		return
	}
	if r.Name != "" {
		s.faults[r.Name] = r
	} else if s.stray == nil {
		s.stray = r.Err
	}
	if s.box.refused && s.refused == nil {
		s.refused = r.Err
	}
}

// teller returns a function that passes on the grades which have changed since its last call.
func (g *Grader) teller(s *submission) func() {
	type basis struct {
		theorem *env.Record
		refused *results.Error
	}
	told := make([]basis, len(g.exercises))
	return func() {
		for i, e := range g.exercises {
			if now := (basis{s.env.Theorem(e.name), s.refused}); g.progress != nil && now != told[i] {
				told[i] = now
				g.progress(s.grade(e))
			}
		}
	}
}

func read(system files.System, path string) (string, error) {
	info, err := system.Stat(path)
	switch {
	case err != nil:
		return "", files.Cannot("read", "the file", err)
	case !info.Mode().IsRegular():
		return "", errors.New("it is not an ordinary file")
	case info.Size() > maxBytes:
		return "", errors.New("it is past the limit of 16 MiB for a submission")
	}
	text, err := files.ReadAll(system, path)
	return string(text), files.Cannot("read", "the file", err)
}

// withHeapLimit returns a context that ends once the heap has grown too far, and a function that must follow.
func withHeapLimit(parent context.Context) (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(parent)
	start, done := heapSize(), make(chan struct{})
	go func() {
		defer close(done)
		for tick := time.Tick(20 * time.Millisecond); ctx.Err() == nil; {
			select {
			case <-ctx.Done():
			case <-tick:
				if heapSize() > start+results.GradeMemory {
					cancel(results.ErrGradeMemory)
				}
			}
		}
	}()
	return ctx, func() {
		cancel(nil)
		<-done
	}
}

func heapSize() uint64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
