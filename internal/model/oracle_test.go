package model

import (
	"fmt"
	"slices"
	"testing"

	"quid/dev/property"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// This file reads the model's definitions by plain enumeration, in a world of three agents and two resources.

var (
	people = []sequent.Name{sequent.NameOf("A"), sequent.NameOf("B"), sequent.NameOf("C")}
	wares  = []sequent.Name{sequent.NameOf("k"), sequent.NameOf("l")}
	moves  = func() (all rule.Exchange) {
		for _, resource := range wares {
			for _, giver := range people {
				for _, receiver := range people {
					if giver != receiver {
						all = append(all, rule.Give(giver, resource, receiver).Times(1))
					}
				}
			}
		}
		return all
	}()
)

// A bag counts each of the moves.
type bag [12]int

func bagOf(e rule.Exchange) (b bag) {
	for _, t := range e {
		b[slices.Index(moves, t.Times(1))] += t.Count
	}
	return b
}

func (b bag) exchange() (e rule.Exchange) {
	for i, n := range b {
		e = with(e, moves[i].Times(n))
	}
	return e
}

func (b bag) plus(times int, other bag) bag {
	for i := range b {
		b[i] += times * other[i]
	}
	return b
}

func (b bag) isNegative() bool { return slices.Min(b[:]) < 0 }

// parts returns the bags within b.
func (b bag) parts() []bag {
	parts := []bag{{}}
	for i, n := range b {
		for _, part := range parts {
			for part[i] = 1; part[i] <= n; part[i]++ {
				parts = append(parts, part)
			}
		}
	}
	return parts
}

// A pair is gives ◁ gets.
type pair struct{ gives, gets bag }

// instances writes out the rules with the kernel's substitution.
func instances(rules []Rule) (all []pair) {
	for _, r := range rules {
		for f := range r.Formula.Factors() {
			bodies := []sequent.Formula{f.Body()}
			if f.Body().Op() == sequent.OpForall {
				bodies = everyInstance(f.Body(), nil)
			}
			for _, body := range bodies {
				all = append(all, pair{bagOf(rule.ExchangeOf(body.Right(), 1)), bagOf(rule.ExchangeOf(body.Left(), 1))})
			}
		}
	}
	return all
}

func everyInstance(f sequent.Formula, agents []sequent.Name) (bodies []sequent.Formula) {
	if len(agents) < len(f.Variables()) {
		for _, agent := range people {
			bodies = append(bodies, everyInstance(f, append(agents, agent))...)
		}
	} else if body, ok := f.Instance(agents); ok {
		bodies = append(bodies, body)
	}
	return bodies
}

// addsUp reports whether some multiset of the instances sums to p.
func addsUp(instances []pair, p pair) bool {
	if p == (pair{}) {
		return true
	}
	for i, instance := range instances {
		rest := pair{p.gives.plus(-1, instance.gives), p.gets.plus(-1, instance.gets)}
		if rest != p && !rest.gives.isNegative() && !rest.gets.isNegative() && addsUp(instances[i:], rest) {
			return true
		}
	}
	return false
}

func acceptsSomehow(instances []pair, b bag) bool {
	return slices.ContainsFunc(b.parts(), func(gives bag) bool { return addsUp(instances, pair{gives, b.plus(-1, gives)}) })
}

func weightOf(m Model, agent sequent.Name, b bag) (weight int64) {
	for i, n := range b {
		weight += int64(n) * (m.Values[agent][moves[i].Brings.Formula()] - m.Values[agent][moves[i].Takes.Formula()])
	}
	return weight
}

func nobodyLoses(m Model, c rule.Coalition, b bag) bool {
	return !slices.ContainsFunc(c, func(member sequent.Name) bool { return weightOf(m, member, b) < 0 })
}

// bagsWithin returns the exchanges that move no resource more often than the allocation holds it.
func bagsWithin(allocation sequent.Formula) (bags []bag) {
	left := map[sequent.Name]int{}
	for place := range allocation.Factors() {
		left[place.Resource()]++
	}
	var extend func(b bag, from int)
	extend = func(b bag, from int) {
		bags = append(bags, b)
		for i := from; i < len(moves); i++ {
			left[moves[i].Takes.Resource()]--
			if left[moves[i].Takes.Resource()] >= 0 {
				extend(b.plus(1, bagOf(moves[i:i+1])), i)
			}
			left[moves[i].Takes.Resource()]++
		}
	}
	extend(bag{}, 0)
	return bags
}

func dealsWithin(m Model, c rule.Coalition, allocation sequent.Formula) []bag {
	return slices.DeleteFunc(bagsWithin(allocation), func(b bag) bool {
		return !nobodyLoses(m, c, b) || slices.ContainsFunc(b.exchange(), func(t rule.Counted) bool { return !touches(t, c) })
	})
}

// Holdings count each resource at each agent.
type holdings [2][3]int

func (h *holdings) at(place sequent.Formula) *int {
	return &h[slices.Index(wares, place.Resource())][slices.Index(people, place.Agent())]
}

func holdingsOf(allocation sequent.Formula) (h holdings) {
	for place := range allocation.Factors() {
		if place != sequent.Unit() {
			*h.at(place)++
		}
	}
	return h
}

// after returns what an exchange leads to, and whether it can be performed.
func (h holdings) after(b bag, debts bool) (holdings, bool) {
	covered := func() bool { return slices.Min(h[0][:]) >= 0 && slices.Min(h[1][:]) >= 0 }
	for i, n := range b {
		*h.at(moves[i].Takes.Formula()) -= n
	}
	cash := covered()
	for i, n := range b {
		*h.at(moves[i].Brings.Formula()) += n
	}
	return h, cash || debts && covered()
}

// agreed returns the agreements that can be performed without debts, by where they lead.
func agreed(m Model, from sequent.Formula) map[holdings]bag {
	reached, all := map[holdings]bag{}, instances(m.Rules)
	for _, b := range bagsWithin(from) {
		if to, ok := holdingsOf(from).after(b, false); ok && addsUp(all, pair{b, b}) {
			reached[to] = b
		}
	}
	return reached
}

type dice struct{ property.Dice }

func pickOne[T any](d dice, items []T) T { return items[d.IntN(len(items))] }

func (d dice) coalition() rule.Coalition {
	if d.IntN(3) == 0 {
		return rule.NewCoalition(pickOne(d, people), pickOne(d, people))
	}
	return rule.NewCoalition(pickOne(d, people))
}

func (d dice) allocation(tokens int) sequent.Formula {
	places := make([]sequent.Formula, tokens)
	for i := range places {
		places[i] = sequent.Atom(pickOne(d, wares), pickOne(d, people))
	}
	return sequent.TensorOf(places...)
}

func (d dice) bag(size int) (b bag) {
	for range size {
		b[d.IntN(len(b))]++
	}
	return b
}

func (d dice) side(c rule.Coalition, giving bool) (clauses []rule.Clause) {
	for range pickOne(d, []int{0, 1, 1, 1, 2}) {
		member := pickOne(d, c)
		others := append(slices.DeleteFunc(slices.Clone(people), rule.NewCoalition(member).Has), rule.Anyone, rule.Anyone, sequent.NameOf("?v"))
		giver, receiver := member, pickOne(d, others)
		if !giving {
			giver, receiver = receiver, giver
		}
		clauses = append(clauses, rule.Give(giver, pickOne(d, wares), receiver).Exactly(pickOne(d, []int{1, 1, 1, 1, 2})))
	}
	return clauses
}

func ruleOf(tb testing.TB, name string, owner rule.Coalition, gives, gets []rule.Clause) Rule {
	f, err := rule.Rule{Owner: owner, Gives: [][]rule.Clause{gives}, Gets: [][]rule.Clause{gets}}.Formula(nil)
	if err != nil {
		tb.Fatal(err)
	}
	return Rule{name, owner, f}
}

func (d dice) model(t testing.TB, rules int) Model {
	m := Model{Agents: people, Values: Values{}}
	for i := range rules {
		c := d.coalition()
		r := ruleOf(t, fmt.Sprint("r", i), c, d.side(c, true), d.side(c, false))
		if all := instances(m.Rules); len(all) > 0 && d.IntN(4) == 0 { // one that answers another, since chance seldom does
			p := pickOne(d, all)
			r.Coalition, r.Formula = people, rule.Offer{Gives: p.gets.exchange(), Gets: p.gives.exchange()}.Formula()
		}
		m.Rules = append(m.Rules, r)
	}
	for _, agent := range people {
		m.Values[agent] = map[sequent.Formula]int64{}
		for _, place := range []sequent.Formula{sequent.Atom(wares[0], agent), sequent.Atom(wares[1], agent), d.allocation(1)} {
			m.Values[agent][place] = pickOne(d, []int64{-1, 0, 0, 1, 2, 3})
		}
	}
	return m
}

// forModels runs a seeded check that returns an answer, and fails unless both answers are common.
func forModels(t *testing.T, models, rules int, check func(testing.TB, dice, Model) bool) {
	answers := map[bool]int{}
	property.Check(t, models, func(t testing.TB, r property.Dice) {
		m := dice{r}.model(t, rules)
		answers[check(t, dice{r}, m)]++
		if t.Failed() {
			t.Fatalf("in the model with the offers %v", offersOf(m.Rules))
		}
	})
	if min(answers[true], answers[false]) < property.Scaled(models)/20 {
		t.Errorf("the answers are lopsided: %v", answers)
	}
}
