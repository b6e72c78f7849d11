// Package prune finds the transfers that can take part in an exchange, without
// expanding any quantifier. The checker audits what it finds.
package prune

import (
	"context"
	"iter"

	"quid/auto/internal/equations"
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
	patterns           []pattern
	sides              map[pattern]uint8
	trades             []trade
	givers, recipients map[sequent.Name][]place // by resource, where only held or wanted places count
}

// New returns the pruner of a market.
func New(ctx context.Context, m *equations.Market) *Pruner {
	p := newPruner(m, nil)
	// Open ends that meet multiply, so then it pays to look for dead clauses first.
	if p.pairings() > 4*len(p.patterns) {
		if dead := deadClauses(ctx, m); len(dead) > 0 {
			return newPruner(m, dead)
		}
	}
	return p
}

// Pruning returns all the live transfers.
func (p *Pruner) Pruning(ctx context.Context) (equations.Pruning, error) {
	return p.findLive(ctx, everyPair)
}

// A trade is the patterns with open ends between one pair of resources.
type trade struct {
	wild               pattern
	givers, recipients [2][]place // the ground end of patterns with one open end: asked, promised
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

// possible reports whether the ground ends of a pattern allow a transfer.
func possible(m *equations.Market, p pattern) bool {
	return (p.To.Agent == equations.Anyone || m.CanArrive(p.To)) && (p.From.Agent == equations.Anyone || m.CanLeave(p.From))
}

func opened(p place) place { return place{Resource: p.Resource, Agent: equations.Anyone} }

func newPruner(m *equations.Market, dead []equations.DeadClause) *Pruner {
	p := &Pruner{market: m, dead: dead, sides: make(map[pattern]uint8, len(m.Clauses))}
	gone := make([]bool, len(m.Clauses))
	for _, d := range dead {
		gone[d.Clause] = true
	}
	for i := range m.Clauses {
		for k := range m.Clauses[i].Parts {
			if part := &m.Clauses[i].Parts[k]; !gone[i] && possible(m, part.Pattern) {
				known := len(p.sides)
				if p.sides[part.Pattern] |= sidesOf(part); len(p.sides) > known {
					p.patterns = append(p.patterns, part.Pattern)
				}
			}
		}
	}
	p.sortIntoTrades()
	return p
}

func (p *Pruner) sortIntoTrades() {
	index := map[pattern]int{}
	for _, open := range p.patterns {
		if open.IsGround() {
			continue
		}
		wild := pattern{From: opened(open.From), To: opened(open.To)}
		i, known := index[wild]
		if !known {
			i, index[wild], p.trades = len(p.trades), len(p.trades), append(p.trades, trade{wild: wild})
		}
		t, sides := &p.trades[i], p.sides[open]
		for side, bit := range []uint8{asked, promised} {
			if sides&bit != 0 && open.From != wild.From {
				t.givers[side] = append(t.givers[side], open.From)
			} else if sides&bit != 0 && open.To != wild.To {
				t.recipients[side] = append(t.recipients[side], open.To)
			}
		}
	}
}

// pairings estimates how many transfers the patterns with open ends make together.
func (p *Pruner) pairings() (n int) {
	for _, t := range p.trades {
		n += len(t.givers[0])*len(t.recipients[1]) + len(t.givers[1])*len(t.recipients[0])
		if p.sides[t.wild] != 0 {
			n += len(p.market.Agents) * len(p.market.Agents)
		}
	}
	return n
}

// covering returns the sides of all patterns that are at least as open as q.
func (p *Pruner) covering(q pattern) uint8 {
	sides := p.sides[q]
	for _, wider := range [...]pattern{{From: q.From, To: opened(q.To)}, {From: opened(q.From), To: q.To}, {From: opened(q.From), To: opened(q.To)}} {
		if sides&(asked|promised) != asked|promised {
			sides |= p.sides[wider]
		}
	}
	return sides
}

func isLive(sides uint8) bool { return sides&free != 0 || sides == asked|promised }

// A pairing yields pairs of a giver and a recipient, as transfers.
type pairing func(givers, recipients []place) iter.Seq[pattern]

func everyPair(givers, recipients []place) iter.Seq[pattern] {
	return func(yield func(pattern) bool) {
		for _, from := range givers {
			for _, to := range recipients {
				if !yield(pattern{From: from, To: to}) {
					return
				}
			}
		}
	}
}

func (p *Pruner) findLive(ctx context.Context, pairs pairing) (equations.Pruning, error) {
	live := make([]pattern, 0, len(p.patterns)/2)
	var crossings []iter.Seq[pattern]
	for _, q := range p.patterns {
		if !isLive(p.covering(q)) {
			continue
		}
		if q.IsGround() {
			live = append(live, q)
		} else {
			crossings = append(crossings, pairs(p.ends(q)))
		}
	}
	for _, t := range p.trades {
		for side := range 2 {
			if len(t.givers[side]) > 0 && len(t.recipients[1-side]) > 0 {
				crossings = append(crossings, pairs(t.givers[side], t.recipients[1-side]))
			}
		}
	}
	seen := map[pattern]bool{} // the live transfers that no clause spells out
	for _, crossing := range crossings {
		for t := range crossing {
			if t.From != t.To && p.sides[t] == 0 && !seen[t] {
				seen[t], live = true, append(live, t)
			}
			if len(live) > equations.MaxVariables {
				return equations.Pruning{}, equations.ErrTooMany
			}
			if err := ctx.Err(); err != nil {
				return equations.Pruning{}, err
			}
		}
	}
	return equations.Pruning{Dead: p.dead, Live: live}, nil
}

// ends returns the places that each end of a pattern can be.
func (p *Pruner) ends(q pattern) (givers, recipients []place) {
	if p.givers == nil {
		p.givers, p.recipients = map[sequent.Name][]place{}, map[sequent.Name][]place{}
		for _, at := range p.market.Places {
			if p.market.Held[at] > 0 {
				p.givers[at.Resource] = append(p.givers[at.Resource], at)
			}
			if p.market.Wanted[at] > 0 {
				p.recipients[at.Resource] = append(p.recipients[at.Resource], at)
			}
		}
	}
	return p.end(q.From, p.givers, p.market.Sequent.Debts), p.end(q.To, p.recipients, p.market.Sequent.Debts || p.market.Open)
}

func (p *Pruner) end(at place, listed map[sequent.Name][]place, everywhere bool) []place {
	if at.Agent != equations.Anyone {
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
