// Package prune finds the transfers that can take part in an exchange, without
// expanding any quantifier. The checker audits what it finds.
package prune

import (
	"context"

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

// Market returns the pruning of a market with an allocation goal.
func Market(ctx context.Context, m *equations.Market) (equations.Pruning, error) {
	p := newPruner(m, nil)
	// Open ends that meet multiply, so then it pays to look for dead clauses first.
	if p.pairings() > 4*len(p.patterns) {
		p = newPruner(m, deadClauses(ctx, m))
	}
	err := p.findLive(ctx)
	return p.Pruning, err
}

// A trade is the patterns with open ends between one pair of resources.
type trade struct {
	wild               pattern
	givers, recipients [2][]place // the ground end of patterns with one open end: asked, promised
}

type pruner struct {
	equations.Pruning
	*equations.Market
	patterns           []pattern
	sides              map[pattern]uint8
	trades             []trade
	givers, recipients map[sequent.Name][]place // by resource, where only held or wanted places count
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

func newPruner(m *equations.Market, dead []equations.DeadClause) *pruner {
	p := &pruner{Pruning: equations.Pruning{Dead: dead}, Market: m, sides: make(map[pattern]uint8, len(m.Clauses))}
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

func (p *pruner) sortIntoTrades() {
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
func (p *pruner) pairings() (n int) {
	for _, t := range p.trades {
		n += len(t.givers[0])*len(t.recipients[1]) + len(t.givers[1])*len(t.recipients[0])
		if p.sides[t.wild] != 0 {
			n += len(p.Agents) * len(p.Agents)
		}
	}
	return n
}

// covering returns the sides of all patterns that are at least as open as q.
func (p *pruner) covering(q pattern) uint8 {
	sides := p.sides[q]
	for _, wider := range [...]pattern{{From: q.From, To: opened(q.To)}, {From: opened(q.From), To: q.To}, {From: opened(q.From), To: opened(q.To)}} {
		if sides&(asked|promised) != asked|promised {
			sides |= p.sides[wider]
		}
	}
	return sides
}

func isLive(sides uint8) bool { return sides&free != 0 || sides == asked|promised }

func (p *pruner) findLive(ctx context.Context) error {
	seen := map[pattern]bool{} // the live transfers that no clause spells out
	cross := func(givers, recipients []place) error {
		if len(givers)*len(recipients) > equations.MaxVariables {
			return equations.ErrTooMany
		}
		for _, from := range givers {
			for _, to := range recipients {
				if t := (pattern{From: from, To: to}); from != to && p.sides[t] == 0 && !seen[t] {
					seen[t], p.Live = true, append(p.Live, t)
				}
			}
			if len(p.Live) > equations.MaxVariables {
				return equations.ErrTooMany
			}
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		return nil
	}
	for _, q := range p.patterns {
		if !isLive(p.covering(q)) {
			continue
		}
		if q.IsGround() {
			p.Live = append(p.Live, q)
		} else if err := cross(p.ends(q)); err != nil {
			return err
		}
	}
	for _, t := range p.trades {
		for side := range 2 {
			if err := cross(t.givers[side], t.recipients[1-side]); err != nil {
				return err
			}
		}
	}
	return nil
}

// ends returns the places that each end of a pattern can be.
func (p *pruner) ends(q pattern) (givers, recipients []place) {
	if p.givers == nil {
		p.givers, p.recipients = map[sequent.Name][]place{}, map[sequent.Name][]place{}
		for _, at := range p.Places {
			if p.Held[at] > 0 {
				p.givers[at.Resource] = append(p.givers[at.Resource], at)
			}
			if p.Wanted[at] > 0 {
				p.recipients[at.Resource] = append(p.recipients[at.Resource], at)
			}
		}
	}
	return p.end(q.From, p.givers, p.Sequent.Debts), p.end(q.To, p.recipients, p.Sequent.Debts || p.Open)
}

func (p *pruner) end(at place, listed map[sequent.Name][]place, everywhere bool) []place {
	if at.Agent != equations.Anyone {
		return []place{at}
	}
	if !everywhere {
		return listed[at.Resource]
	}
	all := make([]place, len(p.Sequent.Agents))
	for i, agent := range p.Sequent.Agents {
		all[i] = place{Resource: at.Resource, Agent: agent}
	}
	return all
}
