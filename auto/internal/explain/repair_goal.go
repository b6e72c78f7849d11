package explain

import (
	"context"
	"fmt"

	"quid/auto/internal/trusted/judge"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// withNearestGoal finds the provable allocation that has the most tokens where the goal has them.
func withNearestGoal(ctx context.Context, m mender) Repair {
	goal, err := judge.Read(ctx, sequent.Sequent{Goal: m.Goal}, false)
	if err != nil {
		return Repair{}
	}
	m.Goal = sequent.Unit()
	e, err := translate(ctx, m.Sequent, true)
	if err != nil {
		return Repair{}
	}
	system := e.Extended()
	for i := range e.Stocks {
		if wanted := goal.At(e.Stocks[i].Place).Wanted; wanted > 0 {
			prize(system, &e.Stocks[i], wanted)
		}
	}
	_, final := cheapestHoldings(ctx, e, system)
	if final == nil {
		return Repair{}
	}
	kept, others, gains := make([]int64, len(final)), make([]int64, len(final)), false
	for i, stock := range e.Stocks {
		unmet := goal.Entry(stock.Place)
		kept[i] = min(final[i], unmet.Wanted)
		others[i], unmet.Wanted = final[i]-kept[i], unmet.Wanted-kept[i]
		gains = gains || kept[i] > stock.Held
	}
	var lost []sequent.Formula
	for _, p := range goal.Places {
		if p.Wanted > 0 {
			lost = append(lost, formulas.Copies(p.Formula(), int(p.Wanted)))
		}
	}
	instead := judge.Allocation(e, others)
	if m.open {
		final, instead = kept, sequent.Unit()
	}
	m.Goal = judge.Allocation(e, final)
	return m.verified(ctx, Repair{Text: m.changeOfGoal(sequent.TensorOf(lost...), instead), givesUp: len(lost) > 0 && !gains})
}

func (m mender) changeOfGoal(lost, instead sequent.Formula) string {
	switch {
	case lost == sequent.Unit():
		return fmt.Sprintf("Add %s to the goal.", m.plain(instead))
	case instead == sequent.Unit():
		return fmt.Sprintf("Take %s out of the goal.", m.plain(lost))
	}
	return fmt.Sprintf("Settle for the nearest goal that is provable: it has %s in place of %s.", m.plain(instead), m.plain(lost))
}
