package session

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"quid/internal/syntax"
)

// A run is one call from outside, with all the files that it loads.
type run struct {
	ctx      context.Context
	session  *Session
	report   func(Report)
	status   Status
	skipping skipping
}

// skipping says what is left out on the way to the qed of a proof that has failed.
type skipping uint8

const (
	skipNothing skipping = iota
	skipTactics
	skipAll
)

// A script is one text that is being run.
type script struct {
	*run
	source *syntax.Source
	origin origin
	file   fs.FileInfo // nil unless the text is a file's
	parent *script     // the one that loads it
	ended  bool
	// A replayed script is reported as if it were typed, but has no more rights than a loaded one.
	replayed bool
}

type origin uint8

const (
	typed  origin = iota // at the prompt
	piped                // the user's own script
	loaded               // anything that is checked, loaded or replayed
)

// A call is a command that is being run.
type call struct {
	*syntax.Command
	*script
	line line // what `save` writes for it; a command may change that
}

func (s *Session) newRun(ctx context.Context, report func(Report)) *run {
	s.speller = speller{}
	s.stopLookout()
	return &run{ctx: ctx, session: s, report: report}
}

func (r *run) emit(report Report) {
	r.status = max(r.status, report.Status)
	report.Style = r.session.Style()
	r.report(report)
}

// describe returns the part of a report that says which command it is about.
func (c *call) describe() Report {
	report := Report{
		File: c.source.Name, Line: c.source.Line(c.Span.Start), Debts: c.session.debts,
		Command: strings.ToLower(syntax.Shorten(c.source.Slice(c.Head), 40)),
	}
	if command := byName[c.Name]; command != nil {
		report.Statement = command.role >= question && command.role <= claim
		if len(command.Takes) > 0 && command.Takes[0] == NewNameWord {
			report.Name = c.source.Label(c.Command)
		}
	}
	return report
}

// conclude reports the outcome of c as that of the command that report describes.
func (c *call) conclude(report Report, result Result, err error) {
	if report.Result, report.Status = result, statusOf(err); err != nil {
		report.Err = locate(c.source, c.Span, err)
	}
	c.emit(report)
}

func (s *Session) play(sc *script) {
	var c call
	for command := range sc.commands {
		c = call{Command: command, script: sc}
		if sc.ctx.Err() != nil {
			if sc.parent == nil || sc.parent.origin == typed {
				c.conclude(c.describe(), nil, statusError{GaveUp, "interrupted; the commands from here on were not run"})
			}
			return
		}
		if s.perform(&c); sc.ended {
			return
		}
	}
}

// commands yields those of the script. What follows a failed tactic is skipped up to the qed.
// But that may be missing, so from the first statement or declaration on, commands are held back:
// they run after all if another proof or the end of the text comes first.
func (sc *script) commands(yield func(*syntax.Command) bool) {
	var held []*syntax.Command
	release := func() bool {
		if len(held) > 0 {
			sc.skipping = skipTactics
		}
		return !slices.ContainsFunc(held, func(c *syntax.Command) bool { return !yield(c) })
	}
	for c := range sc.source.Commands() {
		switch {
		case sc.skipping != skipAll || sc.origin == typed || endsProof(c.Name):
		case opensProof(c.Name):
			if !release() {
				return
			}
		case len(held) > 0 || standsOutsideProofs(byName[c.Name]):
			held = append(held, c)
			continue
		}
		if held = nil; !yield(c) {
			return
		}
	}
	release()
}

func opensProof(name string) bool { return name == "theorem" || name == "goal" }
func endsProof(name string) bool  { return name == "qed" || name == "abort" }

func standsOutsideProofs(command *Command) bool {
	return command != nil && (command.role >= question && command.role <= claim || command.Family == declarations || command.Name == "load")
}

func (s *Session) perform(c *call) {
	c.line = line{text: c.source.Slice(c.Span), comment: c.Comment, afterBlank: c.AfterBlank, depth: s.depth()}
	c.line.afterBlank, s.afterBlank = c.AfterBlank || s.afterBlank, false
	command := byName[c.Name]
	if c.Name != syntax.CommentName {
		s.stopLookout()
	}
	switch {
	case c.skips(command):
	case c.Name == syntax.CommentName && c.origin == loaded:
		s.keepLine(c.line, opNote)
	case c.Name == syntax.CommentName:
		s.keepLine(c.line, opRemark)
	case command == nil && c.Err != nil:
		c.conclude(c.describe(), nil, c.Err)
	case command == nil:
		c.conclude(c.describe(), nil, s.noSuchCommand(c))
	case command.role == tactic && s.proof != nil:
		s.performTactic(c, command)
	default:
		s.performOther(c, command)
	}
}

