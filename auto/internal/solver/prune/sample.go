package prune

import (
	"context"
	"math/rand/v2"

	"quid/auto/internal/trusted/equations"
)

// crowded is the number of live transfers past which it pays to try a sample of them first.
const crowded = 300_000

// Crowded reports whether so many agents deal with anyone in the same goods that their pairs are too many.
func (p *Pruner) Crowded() bool { return p.pairings() > max(crowded, 20*p.sides.Len()) }

// Sample returns some of the live transfers: for each giver and each recipient,
// a few partners at random, and more for more tokens. Such a sparse graph nearly
// always has a matching if the complete one has. A proof from it is a proof; it
// fails the audit, so nothing can be refuted with it.
func (p *Pruner) Sample(ctx context.Context) (equations.Pruning, error) {
	random := rand.New(rand.NewPCG(1, 1))
	partners := int64(max(6, crowded/4/p.sides.Len()))
	return p.findLive(ctx, func(givers, recipients []place, yield func(pattern) bool) {
		if int64(min(len(givers), len(recipients))) <= 2*partners {
			everyPair(givers, recipients, yield)
			return
		}
		for _, from := range givers {
			for range min(partners+2*p.market.At(from).Held, int64(4*len(recipients))) {
				if !yield(pattern{From: from, To: recipients[random.IntN(len(recipients))]}) {
					return
				}
			}
		}
		for _, to := range recipients {
			for range min(partners+2*p.market.At(to).Wanted, int64(4*len(givers))) {
				if !yield(pattern{From: givers[random.IntN(len(givers))], To: to}) {
					return
				}
			}
		}
	})
}
