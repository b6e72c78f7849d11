package judge

import (
	"context"
	"errors"
	"math/big"

	"quid/auto/internal/trusted/certify"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/sequent"
)

// An Optimum is a proved allocation, and what is known of better ones.
type Optimum struct {
	Proof Proof
	Gain  *big.Int // its value, less that of the tokens at the start
	Bound *big.Int // no provable allocation gains more

	Doubt    error    // nil exactly if it is certified that Bound is Gain
	Estimate *big.Int // if there is doubt, the solver's own bound where that is lower; it is not checked
}

// Best improves on a solution of an open market, by the value of one token at each place.
func (j Judge) Best(ctx context.Context, e *equations.Equations, start []int64, values map[equations.Place]int64, prove Prover) (Optimum, error) {
	v := valuation{e, make([]int64, len(e.Stocks))}
	for i, stock := range e.Stocks {
		v.values[i] = values[stock.Place]
	}
	system, err := v.system()
	if err != nil {
		return Optimum{}, err
	}
	claim, doubt := j.Improve(ctx, system, start, 0)
	if len(e.Branches) > 0 && doubt == nil {
		claim.Solution = j.lowestPrices(ctx, e, system, claim.Solution)
	}
	final, err := Holdings(e, claim.Solution)
	if err != nil {
		return Optimum{}, err
	}

	// The cutoff comes from the holdings that are proved, and not from the solver.
	best := Optimum{Gain: v.gain(func(stock int) int64 { return final[stock] })}
	cutoff := v.mirror(new(big.Int).Add(best.Gain, big.NewInt(1)))
	checked := make(chan error, 1)
	if doubt != nil {
		checked <- doubt
	} else {
		go func() { checked <- refute(ctx, e, system, cutoff, claim.Certificate) }()
	}
	best.Proof, err = Prove(ctx, e, claim.Solution, prove)
	best.Doubt = <-checked
	if err != nil {
		return Optimum{}, err
	}
	if best.Doubt == nil {
		best.Bound = best.Gain
		return best, nil
	}

	best.Bound = mostGain(e.Market, values)
	if claim.Bound != nil {
		estimate := v.mirror(claim.Bound)
		if best.Gain.Cmp(estimate) <= 0 && estimate.Cmp(best.Bound) < 0 {
			best.Estimate = estimate
		}
	}
	return best, nil
}

// lowestPrices looks briefly for a solution of the same cost with fewer transfers.
func (j Judge) lowestPrices(ctx context.Context, e *equations.Equations, valued *ilp.System, x []int64) []int64 {
	const work = 20_000_000
	cost := certify.Cost(valued, x)
	if !cost.IsInt64() || e.Vars > work/500 { // then it could not even start
		return x
	}
	system := ByTransfers(e)
	system.Rows = append(system.Rows, ilp.Row{Terms: valued.Cost, RHS: cost.Int64()})
	claim, _ := j.Improve(ctx, system, x, work) // it keeps x if nothing better turns up
	return claim.Solution
}

// A valuation is the value of a token at each stock of an open market.
type valuation struct {
	*equations.Equations
	values []int64
}

// system returns the equations with a cost: the value, negated, of the final tokens beyond those wanted.
func (v valuation) system() (*ilp.System, error) {
	costs := make([]int64, v.Vars)
	var cost, value, coef big.Int
	for i, stock := range v.Stocks {
		for _, t := range stock.Final {
			value.Mul(value.SetInt64(v.values[i]), coef.SetInt64(t.Coef))
			cost.Sub(cost.SetInt64(costs[t.Var]), &value)
			if cost.BitLen() > 62 {
				return nil, errors.New("one use of a rule changes the total value by more than 2⁶², which is quid's limit")
			}
			costs[t.Var] = cost.Int64()
		}
	}
	system := v.Extended()
	for variable, cost := range costs {
		if cost != 0 {
			system.Cost = append(system.Cost, ilp.Term{Var: int32(variable), Coef: cost})
		}
	}
	return system, nil
}

// gain returns the value of some holdings, less that of the tokens at the start.
func (v valuation) gain(tokensAt func(stock int) int64) *big.Int {
	total := new(big.Int)
	var value, change big.Int
	for i, stock := range v.Stocks {
		value.Mul(value.SetInt64(v.values[i]), change.SetInt64(tokensAt(i)-stock.Held))
		total.Add(total, &value)
	}
	return total
}

// mirror turns a gain into its cost, and a cost into its gain. The two add up to the gain of the wanted tokens alone.
func (v valuation) mirror(n *big.Int) *big.Int {
	wanted := v.gain(func(stock int) int64 { return v.Stocks[stock].Wanted })
	return wanted.Sub(wanted, n)
}

// mostGain is a bound that needs no search: each token goes to the best place
// for its resource or, if some transfer changes that, to the best place of all.
func mostGain(m *equations.Market, values map[equations.Place]int64) *big.Int {
	var top int64 // a place without a value is worth 0
	topOf := map[sequent.Name]int64{}
	for place, value := range values {
		top = max(top, value)
		topOf[place.Resource] = max(topOf[place.Resource], value)
	}
	for _, c := range m.Clauses {
		for _, part := range c.Parts {
			if part.From.Resource != part.To.Resource {
				topOf[part.From.Resource] = top
			}
		}
	}
	total := new(big.Int)
	for _, at := range m.Places {
		each := new(big.Int).Sub(big.NewInt(topOf[at.Resource]), big.NewInt(values[at.Place]))
		total.Add(total, each.Mul(each, big.NewInt(at.Held)))
	}
	return total
}
