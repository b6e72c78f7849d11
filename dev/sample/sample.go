// Package sample draws small random sequents for property tests.
package sample

import (
	"math/rand/v2"
	"slices"

	"quid/sequent"
)

type drawer struct {
	*rand.Rand
	agents, resources []sequent.Name
	pool              []sequent.Formula // the transfers to draw from, so that formulas meet
	choices           bool
}

var variables = []sequent.Name{sequent.NameOf("?x"), sequent.NameOf("?y")}

// Sequent returns a sequent of any kind, with up to the given number of hypotheses that are no allocation.
func Sequent(r *rand.Rand, hypotheses int) sequent.Sequent {
	return drawer{Rand: r}.sequent(hypotheses)
}

// WithChoices is Sequent with &, powers of contracts, and ∀ below other connectives.
func WithChoices(r *rand.Rand, hypotheses int) sequent.Sequent {
	return drawer{Rand: r, choices: true}.sequent(hypotheses)
}

// Any is Sequent or WithChoices, at random.
func Any(r *rand.Rand, hypotheses int) sequent.Sequent {
	return drawer{Rand: r, choices: r.IntN(2) == 0}.sequent(hypotheses)
}

func (d drawer) sequent(hypotheses int) sequent.Sequent {
	r := d.Rand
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
		t := pick(r, d.pool)
		s.Hyps, goal = append(s.Hyps, t.Left()), append(goal, pick(r, []sequent.Formula{t.Left(), t.Right(), t.Right(), pick(r, d.pool).Right()}))
	}
	s.Goal = d.tensor(goal)
	return s
}

func pick[T any](r *rand.Rand, list []T) T { return list[r.IntN(len(list))] }

func (d drawer) transfer() sequent.Formula {
	from, to := pick(d.Rand, d.resources), pick(d.Rand, d.resources)
	if d.IntN(5) > 0 {
		to = from
	}
	return sequent.Transfer(sequent.Atom(from, pick(d.Rand, d.agents)), sequent.Atom(to, pick(d.Rand, d.agents)))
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
			return sequent.Atom(place.Resource(), pick(d.Rand, bound))
		}
		return place
	}
	for range pick(d.Rand, []int{0, 1, 1, 1, 2}) {
		t := pick(d.Rand, d.pool)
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
		variable := pick(d.Rand, variables)
		return sequent.Forall([]sequent.Name{variable}, d.fork(append(slices.Clip(bound), variable), depth-1))
	case which < 6:
		return sequent.Choice(part(), sequent.Unit())
	}
	return sequent.Choice(part(), part())
}

func (d drawer) hypothesis() sequent.Formula {
	if d.choices && d.IntN(3) > 0 {
		f := d.fork(nil, 1+d.IntN(2))
		return pick(d.Rand, []sequent.Formula{f, f, sequent.Bang(f)})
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
			f, _ = f.Instance([]sequent.Name{pick(d.Rand, d.agents), pick(d.Rand, d.agents)}[:len(f.Variables())])
		}
		for leaf := range f.Factors() {
			for leaf.Op() == sequent.OpChoice {
				leaf = pick(d.Rand, []sequent.Formula{leaf.Left(), leaf.Right()})
			}
			if d.IntN(6) > 0 && (sequent.Sequent{Goal: sequent.TensorOf(append(slices.Clip(leaves), leaf)...)}).Validate() == nil {
				leaves = append(leaves, leaf)
			}
		}
	}
	return d.tensor(leaves)
}
