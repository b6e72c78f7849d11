package workers

import (
	"encoding/gob"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// roleVariable is set in the environment of a worker.
const roleVariable = "QUID_WORKER"

// The exit statuses of a worker that ends itself. Go has 2 for a crash.
const (
	exitBroken = 70
	exitMemory = 71
)

// A greeting is the first message to a worker.
type greeting[Setup any] struct {
	Setup  Setup
	Memory uint64
}

// A reply is a message from a worker. The first has no result, and says that it is ready.
type reply[Result any] struct {
	Result Result
	Done   bool // this is the last word on the job
}

// A Handler does a job in a worker. It may tell of results on the way, which outlast the worker.
type Handler[Job, Result any] func(job Job, tell func(Result)) Result

// Serve returns at once unless this process was started as a worker of that kind, and then never.
// Call it from an init function, so that any program which has the pool can be its worker.
func (k Kind[Setup, Job, Result]) Serve(prepare func(Setup) (Handler[Job, Result], error)) {
	if os.Getenv(roleVariable) != string(k) {
		return
	}
	signal.Ignore(os.Interrupt) // Ctrl-C reaches the pool too, which decides
	in, out := gob.NewDecoder(os.Stdin), gob.NewEncoder(os.Stdout)
	var hello greeting[Setup]
	must(in.Decode(&hello))
	jobs := make(chan Job)
	go receive(in, jobs)
	handle, err := prepare(hello.Setup)
	must(err)
	base := memoryInUse()
	go guardMemory(base + hello.Memory)
	debug.SetMemoryLimit(int64(base + hello.Memory/3*2)) // so that garbage does not count
	must(out.Encode(reply[Result]{Done: true}))
	for job := range jobs {
		result := handle(job, func(r Result) { must(out.Encode(reply[Result]{Result: r})) })
		if memoryInUse() > base+hello.Memory/8 {
			debug.FreeOSMemory() // so that the next job has as much room as this one had
		}
		must(out.Encode(reply[Result]{result, true}))
	}
}

// receive ends the process when the pool has gone, even in the middle of a job.
func receive[Job any](in *gob.Decoder, jobs chan<- Job) {
	for {
		var job Job
		must(in.Decode(&job))
		jobs <- job
	}
}

func must(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(exitBroken)
	}
}

// guardMemory works alike on every system, which a limit set by the system would not.
func guardMemory(limit uint64) {
	for range time.Tick(10 * time.Millisecond) {
		if memoryInUse() > limit {
			os.Exit(exitMemory)
		}
	}
}

// memoryInUse counts the heap and the stacks.
func memoryInUse() uint64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() - samples[1].Value.Uint64()
}
