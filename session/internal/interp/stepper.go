package interp

import (
	"context"

	"quid/internal/base/spell"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/command"
	"quid/session/internal/env"
)

// A Stepper checks a script as [Interpreter.Review] does, but one command at a time, and from any state that it has been in.
type Stepper struct {
	*Interpreter
	Source *syntax.Source // it may be replaced; a state stays good if the text before it is the same
	path   string
	at     *State // that the interpreter is in, or nil
}

// A State is where a check stands between two commands. It never changes.
type State struct {
	Proof *env.Proof // the open one, or nil

	mark      Mark
	cursor    syntax.Cursor
	skipping  skipping
	skipsToIt bool // the qed of the failed proof is known to come
	speller   spell.Speller
	ended     bool
}

// NewStepper returns a stepper for the script at a path, which may be "", and the state at its start.
func NewStepper(path string, options env.Options) (*Stepper, *State) {
	s := &Stepper{Interpreter: New(options), Source: syntax.NewSource(path, ""), path: path}
	s.at = &State{mark: s.Mark()}
	return s, s.at
}

// GoTo puts the session in a state.
func (s *Stepper) GoTo(state *State) {
	if s.at != state {
		s.Env.Restore(state.mark.env)
		s.between, s.at = state.mark.between, state
	}
}

// A Stride is a command that has been read in some state, and is ready to run in it.
type Stride struct {
	Command *syntax.Command
	// LooksAhead is set if the text far below says whether the command runs, as it does after a failed tactic.
	LooksAhead bool

	from   *State
	cursor syntax.Cursor
	isHeld bool // that text says no
}

// IsLike reports whether two strides from one state, with the same text, do the same.
func (a Stride) IsLike(b Stride) bool {
	same := func(x, y *syntax.Error) bool { return x == y || x != nil && y != nil && *x == *y }
	x, y := a.Command, b.Command
	return y != nil && x.Span == y.Span && x.Name == y.Name && same(x.Err, y.Err) && same(x.Misuse, y.Misuse) && a.isHeld == b.isHeld
}

// Next reads the command that follows a state. It is nil at the end of the script.
func (s *Stepper) Next(from *State) Stride {
	if from.ended {
		return Stride{}
	}
	next := Stride{from: from}
	s.Source.IsName = func(word string) bool {
		s.GoTo(from)
		return (&script{run: &run{Interpreter: s.Interpreter}}).isName(word)
	}
	next.Command, next.cursor = Table.Grammar.Next(s.Source, from.cursor)
	if c := next.Command; c != nil && from.skipping == skipAll && !from.skipsToIt && !c.OpensProof() {
		if entry := Table.Entry(c.Name); entry != nil && entry.StandsOutsideProofs() {
			next.LooksAhead, next.isHeld = true, s.proofEnds(next.cursor)
		}
	}
	return next
}

// proofEnds reports whether the end of a proof comes before the start of another. See [script.commands].
func (s *Stepper) proofEnds(cursor syntax.Cursor) bool {
	for {
		var c *syntax.Command
		c, cursor = Table.Grammar.Next(s.Source, cursor)
		if c == nil || c.OpensProof() || c.EndsProof() {
			return c != nil && c.EndsProof()
		}
	}
}

// Reached is the state to which some commands have led, with their reports.
type Reached struct {
	State   *State
	Reports []results.Report
}

// Run runs a stride. Done hears of its command, and of each in the files that it loads, with the reports so far.
func (s *Stepper) Run(ctx context.Context, next Stride, done func(*syntax.Source, *syntax.Command, []results.Report)) (out Reached) {
	sc := s.start(ctx, next.from, s.Source, &out)
	sc.loaded = func(source *syntax.Source, c *syntax.Command) { done(source, c, out.Reports) }
	if next.Command.Effect() == syntax.Loads {
		sc.identity = s.Env.Files().Canonical(s.path)
	}
	if next.LooksAhead && !next.isHeld {
		sc.skipping = skipTactics
	}
	isSkipped := sc.skipping == skipAll && !next.Command.OpensProof()
	sc.perform(next.Command)
	if !isSkipped {
		sc.loaded(s.Source, next.Command)
	}
	out.State = s.stop(sc, next.cursor)
	out.State.skipsToIt = sc.skipping == skipAll && (next.isHeld || next.from.skipsToIt)
	return out
}

// End returns the reports of a script that ends in a state.
func (s *Stepper) End(at *State) []results.Report {
	var out Reached
	sc := s.start(context.Background(), at, s.Source, &out)
	sc.failOpenProof("at the end of the file")
	s.stop(sc, at.cursor)
	return out.Reports
}

// Try runs a text that is not the script's, in one of its states.
func (s *Stepper) Try(ctx context.Context, from *State, text string, origin command.Origin) (out Reached) {
	sc := s.start(ctx, from, syntax.NewSource("", text), &out)
	sc.Origin, sc.skipping = origin, skipNothing
	sc.play()
	out.State = s.stop(sc, from.cursor)
	return out
}

func (s *Stepper) start(ctx context.Context, from *State, source *syntax.Source, out *Reached) *script {
	s.GoTo(from)
	r := s.newRun(ctx, func(report results.Report) { out.Reports = append(out.Reports, report) })
	r.skipping, s.Env.Speller, s.at = from.skipping, from.speller, nil
	sc := r.newScript(source, command.Loaded)
	sc.Path = s.path
	return sc
}

func (s *Stepper) stop(sc *script, cursor syntax.Cursor) *State {
	s.at = &State{Proof: s.Env.Proof, mark: s.Mark(), cursor: cursor, skipping: sc.skipping, speller: s.Env.Speller, ended: sc.ended}
	return s.at
}
