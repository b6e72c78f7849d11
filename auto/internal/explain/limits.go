package explain

import (
	"context"
	"slices"

	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/auto/internal/trusted/judge"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// withoutLimits returns a market with one more hypothesis for each limited rule, which makes that reusable, and whether there was any.
func withoutLimits(ctx context.Context, m *equations.Market) (generous *equations.Market, isLimited bool) {
	s := m.Sequent
	s.Hyps = slices.Clip(s.Hyps)
	for _, c := range m.Clauses {
		if c.Way == 0 && formulas.IsLimited(c.Hyp) {
			s.Hyps = append(s.Hyps, sequent.Bang(c.Hyp))
		}
	}
	if len(s.Hyps) == len(m.Sequent.Hyps) {
		return nil, false
	}
	generous, err := judge.Read(ctx, s, m.Open)
	return generous, err == nil
}

// isExcess reports whether a use in the equations of a market without limits is past those of the original.
func isExcess(e *equations.Equations, original *equations.Market, use equations.Use) bool {
	return int(use.Clause) >= len(original.Clauses) && e.Market.Clauses[use.Clause].Way == 0
}

// byExcess returns the system of a market without limits, with the uses past them for its cost.
func byExcess(e *equations.Equations, original *equations.Market) *ilp.System {
	system := e.Extended()
	for _, use := range e.Uses {
		if isExcess(e, original, use) {
			system.Cost = append(system.Cost, ilp.Term{Var: use.Var, Coef: 1})
		}
	}
	return system
}

// An excess is how many more uses a solution makes of a limited clause than it has.
type excess struct {
	clause int32
	more   int64
}

func excessOf(e *equations.Equations, original *equations.Market, x []int64) (found []excess) {
	for _, use := range e.Uses {
		if x[use.Var] > 0 && isExcess(e, original, use) {
			if x[use.Var] > sequent.MaxPower { // no rule can say that, and the others are not enough alone
				return nil
			}
			rule := e.Market.Clauses[use.Clause].Body
			i := slices.IndexFunc(original.Clauses, func(c equations.Clause) bool { return c.Way == 0 && c.Hyp == rule })
			found = append(found, excess{int32(i), x[use.Var]})
		}
	}
	return found
}
