// Package prune finds the transfers that can take part in an exchange, without
// expanding any quantifier. The checker audits what it finds.
//
// It is a semi-join of what is asked for with what is promised. Each transfer of a
// rule is a pattern, whose ends may be open. A pattern without an open end is live
// if it stands in no contract, or if patterns on both sides cover it. Open patterns
// give more: "A gives to anyone" and "anyone gives to B" meet in A's transfer to B.
// Where such meetings would multiply, a pool stands for them (pools.go), or else rules
// with a transfer that nothing answers are removed first (dead.go).
// Where they are still too many, a sparse random sample of them often holds a proof (sample.go).
package prune

import (
	"context"

	"quid/auto/internal/trusted/equations"
	"quid/internal/base/serial"
	"quid/sequent"
)

type (
	pattern = equations.Pattern
	place   = equations.Place
)

// The sides on which a pattern occurs.
const (
	asked uint8 = 1 << iota
	promised
	free
)

// A Pruner holds the patterns of a market with an allocation goal.
type Pruner struct {
	market             *equations.Market
	dead               []equations.DeadClause
	sides              serial.Map[pattern, uint8]
	groups             [][]place                // the ground ends of openings, by group; a trade is a pair of resources
	wideOpen           int                      // the patterns with both ends open
	givers, recipients map[sequent.Name][]place // by resource, where only held or wanted places count
	shares             equations.Pools
	pools              map[int]pool // by trade
	poolsAll           bool
}

// New returns the pruner of a market.
func New(ctx context.Context, m *equations.Market) *Pruner {
	p := newPruner(m, nil, false)
	// Open ends that meet multiply, so then it pays to look for dead clauses first.
	if p.pairings() > 4*p.sides.Len() {
		if dead := deadClauses(ctx, m); len(dead) > 0 {
			return newPruner(m, dead, false)
		}
	}
	return p
}

// NewPooling returns a pruner that pools goods however few deal in them, so that small tests reach the pools.
func NewPooling(m *equations.Market) *Pruner { return newPruner(m, nil, true) }

// Pruning returns all the live transfers, and the pools.
func (p *Pruner) Pruning(ctx context.Context) (equations.Pruning, error) {
	return p.findLive(ctx, everyPair)
}

func sidesOf(part *equations.Part) (sides uint8) {
	if part.Asked > 0 {
		sides |= asked
	}
	if part.Promised > 0 {
		sides |= promised
	}
	if part.Free > 0 {
		sides |= free
	}
	return sides
}

func newPruner(m *equations.Market, dead []equations.DeadClause, poolsAll bool) *Pruner {
	guess := min(2*len(m.Clauses), len(m.Places))
	if m.Open || m.Sequent.Debts {
		guess += len(m.Clauses)
	}
	p := &Pruner{market: m, dead: dead, poolsAll: poolsAll, sides: serial.MapFor[pattern, uint8](guess)}
	gone := make([]bool, len(m.Clauses))
	for _, d := range dead {
		gone[d.Clause] = true
	}
	for i := range m.Clauses {
		for k := range m.Clauses[i].Parts {
			if part := &m.Clauses[i].Parts[k]; !gone[i] && m.IsPossible(part.Pattern) {
				*p.sides.Entry(part.Pattern) |= sidesOf(part)
			}
		}
	}
	p.sortIntoTrades()
	p.formPools(gone)
	return p
}

// An opening is a pattern with one open end, on one side.
type opening struct {
	group int32 // four times its trade, plus 2 if its ground end is the recipient, plus 1 if it is promised
	end   place
}

func (p *Pruner) sortIntoTrades() {
	index, openings := serial.MapFor[pattern, struct{}](len(p.market.Places)/2), make([]opening, 0, min(p.sides.Len(), 2*len(p.market.Places)))
	for open, sides := range p.sides.All {
		if open.IsGround() {
			continue
		}
		i, _ := index.Add(open.Opened())
		o := opening{4 * i, open.From}
		if open.From.IsOpen() {
			o = opening{4*i + 2, open.To}
		}
		if o.end.IsOpen() {
			p.wideOpen++
			continue
		}
		for ; sides != 0; sides, o.group = sides>>1, o.group+1 {
			if sides&1 != 0 {
				openings = append(openings, o)
			}
		}
	}
	sizes, block := make([]int32, 4*index.Len()), make([]place, len(openings))
	for _, o := range openings {
		sizes[o.group]++
	}
	p.groups = make([][]place, len(sizes))
	for g, size := range sizes {
		p.groups[g], block = block[:0:size], block[size:]
	}
	for _, o := range openings {
		p.groups[o.group] = append(p.groups[o.group], o.end)
	}
}

