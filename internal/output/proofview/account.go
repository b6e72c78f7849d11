package proofview

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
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
type Amount = formulas.Run

// AccountOf returns the account of a derivation. That of an open one has the transfers made so far.
func AccountOf(d tactics.Derivation) Account {
	s := d.Sequent()
	if !s.Goal.Is(sequent.Allocation) {
		return Account{}
	}
	a := Account{Holdings: holdings(s)}
	a.Grounds = groundsOf(d, s.Hyps)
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

func groundsOf(d tactics.Derivation, hyps []sequent.Formula) (grounds []Ground) {
	ledger := sync.OnceValue(func() *steps.Ledger { return steps.LedgerOf(d.Counted().Steps()) })
	add := func(g Ground) {
		if !formulas.HasFork(g.Body) {
			grounds = append(grounds, g)
			return
		}
		for contracts, n := range ledger().Settle(g.Body, g.Count) {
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

type promise struct {
	transfer sequent.Formula
	label    string
}

func promised(body sequent.Formula) (transfers []sequent.Formula) {
	for f := range body.Counts() {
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
func amounts(op sequent.Op, list ...sequent.Formula) []Amount {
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
	byAgent := map[sequent.Name]Holding{}
	for side, list := range [...][]sequent.Formula{s.Hyps, {s.Goal}} {
		places := amounts(sequent.OpAtom, list...)
		slices.SortFunc(places, func(a, b Amount) int { return formulas.Alphabetical(a.Formula.Resource(), b.Formula.Resource()) })
		for _, place := range places {
			h := byAgent[place.Formula.Agent()]
			h.Agent = place.Formula.Agent()
			if side == 0 {
				h.Before = append(h.Before, place)
			} else {
				h.After = append(h.After, place)
			}
			byAgent[h.Agent] = h
		}
	}
	return slices.SortedFunc(maps.Values(byAgent), func(a, b Holding) int { return formulas.Alphabetical(a.Agent, b.Agent) })
}

// Goods writes so many of the resource of a place, such as "2 kiwi".
func Goods(place sequent.Formula, count int) string {
	if count == 1 {
		return formulas.Written(place.Resource())
	}
	return words.Number(count) + " " + formulas.Written(place.Resource())
}

// Gift writes a transfer as a rule does, such as "Alice gives 2 kiwi to Bob".
func Gift(transfer sequent.Formula, count int) string {
	goods, receiver := sides(transfer, count)
	return formulas.WrittenAgent(transfer.Left().Agent()) + " gives " + goods + " to " + receiver
}

// sides returns what stands after "gives" and after "to".
func sides(transfer sequent.Formula, count int) (goods, receiver string) {
	from, to := transfer.Left(), transfer.Right()
	goods, receiver = Goods(from, count), formulas.WrittenAgent(to.Agent())
	if from.Resource() != to.Resource() {
		receiver += " as " + formulas.Written(to.Resource())
		goods = strings.Replace(goods, words.Number(count), strconv.Itoa(count), 1) // as it is typed
	}
	return goods, receiver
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
		items = append(items, o.ellipsis()+" "+words.Number(n-len(items))+" more")
	}
	return strings.Join(items, separator)
}

func (o Options) labels(labels []string) string {
	return o.join(len(labels), ", ", func(i int) string { return labels[i] })
}
