package certify

import (
	"errors"

	"quid/auto/internal/equations"
	"quid/sequent"
)

type pattern = equations.Pattern

// whoever stands in the key of a shelf for every agent, and for an open end too.
var whoever = sequent.NameOf("?whoever")

// A shelf finds the parts that overlap a pattern.
type shelf map[pattern][]shelved

type shelved struct {
	clause int
	part   *equations.Part
}

func between(p pattern, from, to sequent.Name) pattern {
	p.From.Agent, p.To.Agent = from, to
	return p
}

func (s shelf) put(clause int, part *equations.Part) {
	for _, from := range [...]sequent.Name{part.From.Agent, whoever} {
		for _, to := range [...]sequent.Name{part.To.Agent, whoever} {
			key := between(part.Pattern, from, to)
			s[key] = append(s[key], shelved{clause, part})
		}
	}
}

// every reports whether holds is true of every part that overlaps p.
func (s shelf) every(p pattern, holds func(shelved) bool) bool {
	keys := func(agent sequent.Name) []sequent.Name {
		if agent == equations.Anyone {
			return []sequent.Name{whoever}
		}
		return []sequent.Name{agent, equations.Anyone}
	}
	for _, from := range keys(p.From.Agent) {
		for _, to := range keys(p.To.Agent) {
			for _, other := range s[between(p, from, to)] {
				if !holds(other) {
					return false
				}
			}
		}
	}
	return true
}

type audit struct {
	*equations.Market
	dead   []bool
	live   map[pattern]bool
	listed map[sequent.Name][]sequent.Name // by resource, the agents who hold or want it
}

// Pruning returns nil if the pruning leaves out no transfer that an exchange of the market can make.
func Pruning(m *equations.Market, p equations.Pruning) error {
	if !m.Sequent.Goal.Is(sequent.Allocation) {
		return nil
	}
	a := audit{m, make([]bool, len(m.Clauses)), make(map[pattern]bool, len(p.Live)), map[sequent.Name][]sequent.Name{}}
	for _, t := range p.Live {
		if !t.IsGround() || a.live[t] || !a.possible(t) {
			return errors.New("the certificate lists a transfer that is open, repeated or impossible")
		}
		a.live[t] = true
	}
	for _, at := range m.Places {
		a.listed[at.Resource] = append(a.listed[at.Resource], at.Agent)
	}
	if len(p.Dead) > 0 && !a.bury(p.Dead) {
		return errors.New("the certificate leaves out a rule that could be used")
	}
	if !a.complete() {
		return errors.New("the certificate leaves out a transfer that could be made")
	}
	return nil
}

func (a *audit) possible(p pattern) bool {
	return (p.From.Agent == equations.Anyone || a.CanLeave(p.From)) && (p.To.Agent == equations.Anyone || a.CanArrive(p.To))
}

// parts visits the parts of the clauses that are not dead.
func (a *audit) parts(visit func(int, *equations.Part) bool) {
	for i := range a.Clauses {
		for k := range a.Clauses[i].Parts {
			if !a.dead[i] && !visit(i, &a.Clauses[i].Parts[k]) {
				return
			}
		}
	}
}

// bury checks each dead clause: by balance, a transfer in a contract must be both asked for and promised.
func (a *audit) bury(dead []equations.DeadClause) bool {
	asks, promises := shelf{}, shelf{}
	for clause, part := range a.parts {
		if part.Asked > 0 {
			asks.put(clause, part)
		}
		if part.Promised > 0 {
			promises.put(clause, part)
		}
	}
	isDead := func(s shelved) bool { return a.dead[s.clause] }
	for _, d := range dead {
		if uint(d.Clause) >= uint(len(a.Clauses)) || uint(d.Part) >= uint(len(a.Clauses[d.Clause].Parts)) {
			return false
		}
		part := a.Clauses[d.Clause].Parts[d.Part]
		if a.possible(part.Pattern) && (part.Free > 0 || !asks.every(part.Pattern, isDead) && !promises.every(part.Pattern, isDead)) {
			return false
		}
		a.dead[d.Clause] = true
	}
	return true
}

// complete reports whether every possible transfer that is free, or both asked for and promised, is live.
func (a *audit) complete() bool {
	asks, promises := shelf{}, map[pattern]bool{}
	shelvedAsks := map[pattern]bool{}
	for clause, part := range a.parts {
		p := part.Pattern
		switch {
		case p.IsGround() && a.live[p] || !a.possible(p):
			continue // whatever it meets, nothing is missing
		case part.Free > 0:
			return false
		case part.Asked > 0 && !shelvedAsks[p]:
			shelvedAsks[p] = true
			asks.put(clause, part)
		}
		if part.Promised > 0 {
			promises[p] = true
		}
	}
	for p := range promises {
		if !asks.every(p, func(ask shelved) bool { return a.covered(p, ask.part.Pattern) }) {
			return false
		}
	}
	return true
}

// covered reports whether every possible transfer that is an instance of both patterns is live.
func (a *audit) covered(p, q pattern) bool {
	for _, from := range a.agents(p.From, q.From, a.Sequent.Debts) {
		for _, to := range a.agents(p.To, q.To, a.Sequent.Debts || a.Open) {
			t := between(p, from, to)
			forbidden := t.From == t.To && (!p.IsGround() || !q.IsGround())
			if !forbidden && !a.live[t] && a.possible(t) {
				return false
			}
		}
	}
	return true
}

func (a *audit) agents(p, q equations.Place, everyone bool) []sequent.Name {
	switch {
	case p.Agent != equations.Anyone:
		return []sequent.Name{p.Agent}
	case q.Agent != equations.Anyone:
		return []sequent.Name{q.Agent}
	case everyone:
		return a.Sequent.Agents
	}
	return a.listed[p.Resource]
}
