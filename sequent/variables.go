package sequent

// A scope says how often each variable is bound at some point of a formula.
type scope map[Name]int

// bind adds a list so many times, and reports whether that has one or more variables, and none that was bound.
func (s scope) bind(variables []Name, times int) bool {
	fresh := len(variables) > 0
	for _, v := range variables {
		fresh = fresh && v.IsVariable() && s[v] == 0
		s[v] += times
	}
	return fresh
}

// covers reports whether every variable that is free in f is in the scope.
// It loops down the right side, since a flat tensor can be millions long.
func (s scope) covers(f Formula) bool {
	for f.IsOpen() {
		if base, n := f.Run(); n > 1 {
			f = base
			continue
		}
		switch f.Op() {
		case OpUnit, OpMetavariable, OpAtom: // only the last can be open
			return s[f.Agent()] > 0
		case OpForall:
			s.bind(f.Variables(), 1)
			isCovered := s.covers(f.Body())
			s.bind(f.Variables(), -1)
			return isCovered
		case OpBang:
			f = f.Body()
		case OpTransfer, OpTensor, OpContract, OpChoice:
			if !s.covers(f.Left()) {
				return false
			}
			f = f.Right()
		}
	}
	return true
}

// Instance returns the body of the ∀ formula f with the agents for its variables. It is not
// ok if their numbers differ, or if a transfer that mentions one of those variables gets the
// same place at both ends, even in an alternative of a choice.
func (f Formula) Instance(agents []Name) (instance Formula, ok bool) {
	return f.instance(agents, nil)
}

// instance is Instance, and adds to apart, unless that is nil, the transfers whose ends had to differ.
func (f Formula) instance(agents []Name, apart *[]Formula) (Formula, bool) {
	variables := f.Variables()
	if !f.Is(Quantified) || len(agents) != len(variables) {
		return Unit(), false
	}
	s := substitution{agents: map[Name]Name{}, inner: scope{}, apart: apart}
	for i, v := range variables {
		s.agents[v] = agents[i]
	}
	instance := s.apply(f.Body())
	return instance, !s.degenerate
}

// A substitution puts agents for free variables. An agent is no variable, so none is captured.
type substitution struct {
	agents     map[Name]Name
	inner      scope // what a ∀ inside binds again
	degenerate bool  // it has made a transfer from a place to itself
	apart      *[]Formula
}

func (s *substitution) apply(f Formula) Formula {
	if !f.IsOpen() {
		return f
	}
	if base, n := f.Run(); n > 1 {
		return Power(s.apply(base), n)
	}
	switch f.Op() {
	case OpAtom:
		if agent, chosen := s.agents[f.Agent()]; chosen && s.inner[f.Agent()] == 0 {
			return Atom(f.Resource(), agent)
		}
	case OpTransfer:
		t := Transfer(s.apply(f.Left()), s.apply(f.Right()))
		s.degenerate = s.degenerate || t != f && t.Left() == t.Right()
		if t != f && s.apart != nil {
			*s.apart = append(*s.apart, t)
		}
		return t
	case OpContract:
		return Contract(s.apply(f.Left()), s.apply(f.Right()))
	case OpTensor:
		return s.applyToList(f, Tensor)
	case OpChoice:
		return s.applyToList(f, Choice)
	case OpForall:
		return s.applyUnder(f.Variables(), f.Body())
	case OpUnit, OpBang, OpMetavariable: // none is an open part of a contract
	}
	return f
}

// applyToList loops down the right side, since a flat list can be millions long.
func (s *substitution) applyToList(f Formula, join func(a, b Formula) Formula) Formula {
	lefts := make([]Formula, 0, 8)
	for op := f.Op(); f.node().op == op && f.IsOpen(); f = f.Right() {
		lefts = append(lefts, f.Left())
	}
	f = s.apply(f)
	for i := len(lefts) - 1; i >= 0; i-- {
		f = join(s.apply(lefts[i]), f)
	}
	return f
}

// applyUnder leaves alone the variables that an inner ∀ binds again.
func (s *substitution) applyUnder(variables []Name, body Formula) Formula {
	s.inner.bind(variables, 1)
	body = s.apply(body)
	s.inner.bind(variables, -1)
	return Forall(variables, body)
}
