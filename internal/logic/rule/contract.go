package rule

import (
	"cmp"
	"slices"
	"strconv"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A variant is one side of one contract of a rule.
type variant struct {
	fixed    Exchange
	flexible []flexible
}

// A flexible is a clause with a range or picks, and the pairs of agents that it may have.
type flexible struct {
	Clause
	pairs Exchange
}

// contractOf returns the contract for two sides. The fixed clauses make one ⊸⊸, and each flexible one is a further factor.
func contractOf(gives, gets variant) sequent.Formula {
	both := append(append(make(Exchange, 0, 8), gives.fixed...), gets.fixed...)
	var b binder
	for _, f := range slices.Concat(gives.flexible, gets.flexible) {
		b.reserve(f.pairs)
	}
	b.reserve(both)
	variables := b.bind(make([]sequent.Name, 0, 8), both, true)
	contract := sequent.Contract(both[len(gives.fixed):].Formula(), both[:len(gives.fixed)].Formula())
	if len(gives.flexible)+len(gets.flexible) > 0 {
		var factors []sequent.Formula
		if len(both) > 0 {
			factors = append(factors, contract)
		}
		inner := b.fresh()
		for i, f := range slices.Concat(gives.flexible, gets.flexible) {
			variables = b.bind(variables, f.pairs, false)
			factors = append(factors, f.factors(i < len(gives.flexible), inner)...)
		}
		contract = sequent.TensorOf(factors...)
	}
	if len(variables) > 0 {
		return sequent.Forall(variables, contract)
	}
	return contract
}

// A binder names the variables of one contract.
type binder struct {
	bound map[sequent.Name]bool // the variables that are written, and whether each is listed yet
	next  int
}

func (b *binder) reserve(e Exchange) {
	for _, t := range e {
		for _, agent := range [...]sequent.Name{t.Giver(), t.Receiver()} {
			if agent.IsVariable() {
				if b.bound == nil {
					b.bound = map[sequent.Name]bool{}
				}
				b.bound[agent] = false
			}
		}
	}
}

// bind appends the variables of an exchange in the order written. If asked, it gives each "anyone" there one of its own.
func (b *binder) bind(variables []sequent.Name, e Exchange, anyoneToo bool) []sequent.Name {
	bound := func(agent sequent.Name) sequent.Name {
		if listed, written := b.bound[agent]; written && !listed {
			b.bound[agent], variables = true, append(variables, agent)
		} else if agent == Anyone && anyoneToo {
			agent = b.fresh()
			variables = append(variables, agent)
		}
		return agent
	}
	for i, t := range e {
		e[i].Transfer = t.Between(bound(t.Giver()), bound(t.Receiver()))
	}
	return variables
}

var firstVariables = [...]sequent.Name{sequent.NameOf("?x"), sequent.NameOf("?y"), sequent.NameOf("?z")}

func (b *binder) fresh() (v sequent.Name) {
	for taken := true; taken; b.next++ {
		if b.next < len(firstVariables) {
			v = firstVariables[b.next]
		} else {
			v = sequent.NameOf("?x" + strconv.Itoa(b.next+1))
		}
		_, taken = b.bound[v]
	}
	return v
}

// factors returns the contracts of a flexible clause. An "anyone" in it becomes v, under a ∀ of its own.
func (f flexible) factors(giving bool, v sequent.Name) []sequent.Formula {
	if len(f.Options.Picks) > 0 {
		var alternatives []sequent.Formula
		for _, pick := range f.Options.Picks {
			for _, t := range f.pairs {
				unit := pick.Between(t.Giver(), t.Receiver())
				alternatives = append(alternatives, between(unit, v, func(t Transfer) sequent.Formula { return oneSided(t.Times(1), giving) }))
			}
		}
		choice := formulas.ChoiceOf(alternatives...)
		return withOptional(sequent.Power(choice, f.Count), choice, f.Options.More)
	}
	amounts := func(t Transfer, least, more int) []sequent.Formula {
		return withOptional(oneSided(t.Times(least), giving), oneSided(t.Times(1), giving), more)
	}
	if t := f.pairs[0]; len(f.pairs) == 1 && t.Giver() != Anyone && t.Receiver() != Anyone {
		return amounts(t.Transfer, f.Count, f.Options.More)
	}
	// Where the amount may be 0, that is an alternative of its own. So a partner is chosen only for a transfer that is made.
	least := max(f.Count, 1)
	var alternatives []sequent.Formula
	for _, t := range f.pairs {
		alternatives = append(alternatives, between(t.Transfer, v, func(t Transfer) sequent.Formula {
			return sequent.TensorOf(amounts(t, least, f.Most()-least)...)
		}))
	}
	if f.Count == 0 {
		alternatives = append(alternatives, sequent.Unit())
	}
	return []sequent.Formula{formulas.ChoiceOf(alternatives...)}
}

// withOptional returns what must be, unless that is nothing, and then up to so many copies of a contract.
func withOptional(must, may sequent.Formula, most int) (factors []sequent.Formula) {
	if must != sequent.Unit() {
		factors = append(factors, must)
	}
	if most > 0 {
		factors = append(factors, sequent.Power(sequent.Choice(may, sequent.Unit()), most))
	}
	return factors
}

// between returns the contract for a transfer. If one end is "anyone", that becomes v, and is bound.
func between(t Transfer, v sequent.Name, contract func(Transfer) sequent.Formula) sequent.Formula {
	if t.Giver() != Anyone && t.Receiver() != Anyone {
		return contract(t)
	}
	t = t.Between(cmp.Or(t.Giver(), v), cmp.Or(t.Receiver(), v))
	return sequent.Forall([]sequent.Name{v}, contract(t))
}

// oneSided returns the contract that only promises a transfer, or only asks for it, or I for no copies.
func oneSided(t Counted, giving bool) sequent.Formula {
	switch {
	case t.Count == 0:
		return sequent.Unit()
	case giving:
		return sequent.Contract(sequent.Unit(), t.Formula())
	}
	return sequent.Contract(t.Formula(), sequent.Unit())
}
