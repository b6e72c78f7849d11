package tactics

import (
	"slices"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/sequent"
)

// This file has what a proof of a general theorem adds to any other.

// NewGeneral is [New] for a general theorem.
func NewGeneral(s sequent.Schema, names []string) (*Proof, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	s = cloned(s)
	return start(s, newLabels(names, len(s.Hyps)), nil), nil
}

func cloned(s sequent.Schema) sequent.Schema {
	s.Hyps, s.Agents, s.Variables = slices.Clone(s.Hyps), slices.Clone(s.Agents), slices.Clone(s.Variables)
	s.Assumptions = slices.Clone(s.Assumptions)
	for i, assumption := range s.Assumptions {
		s.Assumptions[i] = sequent.Sequent{Hyps: slices.Clone(assumption.Hyps), Goal: assumption.Goal, Debts: s.Debts, Agents: s.Agents}
	}
	return s
}

// Schema returns a copy of the statement, with its variables and assumptions if it has any.
func (p *Proof) Schema() sequent.Schema { return cloned(p.schema) }

// Schema returns a copy of the statement, with its variables and assumptions if it has any.
func (d Derivation) Schema() sequent.Schema { return cloned(d.schema) }

// Renamed returns the proof of a general theorem with another name for each of its variables, in their order.
// A hypothesis that is a variable has its name as a label, as it would in a statement.
func (d Derivation) Renamed(names []string) Derivation {
	s := cloned(d.schema)
	to := subst.Substitution{Agents: map[sequent.Name]sequent.Name{}, Resources: map[sequent.Name]sequent.Name{}, Formulas: map[sequent.Formula]sequent.Formula{}}
	for i, old := range d.schema.Variables {
		v := sequent.NewMetavariable(names[i], old.Sort)
		s.Variables[i] = v
		if formulas.IsName(v.Sort) {
			to.Agents[old.Name], to.Resources[old.Name] = v.Name, v.Name
		} else {
			to.Formulas[old.Formula()] = v.Formula()
		}
	}
	s.Sequent = to.Sequent(s.Sequent)
	for i, assumption := range s.Assumptions {
		s.Assumptions[i] = to.Sequent(assumption)
	}
	labels := make([]string, len(s.Hyps))
	for i, hyp := range s.Hyps {
		labels[i] = d.labels.name(d.age(i))
		if hyp.Op() == sequent.OpMetavariable {
			labels[i] = formulas.Written(hyp.Metavariable().Name)
		}
	}
	open := make([]openGoal, len(d.open))
	for k, goal := range d.open {
		open[k] = openGoal{slices.Clone(goal.hyps), to.Formula(goal.formula), goal.assumption}
		for i, r := range goal.hyps {
			open[k].hyps[i].Formula = to.Formula(r.Formula)
		}
	}
	d.schema, d.steps, d.open, d.labels = s, to.Steps(d.steps), open, newLabels(labels, len(labels))
	return d
}

// Assumed returns, for each [sequent.Open] step, the index of the assumption that it is, or -1 for an open goal.
func (d Derivation) Assumed() []int {
	indexes := make([]int, len(d.open))
	for k, goal := range d.open {
		indexes[k] = goal.assumption - 1
	}
	return indexes
}

// Check has the kernel check the proof of a general theorem. It returns the transfers of [sequent.CheckSchema].
func (d Derivation) Check() (apart []sequent.Formula, err error) {
	if open := d.Open(); open > 0 {
		return nil, unmet("the proof is not finished: it has %s", words.Count(open, "open goal"))
	}
	apart, err = sequent.CheckSchema(d.schema, d.steps, d.Assumed())
	return apart, orPastTotal(err, d.steps)
}

// Assumption closes a goal that is one of the assumed sequents, with its hypotheses in any order.
func (p *Proof) Assumption() error {
	_, err := p.atomically(func(goal *node) error {
		hyps := goal.hyps.runs()
		i := p.assumed(hyps, goal.formula)
		if i < 0 {
			return p.notAssumed(hyps, goal.formula)
		}
		return p.graft(&graft{steps: []sequent.Step{{}}, holes: []int{noPremise}, leaf: openGoal{hyps, goal.formula, i + 1}}, nil)
	})
	return err
}

// IsAssumed reports whether the goal is one of the assumed sequents.
func (g Goal) IsAssumed() bool {
	return len(g.proof.schema.Assumptions) > 0 && g.proof.assumed(g.node.hyps.runs(), g.node.formula) >= 0
}

// assumed returns the index of the assumption that a sequent is, or -1.
func (p *Proof) assumed(hyps []formulas.Run, goal sequent.Formula) int {
	return slices.IndexFunc(p.schema.Assumptions, func(a sequent.Sequent) bool {
		if a.Goal != goal {
			return false
		}
		spare, missing := surplus(hyps, formulas.Once(a.Hyps...))
		return len(spare)+len(missing) == 0
	})
}

// notAssumed says how a goal differs from the nearest assumption.
func (p *Proof) notAssumed(hyps []formulas.Run, goal sequent.Formula) error {
	if len(p.schema.Assumptions) == 0 {
		return unmet("this theorem assumes nothing; an assumed sequent comes after `if` in its statement. `ax` closes a goal that is its only hypothesis")
	}
	var nearest sequent.Sequent
	var spare, missing []formulas.Run
	least := -1
	for _, a := range p.schema.Assumptions {
		more, fewer := surplus(hyps, formulas.Once(a.Hyps...))
		distance := len(more) + len(fewer)
		if a.Goal != goal {
			distance += 2
		}
		if least < 0 || distance < least {
			nearest, spare, missing, least = a, more, fewer, distance
		}
	}
	faults := p.faults("this goal also has", spare, "it lacks", missing)
	if nearest.Goal != goal {
		faults = "; this goal has " + p.show(goal) + " on the right" + faults
	}
	return unmet("this goal is not assumed. The nearest assumption is %s%s%s", p.showSequent(nearest), faults, tidyAdvice(spare))
}

// tidyAdvice names the tactic that would get rid of a spare hypothesis.
func tidyAdvice(spare []formulas.Run) string {
	for _, r := range spare {
		if canDrop(r.Formula) && r.Formula != sequent.Unit() {
			return "\n`weak` or `drop` removes reusable hypotheses."
		}
		if r.Formula.Op() == sequent.OpTensor || r.Formula == sequent.Unit() {
			return "\n`unpack` takes tensors apart."
		}
	}
	return ""
}

func (p *Proof) showSequent(s sequent.Sequent) string {
	style := p.Style
	style.Limit = 2 * shownBytes
	return style.Sequent(s)
}
