package env

import (
	"iter"
	"slices"
)

// A usage is what has made a proof.
type usage struct {
	tactics       []string // each once; only ever appended to
	contributions *Contributions
}

// A Contribution is some steps of a proof: those of an earlier theorem, or else those that the commands in a file have made.
type Contribution struct {
	File  string // that has the theorem, or the commands, or the definition of their tactic
	Lemma *Record
}

// AsLemma returns the contribution of a theorem to another proof.
func (r *Record) AsLemma() Contribution { return Contribution{r.Statement.Report.File, r} }

// Contributions is an immutable list, of which nil is the empty one.
type Contributions struct {
	last   Contribution
	before *Contributions
}

// With returns the list with one more.
func (l *Contributions) With(c Contribution) *Contributions {
	if l != nil && l.last == c {
		return l
	}
	return &Contributions{c, l}
}

// All yields them, the last first.
func (l *Contributions) All() iter.Seq[Contribution] {
	return func(yield func(Contribution) bool) {
		for rest := l; rest != nil && yield(rest.last); {
			rest = rest.before
		}
	}
}

// Credit records where the latest steps of the proof came from. It is for a function that [Env.Step] runs.
func (p *Proof) Credit(c Contribution) { p.used.contributions = p.used.contributions.With(c) }

// DeriveFrom records that a command has made the proof out of another. So it has used all that the other has.
func (r *Record) DeriveFrom(original *Record, command string) {
	r.Tactics = original.Tactics
	if !slices.Contains(r.Tactics, command) {
		r.Tactics = append(slices.Clip(r.Tactics), command)
	}
	r.Contributions = &Contributions{last: original.AsLemma()}
}
