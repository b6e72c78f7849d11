package auto

import (
	"context"
	"errors"
	"math/big"

	"quid/auto/internal/equations"
	"quid/auto/internal/ilp"
	"quid/auto/internal/search"
	"quid/sequent"
)

// Find looks for an allocation that the hypotheses of s prove and that contains
// its goal, reached with the fewest transfers. The goal of the theorem is that allocation.
func Find(ctx context.Context, s sequent.Sequent) Result {
	e, x, result := findSolution(ctx, s, true)
	if x == nil {
		return result
	}
	return proveFewest(ctx, e, x)
}

// An Optimum is the result of Best. If the search was cut short, the answer is
// Unknown, and Gain is not nil if Theorem proves the best allocation so far.
type Optimum struct {
	Result
	Gain    *big.Int // the value of the theorem's allocation, less that of the tokens at the start
	Bound   *big.Int // no provable allocation gains more; nil if there is no Gain
	Optimal bool     // the checker has accepted a certificate that Bound is Gain
}

// Best looks for the allocation of the highest value among those that the
// hypotheses of s prove and that contain its goal. The values are those of one
// token at each place; a place that is not listed has the value 0.
func Best(ctx context.Context, s sequent.Sequent, values map[sequent.Formula]int64) Optimum {
	e, x, result := findSolution(ctx, s, true)
	if x == nil {
		return Optimum{Result: result}
	}
	v := valuation{e, make([]int64, len(e.Stocks))}
	byPlace := make(map[equations.Place]int64, len(values))
	for place, value := range values {
		byPlace[equations.PlaceOf(place)] = value
	}
	for i := range e.Stocks {
		v.values[i] = byPlace[e.Stocks[i].Place]
	}
	if err := v.setCost(); err != nil {
		return Optimum{Result: unknown(err)}
	}
	found := search.Minimize(ctx, &e.System, x, options(ctx, 0))
	if found.Solution != nil {
		x = found.Solution
	}
	gain, audited := v.gain(x), make(chan error, 1)
	if found.Stopped {
		audited <- stopped(ctx)
	} else {
		// The cutoff comes from the allocation that is proved, not from the search.
		go func() {
			audited <- audit(ctx, e, v.costAt(new(big.Int).Add(gain, big.NewInt(1))), found.Certificate)
		}()
	}
	best := Optimum{Result: proveHoldings(ctx, e, x)}
	err := <-audited
	if best.Answer != Yes {
		return best
	}
	best.Gain, best.Bound, best.Optimal = gain, v.bound(found.Floor), err == nil
	if best.Optimal {
		best.Bound = best.Gain
	} else {
		best.Answer, best.Err = Unknown, err
	}
	return best
}

// A valuation is the value of a token at each stock of an open market.
type valuation struct {
	*equations.Equations
	values []int64
}

// setCost makes the cost the value, negated, of the final tokens beyond those wanted.
func (v valuation) setCost() error {
	costs := make([]int64, v.Vars)
	var sum, coef big.Int
	for i, stock := range v.Stocks {
		for _, t := range stock.Final {
			sum.Mul(sum.SetInt64(v.values[i]), coef.SetInt64(t.Coef))
			if sum.Sub(coef.SetInt64(costs[t.Var]), &sum); sum.BitLen() > 62 {
				return errors.New("one use of a rule changes the total value by more than 2⁶², which is quid's limit")
			}
			costs[t.Var] = sum.Int64()
		}
	}
	for variable, cost := range costs {
		if cost != 0 {
			v.Cost = append(v.Cost, ilp.Term{Var: int32(variable), Coef: cost})
		}
	}
	return nil
}

// change returns the value of some holdings, less that of the tokens at the start.
func (v valuation) change(count func(stock int) int64) *big.Int {
	total := new(big.Int)
	var value, tokens big.Int
	for i, stock := range v.Stocks {
		total.Add(total, value.Mul(value.SetInt64(v.values[i]), tokens.SetInt64(count(i)-stock.Held)))
	}
	return total
}

func (v valuation) gain(x []int64) *big.Int {
	final := holdings(v.Equations, x)
	return v.change(func(i int) int64 { return final[i] })
}

// costAt returns the cost of a gain. It is its own inverse.
func (v valuation) costAt(gain *big.Int) *big.Int {
	base := v.change(func(i int) int64 { return v.Stocks[i].Wanted })
	return base.Sub(base, gain)
}

// bound returns the most that can be gained: by the search's floor, or else if every token went to the best place.
func (v valuation) bound(floor *big.Int) *big.Int {
	top, tokens := 0, int64(0)
	for i, stock := range v.Stocks {
		if tokens += stock.Held; v.values[i] > v.values[top] {
			top = i
		}
	}
	most := v.change(func(i int) int64 {
		if i == top {
			return tokens
		}
		return 0
	})
	if floor != nil && v.costAt(floor).Cmp(most) < 0 {
		return v.costAt(floor)
	}
	return most
}

// proveHoldings proves the allocation of a solution, even if the search was cancelled.
func proveHoldings(ctx context.Context, e *equations.Equations, x []int64) Result {
	afresh := func() Result { return Decide(ctx, reached(e, x)) }
	if e.Vars <= tidyVariables && ctx.Err() == nil {
		if tidy := afresh(); tidy.Answer == Yes {
			return tidy
		}
	}
	result := prove(context.WithoutCancel(ctx), e, x)
	if errors.Is(result.Err, ErrTooLarge) {
		return afresh()
	}
	return result
}

// holdings returns the final tokens at each stock of an open market.
func holdings(e *equations.Equations, x []int64) []int64 {
	final := make([]int64, len(e.Stocks))
	for i, stock := range e.Stocks {
		final[i] = stock.Wanted
		for _, t := range stock.Final {
			final[i] += t.Coef * x[t.Var]
		}
	}
	return final
}

// allocation writes holdings as a formula: first the places that the goal names.
func allocation(e *equations.Equations, final []int64) sequent.Formula {
	var wanted, others []sequent.Formula
	for i, stock := range e.Stocks {
		if final[i] == 0 {
			continue
		}
		if tokens := sequent.Power(stock.Formula(), int(final[i])); stock.Wanted > 0 {
			wanted = append(wanted, tokens)
		} else {
			others = append(others, tokens)
		}
	}
	return sequent.TensorOf(append(wanted, others...)...)
}
