package model

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// Deal says whether the transfers of e that touch c have a weight of at least 0 for every member.
func (m Model) Deal(c rule.Coalition, e rule.Exchange) Answer {
	return m.weigh(c, slices.DeleteFunc(e.Gathered(), func(t rule.Counted) bool { return !touches(t, c) }))
}

func (m Model) weigh(c rule.Coalition, e rule.Exchange) Answer {
	a := Answer{Holds: true, Outcome: rule.Outcome{Rounds: []rule.Exchange{e}}} // kept even if empty, since JSON then shows that nothing touches c
	var losses []string
	changes := changesOf(e)
	for _, member := range c {
		gain := changes.worth(m.Values[member])
		a.Weights = append(a.Weights, Weight{member, gain})
		if gain.Sign() < 0 {
			losses = append(losses, loss(member, gain))
		}
	}
	if losses != nil {
		a.Holds, a.Reason = false, words.Series(losses, "and")+"."
	}
	return a
}

// changes holds how many tokens each place gains, which may be negative.
type changes map[sequent.Formula]*sum

func changesOf(e rule.Exchange) changes {
	all := changes{}
	add := func(place sequent.Formula, count int, sign int64) {
		if all[place] == nil {
			all[place] = new(sum)
		}
		all[place].add(count, sign)
	}
	for _, t := range e {
		add(t.Takes.Formula(), t.Count, -1)
		add(t.Brings.Formula(), t.Count, 1)
	}
	return all
}

// worth goes through the places of one agent's values, so that a large coalition is weighed in linear time.
func (all changes) worth(values map[sequent.Formula]int64) *big.Int {
	total, term := new(big.Int), new(big.Int)
	for place, value := range values {
		if change := all[place]; change != nil {
			total.Add(total, term.Mul(term.SetInt64(value), &change.Int))
		}
	}
	return total
}

func loss(agent sequent.Name, gain *big.Int) string {
	return fmt.Sprintf("%s loses %v", who(agent), new(big.Int).Neg(gain))
}

// Sound says whether the two sides of every instance of c's rules together
// have a weight of at least 0 for every member.
//
// One end of each transfer is a member, so no transfer has two variables, and the
// worst agent for each variable can be chosen apart from the others.
func (m Model) Sound(ctx context.Context, c rule.Coalition) (Answer, error) {
	offers, inRange := offersOf(m.policy(c)), setOf(m.Agents)
	for _, member := range c {
		critic := newCritic(ctx, m, member, inRange)
		for _, o := range offers {
			worst, exists := critic.worst(o)
			if err := ctx.Err(); err != nil {
				return Answer{}, err
			}
			if both := slices.Concat(worst.Gives, worst.Gets); exists && m.Values.Weight(member, both).Sign() < 0 {
				return Answer{
					Reason: fmt.Sprintf("%s by rule %s: %v.", loss(member, m.Values.Weight(member, both)), o.rule, worst),
					Uses:   []Use{{o.rule, worst, 1}}, Weights: m.weigh(c, both).Weights,
				}, nil
			}
		}
	}
	return Answer{Holds: true}, nil
}

func setOf(names []sequent.Name) map[sequent.Name]bool {
	set := make(map[sequent.Name]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

// A critic looks for the instances that are worst for one member. Once its context has ended, what it says means nothing.
type critic struct {
	ctx     context.Context
	agents  []sequent.Name
	values  map[sequent.Formula]int64
	holders map[sequent.Name][]sequent.Name // by resource, the agents at whom the member values it
}

func newCritic(ctx context.Context, m Model, member sequent.Name, inRange map[sequent.Name]bool) critic {
	c := critic{ctx, m.Agents, m.Values[member], map[sequent.Name][]sequent.Name{}}
	for place, value := range c.values {
		if value != 0 && inRange[place.Agent()] {
			c.holders[place.Resource()] = append(c.holders[place.Resource()], place.Agent())
		}
	}
	for _, holders := range c.holders {
		slices.SortFunc(holders, formulas.Alphabetical)
	}
	return c
}

func (c critic) worst(o namedOffer) (worst rule.Offer, exists bool) {
	if !o.isOpenEnded() {
		return c.worstInstance(o.Offer)
	}
	use, exists := c.worstUse(o.open.Formula)
	return rule.Offer{Gives: use.Gives.Gathered(), Gets: use.Gets.Gathered()}, exists
}

func (c critic) worstInstance(o rule.Offer) (worst rule.Offer, exists bool) {
	// Each transfer stands as if its variable received it: one that the variable gives is reversed and negated.
	arrivals := map[sequent.Name]rule.Exchange{}
	for _, t := range slices.Concat(o.Gives, o.Gets) {
		if t.Giver().IsVariable() {
			t = rule.Transfer{Takes: t.Brings, Brings: t.Takes}.Times(-t.Count)
		}
		arrivals[t.Receiver()] = append(arrivals[t.Receiver()], t)
	}
	agents := make([]sequent.Name, len(o.Variables))
	for i, variable := range o.Variables {
		agents[i], exists = c.worstAgent(arrivals[variable])
		if !exists || c.ctx.Err() != nil {
			return worst, false
		}
	}
	return instanceOf(o, agents), true
}

// worstAgent tries as the receiver each agent that the values mention, and one other, which stands for the rest.
func (c critic) worstAgent(arrivals rule.Exchange) (worst sequent.Name, exists bool) {
	tried, least := map[sequent.Name]bool{}, new(big.Int)
	for _, t := range arrivals {
		if !t.Converts() { // nobody gives to themselves
			tried[t.Giver()] = true
		}
	}
	try := func(agent sequent.Name) bool {
		if tried[agent] {
			return false
		}
		var weight sum
		for _, t := range arrivals {
			weight.add(t.Count, c.values[sequent.Atom(t.Brings.Resource(), agent)])
		}
		tried[agent] = true
		if !exists || weight.Cmp(least) < 0 {
			worst, least, exists = agent, &weight.Int, true
		}
		return true
	}
	for _, t := range arrivals {
		for _, agent := range c.holders[t.Brings.Resource()] {
			try(agent)
		}
	}
	for _, agent := range c.agents {
		if try(agent) {
			break
		}
	}
	return worst, exists
}
