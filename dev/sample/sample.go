// Package sample draws small random sequents for property tests. With the dice of [property.Check], a sequent that fails shrinks.
package sample

import (
	"slices"

	"quid/dev/property"
	"quid/sequent"
)

type drawer struct {
	property.Dice
	agents, resources []sequent.Name
	pool              []sequent.Formula // the transfers to draw from, so that formulas meet
	choices           bool
}

var variables = []sequent.Name{sequent.NameOf("?x"), sequent.NameOf("?y")}

// Sequent returns a sequent of any kind, with up to the given number of hypotheses that are no allocation.
func Sequent(r property.Dice, hypotheses int) sequent.Sequent {
	return drawer{Dice: r}.sequent(hypotheses)
}

// WithChoices is Sequent with &, powers of contracts, and ∀ below other connectives.
func WithChoices(r property.Dice, hypotheses int) sequent.Sequent {
	return drawer{Dice: r, choices: true}.sequent(hypotheses)
}

// Any is Sequent or WithChoices, at random.
func Any(r property.Dice, hypotheses int) sequent.Sequent {
	return drawer{Dice: r, choices: r.IntN(2) == 0}.sequent(hypotheses)
}

func (d drawer) sequent(hypotheses int) sequent.Sequent {
	r := d.Dice
	d.resources = []sequent.Name{sequent.NameOf("k"), sequent.NameOf("l")}[:1+r.IntN(2)]
	d.agents = []sequent.Name{sequent.NameOf("A"), sequent.NameOf("B"), sequent.NameOf("C")}[:2+r.IntN(2)]
	for range 1 + r.IntN(hypotheses+1) {
		d.pool = append(d.pool, d.transfer())
	}
	s := sequent.Sequent{Debts: r.IntN(2) == 0, Agents: d.agents}
	for range 1 + r.IntN(hypotheses) {
		s.Hyps = append(s.Hyps, d.hypothesis())
	}
	if r.IntN(4) == 0 {
		s.Goal = d.otherGoal(s.Hyps)
		return s
	}
	var goal []sequent.Formula
	for range 1 + r.IntN(hypotheses) {
		t := property.OneOf(r, d.pool...)
		s.Hyps, goal = append(s.Hyps, t.Left()), append(goal, property.OneOf(r, t.Left(), t.Right(), t.Right(), property.OneOf(r, d.pool...).Right()))
	}
	s.Goal = d.tensor(goal)
	return s
}

func (d drawer) transfer() sequent.Formula {
	from, to := property.OneOf(d, d.resources...), property.OneOf(d, d.resources...)
	if d.IntN(5) > 0 {
		to = from
	}
	return sequent.Transfer(sequent.Atom(from, property.OneOf(d, d.agents...)), sequent.Atom(to, property.OneOf(d, d.agents...)))
}

// tensor joins the parts in some order and grouping.
func (d drawer) tensor(parts []sequent.Formula) sequent.Formula {
	if len(parts) < 2 {
		return sequent.TensorOf(parts...)
	}
	d.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
	cut := 1 + d.IntN(len(parts)-1)
	return sequent.Tensor(d.tensor(parts[:cut]), d.tensor(parts[cut:]))
}

func (d drawer) transfers(bound []sequent.Name) (parts []sequent.Formula) {
	end := func(place sequent.Formula) sequent.Formula {
		if len(bound) > 0 && d.IntN(3) == 0 {
			return sequent.Atom(place.Resource(), property.OneOf(d, bound...))
		}
		return place
	}
	for range property.OneOf(d, 0, 1, 1, 1, 2) {
		t := property.OneOf(d, d.pool...)
		parts = append(parts, sequent.Transfer(end(t.Left()), end(t.Right())))
	}
	return parts
}

func (d drawer) contract(bound []sequent.Name) sequent.Formula {
	asked, promised := d.transfers(bound), d.transfers(bound)
	if d.IntN(3) == 0 {
		promised = slices.Clone(asked)
	}
	return sequent.Contract(d.tensor(asked), d.tensor(promised))
}

// fork returns contracts under up to so many levels of &, ⊗, powers and ∀.
func (d drawer) fork(bound []sequent.Name, depth int) sequent.Formula {
	part := func() sequent.Formula { return d.fork(bound, depth-1) }
	switch which := d.IntN(8); {
	case depth == 0 || which == 0:
		return d.contract(bound)
	case which == 1:
		return sequent.Tensor(part(), part())
	case which == 2:
		return sequent.Power(part(), 2)
	case which == 3:
		variable := property.OneOf(d, variables...)
		return sequent.Forall([]sequent.Name{variable}, d.fork(append(slices.Clip(bound), variable), depth-1))
	case which < 6:
		return sequent.Choice(part(), sequent.Unit())
	}
	return sequent.Choice(part(), part())
}

func (d drawer) hypothesis() sequent.Formula {
	if d.choices && d.IntN(3) > 0 {
		f := d.fork(nil, 1+d.IntN(2))
		return property.OneOf(d, f, f, sequent.Bang(f))
	}
	var f sequent.Formula
	switch d.IntN(8) {
	case 0, 1, 2:
		f = d.tensor(d.transfers(nil))
	case 3, 4:
		f = d.contract(nil)
	case 5:
		f = sequent.Tensor(d.contract(nil), d.contract(nil))
	default:
		bound := variables[:1+d.IntN(2)]
		f = sequent.Forall(bound, d.contract(bound))
	}
	if d.IntN(3) > 0 {
		return sequent.Bang(f)
	}
	return f
}

// otherGoal joins some of what the hypotheses yield, all of one kind.
func (d drawer) otherGoal(hyps []sequent.Formula) sequent.Formula {
	var leaves []sequent.Formula
	for _, f := range hyps {
		if f.Op() == sequent.OpBang && (f.Body().Op() == sequent.OpForall || d.IntN(3) > 0) {
			f = f.Body()
		}
		if f.Op() == sequent.OpForall {
			f, _ = f.Instance([]sequent.Name{property.OneOf(d, d.agents...), property.OneOf(d, d.agents...)}[:len(f.Variables())])
		}
		for leaf := range f.Factors() {
			for leaf.Op() == sequent.OpChoice {
				leaf = property.OneOf(d, leaf.Left(), leaf.Right())
			}
			if d.IntN(6) > 0 && (sequent.Sequent{Goal: sequent.TensorOf(append(slices.Clip(leaves), leaf)...)}).Validate() == nil {
				leaves = append(leaves, leaf)
			}
		}
	}
	return d.tensor(leaves)
}
