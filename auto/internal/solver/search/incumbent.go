package search

import (
	"math"
	"math/big"
)

// An incumbent is the best solution so far.
type incumbent struct {
	solution   []int64
	upperBound int64 // its cost, or infinite
	tooLarge   bool  // a cost was past what a machine word holds
}

// offer takes a solution of p, or of p with further variables, if it is better. It reports whether it was.
func (in *incumbent) offer(p *problem, x []int64) bool {
	if x == nil {
		return false
	}
	x = x[:len(p.ids)]
	switch cost := p.costOf(x); {
	case p.cost == nil:
		in.solution = x
	case cost.BitLen() > 61:
		in.tooLarge = true
		return false
	case cost.Int64() < in.upperBound:
		in.solution, in.upperBound = x, cost.Int64()
	default:
		return false
	}
	return true
}

// adopt takes over what another has found, if that is better.
func (in *incumbent) adopt(other incumbent) {
	if other.solution != nil && (in.solution == nil || other.upperBound < in.upperBound) {
		in.solution, in.upperBound = other.solution, other.upperBound
	}
	in.tooLarge = in.tooLarge || other.tooLarge
}

// lpCutoff is where a program's objective is safely above any better cost.
func (in *incumbent) lpCutoff() float64 {
	if in.upperBound == infinite {
		return math.Inf(1)
	}
	return float64(in.upperBound) - 0.95
}

// bestCost returns the cost, or nil if there is none.
func (in *incumbent) bestCost() *big.Int {
	if in.upperBound == infinite {
		return nil
	}
	return big.NewInt(in.upperBound)
}

// floorOf returns a whole cost that a program's objective is safely above, or nil if it is not finite.
func floorOf(objective float64) *big.Int {
	if math.IsInf(objective, 0) || math.IsNaN(objective) {
		return nil
	}
	floor, _ := big.NewFloat(math.Ceil(objective - 0.1 - 1e-9*math.Abs(objective))).Int(nil)
	return floor
}
