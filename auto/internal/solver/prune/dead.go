package prune

import (
	"context"

	"quid/auto/internal/trusted/equations"
	"quid/sequent"
)

// sweeps bounds the search for dead clauses, which only keeps the equations
// small. Bound propagation finds the rest.
const sweeps = 16

// somebody is the key under which a pattern is counted whatever its agent is.
var somebody = sequent.NameOf("??")

// offers counts, for patterns of every shape, the parts that are asked for and promised.
type offers map[pattern][2]int

func (o offers) add(c *equations.Clause, n int) {
	for _, part := range c.Parts {
		for _, from := range [...]sequent.Name{part.From.Agent, somebody} {
			for _, to := range [...]sequent.Name{part.To.Agent, somebody} {
				key := part.Pattern
				key.From.Agent, key.To.Agent = from, to
				counts := o[key]
				o[key] = [2]int{counts[0] + n*int(min(part.Asked, 1)), counts[1] + n*int(min(part.Promised, 1))}
			}
		}
	}
}

// answered reports whether parts that overlap p are both asked for and promised.
func (o offers) answered(p pattern) bool {
	overlapping := func(agent sequent.Name) [2]sequent.Name {
		if agent == equations.Anyone() {
			return [2]sequent.Name{somebody, somebody}
		}
		return [2]sequent.Name{agent, equations.Anyone()}
	}
	var asks, promises int
	for _, from := range overlapping(p.From.Agent) {
		for _, to := range overlapping(p.To.Agent) {
			counts := o[pattern{From: place{Resource: p.From.Resource, Agent: from}, To: place{Resource: p.To.Resource, Agent: to}}]
			asks, promises = asks+counts[0], promises+counts[1]
		}
	}
	return asks > 0 && promises > 0
}

// deadClauses lists clauses with a part that is impossible, or that no clause still standing answers.
func deadClauses(ctx context.Context, m *equations.Market) (dead []equations.DeadClause) {
	standing, gone := offers{}, make([]bool, len(m.Clauses))
	for i := range m.Clauses {
		standing.add(&m.Clauses[i], 1)
	}
	for sweep, before := 0, -1; sweep < sweeps && before < len(dead) && ctx.Err() == nil; sweep++ {
		before = len(dead)
		for i := range m.Clauses {
			for k, part := range m.Clauses[i].Parts {
				if !gone[i] && (!m.IsPossible(part.Pattern) || part.Free == 0 && !standing.answered(part.Pattern)) {
					gone[i], dead = true, append(dead, equations.DeadClause{Clause: int32(i), Part: int32(k)})
					standing.add(&m.Clauses[i], -1)
				}
			}
		}
	}
	return dead
}
