package command

import (
	"cmp"
	"fmt"

	"quid/internal/lang/syntax"
	"quid/session/internal/env"
	"quid/tactics"
)

// A Subject is what a command that looks at a proof is about: a record, or else the open proof.
type Subject struct {
	Name string
	env.Stated
	record *env.Record
	open   *env.Proof
}

// OfRecord returns a record as a subject.
func OfRecord(r *env.Record) Subject { return Subject{Name: r.Name, Stated: r.Stated, record: r} }

// OfProof returns an unfinished proof as a subject.
func OfProof(p *env.Proof) Subject { return Subject{Name: p.Name, Stated: p.Stated, open: p} }

func (t Subject) refuted() bool { return t.record != nil && t.record.IsRefuted() }

// title names the subject, even if it comes from `decide`.
func (t Subject) title() string { return cmp.Or(t.Name, "the last sequent") }

func (t Subject) derivation() tactics.Derivation {
	if t.open != nil {
		return t.open.Derivation()
	}
	return t.record.Derivation()
}

// subject returns what the name stands for. Without one it is the open proof, or else the last answer.
func (c Call) subject(name *syntax.Ident) (Subject, error) {
	switch {
	case c.Proof != nil && (name == nil || name.Text == c.Proof.Name):
		return OfProof(c.Proof), nil
	case name == nil && c.Latest == nil:
		return Subject{}, fmt.Errorf("there is nothing to %s yet; prove a theorem first", c.Command.Name)
	case name == nil:
		return OfRecord(c.Latest), nil
	}
	r, err := c.FindTheorem(*name)
	if err != nil {
		return Subject{}, err
	}
	return OfRecord(r), nil
}

// provenSubject is subject for a command that needs a proof, finished or not.
func (c Call) provenSubject(name *syntax.Ident) (Subject, error) {
	t, err := c.subject(name)
	if err == nil && t.refuted() {
		err = fmt.Errorf("%s is refuted, so it has no proof to %s; `explain` says why", t.title(), c.Command.Name)
	}
	return t, err
}
