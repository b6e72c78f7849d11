// Package session runs the commands of quid's language and reports their results as values.
//
// The prompt, scripts and checked files share one path: text is parsed into
// commands, the table of [Commands] names the function for each, and what that
// returns reaches the caller as a [Report]. Nothing here prints.
package session

import (
	"context"
	"io"
	"strings"
	"time"

	"quid/exchange"
	"quid/internal/syntax"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

// Options are the settings of a session.
type Options struct {
	Timeout time.Duration // for each search; 0 is none
	ASCII   bool          // whether what the session writes, or has shown, keeps to ASCII symbols
}

// A Session holds declarations, theorems, at most one open proof, and the
// history of all that. It is not safe for concurrent use.
type Session struct {
	options           Options
	agents, resources roster
	formulas          definitions
	values            exchange.Values
	debts             bool
	theorems          map[string]*record
	records           []*record // all that were ever in theorems, in order
	latest            *record   // the last sequent that was proved, refuted or decided
	proof             *openProof
	goalNumber        int // no name that `goal` picks has a lower number
	history           history
	saved             map[string]digest // what `save` wrote, by absolute path
	speller           speller
	drafts            draftRoom
	quit              bool
	lookout           *lookout
	lastExample       *entry // the last of the history, if the session holds only an example
	afterBlank        bool   // an empty line was entered
}

// New returns an empty session.
func New(options Options) *Session {
	return &Session{
		options:   options,
		agents:    roster{noun: "agent", has: map[sequent.Name]bool{}},
		resources: roster{noun: "resource", has: map[sequent.Name]bool{}},
		formulas:  definitions{byName: map[string]*definition{}, byFormula: map[sequent.Formula]*definition{}},
		values:    exchange.Values{},
		theorems:  map[string]*record{},
		saved:     map[string]digest{},
		history:   history{kept: true},
	}
}

// Enter runs text as typed at the prompt: every command is reported, and one that fails changes nothing.
// Like the other ways to run commands, it returns the worst status of its reports.
func (s *Session) Enter(ctx context.Context, text string, report func(Report)) Status {
	if s.proof != nil {
		s.proof.typed = true // the user takes over what a file left open
	}
	s.afterBlank = s.afterBlank || strings.TrimSpace(text) == ""
	r := s.newRun(ctx, report)
	s.play(&script{run: r, source: syntax.NewSource("prompt", text), origin: typed})
	return r.status
}

// Run runs the user's own script. It may write files, and fails if it leaves a proof open.
func (s *Session) Run(ctx context.Context, name string, text io.Reader, report func(Report)) Status {
	r := s.newRun(ctx, report)
	if source, err := syntax.Read(name, text); err != nil {
		r.unreadable(name, err)
	} else {
		s.play(&script{run: r, source: source, origin: piped})
	}
	s.failOpenProof(r, "at the end of the script")
	return r.status
}

// Load runs a file that was named on the command line: debts start off, and its last proof may stay open.
func (s *Session) Load(ctx context.Context, path string, report func(Report)) Status {
	r := s.newRun(ctx, report)
	file, err := r.open(path)
	if err != nil {
		r.unreadable(path, err)
		return r.status
	}
	s.failOpenProof(r, "at the end of its file")
	if s.debts && s.proof == nil {
		assign(s, &s.debts, false)
		s.history.commit(line{text: "debts off", afterBlank: true})
	}
	s.playFile(file)
	return r.status
}

// Check runs a script in a session of its own. It writes no file, and fails if it leaves a proof open.
// If text is nil, the script is the file at path.
func Check(ctx context.Context, path string, text io.Reader, options Options, report func(Report)) Status {
	return Review(ctx, path, text, false, options, report)
}

// Decide answers whether the sequent in text is provable, with debts or without.
func Decide(ctx context.Context, text string, debts bool, options Options) (report Report) {
	s := New(options)
	s.debts = debts
	source := syntax.NewSource("sequent", text)
	r := s.newRun(ctx, func(last Report) { report = last })
	s.perform(&call{Command: source.AsArguments("decide"), script: &script{run: r, source: source, origin: loaded}})
	report.Command = "decide"
	return report
}

// Done reports whether the user has asked to quit.
func (s *Session) Done() bool { return s.quit }

// Style returns the style that writes the session's names in place of their formulas.
func (s *Session) Style() notation.Style {
	return notation.Style{Unicode: true, Name: s.formulas.nameOf}
}

// Proof returns the proof of the theorem with that name, finished or not.
func (s *Session) Proof(name string) (proof tactics.Derivation, ok bool) {
	if s.proof != nil && s.proof.name == name {
		return s.proof.Derivation(), true
	}
	if r := s.theorems[name]; r != nil && r.proved() {
		return r.derivation(), true
	}
	return proof, false
}
