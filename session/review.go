package session

import (
	"context"
	"errors"
	"fmt"

	"quid/auto"
	"quid/internal/syntax"
	"quid/tactics"
)

func reviewCommands() family {
	return family{"Review", []Command{
		{Name: "explain", Summary: "tells a proof in words, or says why a sequent is not provable and what would repair it",
			Example: "explain gift", Takes: []Word{TheoremWord}, run: with((*Session).explain)},
		{Name: "compare", Summary: "sets a proof beside auto's, or beside another",
			Example: "compare gift", Takes: []Word{TheoremWord}, run: with((*Session).compare)},
		{Name: "normalize", Summary: "records the normal proof that performs the same exchange; for a goal that is no allocation, auto's proof",
			Example: "normalize gift as tidy_gift", Takes: []Word{TheoremWord}, Keywords: []string{"as"}, run: with((*Session).normalize)},
		{Name: "export", Summary: "writes a proof, in the format that the file's extension names",
			Example: "export gift.html gift", Takes: []Word{FileWord, TheoremWord}, Keywords: []string{"overwrite"},
			role: writer, run: with((*Session).export)},
	}}
}

// Compared is the result of compare.
type Compared struct {
	Names  [2]string
	Proofs [2]tactics.Derivation
	Brief  bool // it is one of many, so equal proofs need no table
}

// Normalized is the result of normalize.
type Normalized struct {
	From, To      string
	Before, After int // how many steps each has
}

func (Compared) result()   {}
func (Normalized) result() {}

// A subject is what a command of this family is about: a record, or else the open proof.
type subject struct {
	name string
	stated
	record *record
	open   *openProof
}

func (r *record) subject() subject { return subject{name: r.name, stated: r.stated, record: r} }

func (p *openProof) subject() subject { return subject{name: p.name, stated: p.stated, open: p} }

func (t subject) refuted() bool { return t.record != nil && !t.record.proved() }

// title names the subject, even if it comes from `decide`.
func (t subject) title() string {
	if t.name == "" {
		return "the last sequent"
	}
	return t.name
}

func (t subject) derivation() tactics.Derivation {
	if t.open != nil {
		return t.open.Derivation()
	}
	return t.record.derivation()
}

// subject returns what the name stands for. Without one it is the open proof, or else the last answer.
func (s *Session) subject(c *call, name *syntax.Ident) (subject, error) {
	switch {
	case s.proof != nil && (name == nil || name.Text == s.proof.name):
		return s.proof.subject(), nil
	case name == nil && s.latest == nil:
		return subject{}, fmt.Errorf("there is nothing to %s yet; prove a theorem first", c.Name)
	case name == nil:
		return s.latest.subject(), nil
	}
	r, err := s.findTheorem(*name)
	if err != nil {
		return subject{}, err
	}
	return r.subject(), nil
}

// provenSubject is subject for a command that needs a proof, finished or not.
func (s *Session) provenSubject(c *call, name *syntax.Ident) (subject, error) {
	t, err := s.subject(c, name)
	if err == nil && t.refuted() {
		err = fmt.Errorf("%s is refuted, so it has no proof to %s; `explain` says why", t.title(), c.Name)
	}
	return t, err
}

func (s *Session) compare(c *call, args *syntax.TwoNames) (Result, error) {
	first, err := s.provenSubject(c, args.First)
	if err != nil {
		return nil, err
	}
	if args.Second == nil {
		return besideAuto(c.ctx, first, s.prove)
	}
	second, err := s.provenSubject(c, args.Second)
	if err != nil {
		return nil, err
	}
	return Compared{Names: [2]string{first.name, second.name}, Proofs: [2]tactics.Derivation{first.derivation(), second.derivation()}}, nil
}

// besideAuto compares a proof with the one that prove finds.
func besideAuto(ctx context.Context, t subject, prove tactics.ProverFunc) (Result, error) {
	theorem, provable, err := prove(ctx, t.sequent)
	switch {
	case err != nil:
		return nil, err
	case !provable && t.open != nil && t.open.Open() > 0:
		return nil, failed("%s is not provable, so auto has no proof to set beside it; `explain` says why", t.name)
	case !provable:
		return nil, fmt.Errorf("FAULT IN QUID: auto calls %s unprovable, but its proof is valid\n"+
			"The proof stands, and a \"no\" from this version cannot be relied on: %w", t.title(), auto.ErrFault)
	}
	return Compared{Names: [2]string{t.title(), "auto"}, Proofs: [2]tactics.Derivation{t.derivation(), tactics.DerivationOf(theorem, t.names)}}, nil
}

func (s *Session) normalize(c *call, args *syntax.Normalize) (Result, error) {
	from, err := s.provenSubject(c, &args.From)
	if err != nil {
		return nil, err
	}
	if from.open != nil {
		return nil, syntax.Errorf(args.From.Span, "the proof of %s is open; finish it with `qed` first", from.name)
	}
	if err := s.freeTheoremName(args.To); err != nil {
		return nil, err
	}
	ctx, cancel := s.searchContext(c.ctx)
	defer cancel()
	normal, err := auto.Normalize(ctx, from.record.result.Theorem)
	if errors.Is(err, auto.ErrFault) {
		return nil, err
	} else if err != nil {
		return nil, s.gaveUp(err)
	}
	s.addTheorem(&record{args.To.Text, from.stated, auto.Result{Answer: auto.Yes, Theorem: normal}})
	return Normalized{from.name, args.To.Text, from.record.result.Theorem.Len(), normal.Len()}, nil
}
