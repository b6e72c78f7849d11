package auto

import (
	"context"
	"iter"
	"math/big"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/sequent"
)

// Find looks for an allocation that the hypotheses of s prove and that contains
// its goal, reached with the fewest transfers. The goal of the theorem is that allocation.
func Find(ctx context.Context, s sequent.Sequent) Result {
	e, x, result := solveOpen(ctx, s)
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

	// Estimate is the search's own bound, if it was cut short and that is below Bound. Nothing has checked it.
	Estimate *big.Int
}

// Best looks for the allocation of the highest value among those that the
// hypotheses of s prove and that contain its goal. The values are those of one
// token at each place; a place that is not listed has the value 0.
func Best(ctx context.Context, s sequent.Sequent, values map[sequent.Formula]int64) Optimum {
	e, x, result := solveOpen(ctx, s)
	if x == nil {
		return Optimum{Result: result}
	}
	byPlace := make(map[equations.Place]int64, len(values))
	for place, value := range values {
		byPlace[equations.PlaceOf(place)] = value
	}
	ctx, done := pipeline.WatchGain(ctx, e, byPlace)
	defer done()
	found, err := pipeline.Judge(ctx).Best(ctx, e, x, byPlace, proveHoldings)
	if err != nil {
		return Optimum{Result: unknown(err)}
	}
	best := Optimum{proved(found.Proof, nil), found.Gain, found.Bound, found.Doubt == nil, found.Estimate}
	if !best.Optimal {
		best.Answer, best.Err = Unknown, found.Doubt
	}
	return best
}

// Outcomes yields a theorem for each allocation, as a multiset, that the
// hypotheses of s prove and that contains its goal. If it ends without an error,
// the checker has accepted certificates that there is no other.
func Outcomes(ctx context.Context, s sequent.Sequent) iter.Seq2[sequent.Theorem, error] {
	return func(yield func(sequent.Theorem, error) bool) {
		e, err := translate(ctx, s, true)
		if err == nil {
			err = pipeline.Judge(ctx).Outcomes(ctx, e, proveHoldings, func(p judge.Proof) bool { return yield(p.Theorem(), nil) })
		}
		if err != nil {
			yield(sequent.Theorem{}, err)
		}
	}
}
