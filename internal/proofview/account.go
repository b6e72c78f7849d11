package proofview

import (
	"maps"
	"slices"
	"strings"

	"quid/sequent"
	"quid/tactics"
)

// An Account is the exchange that a derivation performs, with what justifies it.
type Account struct {
	Transfers []Justified
	Grounds   []Ground
	Holdings  []Holding // by the agent's name; none unless the goal is an allocation
}

// A Justified is a transfer of the exchange, with the hypotheses that promise it.
type Justified struct {
	tactics.Transfer
	By []string
}

// A Ground is a hypothesis, or an instance of one, that the proof spends on its exchange.
type Ground struct {
	Label  string
	Agents []sequent.Name
	Body   sequent.Formula // transfers or contracts
	Count  int
}

// A Holding is what an agent has on each side of ⊢.
type Holding struct {
	Agent         sequent.Name
	Before, After []Amount
}

// An Amount is so many of a formula: in a Holding, of a place.
type Amount struct {
	Formula sequent.Formula
	Count   int
}

// AccountOf returns the account of a derivation. That of an open one has the transfers made so far.
func AccountOf(d tactics.Derivation) Account {
	s := d.Sequent()
	if !s.Goal.Is(sequent.Allocation) {
		return Account{}
	}
	a := Account{Holdings: holdings(s)}
	for _, use := range d.Uses() {
		if use.Body.Op() != sequent.OpForall {
			a.Grounds = append(a.Grounds, Ground{use.Label, use.Agents, use.Body, use.Count})
		}
	}
	for i, hyp := range s.Hyps {
		if hyp.Is(sequent.Transfers|sequent.Contracts) && !hyp.Is(sequent.Allocation) {
			label, _ := d.Label(i)
			a.Grounds = append(a.Grounds, Ground{Label: label, Body: hyp, Count: 1})
		}
	}
	promisers, listed := map[sequent.Formula][]string{}, map[promise]bool{}
	for _, g := range a.Grounds {
		for _, t := range promised(g.Body) {
			if !listed[promise{t, g.Label}] {
				listed[promise{t, g.Label}], promisers[t] = true, append(promisers[t], g.Label)
			}
		}
	}
	for _, t := range d.Exchange() {
		a.Transfers = append(a.Transfers, Justified{t, promisers[t.Formula]})
	}
	return a
}

type promise struct {
	transfer sequent.Formula
	label    string
}

func promised(body sequent.Formula) (transfers []sequent.Formula) {
	for f := range body.Factors() {
		switch f.Op() {
		case sequent.OpTransfer:
			transfers = append(transfers, f)
		case sequent.OpContract:
			transfers = append(transfers, promised(f.Right())...)
		}
	}
	return transfers
}

// amounts counts the factors with that connective, in the order in which they first occur.
func amounts(op sequent.Op, formulas ...sequent.Formula) []Amount {
	var list []Amount
	index := map[sequent.Formula]int{}
	for _, whole := range formulas {
		for f := range whole.Factors() {
			if f.Op() != op {
				continue
			}
			if _, seen := index[f]; !seen {
				index[f], list = len(list), append(list, Amount{Formula: f})
			}
			list[index[f]].Count++
		}
	}
	return list
}

func holdings(s sequent.Sequent) []Holding {
	byAgent := map[sequent.Name]Holding{}
	for side, formulas := range [...][]sequent.Formula{s.Hyps, {s.Goal}} {
		places := amounts(sequent.OpAtom, formulas...)
		slices.SortFunc(places, func(a, b Amount) int { return compareNames(a.Formula.Resource(), b.Formula.Resource()) })
		for _, place := range places {
			h := byAgent[place.Formula.Agent()]
			if h.Agent = place.Formula.Agent(); side == 0 {
				h.Before = append(h.Before, place)
			} else {
				h.After = append(h.After, place)
			}
			byAgent[h.Agent] = h
		}
	}
	return slices.SortedFunc(maps.Values(byAgent), func(a, b Holding) int { return compareNames(a.Agent, b.Agent) })
}

func compareNames(a, b sequent.Name) int { return strings.Compare(a.String(), b.String()) }

// Total returns the number of transfers, with copies.
func (a Account) Total() (n int) {
	for _, t := range a.Transfers {
		n += t.Count
	}
	return n
}

// Goods writes so many of the resource of a place, such as "2 kiwi".
func Goods(place sequent.Formula, count int) string {
	if count == 1 {
		return place.Resource().String()
	}
	return number(count) + " " + place.Resource().String()
}

// Gift writes a transfer as a rule does, such as "Alice gives 2 kiwi to Bob".
func Gift(transfer sequent.Formula, count int) string {
	from, to := transfer.Left(), transfer.Right()
	text := from.Agent().String() + " gives " + Goods(from, count) + " to " + to.Agent().String()
	if from.Resource() != to.Resource() {
		text += " as " + to.Resource().String()
	}
	return text
}

// Title returns the label of g with the agents of its instance.
func (g Ground) Title() string {
	if len(g.Agents) == 0 {
		return g.Label
	}
	names := make([]string, len(g.Agents))
	for i, agent := range g.Agents {
		names[i] = agent.String()
	}
	return g.Label + " with " + strings.Join(names, ", ")
}

// Terms writes the body of a ground as rules are written: GIVES if GETS.
func (o Options) Terms(g Ground) string {
	side := func(f sequent.Formula) string {
		gifts := amounts(sequent.OpTransfer, f)
		if len(gifts) == 0 {
			return "nothing"
		}
		return o.join(len(gifts), " and ", func(i int) string { return Gift(gifts[i].Formula, gifts[i].Count) })
	}
	contracts := amounts(sequent.OpContract, g.Body)
	if len(contracts) == 0 {
		return side(g.Body)
	}
	return o.join(len(contracts), "; ", func(i int) string {
		text := side(contracts[i].Formula.Right()) + " if " + side(contracts[i].Formula.Left())
		if contracts[i].Count > 1 {
			text += " (" + o.times(contracts[i].Count) + ")"
		}
		return text
	})
}

// Stock writes what an agent holds.
func (o Options) Stock(places []Amount) string {
	if len(places) == 0 {
		return "nothing"
	}
	return o.join(len(places), ", ", func(i int) string { return Goods(places[i].Formula, places[i].Count) })
}

// join writes the first few of n items, and counts the others.
func (o Options) join(n int, separator string, item func(int) string) string {
	items := make([]string, o.limit(n, maxItems))
	for i := range items {
		items[i] = item(i)
	}
	if len(items) < n {
		items = append(items, o.ellipsis()+" "+number(n-len(items))+" more")
	}
	return strings.Join(items, separator)
}

func (o Options) labels(labels []string) string {
	return o.join(len(labels), ", ", func(i int) string { return labels[i] })
}
