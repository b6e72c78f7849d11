package workers

import (
	"context"
	"errors"
	"os"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

const unruly = Kind[string, string, string]("test")

func TestMain(m *testing.M) {
	unruly.Serve(func(prefix string) (Handler[string, string], error) {
		if prefix == "" {
			return nil, errors.New("there is no prefix")
		}
		return func(job string, tell func(string)) string {
			tell("begun")
			return prefix + misbehave(job)
		}, nil
	})
	os.Exit(m.Run())
}

var hoard [][]byte

func misbehave(job string) string {
	switch job {
	case "hang":
		time.Sleep(time.Hour)
	case "recurse":
		debug.SetMaxStack(1 << 20)
		return misbehave(job) + "."
	case "hoard":
		for len(hoard) < 256 {
			hoard = append(hoard, make([]byte, 1<<20))
		}
		time.Sleep(time.Hour)
	case "panic":
		panic("on purpose")
	case "pid":
		return strconv.Itoa(os.Getpid())
	}
	return job
}

var ample = Limits{Workers: 1, Time: time.Minute, Memory: 64 << 20}

func TestAJobThatFailsCostsOnlyItself(t *testing.T) {
	t.Parallel()
	outputs := unruly.Run(t.Context(), "did ", []string{"recurse", "a", "hoard", "b", "panic", "c"}, ample)
	for i, want := range []string{ErrStack.Error(), "did a", ErrMemory.Error(), "did b", "panic: on purpose", "did c"} {
		got := outputs[i].Results
		if err := outputs[i].Err; err != nil {
			got = append(got, err.Error())
		}
		if !slices.Equal(got, []string{"begun", want}) {
			t.Errorf("job %d gives %q, want %q", i, got, want)
		}
	}
}

func TestAJobThatHangsIsKilled(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it waits for a time limit")
	}
	limits := ample
	limits.Time = 2 * time.Second
	outputs := unruly.Run(t.Context(), "did ", []string{"hang", "a"}, limits)
	if !errors.Is(outputs[0].Err, ErrTime) || outputs[1].Err != nil {
		t.Errorf("got %v", outputs)
	}
}

func TestAWorkerTakesOneJobAfterAnother(t *testing.T) {
	outputs := unruly.Run(t.Context(), "in ", []string{"pid", "pid"}, ample)
	if first := outputs[0].Results; !slices.Equal(first, outputs[1].Results) || first[1] == "in "+misbehave("pid") {
		t.Errorf("got %v", outputs)
	}
}

func TestTheEndOfTheContextEndsTheWorkers(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	if err := unruly.Run(ctx, "did ", []string{"hang"}, ample)[0].Err; errors.Is(err, ErrTime) {
		t.Error("the worker ran on to its own limit")
	}
}

func TestAWorkerThatCannotStartSaysWhy(t *testing.T) {
	t.Parallel()
	for _, output := range unruly.Run(t.Context(), "", []string{"a", "b"}, ample) {
		if !errors.Is(output.Err, ErrNoStart) || !strings.Contains(output.Err.Error(), "no prefix") {
			t.Errorf("got %v", output)
		}
	}
}
