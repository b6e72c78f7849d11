// Package subst puts names and formulas in the place of others. Renaming a lemma, taking an instance of a
// general theorem and trying a repair all go through it. The kernel keeps its own for ∀-left.
package subst

import (
	"maps"
	"slices"

	"quid/sequent"
)

// A Substitution makes all its replacements at once, so a value is never looked into. It must not change once it has been used.
//
// Nothing is captured if the values are closed: a ∀ binds only names that start with "?".
// Those can be renamed like agents, and must then stay different from each other.
type Substitution struct {
	Agents, Resources map[sequent.Name]sequent.Name
	Formulas          map[sequent.Formula]sequent.Formula

	done map[sequent.Formula]sequent.Formula // so that the many tails of one tensor cost no more than it does
}

// Replace returns f with one of its parts replaced wherever it stands.
func Replace(f, part, with sequent.Formula) sequent.Formula {
	s := Substitution{done: map[sequent.Formula]sequent.Formula{part: with}}
	return s.Formula(f)
}

func renamed(names map[sequent.Name]sequent.Name, name sequent.Name) sequent.Name {
	if other, changes := names[name]; changes {
		return other
	}
	return name
}

// AgentList returns a list of agents, renamed.
func (s *Substitution) AgentList(agents []sequent.Name) []sequent.Name {
	agents = slices.Clone(agents)
	for i, agent := range agents {
		agents[i] = renamed(s.Agents, agent)
	}
	return agents
}

// Formula returns f with the replacements.
func (s *Substitution) Formula(f sequent.Formula) sequent.Formula {
	if s.done == nil {
		s.done = map[sequent.Formula]sequent.Formula{}
		maps.Copy(s.done, s.Formulas)
	}
	var spine []sequent.Formula // a loop, since a flat tensor can be millions long
	result, known := s.done[f]
	for !known && isList(f) {
		spine, f = append(spine, f), f.Right()
		result, known = s.done[f]
	}
	if !known {
		result = s.fromParts(f)
		s.done[f] = result
	}
	for _, list := range slices.Backward(spine) {
		if list.Op() == sequent.OpChoice {
			result = sequent.Choice(s.Formula(list.Left()), result)
		} else {
			result = sequent.Tensor(s.Formula(list.Left()), result)
		}
		s.done[list] = result
	}
	return result
}

func isList(f sequent.Formula) bool {
	_, n := f.Run()
	return n == 1 && f.Op() == sequent.OpTensor || f.Op() == sequent.OpChoice
}

func (s *Substitution) fromParts(f sequent.Formula) sequent.Formula {
	switch f.Op() {
	case sequent.OpAtom:
		return sequent.Atom(renamed(s.Resources, f.Resource()), renamed(s.Agents, f.Agent()))
	case sequent.OpTransfer:
		return sequent.Transfer(s.Formula(f.Left()), s.Formula(f.Right()))
	case sequent.OpTensor:
		base, n := f.Run()
		return sequent.Power(s.Formula(base), n)
	case sequent.OpContract:
		return sequent.Contract(s.Formula(f.Left()), s.Formula(f.Right()))
	case sequent.OpBang:
		return sequent.Bang(s.Formula(f.Body()))
	case sequent.OpForall:
		return sequent.Forall(s.AgentList(f.Variables()), s.Formula(f.Body()))
	case sequent.OpUnit, sequent.OpMetavariable, sequent.OpChoice: // a choice is a list
	}
	return f
}

// Sequent returns q with the replacements. It may then list an agent twice.
func (s *Substitution) Sequent(q sequent.Sequent) sequent.Sequent {
	q.Hyps = slices.Clone(q.Hyps)
	for i, hyp := range q.Hyps {
		q.Hyps[i] = s.Formula(hyp)
	}
	q.Goal, q.Agents = s.Formula(q.Goal), s.AgentList(q.Agents)
	return q
}

// Steps returns a proof with the replacements.
func (s *Substitution) Steps(proof []sequent.Step) []sequent.Step {
	proof = slices.Clone(proof)
	if len(s.Agents)+len(s.Resources)+len(s.Formulas) == 0 {
		return proof
	}
	for i := range proof {
		step := &proof[i]
		if step.On != sequent.Unit() {
			step.On = s.Formula(step.On)
		}
		if step.Second != sequent.Unit() {
			step.Second = s.Formula(step.Second)
		}
		if step.Rule == sequent.ForallLeft {
			step.Agents = sequent.NamesOf(s.AgentList(step.Agents.Slice())...)
		}
	}
	return proof
}

// StandIn returns a value for a variable that matches nothing else: its resource is the variable's own name.
// A token serves for an allocation, and for a context. The variable is not for an agent or a resource.
func StandIn(v sequent.Metavariable) sequent.Formula {
	token := sequent.Atom(v.Name, sequent.Constant("Someone"))
	move := sequent.Transfer(token, sequent.Atom(v.Name, sequent.Constant("Another")))
	if v.Sort == sequent.TransfersSort {
		return move
	}
	if v.Sort == sequent.ContractsSort {
		return sequent.Contract(move, sequent.Unit())
	}
	return token
}

// WithStandIns returns the instance of a sequent in which each variable is its [StandIn]. One for a name stays as it is.
func WithStandIns(g sequent.Schema) sequent.Sequent {
	values := Substitution{Formulas: map[sequent.Formula]sequent.Formula{}}
	for _, v := range g.Variables {
		if v.Sort != sequent.AgentSort && v.Sort != sequent.ResourceSort {
			values.Formulas[v.Formula()] = StandIn(v)
		}
	}
	return values.Sequent(g.Sequent)
}
