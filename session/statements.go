package session

import (
	"context"
	"maps"
	"strconv"

	"quid/auto"
	"quid/internal/syntax"
	"quid/sequent"
	"quid/tactics"
)

func statementCommands() family {
	named, plain, keywords := []Word{NewNameWord, FormulaWord}, []Word{FormulaWord}, []string{"policies"}
	return family{"Statements", []Command{
		{Name: "theorem", Summary: "states a sequent and opens its proof",
			Example: "theorem gift: kiwi@Bob, kiwi@Bob -o kiwi@Alice |- kiwi@Alice",
			Takes:   named, Keywords: keywords, role: claim, run: with((*Session).theorem)},
		{Name: "goal", Summary: "opens a proof under a name that quid picks",
			Example: "goal kiwi@Bob * lemon@Alice |- lemon@Alice * kiwi@Bob",
			Takes:   plain, Keywords: keywords, role: claim, run: with((*Session).goal)},
		{Name: "qed", Summary: "has the kernel check the whole proof, and records the theorem",
			Example: "qed", role: tactic, run: (*Session).qed},
		{Name: "decide", Summary: "says whether a sequent is provable: with the exchange, or with the reason why not",
			Example: "decide policies, kiwi@Bob |- kiwi@Alice",
			Takes:   plain, Keywords: keywords, role: statement, run: with((*Session).decide)},
		{Name: "refute", Summary: "claims that a sequent is not provable",
			Example: "refute no_copy: kiwi@Bob |- kiwi@Bob^2",
			Takes:   named, Keywords: keywords, role: claim, run: with((*Session).refute)},
	}}
}

// A Verdict says whether a sequent is provable: the result of qed, decide and refute.
type Verdict struct {
	Answer    auto.Answer
	Theorem   sequent.Theorem // if the answer is yes
	Certified bool            // if the answer is no: its certificate was checked
	AtPrompt  bool            // it answers a `decide` that the user typed
	reason    func() string
}

func (Verdict) result() {}

// Reason says why the answer is no. It is worked out at the first call, which may take a search.
func (v Verdict) Reason() string {
	if v.reason == nil {
		return ""
	}
	return v.reason()
}

// Exchange returns the transfers that the proof performs, if the answer is yes.
func (v Verdict) Exchange() []tactics.Transfer {
	return tactics.DerivationOf(v.Theorem, nil).Exchange()
}

// A record is a sequent whose answer is known. That of a `decide` has no name.
type record struct {
	name string
	stated
	result auto.Result
}

func (r *record) proved() bool { return r.result.Answer == auto.Yes }

func (r *record) derivation() tactics.Derivation {
	return tactics.DerivationOf(r.result.Theorem, r.names)
}

func (s *Session) verdict(ctx context.Context, result auto.Result) Verdict {
	v := Verdict{Answer: result.Answer, Theorem: result.Theorem}
	if result.Answer == auto.No {
		v.Certified, v.reason = result.Certified(), s.reason(ctx, result)
	}
	return v
}

// freeTheoremName returns an error unless a theorem may take the name.
func (s *Session) freeTheoremName(name syntax.Ident) error {
	switch {
	case s.theorems[name.Text] != nil:
		return syntax.Errorf(name.Span, "%s is already stated; `forget %[1]s` frees the name", name.Text)
	case s.proof != nil && s.proof.name == name.Text:
		return syntax.Errorf(name.Span, "%s is the name of the open proof", name.Text)
	}
	return nil
}

// addTheorem adds a record whose name is free.
func (s *Session) addTheorem(r *record) {
	s.change(func() { s.records = append(s.records, r) }, func() { s.records = s.records[:len(s.records)-1] })
	put(s, s.theorems, r.name, r)
	assign(s, &s.latest, r)
}

// findTheorem returns the theorem or refutation of that name.
func (s *Session) findTheorem(name syntax.Ident) (*record, error) {
	if r := s.theorems[name.Text]; r != nil {
		return r, nil
	}
	return nil, syntax.Errorf(name.Span, "no theorem is named %s%s", name.Text, s.speller.suggest(name.Text, maps.Keys(s.theorems)))
}

func (s *Session) theorem(c *call, args *syntax.Claim) (Result, error) {
	if err := s.freeTheoremName(args.Name); err != nil {
		return nil, err
	}
	return s.openProof(c, args.Name.Text, args.Sequent)
}

func (s *Session) goal(c *call, args *syntax.Query) (Result, error) {
	name := func() string { return "goal" + strconv.Itoa(s.goalNumber+1) }
	for s.theorems[name()] != nil {
		s.goalNumber++
	}
	c.line.text = "theorem " + name() + ":" + c.source.Text[c.Head.End:c.Span.End]
	return s.openProof(c, name(), args.Sequent)
}

func (s *Session) qed(c *call) (Result, error) {
	proof := s.proof
	theorem, err := proof.Qed()
	if err != nil {
		return nil, err
	}
	c.line.depth = 0
	assign(s, &s.proof, nil)
	s.addTheorem(&record{proof.name, proof.stated, auto.Result{Answer: auto.Yes, Theorem: theorem}})
	return Verdict{Answer: auto.Yes, Theorem: theorem}, nil
}

func (s *Session) decide(c *call, args *syntax.Query) (Result, error) {
	q, err := s.state(args.Sequent)
	if err != nil {
		return nil, err
	}
	result, err := s.search(c.ctx, q.sequent)
	if err == nil {
		s.remember(&record{stated: q, result: result})
	}
	verdict := s.verdict(c.ctx, result)
	verdict.AtPrompt = c.origin == typed
	return verdict, err
}

func (s *Session) refute(c *call, args *syntax.Claim) (Result, error) {
	if err := s.freeTheoremName(args.Name); err != nil {
		return nil, err
	}
	q, err := s.state(args.Sequent)
	if err != nil {
		return nil, err
	}
	result, err := s.search(c.ctx, q.sequent)
	switch result.Answer {
	case auto.Yes:
		err = failed("%s is not refuted: the sequent is provable", args.Name.Text)
	case auto.No:
		s.addTheorem(&record{args.Name.Text, q, result})
	}
	return s.verdict(c.ctx, result), err
}
