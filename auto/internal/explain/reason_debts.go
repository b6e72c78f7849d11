package explain

import (
	"fmt"
	"slices"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/auto/internal/trusted/judge"
	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// The causes in this file are about passing on what one does not hold.

// needsDebts: the exchange exists, but somebody passes on what they receive.
func (d *diagnosis) needsDebts() cause {
	if d.Market.Sequent.Debts {
		return cause{}
	}
	e, x := d.solveVariant(func() *equations.Market {
		onCredit := *d.Market
		onCredit.Sequent.Debts = true
		return &onCredit
	})
	if x == nil {
		return cause{}
	}
	proof, err := judge.Prove(d.ctx, e, pipeline.Tidy(d.ctx, e, x), pipeline.Prove)
	if err != nil {
		return cause{}
	}
	return cause{text: d.debts(e, debtorsOf(e, proof.Theorem())) +
		"\nWithout debts, nobody can pass on what they receive in the same exchange. The sequent is provable with `debts on`."}
}

// A debtor gives more in a proof than they hold at the start.
type debtor struct {
	equations.Holding
	given int64
}

func debtorsOf(e *equations.Equations, theorem sequent.Theorem) (debtors []debtor) {
	var given formulas.Tally
	for step, n := range steps.Made(theorem.Counted()) {
		if step.Rule == sequent.TransferLeft {
			given.Add(step.On.Left(), n)
		}
	}
	for _, stock := range e.Stocks {
		if n := int64(given.Count(stock.Formula())); n > stock.Held {
			debtors = append(debtors, debtor{stock.Holding, n})
		}
	}
	return debtors
}

// debts says that the debtors have to give so much only if it is certified that no exchange has them give less.
func (d *diagnosis) debts(e *equations.Equations, debtors []debtor) string {
	hasChoice := func(one debtor) bool {
		less := e.Extended()
		less.AtMost(one.given-1, leaving(e, one.Place)...)
		_, impossible := d.solve(less, 2)
		return !impossible
	}
	var facts []string
	if len(debtors) > linesShown+1 || slices.ContainsFunc(debtors, hasChoice) {
		for _, one := range debtors {
			facts = append(facts, fmt.Sprintf("%s gives %s but starts with %s", who(one.Agent), amount(one.given, one.Resource), words.Only(one.Held)))
		}
		return "In one exchange that reaches the goal, " + words.Series(facts, "and") + "."
	}
	for _, one := range debtors {
		facts = append(facts, fmt.Sprintf("%s would have to give %s and holds %s at the start.", who(one.Agent), amount(one.given, one.Resource), words.Only(one.Held)))
	}
	return lines(facts)
}

// emptyCycle: the books balance, but only with a cycle that no token reaches.
// It rests on a checked solution of the rows alone, beside the certificate that none is connected.
func (d *diagnosis) emptyCycle() cause {
	if len(d.Arcs) == 0 {
		return cause{}
	}
	unconnected := d.System
	unconnected.Arcs = nil
	d.work += Quick * int64(1+d.Vars/1000) // this search is no harder than the one that has been made
	x, _ := d.solve(&unconnected, 1)
	d.work = min(d.work, Thorough)
	if x == nil {
		return cause{}
	}
	x = pipeline.Tidy(d.ctx, &equations.Equations{System: unconnected, Market: d.Market, Moves: d.Moves}, x)
	sets := pipeline.Stranded(&d.System, x)
	if len(sets) == 0 {
		return cause{}
	}
	nodes := d.mostBlamed(sets)
	var cycle []string
	inside, told := make([]bool, len(d.Stocks)), map[[2]int32]bool{}
	for _, node := range nodes {
		inside[node] = true
	}
	for _, arc := range d.Arcs {
		if ends := [2]int32{arc.From, arc.To}; x[arc.Var] > 0 && inside[arc.From] && !told[ends] {
			told[ends] = true
			cycle = append(cycle, gives(equations.Pattern{From: d.Stocks[arc.From].Place, To: d.Stocks[arc.To].Place}, 1))
		}
	}
	lacked := "any " + what(d.Stocks[nodes[0]].Resource)
	if slices.ContainsFunc(nodes, func(node int32) bool { return d.Stocks[node].Resource != d.Stocks[nodes[0]].Resource }) {
		lacked = "what they would give"
	}
	return cause{text: fmt.Sprintf("The rules balance only with a cycle that no token reaches, such as: %s. None of them holds %s.\n"+
		"The model with debts allows such an exchange, but the logic does not: Cut can only pass on a token that exists.",
		words.Series(cycle, "and"), lacked)}
}

// mostBlamed returns the set that the certificate was last concerned with, or else the first.
func (d *diagnosis) mostBlamed(sets [][]int32) []int32 {
	byFirst := make(map[int32][]int32, len(sets))
	for _, set := range sets {
		byFirst[set[0]] = set
	}
	for _, step := range slices.Backward(d.certificate) {
		idle, _ := step.(ilp.AssumeIdle)
		for _, node := range idle.Nodes {
			if set := byFirst[node]; set != nil {
				return set
			}
		}
	}
	return sets[0]
}