// skips reports whether c belongs to a proof that has failed.
func (c *call) skips(command *Command) bool {
	switch {
	case c.skipping == skipNothing || c.origin == typed:
		return false
	case endsProof(c.Name):
		c.skipping = skipNothing
		return true
	case opensProof(c.Name):
		c.skipping = skipNothing
	}
	return c.skipping == skipAll || c.skipping == skipTactics && command != nil && command.role == tactic
}

func (s *Session) performTactic(c *call, command *Command) {
	proof := s.proof
	c.line.struck = proof.attemptOver
	var progress func() *Goals
	if c.origin == typed {
		progress = s.progress(c)
	}
	result, err := s.execute(c, command)
	if stepped, ok := result.(Stepped); ok && progress != nil {
		result = Stepped{stepped.Tactic, progress()}
	}
	switch {
	case err == nil && s.proof == nil, err != nil && c.origin != typed:
		c.conclude(proof.statement, result, err)
	case err != nil || result != nil:
		c.conclude(c.describe(), result, err)
	case c.origin == typed:
		c.conclude(c.describe(), progress(), nil)
	}
	if err != nil && c.origin != typed {
		if s.dropFailedProof(); c.Name != "qed" {
			c.skipping = skipAll
		}
	}
}

func (s *Session) performOther(c *call, command *Command) {
	if command.role == claim && c.origin != typed || command.role == statement && c.origin == loaded {
		if s.failOpenProof(c.run, "at the next statement") && !opensProof(c.Name) {
			c.skipping = skipTactics
		}
	}
	result, err := s.execute(c, command)
	if err != nil || result != nil && (command.role != quiet || c.origin == typed) {
		c.conclude(c.describe(), result, err)
	}
	if opens := opensProof(c.Name); opens && err != nil {
		c.skipping = skipTactics
	} else if opens && c.origin == typed {
		s.watch(1, SinceStatement, nil)
	}
}

// execute runs a command, and enters it in the history.
func (s *Session) execute(c *call, command *Command) (Result, error) {
	switch {
	case c.Err != nil:
		return nil, c.Err
	case command.role == tactic && s.proof == nil:
		return nil, errNoProof
	case command.role == claim && s.proof != nil:
		return nil, fmt.Errorf("the proof of %s is open; finish it with `qed`, or give it up with `abort`", s.proof.name)
	case command.role == writer && (c.origin == loaded || c.replayed):
		return nil, fmt.Errorf("`%s` writes a file, so it works only at the prompt or on standard input", c.Name)
	}
	result, err := command.run(s, c)
	if !s.history.commit(c.line) && err == nil && s.proof == nil && (command.role == question || command.role == statement) {
		s.keepLine(c.line, opNote)
	}
	return result, err
}

// keepLine adds a line that changes nothing to the saved script. No undo takes back a remark.
func (s *Session) keepLine(l line, op operation) {
	if s.proof != nil {
		l.struck = s.proof.attemptOver
	}
	if op == opNote {
		s.history.note(l)
	} else {
		s.history.write(l, nil)
	}
	s.history.journal.add(l.event(op))
}

// failOpenProof ends the proof that a script has left open, and reports whether there was one.
func (s *Session) failOpenProof(r *run, where string) bool {
	proof := s.proof
	if proof == nil || proof.typed {
		return false
	}
	report := proof.statement
	message := fmt.Sprintf("the proof of %s is still open %s, with %s left", proof.name, where, count(proof.Open(), "goal"))
	if proof.Open() == 0 {
		message = fmt.Sprintf("the proof of %s is still open %s: it lacks only `qed`", proof.name, where)
	}
	if report.Status = Failed; r.ctx.Err() != nil {
		report.Status = GaveUp
	}
	report.Err = locate(proof.source, proof.head, errors.New(message))
	r.emit(report)
	s.dropFailedProof()
	return true
}

// dropFailedProof abandons the open proof, unless it is the user's work at the prompt.
func (s *Session) dropFailedProof() {
	if !s.proof.typed {
		s.dropProof()
	}
}

func (s *Session) dropProof() {
	s.abandon()
	s.history.enter("the end of a failed proof")
	s.history.journal.add(event{Op: opDrop})
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
