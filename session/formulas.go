package session

import (
	"cmp"
	"slices"

	"quid/internal/syntax"
	"quid/sequent"
)

// formula gives a written formula its meaning. The result is closed, of one kind, and within the limit.
func (s *Session) formula(f syntax.Formula) (sequent.Formula, error) {
	if _, err := s.measure(f); err != nil {
		return sequent.Unit(), err
	}
	return s.build(f)
}

// measure returns how many leaves f has once it is written out, without building it.
func (s *Session) measure(f syntax.Formula) (int, error) {
	sizes := make([]int32, 0, len(f.Terms))
	for _, t := range f.Terms {
		size, operands := 0, 0
		switch t.Op {
		case syntax.Binder, syntax.Bang, syntax.Forall:
			continue
		case syntax.Unit, syntax.Place:
			size = 1
		case syntax.Reference:
			d := s.formulas.byName[t.Name.String()]
			if d == nil {
				return 0, s.unknownFormula(t.Name.String(), t.Span)
			}
			size = d.Formula.Size()
		case syntax.Power:
			size, operands = max(int(sizes[len(sizes)-1])*int(t.N), 1), 1
		default:
			operands = int(t.N)
			for _, part := range sizes[len(sizes)-operands:] {
				size += int(part)
			}
		}
		if size > sequent.MaxLeaves {
			return 0, syntax.TooManyLeaves(t.Span)
		}
		sizes = append(sizes[:len(sizes)-operands], int32(size))
	}
	return int(sizes[0]), nil
}

// A builder evaluates the terms of a formula on a stack.
type builder struct {
	*Session
	stack   []sequent.Formula
	spans   []syntax.Span // of the formulas on the stack
	binders []sequent.Name
	bound   map[sequent.Name]bool // the binders
}

// build makes a formula that has been measured.
func (s *Session) build(f syntax.Formula) (sequent.Formula, error) {
	b := builder{Session: s, stack: make([]sequent.Formula, 0, len(f.Terms)), spans: make([]syntax.Span, 0, len(f.Terms))}
	for _, t := range f.Terms {
		if t.Op == syntax.Binder {
			if err := b.bind(t); err != nil {
				return sequent.Unit(), err
			}
			continue
		}
		first := len(b.stack) - arity(t)
		made, err := b.term(t, b.stack[first:])
		if err == nil && made.Kind() == 0 {
			err = b.illFormed(t, b.stack[first:], b.spans[first:])
		}
		if err != nil {
			return sequent.Unit(), err
		}
		b.stack, b.spans = append(b.stack[:first], made), append(b.spans[:first], t.Span)
	}
	return b.stack[0], nil
}

func (b *builder) bind(t syntax.Term) error {
	if b.bound[t.Name] {
		return syntax.Errorf(t.Span, "%v is bound twice", t.Name)
	}
	if b.bound == nil {
		b.bound = map[sequent.Name]bool{}
	}
	b.binders, b.bound[t.Name] = append(b.binders, t.Name), true
	return nil
}

func arity(t syntax.Term) int {
	switch t.Op {
	case syntax.Power, syntax.Bang, syntax.Forall:
		return 1
	case syntax.Transfer, syntax.Tensor, syntax.Contract:
		return int(t.N)
	}
	return 0
}

func (b *builder) term(t syntax.Term, operands []sequent.Formula) (sequent.Formula, error) {
	switch t.Op {
	case syntax.Place:
		return sequent.Atom(t.Name, t.Agent), b.checkPlace(t)
	case syntax.Reference:
		return b.formulas.byName[t.Name.String()].Formula, nil
	case syntax.Power:
		return sequent.Power(operands[0], int(t.N)), nil
	case syntax.Bang:
		return sequent.Bang(operands[0]), nil
	case syntax.Transfer:
		return sequent.Transfer(operands[0], operands[1]), nil
	case syntax.Tensor:
		return sequent.TensorOf(operands...), nil
	case syntax.Contract:
		return sequent.Contract(operands[0], operands[1]), nil
	case syntax.Forall:
		outer := len(b.binders) - int(t.N)
		f := sequent.Forall(b.binders[outer:], operands[0])
		for _, variable := range b.binders[outer:] {
			delete(b.bound, variable)
		}
		b.binders = b.binders[:outer]
		return f, nil
	}
	return sequent.Unit(), nil
}

func (b *builder) checkPlace(t syntax.Term) error {
	agent := syntax.Name{Name: t.Agent, Span: syntax.Span{Start: t.N, End: t.End}}
	err := b.known(&b.resources, syntax.Name{Name: t.Name, Span: syntax.Span{Start: t.Start, End: t.N - 1}})
	switch {
	case !agent.IsVariable():
		return cmp.Or(err, b.known(&b.agents, agent))
	case !b.bound[t.Agent]:
		return syntax.Errorf(agent.Span, "no ∀ binds %v; write `forall %[1]v. …` round the contract", t.Agent)
	}
	return err
}

