// Package workers does jobs in other processes of the same program, so that a job
// which hangs, crashes or takes too much memory costs nothing but itself.
package workers

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"
)

// A Kind names a kind of worker, and has the types of its messages, which gob must be able to encode.
type Kind[Setup, Job, Result any] string

// Limits say how many workers run at once, and how much each job may take.
type Limits struct {
	Workers int
	Time    time.Duration
	Memory  uint64 // in bytes, beyond what the worker has once it is ready
}

// Why a job has no last result, apart from another crash.
var (
	ErrTime    = errors.New("the time ran out")
	ErrMemory  = errors.New("the memory ran out")
	ErrStack   = errors.New("the stack overflowed")
	ErrNoStart = errors.New("no process could be started")
)

// An Output has all the results of a job, in order. If there is an error, the last is missing.
type Output[Result any] struct {
	Results []Result
	Err     error
}

// Run returns the output of each job. A worker takes one after another, and is replaced if it fails.
// No worker outlives the call. If the context ends, the outputs mean nothing.
func (k Kind[Setup, Job, Result]) Run(ctx context.Context, setup Setup, jobs []Job, limits Limits) []Output[Result] {
	outputs := make([]Output[Result], len(jobs))
	var taken atomic.Int64
	var running sync.WaitGroup
	for range min(limits.Workers, len(jobs)) {
		running.Go(func() {
			var p *process[Job, Result]
			var err error
			for i := taken.Add(1) - 1; i < int64(len(jobs)) && ctx.Err() == nil; i = taken.Add(1) - 1 {
				if p == nil && err == nil {
					p, err = k.start(ctx, greeting[Setup]{setup, limits.Memory})
				}
				if err != nil {
					outputs[i].Err = err
					continue
				}
				outputs[i] = p.do(jobs[i], limits.Time)
				if outputs[i].Err != nil {
					p = nil
				}
			}
			if p != nil {
				_ = p.end() // it has done all that it was asked
			}
		})
	}
	running.Wait()
	return outputs
}
