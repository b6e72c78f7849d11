package search

import (
	"math/big"
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// A conclusion is what a strategy found out about a problem.
//
// If refuted, the steps lead to a contradiction. If stopped, there may be a
// solution and a lower bound all the same. Otherwise the solution is optimal, and
// after the steps, adding proof to a row "cost ≤ c" contradicts any c below its cost.
type conclusion struct {
	refuted, stopped bool
	solution         []int64
	cost             *big.Int // of the solution, where the problem has costs
	lowerBound       *big.Int // when stopped: no solution costs less
	steps            []ilp.Step
	proof            ilp.Sum
}

// orBetter joins what two stopped strategies know.
func (o conclusion) orBetter(other conclusion) conclusion {
	if other.cost != nil && (o.cost == nil || other.cost.Cmp(o.cost) < 0) {
		o.solution, o.cost = other.solution, other.cost
	}
	if other.lowerBound != nil && (o.lowerBound == nil || other.lowerBound.Cmp(o.lowerBound) > 0) {
		o.lowerBound = other.lowerBound
	}
	return o
}

// plus adds to a sum that may be unknown.
func plus(a, b *big.Int) *big.Int {
	if a == nil || b == nil {
		return nil
	}
	return new(big.Int).Add(a, b)
}

// times multiplies a number that may be unknown.
func times(a *big.Int, factor int64) *big.Int {
	if a == nil {
		return nil
	}
	return new(big.Int).Mul(a, big.NewInt(factor))
}

func extend(sum ilp.Sum, more ilp.Sum) ilp.Sum {
	return ilp.Sum{Rows: append(sum.Rows, more.Rows...), Weights: append(sum.Weights, more.Weights...)}
}

func single(row int32, weight int64) ilp.Sum {
	return ilp.Sum{Rows: []int32{row}, Weights: []int64{weight}}
}

// costOf returns the exact cost of a point.
func (p *problem) costOf(x []int64) *big.Int {
	total := new(big.Int)
	var cost, value big.Int
	for v, c := range p.cost {
		if c != 0 && x[v] != 0 {
			total.Add(total, cost.Mul(cost.SetInt64(c), value.SetInt64(x[v])))
		}
	}
	return total
}

// corner returns the cheapest point within the bounds.
func (p *problem) corner() []int64 {
	x := slices.Clone(p.low)
	for v, c := range p.cost {
		if c < 0 {
			x[v] = p.high[v]
		}
	}
	return x
}

// cheapest returns the cost that the bounds alone allow, or nil if they allow any.
func (p *problem) cheapest() *big.Int {
	if x := p.corner(); !slices.Contains(x, infinite) {
		return p.costOf(x)
	}
	return nil
}

// lemma wraps steps that refute "cost < least", known as row id, into a case of
// their own. Afterwards the row says that the cost is at least that.
func (p *problem) lemma(id int32, least *big.Int, steps []ilp.Step) []ilp.Step {
	assume := ilp.AssumeRow{Row: id, RHS: new(big.Int).Sub(least, big.NewInt(1))}
	for v, c := range p.cost {
		if c != 0 {
			assume.Terms = append(assume.Terms, ilp.Term{Var: p.ids[v], Coef: c})
		}
	}
	return append(append([]ilp.Step{assume}, steps...), ilp.Close{})
}
