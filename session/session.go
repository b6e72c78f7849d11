// Package session runs the commands of quid's language and reports their results as values.
//
// The prompt, scripts and checked files share one path: text is parsed into
// commands, the table of [Commands] names the function for each, and what that
// returns reaches the caller as a [Report]. Nothing here prints.
package session

import (
	"context"
	"io"

	"quid/internal/base/files"
	"quid/notation"
	"quid/session/internal/command"
	"quid/session/internal/env"
	"quid/session/internal/guide"
	"quid/session/internal/interp"
	"quid/tactics"
)

// Options are the settings of a session: Timeout, for each command, with 0 for none; ASCII,
// whether what it writes keeps to ASCII symbols; and Files, with nil for the disk.
type Options = env.Options

// Files is what a session reads and writes through, so that an editor's buffers can stand in for the disk.
type Files = files.System

// A Session holds declarations, theorems, at most one open proof, and the
// history of all that. It is not safe for concurrent use.
type Session struct{ in *interp.Interpreter }

// New returns an empty session.
func New(options Options) *Session { return &Session{interp.New(options)} }

// Enter runs text as typed at the prompt: every command is reported, and one that fails changes nothing and ends its line.
// Like the other ways to run commands, it returns the worst status of its reports.
func (s *Session) Enter(ctx context.Context, text string, report func(Report)) Status {
	return s.in.Enter(ctx, text, report)
}

// Run runs the user's own script. It may write files, and fails if it leaves a proof open.
func (s *Session) Run(ctx context.Context, name string, text io.Reader, report func(Report)) Status {
	return s.in.Run(ctx, name, text, report)
}

// Load runs a file that was named on the command line: debts start off, and its last proof may stay open.
func (s *Session) Load(ctx context.Context, path string, report func(Report)) Status {
	return s.in.Load(ctx, path, report)
}

// Done reports whether the user has asked to quit.
func (s *Session) Done() bool { return s.in.Done() }

// A Mark is a state that a session has been in.
type Mark = interp.Mark

// Mark returns the present state, in constant time.
func (s *Session) Mark() Mark { return s.in.Mark() }

// Restore takes s back or forward to one of its marks, with the history that it had then. That costs as
// much as undoing and redoing the commands between. It fails for a session that keeps a journal.
//
// With a [sequent.Checkpoint] taken at the mark and released after Restore, what was run since holds no memory.
func (s *Session) Restore(m Mark) error { return s.in.Restore(m) }

// Style returns the style that writes the session's names in place of their formulas.
func (s *Session) Style() notation.Style { return s.in.Env.LiveStyle() }

// List returns the names in the session.
func (s *Session) List() Listing { return s.in.Env.List("") }

// Goals returns one screen of the first goal, or nil if no proof is open.
func (s *Session) Goals() *Goals { return command.Screen(s.in.Env) }

// Proof returns the proof of the theorem with that name, finished or not.
func (s *Session) Proof(name string) (proof tactics.Derivation, ok bool) {
	e := s.in.Env
	if e.Proof != nil && e.Proof.Name == name {
		return e.Proof.Derivation(), true
	}
	if r := e.Theorem(name); r != nil && !r.IsRefuted() {
		return r.Derivation(), true
	}
	return proof, false
}

// Complete returns the words that may stand at the end of an unfinished command, in place of text[start:].
// A word that nothing more can follow directly ends in a space.
func (s *Session) Complete(text string) (start int, words []string) {
	return guide.Completer{Env: s.in.Env, Table: s.in.Table()}.Complete(text)
}

// Lookout returns a search for a dead end among the goals that the last typed command brought up,
// or nil if there is none or it was asked for before. The search may run on another goroutine while
// the session completes words or runs further commands. It finds nothing unless it is sure.
func (s *Session) Lookout() func(context.Context) (DeadEnd, bool) {
	if l := s.in.TakeLookout(); l != nil {
		return l.Search
	}
	return nil
}

// Script returns the session as a script that replays to the same state. What was loaded is
// written out in it, so it needs no other file.
func (s *Session) Script() string { return s.in.Env.History.Script() }

// Journal has a new session write all that it accepts to w, in the form that [Resume] reads.
// Each command is one Write, made before it is reported. It is for w to deal with a failure.
func (s *Session) Journal(w io.Writer) { s.in.Env.History.Journal.Out = w }

// Unsaved reports whether there is work that neither came from a file nor has been saved to one.
func (s *Session) Unsaved() bool { return s.in.Env.History.Journal.Unsaved }

// Resume returns the session that wrote a journal, with all that undo and redo could reach, and has it
// write a journal of its own to w. If the journal is damaged, there is an error and the session as it
// was up to there. If the text is no journal, or ctx ends, there is only an error.
func Resume(ctx context.Context, text []byte, options Options, w io.Writer) (*Session, error) {
	in, err := interp.Resume(ctx, text, options, w)
	if in == nil {
		return nil, err
	}
	return &Session{in}, err
}

// Commands returns all commands, family by family.
func Commands() []Command { return interp.Table.Public() }

// Lookup returns the command with that name or alias, in any letter case.
func Lookup(word string) (Command, bool) {
	if entry := interp.Table.Lookup(word); entry != nil {
		return entry.Public(), true
	}
	return Command{}, false
}
