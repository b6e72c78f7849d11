package equations

import (
	"context"

	"quid/sequent"
)

// A join finds the instances of a clause whose transfers are all live or
// pooled. No exchange uses any other. It grounds only the variables that occur in
// more than one part or in a fork, and leaves the others to lots.
type join struct {
	*mover
	origin
	agents  []sequent.Name // for each variable, its agent so far
	parts   []int          // for each variable, the number of parts that it occurs in
	chains  []chain        // for each part, the live transfers that match it under those agents
	sources []source
}

// ground adds the uses of a clause.
func (j *join) ground(ctx context.Context, from origin) error {
	c := &j.Market.Clauses[from.clause]
	if len(c.Variables) > 0 && len(j.Market.Sequent.Agents) == 0 {
		return nil // it has no instance
	}
	if len(c.Parts) == 0 && len(c.Forks) == 0 && from.row == None {
		return nil // its uses would stand in no row
	}
	j.origin = from
	j.agents = j.agentsAt(j.agents[:0], from)
	j.parts = c.spread(j.parts[:0])
	for v := range c.Own {
		if j.parts[v] == 0 {
			j.agents[v] = j.Market.Sequent.Agents[0] // as good as any, for a variable that does not occur
		}
	}
	return j.extend(ctx)
}

// isPending reports whether v is a variable that must be ground and is not yet.
func (j *join) isPending(v int32) bool {
	return v != noVariable && j.parts[v] > 1 && j.agents[v] == anyone
}

// extend adds one use for each way to ground the pending variables under which
// every part still has a live, allowed instance. It leaves j.agents as it found them.
//
// It takes a part with a pending variable. Any such way agrees with a live
// transfer that matches this part, so trying the agents of each of those misses
// none. The part with the fewest is only the quickest choice.
func (j *join) extend(ctx context.Context) error {
	if err := j.budget(ctx); err != nil {
		return err
	}
	var next Part
	var fewest int32
	j.chains = j.chains[:0]
	for _, part := range j.Market.Clauses[j.clause].Parts {
		hasVariable := !part.IsGround()
		part.Pattern = part.At(j.agents)
		if hasVariable && part.IsGround() && part.From == part.To {
			return nil // ∀-left does not allow it
		}
		matching := j.live.find(part.Pattern)
		if matching.size == 0 && !j.isPooled(&part) {
			return nil
		}
		j.chains = append(j.chains, matching)
		isPending := j.isPending(part.FromVar) || j.isPending(part.ToVar)
		if isPending && (fewest == 0 || matching.size < fewest) {
			next = part
			fewest = matching.size
		}
	}
	if fewest > 0 {
		return j.branch(ctx, next)
	}
	for v := range int32(len(j.agents)) {
		if j.isPending(v) {
			return j.tryEveryAgent(ctx, v)
		}
	}
	j.finish()
	return nil
}

// tryEveryAgent grounds a variable that occurs only in forks.
func (j *join) tryEveryAgent(ctx context.Context, v int32) error {
	for _, j.agents[v] = range j.Market.Sequent.Agents {
		if err := j.extend(ctx); err != nil {
			return err
		}
	}
	j.agents[v] = anyone
	return nil
}

// branch extends each choice of agents that a live transfer gives for the pending variables of a part.
func (j *join) branch(ctx context.Context, part Part) error {
	if !j.isPending(part.FromVar) {
		part.FromVar = noVariable
	}
	if !j.isPending(part.ToVar) {
		part.ToVar = noVariable
	}
	tried := map[Pattern]bool{}
	for _, t := range j.matches(&part) {
		part.Bind(j.agents, j.Pruning.Live[t])
		choice := part.At(j.agents)
		if tried[choice] {
			continue
		}
		tried[choice] = true
		if err := j.extend(ctx); err != nil {
			return err
		}
	}
	part.Bind(j.agents, part.Pattern) // opens them again
	return nil
}

// finish adds the use for the present agents, unless some part has no allowed
// instance. No variable is pending, so each that is still open is in one part only.
func (j *join) finish() {
	j.sources = j.sources[:0]
	for i, part := range j.Market.Clauses[j.clause].Parts {
		part.Pattern = part.At(j.agents)
		matching := j.chains[i]
		if matching.size > 1 || j.isPooled(&part) {
			lot := j.lot(part)
			if j.Lots[lot].Total == None {
				return
			}
			j.sources = append(j.sources, source{lot, true})
			continue
		}
		if !part.IsGround() && !j.allows(&part, j.Pruning.Live[matching.first]) {
			return
		}
		j.sources = append(j.sources, source{matching.first, false})
	}
	j.use(j.origin, j.agents, j.sources)
}
