package equations

import (
	"context"
	"iter"

	"quid/sequent"
)

// A join finds the instances of a clause whose transfers are all live. It
// grounds only the variables that occur in more than one part; the others are left to lots.
type join struct {
	*mover
	clause  int
	onceRow int32
	agents  []sequent.Name
	parts   []int // for each variable, the number of parts that it occurs in
	answers []chain
}

// At returns the part's pattern with the agents for its variables.
func (p *Part) At(agents []sequent.Name) Pattern {
	pattern := p.Pattern
	if p.FromVar >= 0 {
		pattern.From.Agent = agents[p.FromVar]
	}
	if p.ToVar >= 0 {
		pattern.To.Agent = agents[p.ToVar]
	}
	return pattern
}

// Bind sets the agents of the part's variables to those of a transfer.
func (p *Part) Bind(agents []sequent.Name, transfer Pattern) {
	if p.FromVar >= 0 {
		agents[p.FromVar] = transfer.From.Agent
	}
	if p.ToVar >= 0 {
		agents[p.ToVar] = transfer.To.Agent
	}
}

func (j *join) ground(ctx context.Context, clause int, once int32) error {
	c := &j.Market.Clauses[clause]
	if len(c.Variables) > 0 && len(j.Market.Agents) == 0 || len(c.Parts) == 0 && c.Copies == 0 {
		return nil
	}
	j.clause, j.onceRow, j.agents, j.parts = clause, once, j.agents[:0], j.parts[:0]
	for range c.Variables {
		j.agents, j.parts = append(j.agents, j.Market.Sequent.Agents[0]), append(j.parts, 0)
	}
	for _, part := range c.Parts {
		part.Bind(j.agents, part.Pattern)
		if part.FromVar >= 0 {
			j.parts[part.FromVar]++
		}
		if part.ToVar >= 0 && part.ToVar != part.FromVar {
			j.parts[part.ToVar]++
		}
	}
	return j.extend(ctx)
}

// pending reports whether v is a variable that must be ground and is not yet.
func (j *join) pending(v int32) bool { return v >= 0 && j.parts[v] > 1 && j.agents[v] == Anyone }

// extend tries each way to ground the pending variables of the part with the fewest matches.
func (j *join) extend(ctx context.Context) error {
	if err := j.budget(ctx); err != nil {
		return err
	}
	var next Part
	var fewest int32
	j.answers = j.answers[:0]
	for _, part := range j.Market.Clauses[j.clause].Parts {
		part.Pattern = part.At(j.agents)
		found := j.live.find(part.Pattern)
		if found.size == 0 || (part.FromVar >= 0 || part.ToVar >= 0) && part.IsGround() && part.From == part.To {
			return nil
		}
		if (j.pending(part.FromVar) || j.pending(part.ToVar)) && (fewest == 0 || found.size < fewest) {
			next, fewest = part, found.size
		}
		j.answers = append(j.answers, found)
	}
	if fewest == 0 {
		j.finish()
		return nil
	}
	if !j.pending(next.FromVar) {
		next.FromVar = -1
	}
	if !j.pending(next.ToVar) {
		next.ToVar = -1
	}
	tried := map[Pattern]bool{}
	for _, t := range j.matches(&next) {
		next.Bind(j.agents, j.Pruning.Live[t])
		if choice := next.At(j.agents); !tried[choice] {
			tried[choice] = true
			if err := j.extend(ctx); err != nil {
				return err
			}
		}
	}
	next.Bind(j.agents, next.Pattern)
	return nil
}

func (j *join) finish() {
	for i, part := range j.Market.Clauses[j.clause].Parts {
		part.Pattern = part.At(j.agents)
		if answer := &j.answers[i]; answer.size > 1 {
			if answer.first = j.lot(part); len(j.Lots[answer.first].Choices) == 0 {
				return
			}
		} else if !part.IsGround() && !j.allows(&part, j.Pruning.Live[answer.first]) {
			return
		}
	}
	j.use(j.clause, j.onceRow, j.agents, j.answers)
}

// A liveIndex finds the live transfers that match a pattern. It has a table for
// each way to leave ends open, built when first needed.
type liveIndex struct {
	transfers []Pattern
	places    int // a guess at how many there are
	chains    [4]map[Pattern]chain
	next      [4][]int32
}

type chain struct{ first, size int32 }

func shape(p Pattern) (s int) {
	if p.From.Agent == Anyone {
		s |= 1
	}
	if p.To.Agent == Anyone {
		s |= 2
	}
	return s
}

func (x *liveIndex) find(p Pattern) chain {
	s := shape(p)
	if x.chains[s] == nil {
		x.build(s)
	}
	return x.chains[s][p]
}

func (x *liveIndex) build(s int) {
	size := len(x.transfers)
	if s != 0 {
		size = min(size, x.places)
	}
	x.chains[s], x.next[s] = make(map[Pattern]chain, size), make([]int32, len(x.transfers))
	for t := len(x.transfers) - 1; t >= 0; t-- {
		key := x.transfers[t]
		if s&1 != 0 {
			key.From.Agent = Anyone
		}
		if s&2 != 0 {
			key.To.Agent = Anyone
		}
		rest := x.chains[s][key]
		x.next[s][t], x.chains[s][key] = rest.first, chain{int32(t), rest.size + 1}
	}
}

func (x *liveIndex) all(p Pattern) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for c := x.find(p); c.size > 0 && yield(c.first); {
			c = chain{x.next[shape(p)][c.first], c.size - 1}
		}
	}
}
