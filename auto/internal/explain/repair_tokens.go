package explain

import (
	"context"
	"slices"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/auto/internal/trusted/judge"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

func withMoreTokens(ctx context.Context, m mender) Repair { return m.supplied(ctx, true) }

// withMoreMeans is for a buyer who is short of money, where the fewest further tokens are just the things that are wanted.
func withMoreMeans(ctx context.Context, m mender) Repair { return m.supplied(ctx, false) }

// supplied puts a supply at every place that could use one, and leaves as
// much of it untouched as it can. Whoever is to part with tokens must still do so.
func (m mender) supplied(ctx context.Context, mayGiveWhatIsWanted bool) Repair {
	market, err := judge.Read(ctx, m.Sequent, true)
	if err != nil {
		return Repair{}
	}
	supply := supplyEverywhere(market)
	e, err := pipeline.Judge(ctx).Pose(ctx, market).Equations(ctx)
	if err != nil {
		return Repair{}
	}
	system, untouched := e.Extended(), make([]int32, len(e.Stocks))
	for i := range e.Stocks {
		stock := &e.Stocks[i]
		v := prize(system, stock, min(supply, stock.Held))
		untouched[i] = v.Var
		if stock.Stay >= 0 {
			system.AtLeast(0, ilp.Term{Var: stock.Stay, Coef: 1}, v)
		}
		if !mayGiveWhatIsWanted && stock.Held-supply < stock.Wanted && stock.Wanted > 0 {
			system.AtMost(-supply, v)
		}
		if stock.Held-supply > stock.Wanted && !m.open {
			system.AtMost(0, append(slices.Clip(stock.Final), v)...)
		}
	}
	x, spare := cheapestHoldings(ctx, e, system)
	if x == nil {
		return Repair{}
	}
	added := make([]int64, len(e.Stocks))
	for i, stock := range e.Stocks {
		added[i], spare[i] = min(supply, stock.Held)-x[untouched[i]], spare[i]-stock.Wanted-x[untouched[i]]
		if m.Debts {
			e.Sources[i] = stock.Held > x[untouched[i]]
		}
	}
	for _, cycle := range pipeline.Stranded(&e.System, x) {
		added[cycle[0]]++
		spare[cycle[0]]++
	}
	return m.given(ctx, judge.Allocation(e, added), judge.Allocation(e, spare))
}

func (m mender) given(ctx context.Context, added, spare sequent.Formula) Repair {
	if added == sequent.Unit() {
		return Repair{}
	}
	m.Hyps = append(slices.Clip(m.Hyps), added)
	text := "Start with more tokens: add " + m.plain(added) + " to the hypotheses"
	if spare != sequent.Unit() && !m.open {
		m.Goal, text = sequent.Tensor(m.Goal, spare), text+", and "+m.plain(spare)+" to the goal"
	}
	return m.verified(ctx, Repair{Text: text + "."})
}

// supplyEverywhere adds the same number of tokens to each place that is held, wanted or given from, and returns that number.
func supplyEverywhere(market *equations.Market) int64 {
	const fewAgents = 50
	supply := int64(1)
	for _, p := range market.Places {
		supply = int64(formulas.Plus(int(supply), int(p.Held+p.Wanted)))
	}
	largest := int64(1)
	for _, c := range market.Clauses {
		for _, part := range c.Parts {
			largest = max(largest, part.Asked, part.Promised, int64(formulas.Times(int(part.Free), int(max(1, c.Copies)))))
			givers := []sequent.Name{part.From.Agent}
			if part.From.IsOpen() {
				givers = market.Sequent.Agents[:min(fewAgents, len(market.Sequent.Agents))]
			}
			for _, giver := range givers {
				market.Entry(equations.Place{Resource: part.From.Resource, Agent: giver})
			}
		}
	}
	supply = int64(min(formulas.Times(int(supply), int(largest)), sequent.MaxPower, sequent.MaxTotal/(2*len(market.Places)+1)))
	for i := range market.Places {
		market.Places[i].Held += supply
	}
	return supply
}
