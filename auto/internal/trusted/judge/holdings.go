package judge

import (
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
			return nil, misfit(x, unbalanced)
		}
		left -= final[i]
	}
	if left != 0 {
		return nil, misfit(x, unbalanced)
	}
	return final, nil
}

const unbalanced = "it makes or loses a token"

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
