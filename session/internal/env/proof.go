package env

import (
	"errors"
	"slices"

	"quid/auto"
	"quid/internal/results"
	"quid/session/internal/history"
	"quid/tactics"
)

// ErrNoProof is the error of a command that needs an open proof.
var ErrNoProof = errors.New("no proof is open; start one with `theorem NAME: SEQUENT` or `goal SEQUENT`")

// A Proof is a proof in the making, with the statement that opened it.
type Proof struct {
	*tactics.Proof
	Stated    Stated
	Name      string
	Statement *Statement
	Typed     bool // the user works on it at the prompt, so no script may give it up

	// These strike lines from the saved script: the statement, and the tactics since the last restart.
	Abandoned   bool
	AttemptOver *bool

	Fault  *results.Error // the first error of a tactic
	WasCut bool           // its script was stopped while it was open

	Moves []Move // since the last restart

	used     usage
	stepping bool
	aside    aside
}

// A Move is a command that has changed the proof.
type Move struct {
	Text      string
	AddsSteps bool // unlike a bullet, `focus` or `rename`
	Entries   int  // how many the history had before it
}

// WatchMove returns a function for after a tactic's command, which notes its text if the proof has changed.
func (e *Env) WatchMove() (note func(text string)) {
	p := e.Proof
	if p == nil {
		return func(string) {}
	}
	mark, steps := p.Mark(), p.Len()
	return func(text string) {
		if now := p.Mark(); now != mark && now != (tactics.Mark{}) {
			history.Append(&e.History, &p.Moves, Move{text, p.Len() > steps, e.History.Len()})
		}
	}
}

// Tactics returns how many commands have added steps to the proof.
func (p *Proof) Tactics() (n int) {
	for _, move := range p.Moves {
		if move.AddsSteps {
			n++
		}
	}
	return n
}

// Used returns the names that [Proof.Note] has recorded.
func (p *Proof) Used() []string { return slices.Clip(p.used.tactics) }

// Note records that the proof has used some tactics. It is for a function that [Env.Step] runs.
func (p *Proof) Note(names ...string) {
	for _, name := range names {
		if !slices.Contains(p.used.tactics, name) {
			p.used.tactics = append(slices.Clip(p.used.tactics), name)
		}
	}
}

// Left returns the number of open goals, with those that a bullet hides.
func (p *Proof) Left() int { return p.Open() + p.Hidden() }

// An aside is a sequent that was decided while a proof stood at a mark.
type aside struct {
	record *Record
	mark   tactics.Mark
}

// Aside returns what has been decided since the last tactic, or nil.
func (p *Proof) Aside() *Record {
	if p.aside.mark != p.Mark() {
		return nil
	}
	return p.aside.record
}

// ForgetAside makes the proof itself the latest subject.
func (p *Proof) ForgetAside() { p.aside = aside{} }

// Depth returns how far the next line of the saved script is indented.
func (e *Env) Depth() int {
	if e.Proof == nil {
		return 0
	}
	if bullets, _ := e.Proof.Bullets(); bullets > 0 || e.Proof.Open() == 0 {
		return 1 + bullets
	}
	return 1 + e.Proof.Goal(0).Depth()
}

// Begin opens a proof.
func (e *Env) Begin(name string, q Stated, statement *Statement, typed bool) error {
	proof, err := tactics.NewGeneral(q.Schema(), q.Names)
	if err != nil {
		return err
	}
	proof.Prover, proof.Style = tactics.ProverFunc(e.Prove), e.LiveStyle()
	history.Set(&e.History, &e.Proof, &Proof{Proof: proof, Stated: q, Name: name, Statement: statement, Typed: typed, AttemptOver: new(bool)})
	history.Put(&e.History, e.attempts, name, e.Proof)
	return nil
}

// Step runs tactics on the open proof as one change, and as none if they fail. They may call it in turn.
func (e *Env) Step(tactic func(*tactics.Proof) error) error {
	p := e.Proof
	before, usedBefore, isPart := p.Mark(), p.used, p.stepping
	p.stepping = true
	err := tactic(p.Proof)
	p.stepping = isPart
	if after, usedAfter := p.Mark(), p.used; err != nil || after == before {
		p.restore(before, usedBefore)
	} else if !isPart {
		e.History.Change(func() { p.restore(after, usedAfter) }, func() { p.restore(before, usedBefore) })
	}
	return err
}

func (p *Proof) restore(m tactics.Mark, used usage) {
	p.Restore(m)
	p.used = used
}

// Attempt returns the last proof under that name, open or given up, unless the name has gone to a theorem since.
func (e *Env) Attempt(name string) *Proof { return e.attempts[name] }

// Restart goes back to the statement of the open proof.
func (e *Env) Restart() error {
	if e.Proof.Mark() == (tactics.Mark{}) {
		return nil
	}
	history.Set(&e.History, e.Proof.AttemptOver, true) // which strikes this command's own line too
	history.Set(&e.History, &e.Proof.AttemptOver, new(bool))
	history.Set(&e.History, &e.Proof.Moves, nil)
	return e.Step(func(p *tactics.Proof) error {
		p.Restore(tactics.Mark{})
		e.Proof.used = usage{}
		return nil
	})
}

// Abandon gives up the open proof.
func (e *Env) Abandon() {
	history.Set(&e.History, e.Proof.AttemptOver, true)
	history.Set(&e.History, &e.Proof.Abandoned, true)
	history.Set(&e.History, &e.Proof, nil)
}

// Finish has the kernel check the open proof, and records the theorem. One with admitted goals is recorded unchecked, as admitted.
func (e *Env) Finish(byHand bool) (*Record, error) {
	proof := e.Proof
	r := &Record{Name: proof.Name, Stated: proof.Stated, Statement: proof.Statement, Tactics: proof.used.tactics, Contributions: proof.used.contributions}
	r.byHand = byHand
	if proof.Left() == 0 && proof.Admitted() > 0 {
		r.kept, r.isAdmitted = new(proof.Derivation()), true
	} else if err := r.check(proof); err != nil {
		return nil, err
	}
	if end := r.end; end != nil && !end.isAnswer && !r.IsAdmitted() {
		history.Set(&e.History, &end.reachedBy, r.trailThrough(r.Result.Theorem))
	}
	history.Set(&e.History, &e.Proof, nil)
	e.AddTheorem(r)
	return r, nil
}

// check has the kernel check a finished proof, and keeps what is needed to show it and to use it.
func (r *Record) check(proof *Proof) error {
	if len(r.Assumptions) == 0 {
		theorem, err := proof.Qed()
		if err != nil {
			return err
		}
		r.Result = Proved(theorem)
	}
	if !r.byHand && !r.IsGeneral() {
		return nil
	}
	if err := proof.Finished(); err != nil {
		return err
	}
	d := proof.Derivation()
	r.stages = d.Counted().Stages()
	if r.IsGeneral() || slices.ContainsFunc(r.stages, func(s tactics.Stage) bool { return d.Premises(s) != nil }) {
		r.kept = &d
	}
	if !r.IsGeneral() {
		return nil
	}
	apart, err := d.Check()
	r.Result.Answer, r.Apart = auto.Yes, apart
	return err
}
