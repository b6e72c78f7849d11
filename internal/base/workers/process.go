package workers

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// A process is a worker, as the pool sees it.
type process[Job, Result any] struct {
	cmd     *exec.Cmd
	kill    context.CancelFunc
	jobs    *gob.Encoder
	replies *gob.Decoder
	stderr  firstBytes
}

// start returns a worker that is ready for a job.
func (k Kind[Setup, Job, Result]) start(ctx context.Context, hello greeting[Setup]) (*process[Job, Result], error) {
	p := &process[Job, Result]{}
	if err := p.launch(ctx, string(k)); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoStart, err)
	}
	var ready reply[Result]
	if p.jobs.Encode(hello) != nil || p.replies.Decode(&ready) != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoStart, p.end())
	}
	return p, nil
}

func (p *process[Job, Result]) launch(ctx context.Context, role string) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	ctx, p.kill = context.WithCancel(ctx)
	p.cmd = exec.CommandContext(ctx, program)
	p.cmd.Env, p.cmd.Stderr = append(os.Environ(), roleVariable+"="+role), &p.stderr
	in, inErr := p.cmd.StdinPipe()
	out, outErr := p.cmd.StdoutPipe()
	p.jobs, p.replies = gob.NewEncoder(in), gob.NewDecoder(out)
	err = errors.Join(inErr, outErr)
	if err == nil {
		err = p.cmd.Start()
	}
	if err != nil {
		p.kill()
	}
	return err
}

// do has the worker do a job. After an error, the worker has ended.
func (p *process[Job, Result]) do(job Job, limit time.Duration) (output Output[Result]) {
	timer := time.AfterFunc(limit, p.kill)
	err := p.jobs.Encode(job)
	for done := false; err == nil && !done; {
		var r reply[Result]
		err = p.replies.Decode(&r)
		if err == nil {
			output.Results, done = append(output.Results, r.Result), r.Done
		}
	}
	inTime := timer.Stop()
	if err != nil || !inTime {
		output.Err = p.end()
	}
	if !inTime {
		output.Err = ErrTime
	}
	return output
}

// end kills the worker, and returns why it had failed, if it had.
func (p *process[Job, Result]) end() error {
	p.kill()
	_ = p.cmd.Wait() // the state says more
	said := string(p.stderr)
	switch {
	case p.cmd.ProcessState.ExitCode() == exitMemory, strings.Contains(said, "out of memory"), strings.Contains(said, "cannot allocate memory"):
		return ErrMemory
	case strings.Contains(said, "stack overflow"):
		return ErrStack
	case said == "":
		return fmt.Errorf("the process has ended (%v)", p.cmd.ProcessState)
	}
	firstLine, _, _ := strings.Cut(said, "\n")
	return errors.New(firstLine)
}

// firstBytes keeps the start of what is written to it. That is where Go names the cause of a crash.
type firstBytes []byte

func (b *firstBytes) Write(data []byte) (int, error) {
	const most = 1 << 10
	*b = append(*b, data[:min(len(data), most-len(*b))]...)
	return len(data), nil
}
