package session

import (
	"strconv"
	"strings"

	"quid/auto"
	"quid/internal/syntax"
	"quid/sequent"
	"quid/tactics"
)

func derivedTacticCommands() family {
	return family{"Derived tactics", []Command{
		{Name: "unpack", Summary: "takes every tensor among the hypotheses apart, and removes every I",
			Example: "unpack", role: tactic, run: derived((*tactics.Proof).Unpack)},
		{Name: "take", Summary: "adds copies of the body of a reusable hypothesis, which stays",
			Example: "take 2 sell with Alice, Carl", Takes: []Word{HypothesisWord, AgentWord}, Keywords: []string{"with"},
			role: tactic, run: with((*Session).take)},
		{Name: "drop", Summary: "discards every reusable hypothesis",
			Example: "drop", role: tactic, run: derived((*tactics.Proof).Drop)},
		{Name: "merge", Summary: "joins all contracts into one",
			Example: "merge", role: tactic, run: derived((*tactics.Proof).Merge)},
		{Name: "use", Summary: "closes a goal that is a theorem's sequent, perhaps with further reusable hypotheses",
			Example: "use gift", Takes: []Word{TheoremWord}, role: tactic, run: with((*Session).use)},
		{Name: "auto", Summary: "closes the goal or says why nothing can; or closes all goals, makes one step, or prints the tactics",
			Example: "auto step", Keywords: []string{"all", "step", "script"}, role: tactic, run: with((*Session).auto)},
		{Name: "focus", Summary: "moves a goal to the front",
			Example: "focus 2", Takes: []Word{NumberWord}, role: tactic, run: with((*Session).focus)},
	}}
}

// Stepped is the result of `auto step` at the prompt.
type Stepped struct {
	Tactic tactics.Tactic
	Goals  *Goals
}

// Script is the result of `auto script`: a proof of the first goal, under its labels.
type Script struct{ Proof tactics.Derivation }

func (Stepped) result() {}
func (Script) result()  {}

func derived(tactic func(*tactics.Proof) (int, error)) func(*Session, *call) (Result, error) {
	return func(s *Session, _ *call) (Result, error) { return nil, s.steps(tactic) }
}

func (s *Session) steps(tactic func(*tactics.Proof) (int, error)) error {
	return s.step(func(p *tactics.Proof) error {
		_, err := tactic(p)
		return err
	})
}

func (s *Session) take(_ *call, args *syntax.Take) (Result, error) {
	copies, hyp := 1, tactics.Ref{}
	if args.Copies != nil {
		copies = args.Copies.N
	}
	if args.Hyp.IsPolicies() {
		return nil, syntax.Errorf(args.Hyp.Span(), "take acts on one hypothesis: name a rule")
	}
	refs, err := s.refs(listOf(args.Hyp))
	if err != nil {
		return nil, err
	}
	if len(refs) > 0 {
		hyp = refs[0]
	}
	agents, err := s.agentList(args.Agents.List)
	if err != nil {
		return nil, err
	}
	return nil, s.steps(func(p *tactics.Proof) (int, error) { return p.Take(copies, hyp, agents) })
}

func (s *Session) use(_ *call, args *syntax.Named) (Result, error) {
	r, err := s.findTheorem(args.Name)
	if err != nil {
		return nil, err
	}
	if !r.proved() {
		return nil, failed("%s is a refutation, so it has no proof to use", r.name)
	}
	return nil, s.steps(func(p *tactics.Proof) (int, error) { return p.Use(r.name, r.result.Theorem) })
}

func (s *Session) focus(_ *call, args *syntax.Focus) (Result, error) {
	return nil, s.step(func(p *tactics.Proof) error { return p.Focus(args.Goal.N) })
}

func (s *Session) auto(c *call, args *syntax.Auto) (Result, error) {
	mode := strings.ToLower(args.Mode)
	if mode == "all" {
		return nil, s.step(func(p *tactics.Proof) error { return s.closeAll(c, p) })
	}
	theorem, err := s.proveFirstGoal(c, "the goal")
	switch {
	case err != nil:
		return nil, err
	case mode == "step":
		return s.autoStep(c, theorem)
	case mode == "script":
		proof, err := s.proof.Continuation(theorem)
		if err != nil {
			return nil, err
		}
		return Script{proof}, nil
	}
	return nil, s.step(func(p *tactics.Proof) error { return p.Close(theorem) })
}

func (s *Session) closeAll(c *call, p *tactics.Proof) error {
	for n := 1; p.Open() > 0; n++ {
		theorem, err := s.proveFirstGoal(c, "goal "+strconv.Itoa(n))
		if err != nil {
			return err
		}
		if err := p.Close(theorem); err != nil {
			return err
		}
	}
	return nil
}

// proveFirstGoal searches for a proof. An error calls the goal what.
func (s *Session) proveFirstGoal(c *call, what string) (sequent.Theorem, error) {
	if s.proof.Open() == 0 {
		return sequent.Theorem{}, failed("no goal is left; qed finishes the proof")
	}
	goal := s.proof.Goal(0).Sequent()
	result, err := s.search(c.ctx, goal)
	if result.Answer != auto.No {
		return result.Theorem, err
	}
	reason := s.reason(c.ctx, result)()
	if s.proof.aside = (aside{}); c.origin == typed {
		reason += "\n`explain` says more, and looks for repairs."
	} else {
		s.latest = &record{stated: stated{sequent: goal}, result: result} // for `explain`, since the proof ends here
	}
	return sequent.Theorem{}, failed("%s is not provable: %s", what, reason)
}

func (s *Session) autoStep(c *call, theorem sequent.Theorem) (Result, error) {
	t, err := s.proof.FirstStep(theorem)
	if err != nil {
		return nil, err
	}
	err = s.step(func(p *tactics.Proof) (err error) {
		t, err = p.Apply(c.ctx, t)
		return err
	})
	if c.line.text = t.String(); err != nil || c.origin != typed {
		return nil, err
	}
	return Stepped{t, s.Goals()}, nil
}
