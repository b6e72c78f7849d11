package model

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// A rule that is limited, or has a range or picks, is no list of offers. The questions work on its formula.

// mapContracts returns f with each ⊸⊸ in it changed.
func mapContracts(f sequent.Formula, change func(sequent.Formula) sequent.Formula) sequent.Formula {
	var parts []sequent.Formula
	switch f.Op() {
	case sequent.OpContract:
		return change(f)
	case sequent.OpBang:
		return sequent.Bang(mapContracts(f.Body(), change))
	case sequent.OpForall:
		return sequent.Forall(f.Variables(), mapContracts(f.Body(), change))
	case sequent.OpChoice:
		for _, alternative := range formulas.Alternatives(f) {
			parts = append(parts, mapContracts(alternative, change))
		}
		return formulas.ChoiceOf(parts...)
	case sequent.OpTensor:
		for factor, n := range f.Counts() {
			parts = append(parts, sequent.Power(mapContracts(factor, change), min(n, sequent.MaxTotal)))
		}
		return sequent.TensorOf(parts...)
	case sequent.OpUnit, sequent.OpAtom, sequent.OpTransfer, sequent.OpMetavariable: // they hold no contract
	}
	return f
}

// outlineOf returns each transfer that f may give or get, with the count 0.
func outlineOf(f sequent.Formula) (o rule.Offer) {
	mapContracts(f, func(contract sequent.Formula) sequent.Formula {
		o.Gets, o.Gives = append(o.Gets, rule.ExchangeOf(contract.Left(), 0)...), append(o.Gives, rule.ExchangeOf(contract.Right(), 0)...)
		return contract
	})
	return o
}

// A judged is one way to use some contracts, with its weight for a critic.
type judged struct {
	rule.Offer
	weight *big.Int
}

func (j *judged) add(other judged, n int) {
	for i, side := range [...]*rule.Exchange{&j.Gives, &j.Gets} {
		for _, t := range [...]rule.Exchange{other.Gives, other.Gets}[i] {
			*side = append(*side, t.Times(formulas.Times(t.Count, n)))
		}
	}
	j.weight.Add(j.weight, new(big.Int).Mul(other.weight, big.NewInt(int64(n))))
}

// worstUse returns the way to use closed contracts that weighs least, if they can be used at all.
// Weights add up, so each factor is judged on its own, and all copies of one are used alike.
func (c critic) worstUse(contracts sequent.Formula) (worst judged, exists bool) {
	worst.weight = new(big.Int)
	for f, n := range contracts.Counts() {
		part, exists := judged{weight: new(big.Int)}, true
		switch f.Op() {
		case sequent.OpContract:
			part.Gets, part.Gives = rule.ExchangeOf(f.Left(), 1), rule.ExchangeOf(f.Right(), 1)
			part.weight = Values{rule.Anyone: c.values}.Weight(rule.Anyone, slices.Concat(part.Gets, part.Gives))
		case sequent.OpBang:
			part, exists = c.worstUse(f.Body())
		case sequent.OpChoice:
			part, _, exists = c.worstOf(formulas.Alternatives(f))
		case sequent.OpForall:
			part, exists = c.worstAgents(f)
		case sequent.OpUnit, sequent.OpAtom, sequent.OpTransfer, sequent.OpTensor, sequent.OpMetavariable: // they hold no contract
		}
		if !exists {
			return worst, false
		}
		worst.add(part, n)
	}
	return worst, true
}

func (c critic) worstOf(alternatives []sequent.Formula) (worst judged, index int, exists bool) {
	for i, f := range alternatives {
		if c.ctx.Err() != nil {
			return worst, index, false
		}
		if use, ok := c.worstUse(f); ok && (!exists || use.weight.Cmp(worst.weight) < 0) {
			worst, index, exists = use, i, true
		}
	}
	return worst, index, exists
}

// worstAgents chooses one variable of a ∀ after another. No clause of a rule has two, so they do not bear on each other.
func (c critic) worstAgents(forall sequent.Formula) (worst judged, exists bool) {
	variables, outline := forall.Variables(), outlineOf(forall)
	candidates, agents := make([][]sequent.Name, len(variables)), make([]sequent.Name, len(variables))
	for i, v := range variables {
		candidates[i] = c.partners(v, slices.Concat(outline.Gives, outline.Gets))
		if len(candidates[i]) == 0 || c.ctx.Err() != nil {
			return worst, false
		}
		agents[i] = candidates[i][0]
	}
	for i := range variables {
		instances := make([]sequent.Formula, len(candidates[i]))
		for k, agent := range candidates[i] {
			if c.ctx.Err() != nil {
				return worst, false
			}
			agents[i] = agent
			instances[k], _ = forall.Instance(agents)
		}
		var index int
		worst, index, exists = c.worstOf(instances)
		if !exists {
			break
		}
		agents[i] = candidates[i][index]
	}
	return worst, exists
}

