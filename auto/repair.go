package auto

import (
	"context"
	"fmt"
	"slices"
	"time"

	"quid/auto/internal/equations"
	"quid/auto/internal/ilp"
	"quid/auto/internal/prune"
	"quid/auto/internal/search"
	"quid/notation"
	"quid/sequent"
)

// A Repair is a small change that makes a sequent provable.
type Repair struct {
	Text    string          // the change, as a sentence
	Theorem sequent.Theorem // the changed sequent, with its proof

	// Where the change is a new rule: who adopts it, and what follows the colon in its rule command.
	Adopter sequent.Name
	Rule    string
}

// Repairs looks for changes that make an unprovable sequent provable: debts, the
// nearest goal, the fewest further tokens, and a rule for one agent. If the
// context has a deadline, they share the time, and one that does not end in it is left out.
func Repairs(ctx context.Context, s sequent.Sequent, style notation.Style) []Repair {
	if style.Limit <= 0 {
		style.Limit = 300
	}
	menders := []func(context.Context, mender) Repair{withDebts}
	if s.Goal.Is(sequent.Allocation) {
		menders = append(menders, withNearestGoal, withMoreTokens, withNewRule)
	}
	var repairs []Repair
	for i, mend := range menders {
		share, cancel := ctx, context.CancelFunc(func() {})
		if deadline, limited := ctx.Deadline(); limited {
			share, cancel = context.WithTimeout(ctx, time.Until(deadline)/time.Duration(len(menders)-i))
		}
		if r := mend(share, mender{s, style}); r.Text != "" {
			repairs = append(repairs, r)
		}
		cancel()
	}
	return repairs
}

// A mender holds the sequent that is being changed.
type mender struct {
	sequent.Sequent
	style notation.Style
}

// verified returns the repair if the changed sequent is proved, and else none.
func (m mender) verified(ctx context.Context, r Repair) Repair {
	result := Decide(ctx, m.Sequent)
	if result.Answer != Yes {
		return Repair{}
	}
	r.Theorem = result.Theorem
	return r
}

func withDebts(ctx context.Context, m mender) Repair {
	if m.Debts {
		return Repair{}
	}
	m.Debts = true
	return m.verified(ctx, Repair{Text: "Allow debts, with `debts on`."})
}

// withNearestGoal finds the provable allocation that has the most tokens where the goal has them.
func withNearestGoal(ctx context.Context, m mender) Repair {
	goal := equations.Read(sequent.Sequent{Goal: m.Goal}, false)
	m.Goal = sequent.Unit()
	e, err := translate(ctx, m.Sequent, true)
	if err != nil {
		return Repair{}
	}
	system := extend(e)
	for i := range e.Stocks {
		if wanted := goal.At(e.Stocks[i].Place).Wanted; wanted > 0 {
			system.prize(&e.Stocks[i], wanted)
		}
	}
	x := system.cheapest(ctx)
	if x == nil {
		return Repair{}
	}
	final := holdings(e, x)
	m.Goal = allocation(e, final)
	for i, stock := range e.Stocks {
		unmet := goal.Entry(stock.Place)
		shared := min(final[i], unmet.Wanted)
		final[i], unmet.Wanted = final[i]-shared, unmet.Wanted-shared
	}
	var lost []sequent.Formula
	for _, p := range goal.Places {
		if p.Wanted > 0 {
			lost = append(lost, sequent.Power(p.Formula(), int(p.Wanted)))
		}
	}
	instead, unmet := m.plain(allocation(e, final)), m.plain(sequent.TensorOf(lost...))
	text := fmt.Sprintf("Settle for the nearest goal that is provable: it has %s in place of %s.", instead, unmet)
	if len(lost) == 0 {
		text = fmt.Sprintf("Add %s to the goal.", instead)
	} else if instead == "I" {
		text = fmt.Sprintf("Take %s out of the goal.", unmet)
	}
	return m.verified(ctx, Repair{Text: text})
}

// plain writes tokens without names for them.
func (m mender) plain(f sequent.Formula) string {
	m.style.Name = nil
	return m.style.Formula(f)
}

// withMoreTokens puts a supply at every place that could use one, and leaves as
// much of it untouched as it can. Whoever is to part with tokens must still do so.
func withMoreTokens(ctx context.Context, m mender) Repair {
	market := equations.Read(m.Sequent, true)
	supply := supplyEverywhere(market)
	e, err := equationsOf(ctx, market, prune.New(ctx, market).Pruning)
	if err != nil {
		return Repair{}
	}
	system, untouched := extend(e), make([]int32, len(e.Stocks))
	for i := range e.Stocks {
		stock := &e.Stocks[i]
		v := system.prize(stock, min(supply, stock.Held))
		if untouched[i] = v.Var; stock.Stay >= 0 {
			system.atLeast(0, ilp.Term{Var: stock.Stay, Coef: 1}, v)
		}
		if stock.Held-supply > stock.Wanted {
			system.atMost(0, append(slices.Clip(stock.Final), v)...)
		}
	}
	x := system.cheapest(ctx)
	if x == nil {
		return Repair{}
	}
	added, spare := make([]int64, len(e.Stocks)), holdings(e, x)
	for i, stock := range e.Stocks {
		added[i], spare[i] = min(supply, stock.Held)-x[untouched[i]], spare[i]-stock.Wanted-x[untouched[i]]
		if m.Debts {
			e.Sources[i] = stock.Held > x[untouched[i]]
		}
	}
	for _, cycle := range search.Stranded(&e.System, x) {
		added[cycle[0]]++
		spare[cycle[0]]++
	}
	return m.given(ctx, allocation(e, added), allocation(e, spare))
}

func (m mender) given(ctx context.Context, added, spare sequent.Formula) Repair {
	if added == sequent.Unit() {
		return Repair{}
	}
	m.Hyps = append(slices.Clip(m.Hyps), added)
	text := "Start with more tokens: add " + m.plain(added) + " to the hypotheses"
	if spare != sequent.Unit() {
		m.Goal, text = sequent.Tensor(m.Goal, spare), text+", and "+m.plain(spare)+" to the goal"
	}
	return m.verified(ctx, Repair{Text: text + "."})
}

// supplyEverywhere adds the same number of tokens to each place that is held, wanted or given from, and returns that number.
func supplyEverywhere(market *equations.Market) int64 {
	const fewAgents = 50
	supply := int64(1)
	for _, p := range market.Places {
		supply += p.Held + p.Wanted
	}
	largest := int64(1)
	for _, c := range market.Clauses {
		for _, part := range c.Parts {
			largest = max(largest, part.Asked, part.Promised, part.Free*max(1, c.Copies))
			givers := []sequent.Name{part.From.Agent}
			if part.From.Agent == equations.Anyone {
				givers = market.Sequent.Agents[:min(fewAgents, len(market.Sequent.Agents))]
			}
			for _, giver := range givers {
				market.Entry(equations.Place{Resource: part.From.Resource, Agent: giver})
			}
		}
	}
	supply = min(supply*largest, sequent.MaxCount)
	for i := range market.Places {
		market.Places[i].Held += supply
	}
	return supply
}