// illFormed says why a term with well-formed operands is outside the grammar.
func (b *builder) illFormed(t syntax.Term, operands []sequent.Formula, spans []syntax.Span) error {
	blame := func(i int, need, advice string) error {
		return syntax.Errorf(spans[i], "%s; this is %s%s", need, kindOf(operands[i]), advice)
	}
	switch t.Op {
	case syntax.Transfer:
		i := slices.IndexFunc(operands, func(f sequent.Formula) bool { return f.Op() != sequent.OpAtom })
		advice := ", so put the whole transfer in parentheses, as in (p ⊸ q)^2"
		if operands[i].Is(sequent.Transfers) {
			advice = ", and a contract is written `--o`, with two plain hyphens"
		}
		return blame(i, "⊸ needs a single place such as kiwi@Alice on each side", advice)
	case syntax.Contract:
		i := slices.IndexFunc(operands, func(f sequent.Formula) bool { return !f.Is(sequent.Transfers) })
		return blame(i, "⊸⊸ needs transfers on each side", "")
	case syntax.Bang:
		advice := ""
		if operands[0].Op() == sequent.OpAtom {
			advice = ", and a transfer after ! needs parentheses, as in !(p ⊸ q)"
		}
		return blame(0, "only transfers and contracts can be reusable", advice)
	case syntax.Forall:
		return blame(0, "∀ binds agents in a contract", "")
	}
	kind := operands[0].Kind()
	for i, f := range operands {
		if f.Is(sequent.Quantified) {
			return syntax.Errorf(spans[i], "∀ stands only directly under ! or as a whole hypothesis, not in a tensor")
		}
		if kind&f.Kind() == 0 {
			return blame(i, "a tensor joins formulas of one kind", ", after "+kindName(kind)+". Hypotheses of different kinds take a comma between them")
		}
		kind &= f.Kind()
	}
	return syntax.Errorf(t.Span, "this formula is outside the grammar")
}

func kindOf(f sequent.Formula) string { return kindName(f.Kind()) }

func kindName(kind sequent.Kind) string {
	name := map[sequent.Kind]string{
		sequent.Allocation: "an allocation", sequent.Transfers: "a transfer", sequent.Contracts: "a contract",
		sequent.ReusableTransfers: "a reusable transfer", sequent.ReusableContracts: "a reusable contract",
		sequent.Quantified: "a quantified contract",
	}[kind]
	return cmp.Or(name, "the unit")
}

// A stated sequent has, for each hypothesis, the name that it was given by, or "".
type stated struct {
	sequent sequent.Sequent
	names   []string
}

// state gives a written sequent its meaning, under the session's settings.
func (s *Session) state(written syntax.Sequent) (stated, error) {
	hyps, err := s.measureSequent(written)
	if err != nil {
		return stated{}, err
	}
	q, names := sequent.Sequent{Debts: s.debts, Hyps: make([]sequent.Formula, 0, hyps)}, make([]string, 0, hyps)
	for _, hyp := range written.Hyps {
		if hyp.IsPolicies() {
			for rule := range s.rules() {
				q.Hyps, names = append(q.Hyps, rule.Formula), append(names, rule.Name)
			}
			continue
		}
		f, err := s.build(hyp)
		if err != nil {
			return stated{}, err
		}
		q.Hyps, names = append(q.Hyps, f), append(names, hyp.Word())
	}
	if q.Goal, err = s.build(written.Goal); err != nil {
		return stated{}, err
	}
	if err := (sequent.Sequent{Goal: q.Goal}).Validate(); err != nil {
		return stated{}, syntax.Errorf(written.Goal.Span(), "%v", err)
	}
	if q.Agents = slices.Clip(s.agents.names); len(q.Agents) == 0 {
		q.Agents = agentsIn(append(slices.Clip(q.Hyps), q.Goal))
	}
	return stated{q, names}, nil
}

// measureSequent refuses a sequent past the limit, and returns its number of hypotheses.
func (s *Session) measureSequent(written syntax.Sequent) (hyps int, err error) {
	leaves := 0
	for i, f := range append(slices.Clip(written.Hyps), written.Goal) {
		if i < len(written.Hyps) && f.IsPolicies() {
			for rule := range s.rules() {
				hyps, leaves = hyps+1, leaves+rule.Formula.Size()
			}
		} else if size, err := s.measure(f); err != nil {
			return 0, err
		} else {
			hyps, leaves = hyps+1, leaves+size
		}
		if leaves > sequent.MaxLeaves {
			return 0, syntax.TooManyLeaves(f.Span())
		}
	}
	return hyps - 1, nil
}

// agentsIn returns the agents that the formulas mention, in the order written. It spends its argument.
func agentsIn(pending []sequent.Formula) (agents []sequent.Name) {
	seen := map[sequent.Name]bool{}
	slices.Reverse(pending)
	for previous := sequent.Unit(); len(pending) > 0; {
		f := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch f.Op() {
		case sequent.OpUnit:
		case sequent.OpAtom:
			if agent := f.Agent(); !agent.IsVariable() && !seen[agent] {
				seen[agent], agents = true, append(agents, agent)
			}
		case sequent.OpBang, sequent.OpForall:
			pending = append(pending, f.Body())
		default:
			if pending = append(pending, f.Right()); f.Left() != previous { // a power repeats its left side
				pending, previous = append(pending, f.Left()), f.Left()
			}
		}
	}
	return agents
}
