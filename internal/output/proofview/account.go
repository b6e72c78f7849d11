package proofview

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/logic/steps"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

// An Account is the outcome of a derivation, with what justifies it.
type Account struct {
	rule.Outcome
	Promisers map[rule.Transfer][]string // the labels of the hypotheses that promise each transfer
	Grounds   []Ground
	Holdings  []Holding // by the agent's name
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
	Before, After rule.Bundle
}

// AccountOf returns the account of a derivation, which is empty unless the goal is an allocation.
// That of an open one has the transfers made so far.
func AccountOf(d tactics.Derivation) Account {
	s := d.Sequent()
	if !s.Goal.Is(sequent.Allocation) {
		return Account{}
	}
	grounds := groundsOf(d, s.Hyps)
	return Account{results.OutcomeOf(d), promisersAmong(grounds), grounds, holdings(s)}
}

func promisersAmong(grounds []Ground) map[rule.Transfer][]string {
	type promise struct {
		rule.Transfer
		label string
	}
	promisers, listed := map[rule.Transfer][]string{}, map[promise]bool{}
	for _, g := range grounds {
		for _, t := range promised(g.Body) {
			if !listed[promise{t, g.Label}] {
				listed[promise{t, g.Label}], promisers[t] = true, append(promisers[t], g.Label)
			}
		}
	}
	return promisers
}

func groundsOf(d tactics.Derivation, hyps []sequent.Formula) (grounds []Ground) {
	opened := sync.OnceValue(func() *steps.Ledger { return steps.LedgerOf(d.Counted().Steps()) })
	add := func(g Ground) {
		if !formulas.HasFork(g.Body) {
			grounds = append(grounds, g)
			return
		}
		for contracts, n := range opened().Settle(g.Body, g.Count) {
			var asked, promised formulas.Tally
			for _, c := range contracts {
				asked.AddLeaves(c.Formula.Left(), c.Count)
				promised.AddLeaves(c.Formula.Right(), c.Count)
			}
			grounds = append(grounds, Ground{g.Label, g.Agents, sequent.Contract(asked.Tensor(), promised.Tensor()), n})
		}
	}
	for _, use := range d.Uses() {
		add(Ground{use.Label, use.Agents, use.Body, use.Count})
	}
	for i, hyp := range hyps {
		if !hyp.Is(sequent.Transfers|sequent.Contracts) || hyp.Is(sequent.Allocation) {
			continue
		}
		label, _ := d.Label(i)
		if !formulas.HasFork(hyp) {
			add(Ground{Label: label, Body: hyp, Count: 1})
			continue
		}
		for f, n := range hyp.Counts() {
			if f != sequent.Unit() && f.Op() != sequent.OpForall && !formulas.IsLimited(f) { // which are among the uses
				add(Ground{Label: label, Body: f, Count: n})
			}
		}
	}
	return grounds
}

func promised(body sequent.Formula) (transfers []rule.Transfer) {
	for f := range body.Counts() {
		if f.Op() == sequent.OpTransfer {
			transfers = append(transfers, rule.TransferOf(f))
		} else if f.Op() == sequent.OpContract {
			transfers = append(transfers, promised(f.Right())...)
		}
	}
	return transfers
}

// amounts counts the factors with that connective, in the order in which they first occur.
func amounts(op sequent.Op, list ...sequent.Formula) []formulas.Run {
	var tally formulas.Tally
	for _, whole := range list {
		for f, n := range whole.Counts() {
			if f.Op() == op {
				tally.Add(f, n)
			}
		}
	}
	return tally.Runs
}

func holdings(s sequent.Sequent) []Holding {
	byAgent := map[sequent.Name][2][]formulas.Run{}
	for side, list := range [...][]sequent.Formula{s.Hyps, {s.Goal}} {
		for _, place := range amounts(sequent.OpAtom, list...) {
			sides := byAgent[place.Formula.Agent()]
			sides[side] = append(sides[side], place)
			byAgent[place.Formula.Agent()] = sides
		}
	}
	all := make([]Holding, 0, len(byAgent))
	for agent, sides := range byAgent {
		all = append(all, Holding{agent, rule.Tallied(&formulas.Tally{Runs: sides[0]}), rule.Tallied(&formulas.Tally{Runs: sides[1]})})
	}
	slices.SortFunc(all, func(a, b Holding) int { return formulas.Alphabetical(a.Agent, b.Agent) })
	return all
}

// Title returns the label of g with the agents of its instance.
func (g Ground) Title() string {
	if len(g.Agents) == 0 {
		return g.Label
	}
	return g.Label + " with " + strings.Join(formulas.WrittenAgents(g.Agents), ", ")
}

// Terms writes the body of a ground as rules are written: GIVES if GETS.
func (o Options) Terms(g Ground) string {
	side := func(f sequent.Formula) string {
		gifts, variables := amounts(sequent.OpTransfer, f), o.variablesIn(f)
		if len(gifts)+len(variables) == 0 {
			return "nothing"
		}
		return o.join(len(gifts)+len(variables), " and ", func(i int) string {
			if i >= len(gifts) {
				return variables[i-len(gifts)]
			}
			return rule.TransferOf(gifts[i].Formula).Times(gifts[i].Count).Prose().String()
		})
	}
	contracts := amounts(sequent.OpContract, g.Body)
	if len(contracts) == 0 {
		return side(g.Body)
	}
	variables := o.variablesIn(g.Body)
	return o.join(len(contracts)+len(variables), "; ", func(i int) string {
		if i >= len(contracts) {
			return variables[i-len(contracts)]
		}
		text := side(contracts[i].Formula.Right()) + " if " + side(contracts[i].Formula.Left())
		if contracts[i].Count > 1 {
			text += " (" + o.times(contracts[i].Count) + ")"
		}
		return text
	})
}

// Stock writes what an agent holds.
func (o Options) Stock(held rule.Bundle) string {
	var goods []string
	for place, n := range held.All() {
		goods = append(goods, rule.Style{Separators: true}.Goods(n, place.Resource()))
	}
	return cmp.Or(o.list(goods), "nothing")
}

// join writes the first few of n items, and counts the others.
func (o Options) join(n int, separator string, item func(int) string) string {
	items := make([]string, o.limit(n, maxItems))
	for i := range items {
		items[i] = item(i)
	}
	if len(items) < n {
		items = append(items, o.ellipsis()+" "+words.Number(n-len(items))+" more")
	}
	return strings.Join(items, separator)
}

func (o Options) list(items []string) string {
	return o.join(len(items), ", ", func(i int) string { return items[i] })
}
