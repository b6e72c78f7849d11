package judge

import (
	"context"
	"errors"
	"slices"

	"quid/auto/internal/trusted/equations"
	"quid/sequent"
)

// Holdings returns the final tokens at each stock of an open market. Whatever x
// is, they contain the goal, and are as many as there were at the start.
func Holdings(e *equations.Equations, x []int64) ([]int64, error) {
	var left int64
	for _, stock := range e.Stocks {
		left += stock.Held
	}
	final := make([]int64, len(e.Stocks))
	for i, stock := range e.Stocks {
		final[i] = stock.Wanted
		for _, t := range stock.Final {
			final[i] += t.Coef * x[t.Var]
		}
		if final[i] < stock.Wanted || final[i] > left {
			return nil, errHoldings
		}
		left -= final[i]
	}
	if left != 0 {
		return nil, errHoldings
	}
	return final, nil
}

var errHoldings = Fault("the checker rejects a solution", errors.New("it makes or loses a token"))

// Allocation writes holdings as a formula: first the places that the goal names.
func Allocation(e *equations.Equations, final []int64) sequent.Formula {
	var wanted, others []sequent.Formula
	for i, stock := range e.Stocks {
		if final[i] == 0 {
			continue
		}
		tokens := tokensAt(stock.Formula(), int(final[i]))
		if stock.Wanted > 0 {
			wanted = append(wanted, tokens)
		} else {
			others = append(others, tokens)
		}
	}
	return sequent.TensorOf(append(wanted, others...)...)
}

// tokensAt returns n tokens at a place, with no count that a script could not have.
func tokensAt(place sequent.Formula, n int) sequent.Formula {
	if n <= sequent.MaxPower {
		return sequent.Power(place, n)
	}
	full := (n - 1) / sequent.MaxPower
	return sequent.Tensor(sequent.Power(sequent.Power(place, sequent.MaxPower), full), sequent.Power(place, n-full*sequent.MaxPower))
}

// A Prover proves s, given the equations and the solution that it comes from.
type Prover func(ctx context.Context, s sequent.Sequent, e *equations.Equations, x []int64) (sequent.Theorem, error)

// Reach returns the theorem that the hypotheses of an open market prove the holdings of a solution.
func Reach(ctx context.Context, e *equations.Equations, x []int64, prove Prover) (sequent.Theorem, error) {
	final, err := Holdings(e, x)
	if err != nil {
		return sequent.Theorem{}, err
	}
	s := e.Market.Sequent
	s.Goal = Allocation(e, final)
	theorem, err := prove(ctx, s, e, x)
	if err != nil {
		return sequent.Theorem{}, err
	}
	proved := theorem.Sequent()
	sameSettings := proved.Debts == s.Debts && slices.Equal(proved.Agents, s.Agents)
	if !sameSettings || proved.Goal != s.Goal || !slices.Equal(proved.Hyps, s.Hyps) {
		return sequent.Theorem{}, Fault("auto's proof", errors.New("it is of another sequent"))
	}
	return theorem, nil
}
