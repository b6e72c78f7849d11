package judge

import (
	"context"
	"slices"

	"quid/auto/internal/trusted/certify"
	"quid/auto/internal/trusted/equations"
)

// A limit is a bound on the final tokens at a stock.
type limit struct {
	stock  int
	tokens int64
	atMost bool
}

func (l limit) admits(final []int64) bool {
	if l.atMost {
		return final[l.stock] <= l.tokens
	}
	return final[l.stock] >= l.tokens
}

// A region is the allocations within some limits, less one that is known.
type region struct {
	limits []limit
	known  []int64
	next   int // the first stock at which it has not been cut yet
}

// Outcomes yields a proof for each provable allocation of an open market, once,
// until yield reports false. If it ends otherwise and without an error, there is no other.
//
// It divides the allocations as in Lawler's method. Each piece either gives an
// allocation, and what is left of it becomes a region, or is refuted.
func (j Judge) Outcomes(ctx context.Context, e *equations.Equations, prove Prover, yield func(Proof) bool) error {
	if err := certify.Pruning(ctx, e.Market, e.Pruning); err != nil {
		return rejection(ctx, err)
	}
	var regions []*region
	var piece []limit // the first is everything
	for more := true; more; piece, regions, more = nextPiece(e, regions) {
		x, final, err := j.solveWithin(ctx, e, piece)
		if err != nil {
			return err
		}
		if x == nil {
			continue
		}
		proof, err := Prove(ctx, e, x, prove)
		if err != nil || !yield(proof) {
			return err
		}
		regions = append(regions, &region{limits: piece, known: final})
	}
	return nil
}

// solveWithin returns a solution and its holdings, which are within the limits, or nil if it is certified that there is none.
func (j Judge) solveWithin(ctx context.Context, e *equations.Equations, limits []limit) (x, final []int64, err error) {
	system := e.Extended()
	for _, l := range limits {
		stock := &e.Stocks[l.stock]
		if l.atMost {
			system.AtMost(l.tokens-stock.Wanted, stock.Final...)
		} else {
			system.AtLeast(l.tokens-stock.Wanted, stock.Final...)
		}
	}
	found, err := j.Solve(ctx, system, 0)
	if err != nil || found.Solution == nil {
		return nil, nil, err
	}
	x = found.Solution[:e.Vars]
	final, err = Holdings(e, x)
	if err != nil {
		return nil, nil, err
	}
	for _, l := range limits {
		if !l.admits(final) {
			return nil, nil, misfit(x, "it is outside its region")
		}
	}
	return x, final, nil
}

// nextPiece cuts a piece off the latest region that has one, and drops the regions after that.
func nextPiece(e *equations.Equations, regions []*region) (piece []limit, rest []*region, found bool) {
	for i, r := range slices.Backward(regions) {
		if piece := r.cut(e); piece != nil {
			return piece, regions[:i+1], true
		}
	}
	return nil, nil, false
}

// cut takes off the allocations that have fewer tokens than the known one at the
// next stock, or returns nil. Tokens are conserved, so an allocation with fewer at
// no stock is the known one. Hence nothing is left once every stock has had its turn.
func (r *region) cut(e *equations.Equations) (piece []limit) {
	has := make(map[limit]bool, len(r.limits))
	for _, l := range r.limits {
		has[l] = true
	}
	for r.next < len(r.known) {
		stock := r.next
		r.next++
		least := limit{stock: stock, tokens: r.known[stock]}
		if least.tokens == e.Stocks[stock].Wanted || has[least] {
			continue // there cannot be fewer here
		}
		piece = append(slices.Clip(r.limits), limit{stock: stock, tokens: least.tokens - 1, atMost: true})
		r.limits = append(slices.Clip(r.limits), least)
		return piece
	}
	return nil
}
