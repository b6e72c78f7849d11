package formulas

import (
	"slices"

	"quid/sequent"
)

// A Renaming puts other names for some agents and resources. It must not change once it has been used.
type Renaming struct {
	Agents, Resources map[sequent.Name]sequent.Name

	done map[sequent.Formula]sequent.Formula // so that the many tails of one tensor cost no more than it does
}

func renamed(names map[sequent.Name]sequent.Name, name sequent.Name) sequent.Name {
	if other, changes := names[name]; changes {
		return other
	}
	return name
}

// AgentList returns a list of agents, renamed.
func (r *Renaming) AgentList(agents []sequent.Name) []sequent.Name {
	agents = slices.Clone(agents)
	for i, agent := range agents {
		agents[i] = renamed(r.Agents, agent)
	}
	return agents
}

// Formula returns f, renamed.
func (r *Renaming) Formula(f sequent.Formula) sequent.Formula {
	if r.done == nil {
		r.done = map[sequent.Formula]sequent.Formula{}
	}
	var spine []sequent.Formula // a loop, since a flat tensor can be millions long
	result, known := r.done[f]
	for !known && isList(f) {
		spine, f = append(spine, f), f.Right()
		result, known = r.done[f]
	}
	if !known {
		result = r.fromParts(f)
		r.done[f] = result
	}
	for _, list := range slices.Backward(spine) {
		if list.Op() == sequent.OpChoice {
			result = sequent.Choice(r.Formula(list.Left()), result)
		} else {
			result = sequent.Tensor(r.Formula(list.Left()), result)
		}
		r.done[list] = result
	}
	return result
}

func isList(f sequent.Formula) bool {
	_, n := f.Run()
	return n == 1 && f.Op() == sequent.OpTensor || f.Op() == sequent.OpChoice
}

// Replace returns f with one of its parts replaced wherever it stands.
func Replace(f, part, with sequent.Formula) sequent.Formula {
	r := Renaming{done: map[sequent.Formula]sequent.Formula{part: with}}
	return r.Formula(f)
}

func (r *Renaming) fromParts(f sequent.Formula) sequent.Formula {
	switch f.Op() {
	case sequent.OpUnit:
	case sequent.OpAtom:
		return sequent.Atom(renamed(r.Resources, f.Resource()), renamed(r.Agents, f.Agent()))
	case sequent.OpTransfer:
		return sequent.Transfer(r.Formula(f.Left()), r.Formula(f.Right()))
	case sequent.OpTensor:
		base, n := f.Run()
		return sequent.Power(r.Formula(base), n)
	case sequent.OpContract:
		return sequent.Contract(r.Formula(f.Left()), r.Formula(f.Right()))
	case sequent.OpBang:
		return sequent.Bang(r.Formula(f.Body()))
	case sequent.OpForall:
		return sequent.Forall(f.Variables(), r.Formula(f.Body()))
	}
	return f
}

// Sequent returns s, renamed. It may then list an agent twice.
func (r *Renaming) Sequent(s sequent.Sequent) sequent.Sequent {
	s.Hyps = slices.Clone(s.Hyps)
	for i, hyp := range s.Hyps {
		s.Hyps[i] = r.Formula(hyp)
	}
	s.Goal, s.Agents = r.Formula(s.Goal), r.AgentList(s.Agents)
	return s
}

// Step returns a step of a proof, renamed.
func (r *Renaming) Step(step sequent.Step) sequent.Step {
	step.On, step.Second = r.Formula(step.On), r.Formula(step.Second)
	step.Agents = sequent.NamesOf(r.AgentList(step.Agents.Slice())...)
	return step
}
