package auto

import (
	"context"
	"iter"
	"slices"

	"quid/auto/internal/certify"
	"quid/auto/internal/equations"
	"quid/auto/internal/ilp"
	"quid/auto/internal/search"
	"quid/sequent"
)

// Outcomes yields a theorem for each allocation, as a multiset, that the
// hypotheses of s prove and that contains its goal. If it ends without an error,
// the checker has accepted certificates that there is no other.
func Outcomes(ctx context.Context, s sequent.Sequent) iter.Seq2[sequent.Theorem, error] {
	return func(yield func(sequent.Theorem, error) bool) {
		e, err := translate(ctx, s, true)
		if err == nil {
			err = rejection(ctx, certify.Pruning(e.Market, e.Pruning))
		}
		if err == nil {
			err = enumerate(ctx, e, func(t sequent.Theorem) bool { return yield(t, nil) })
		}
		if err != nil {
			yield(sequent.Theorem{}, err)
		}
	}
}

// A limit is a bound on the final tokens at a stock.
type limit struct {
	stock  int
	tokens int64
	atMost bool
}

// A region is the allocations within some limits, less one that is known.
type region struct {
	limits []limit
	known  []int64
	next   int // the first stock at which it has not been cut yet
}

// enumerate divides the allocations as in Lawler's method. Tokens are conserved,
// so any other allocation has fewer than a known one at some first place.
func enumerate(ctx context.Context, e *equations.Equations, yield func(sequent.Theorem) bool) error {
	var regions []region
	for limits, more := []limit(nil), true; more; limits, more = cut(e, &regions) {
		system := limited(e, limits)
		found := search.Solve(ctx, system, options(ctx, 0))
		if found.Stopped {
			return stopped(ctx)
		}
		if found.Solution == nil {
			if err := rejection(ctx, certify.Check(ctx, system, nil, found.Certificate)); err != nil {
				return err
			}
			continue
		}
		x := found.Solution[:e.Vars]
		result := proveHoldings(ctx, e, x)
		if result.Answer != Yes {
			return result.Err
		}
		if !yield(result.Theorem) {
			return nil
		}
		regions = append(regions, region{limits: limits, known: holdings(e, x)})
	}
	return nil
}

// cut takes the next piece off the latest region that has one.
func cut(e *equations.Equations, regions *[]region) (limits []limit, ok bool) {
	for ; len(*regions) > 0; *regions = (*regions)[:len(*regions)-1] {
		r := &(*regions)[len(*regions)-1]
		for ; r.next < len(r.known); r.next++ {
			least := limit{r.next, r.known[r.next], false}
			if least.tokens == e.Stocks[r.next].Wanted || slices.Contains(r.limits, least) {
				continue
			}
			limits = append(slices.Clip(r.limits), limit{r.next, least.tokens - 1, true})
			r.limits = append(slices.Clip(r.limits), least)
			r.next++
			return limits, true
		}
	}
	return nil, false
}

// limited returns the system with a row for each limit.
func limited(e *equations.Equations, limits []limit) *ilp.System {
	system := extend(e)
	for _, l := range limits {
		if stock := &e.Stocks[l.stock]; l.atMost {
			system.atMost(l.tokens-stock.Wanted, stock.Final...)
		} else {
			system.atLeast(l.tokens-stock.Wanted, stock.Final...)
		}
	}
	return &system.System
}