// partners returns the agents worth trying for a variable: each whom the values mention, and one other, who stands for the rest.
func (c critic) partners(v sequent.Name, transfers rule.Exchange) (agents []sequent.Name) {
	tried := map[sequent.Name]bool{}
	transfers = slices.DeleteFunc(transfers, func(t rule.Counted) bool { return t.Giver() != v && t.Receiver() != v })
	for _, t := range transfers {
		if !t.Converts() { // nobody gives to themselves
			tried[t.Giver()], tried[t.Receiver()] = true, true
		}
	}
	for _, t := range transfers {
		for _, agent := range slices.Concat(c.holders[t.Takes.Resource()], c.holders[t.Brings.Resource()]) {
			if !tried[agent] {
				tried[agent], agents = true, append(agents, agent)
			}
		}
	}
	if i := slices.IndexFunc(c.agents, func(agent sequent.Name) bool { return !tried[agent] }); i >= 0 {
		agents = append(agents, c.agents[i])
	}
	return agents
}

// A resolver writes out every way to use contracts, as tensors of ⊸⊸, until its room is used up.
type resolver struct {
	ctx    context.Context
	agents []sequent.Name
	room   int
}

// spend takes the room for one way, and all that is left once the context has ended.
func (r *resolver) spend() {
	r.room--
	if r.ctx.Err() != nil {
		r.room = -1
	}
}

func (r *resolver) ways(contracts sequent.Formula) []sequent.Formula {
	all := []sequent.Formula{sequent.Unit()}
	for f, n := range contracts.Counts() {
		var longer []sequent.Formula
		for _, way := range r.multisets(r.waysOfFactor(f), n) {
			for _, begun := range all {
				r.spend()
				if r.room < 0 {
					return nil
				}
				longer = append(longer, joined(begun, way))
			}
		}
		all = longer
	}
	return all
}

func joined(a, b sequent.Formula) sequent.Formula {
	if a == sequent.Unit() || b == sequent.Unit() {
		return cmp.Or(a, b)
	}
	return sequent.Tensor(a, b)
}

func (r *resolver) waysOfFactor(f sequent.Formula) (all []sequent.Formula) {
	switch f.Op() {
	case sequent.OpChoice:
		for _, alternative := range formulas.Alternatives(f) {
			all = append(all, r.ways(alternative)...)
		}
	case sequent.OpForall:
		agents, instances := f.Variables(), 1
		for range agents {
			instances = formulas.Times(instances, len(r.agents))
		}
		for n := 0; n < instances && r.room >= 0; n++ {
			for i, digits := 0, n; i < len(agents); i++ {
				agents[i], digits = r.agents[digits%len(r.agents)], digits/len(r.agents)
			}
			r.spend()
			if instance, allowed := f.Instance(agents); allowed {
				all = append(all, r.ways(instance)...)
			}
		}
	case sequent.OpUnit, sequent.OpAtom, sequent.OpTransfer, sequent.OpTensor, sequent.OpContract, sequent.OpBang, sequent.OpMetavariable:
		all = append(all, f)
	}
	return all
}

// multisets returns each way to take n of the formulas, with repeats.
func (r *resolver) multisets(list []sequent.Formula, n int) (all []sequent.Formula) {
	power := func(f sequent.Formula, n int) sequent.Formula {
		if f == sequent.Unit() {
			return f
		}
		return sequent.Power(f, min(n, sequent.MaxTotal))
	}
	switch {
	case n == 0:
		return []sequent.Formula{sequent.Unit()}
	case n == 1 || len(list) == 0:
		return list
	case len(list) == 1:
		return []sequent.Formula{power(list[0], n)}
	}
	for k := 0; k <= n && r.room >= 0; k++ {
		for _, rest := range r.multisets(list[1:], n-k) {
			r.spend()
			all = append(all, joined(power(list[0], k), rest))
		}
	}
	return all
}
