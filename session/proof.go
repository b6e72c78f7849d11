package session

import (
	"quid/internal/syntax"
	"quid/tactics"
)

// An openProof is a proof in the making, with the statement that opened it.
type openProof struct {
	*tactics.Proof
	stated
	name      string
	statement Report
	source    *syntax.Source
	head      syntax.Span
	typed     bool // the user works on it at the prompt, so no script may give it up
	aside     aside
	// These strike lines from the saved script: the statement, and the tactics since the last restart.
	abandoned   bool
	attemptOver *bool
}

func (s *Session) openProof(c *call, name string, written syntax.Sequent) (Result, error) {
	q, err := s.state(written)
	if err != nil {
		return nil, err
	}
	proof, err := tactics.New(q.sequent, q.names)
	if err != nil {
		return nil, err
	}
	proof.Prover, proof.Style = tactics.ProverFunc(s.prove), s.Style()
	open := &openProof{
		Proof: proof, stated: q, name: name, statement: c.describe(),
		source: c.source, head: c.Span, typed: c.origin == typed, attemptOver: new(bool),
	}
	open.statement.Name, c.line.struck = name, &open.abandoned
	if assign(s, &s.proof, open); c.origin != typed {
		return nil, nil
	}
	return s.Goals(), nil
}

// depth returns how far the next line of the saved script is indented.
func (s *Session) depth() int {
	switch {
	case s.proof == nil:
		return 0
	case s.proof.Open() == 0:
		return 1
	}
	return 1 + s.proof.Goal(0).Depth()
}

// step runs tactics on the open proof as one change, and as none if they fail.
func (s *Session) step(tactic func(*tactics.Proof) error) error {
	proof := s.proof.Proof
	before := proof.Mark()
	if err := tactic(proof); err != nil {
		proof.Restore(before)
		return err
	}
	if after := proof.Mark(); after != before {
		s.change(func() { proof.Restore(after) }, func() { proof.Restore(before) })
	}
	return nil
}

func (s *Session) restart(*call) (Result, error) {
	if s.proof.Mark() == (tactics.Mark{}) {
		return nil, nil
	}
	assign(s, s.proof.attemptOver, true) // which strikes this command's own line too
	assign(s, &s.proof.attemptOver, new(bool))
	return nil, s.step(func(p *tactics.Proof) error {
		p.Restore(tactics.Mark{})
		return nil
	})
}

func (s *Session) abort(c *call) (Result, error) {
	if s.proof == nil {
		return nil, errNoProof
	}
	name := s.proof.name
	c.line.struck = s.proof.attemptOver
	s.abandon()
	return Aborted{name}, nil
}

func (s *Session) abandon() {
	assign(s, s.proof.attemptOver, true)
	assign(s, &s.proof.abandoned, true)
	assign(s, &s.proof, nil)
}
