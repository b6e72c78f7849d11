// Package interp runs texts in a session: it takes each command to its entry in the table, enters
// what it did in the history, and reports it. It knows how a script differs from the prompt:
// what is reported, and what is skipped once a proof has failed.
package interp

import (
	"context"
	"errors"
	"io"
	"strings"

	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/command"
	"quid/session/internal/env"
	"quid/session/internal/guide"
	"quid/session/internal/history"
)

// Table holds the commands that every session has.
var Table = guide.Extend(command.Core())

// An Interpreter is a session.
type Interpreter struct {
	Env *env.Env
	between
	lookout *guide.Lookout
}

// between is what an interpreter remembers from one text to the next.
type between struct {
	quit       bool
	afterBlank bool         // an empty line was entered
	afterNamed bool         // the last text was a file from the command line
	example    history.Mark // where the history stands if the session holds only an example
}

// New returns an empty session.
func New(options env.Options) *Interpreter { return &Interpreter{Env: env.New(options)} }

// Table returns the commands of this session.
func (in *Interpreter) Table() command.Table { return Table.In(in.Env) }

// Done reports whether the user has asked to quit.
func (in *Interpreter) Done() bool { return in.quit }

// TakeLookout returns the lookout for the goals that the last typed command brought up, once.
func (in *Interpreter) TakeLookout() *guide.Lookout {
	l := in.lookout
	in.lookout = nil
	return l
}

// A Mark is a state that a session has been in.
type Mark struct {
	of      *Interpreter
	env     env.Mark
	between between
}

// Mark returns the present state.
func (in *Interpreter) Mark() Mark { return Mark{in, in.Env.Mark(), in.between} }

// Restore goes back or forward to a mark.
func (in *Interpreter) Restore(m Mark) error {
	switch {
	case m.of != in:
		return errors.New("the mark is not of this session")
	case in.Env.History.Journal.Out != nil:
		return errors.New("a session that keeps a journal cannot go back to a mark, since the journal would not follow")
	}
	in.Env.Restore(m.env)
	in.between, in.lookout = m.between, nil
	return nil
}

// Enter runs text as typed at the prompt.
func (in *Interpreter) Enter(ctx context.Context, text string, report func(results.Report)) results.Status {
	if in.Env.Proof != nil {
		in.Env.Proof.Typed = true // the user takes over what a file left open
	}
	in.afterBlank = in.afterBlank || strings.TrimSpace(text) == ""
	r := in.newRun(ctx, report)
	r.newScript(syntax.NewSource("prompt", text), command.Typed).play()
	return r.status
}

// Run runs the user's own script.
func (in *Interpreter) Run(ctx context.Context, name string, text io.Reader, report func(results.Report)) results.Status {
	r := in.newRun(ctx, report)
	if source, err := syntax.Read(name, text); err != nil {
		r.unreadable(name, err)
	} else {
		r.newScript(source, command.Piped).play()
	}
	r.failOpenProof("at the end of the script")
	return r.status
}

// Load runs a file that was named on the command line.
func (in *Interpreter) Load(ctx context.Context, path string, report func(results.Report)) results.Status {
	load := history.Load{Path: path, Named: true, Follows: in.afterNamed}
	r := in.newRun(ctx, report)
	if file, err := r.open(path); err != nil {
		r.unreadable(path, err)
	} else {
		r.playNamed(file, load)
	}
	in.afterNamed = true
	return r.status
}

// Decide answers whether the sequent in text is provable.
func (in *Interpreter) Decide(ctx context.Context, text string) (report results.Report) {
	source, decide := syntax.NewSource("sequent", text), Table.Grammar.Lookup("decide")
	r := in.newRun(ctx, func(last results.Report) { report = last })
	r.newScript(source, command.Loaded).perform(source.AsArguments(decide))
	report.Command = decide.Name
	return report
}