// meetings yields givers and recipients such that any two make a transfer that one asks for and
// the other promises. It leaves out the pairs that a pool stands for.
func (p *Pruner) meetings(yield func(givers, recipients []place) bool) {
	meet := func(givers, recipients []place) bool {
		return len(givers) == 0 || len(recipients) == 0 || yield(givers, recipients)
	}
	for trade := range len(p.groups) / 4 {
		groups, pooled := p.groups[4*trade:], p.pools[trade]
		givers, recipients := groups[1], groups[2]
		if !meet(groups[0], groups[3]) || !meet(givers[pooled.givers:], recipients) || !meet(givers[:pooled.givers], recipients[pooled.recipients:]) {
			return
		}
	}
}

// pairings estimates how many transfers the patterns with open ends make together.
func (p *Pruner) pairings() (n int) {
	for givers, recipients := range p.meetings {
		n += len(givers) * len(recipients)
	}
	return n + p.wideOpen*len(p.market.Sequent.Agents)*len(p.market.Sequent.Agents)
}

// covering adds to the sides of q those of all patterns that are more open.
func (p *Pruner) covering(q pattern, sides uint8) uint8 {
	if !q.IsGround() && p.wideOpen == 0 {
		return sides
	}
	for _, wider := range [...]pattern{{From: q.From, To: q.To.Opened()}, {From: q.From.Opened(), To: q.To}, {From: q.From.Opened(), To: q.To.Opened()}} {
		if sides&(asked|promised) != asked|promised {
			sides |= p.sides.Get(wider)
		}
	}
	return sides
}

func isLive(sides uint8) bool { return sides&free != 0 || sides == asked|promised }

// A pairing yields pairs of a giver and a recipient, as transfers.
type pairing func(givers, recipients []place, yield func(pattern) bool)

func everyPair(givers, recipients []place, yield func(pattern) bool) {
	for _, from := range givers {
		for _, to := range recipients {
			if !yield(pattern{From: from, To: to}) {
				return
			}
		}
	}
}

// crossings yields all the givers and recipients between whom every transfer is live.
func (p *Pruner) crossings(yield func(givers, recipients []place) bool) {
	for q, sides := range p.sides.All {
		if !q.IsGround() && isLive(p.covering(q, sides)) && !yield(p.ends(q)) {
			return
		}
	}
	p.meetings(yield)
}

func (p *Pruner) findLive(ctx context.Context, pairs pairing) (equations.Pruning, error) {
	guess := min(p.pairings(), crowded)
	live := make([]pattern, 0, p.sides.Len()+guess)
	for q, sides := range p.sides.All {
		if q.IsGround() && isLive(p.covering(q, sides)) {
			live = append(live, q)
		}
	}
	seen := serial.MapFor[pattern, struct{}](guess) // the live transfers that no clause spells out
	for givers, recipients := range p.crossings {
		pairs(givers, recipients, func(t pattern) bool {
			if t.From != t.To && p.sides.Get(t) == 0 {
				if _, isNew := seen.Add(t); isNew {
					live = append(live, t)
				}
			}
			return len(live) <= equations.MaxVariables && ctx.Err() == nil
		})
		if len(live) > equations.MaxVariables {
			return equations.Pruning{}, equations.ErrTooMany
		}
		if ctx.Err() != nil {
			break
		}
	}
	return equations.Pruning{Dead: p.dead, Live: live, Pools: p.shares}, ctx.Err()
}

// ends returns the places that each end of a pattern can be.
func (p *Pruner) ends(q pattern) (givers, recipients []place) {
	if p.givers == nil {
		p.givers, p.recipients = map[sequent.Name][]place{}, map[sequent.Name][]place{}
		for _, at := range p.market.Places {
			if at.Held > 0 {
				p.givers[at.Resource] = append(p.givers[at.Resource], at.Place)
			}
			if at.Wanted > 0 {
				p.recipients[at.Resource] = append(p.recipients[at.Resource], at.Place)
			}
		}
	}
	return p.end(q.From, p.givers, p.market.Sequent.Debts), p.end(q.To, p.recipients, p.market.Sequent.Debts || p.market.Open)
}

func (p *Pruner) end(at place, listed map[sequent.Name][]place, everywhere bool) []place {
	if !at.IsOpen() {
		return []place{at}
	}
	if !everywhere {
		return listed[at.Resource]
	}
	all := make([]place, len(p.market.Sequent.Agents))
	for i, agent := range p.market.Sequent.Agents {
		all[i] = place{Resource: at.Resource, Agent: agent}
	}
	return all
}
