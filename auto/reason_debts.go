package auto

import (
	"fmt"
	"slices"

	"quid/auto/internal/equations"
	"quid/auto/internal/ilp"
	"quid/auto/internal/search"
	"quid/sequent"
)

// The causes in this file are about passing on what one does not hold.

// needsDebts: the exchange exists, but somebody passes on what they receive.
func (d *diagnosis) needsDebts() string {
	s := d.Market.Sequent
	// Debts bring to life transfers that are pruned here, so the translation can be far larger.
	if s.Debts || d.Market.Open || int64(2000*d.Vars+200*len(d.Market.Clauses)) > d.work {
		return ""
	}
	s.Debts = true
	e, err := translate(d.ctx, s, false)
	if err != nil {
		return ""
	}
	x := d.solve(&e.System, 2).Solution
	if x == nil {
		return ""
	}
	proved := prove(d.ctx, e, tidy(d.ctx, e, x))
	if proved.Answer != Yes {
		return ""
	}
	given := map[equations.Place]int64{}
	for _, step := range proved.Theorem.Steps() {
		if step.Rule == sequent.TransferLeft {
			given[equations.PlaceOf(step.On.Left())]++
		}
	}
	var debtors []string
	for _, stock := range e.Stocks {
		if n := given[stock.Place]; n > stock.Held {
			debtors = append(debtors, fmt.Sprintf("%s would have to give %s and holds %s at the start.", stock.Agent, amount(n, stock.Resource), onlyHeld(stock.Held)))
		}
	}
	return lines(debtors) + "\nWithout debts, nobody can pass on what they receive in the same exchange. The sequent is provable with `debts on`."
}

func onlyHeld(n int64) string {
	if n == 0 {
		return "none"
	}
	return fmt.Sprintf("only %d", n)
}

// emptyCycle: the books balance, but only with a cycle that no token reaches.
func (d *diagnosis) emptyCycle() string {
	if len(d.Arcs) == 0 {
		return ""
	}
	unconnected := d.System
	unconnected.Arcs = nil
	d.work += reasonWork * int64(1+d.Vars/1000) // this search is no harder than the one that has been made
	x := d.solve(&unconnected, 1).Solution
	d.work = min(d.work, explainWork)
	if x == nil {
		return ""
	}
	x = tidy(d.ctx, &equations.Equations{System: unconnected, Moves: d.Moves}, x)
	sets := search.Stranded(&d.System, x)
	if len(sets) == 0 {
		return ""
	}
	nodes := d.mostBlamed(sets)
	var cycle []string
	for _, arc := range d.Arcs {
		if x[arc.Var] == 0 || !slices.Contains(nodes, arc.From) {
			continue
		}
		if text := gives(equations.Pattern{From: d.Stocks[arc.From].Place, To: d.Stocks[arc.To].Place}, 1); !slices.Contains(cycle, text) {
			cycle = append(cycle, text)
		}
	}
	return fmt.Sprintf("The rules balance only with a cycle that no token reaches, such as: %s. None of them holds any %s.\n"+
		"The model with debts allows such an exchange, but the logic does not: Cut can only pass on a token that exists.",
		series(cycle, "and"), d.Stocks[nodes[0]].Resource)
}

// mostBlamed returns the set that the certificate was last concerned with, or else the first.
func (d *diagnosis) mostBlamed(sets [][]int32) []int32 {
	for _, step := range slices.Backward(d.certificate) {
		if idle, splits := step.(ilp.AssumeIdle); splits {
			if i := slices.IndexFunc(sets, func(set []int32) bool { return slices.Contains(idle.Nodes, set[0]) }); i >= 0 {
				return sets[i]
			}
		}
	}
	return sets[0]
}
