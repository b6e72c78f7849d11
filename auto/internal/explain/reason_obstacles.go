package explain

import (
	"fmt"
	"slices"

	"quid/auto/internal/trusted/equations"
	"quid/internal/base/words"
)

// This file says why a clause is left out of the equations, by the pruning that the checker has audited.

// noInstance is the obstacle of a clause in which no one transfer is at fault.
const noInstance = "some choice of agents lets all its transfers be made, and none does"

func overlaps(a, b equations.Place) bool {
	return a.Resource == b.Resource && (a.Agent == b.Agent || a.IsOpen() || b.IsOpen())
}

// obstacle says why a clause has no usable instance, as what follows "only if". It is "" if no one transfer is at fault.
func (d *diagnosis) obstacle(clause int32) string {
	c := &d.Market.Clauses[clause]
	if len(d.Market.Sequent.Agents) == 0 && len(c.Variables) > 0 {
		return "there is an agent to choose, and the sequent has none"
	}
	for _, part := range c.Parts {
		if text := d.impossibleEnd(part); text != "" {
			return text
		}
	}
	// The other parts of a dead clause may lack an answer only because it is dead.
	if i := slices.IndexFunc(d.Pruning.Dead, func(dead equations.DeadClause) bool { return dead.Clause == clause }); i >= 0 {
		return unanswered(c.Parts[d.Pruning.Dead[i].Part])
	}
	for _, part := range c.Parts {
		if !d.isLive(part) {
			return unanswered(part)
		}
	}
	return ""
}

func partText(part equations.Part) string {
	return gives(part.Pattern, max(part.Asked, part.Promised, part.Free))
}

func (d *diagnosis) impossibleEnd(part equations.Part) string {
	if from := part.From; !from.IsOpen() && !d.Market.CanLeave(from) {
		return fmt.Sprintf("%s, but %s holds no %s", partText(part), who(from.Agent), what(from.Resource))
	}
	if to := part.To; !to.IsOpen() && !d.Market.CanArrive(to) {
		return fmt.Sprintf("%s, but the goal leaves %s no %s", partText(part), who(to.Agent), what(to.Resource))
	}
	return ""
}

func (d *diagnosis) isLive(part equations.Part) bool {
	isInstance := func(t equations.Pattern) bool { return overlaps(t.From, part.From) && overlaps(t.To, part.To) }
	return d.Pruning.Pools.Has(d.Market, &part) || slices.ContainsFunc(d.Pruning.Live, isInstance)
}

func unanswered(part equations.Part) string {
	if part.Asked > 0 {
		return partText(part) + ", which no usable rule promises in a way that fits the goal"
	}
	return partText(part) + ", which no usable rule asks for in a way that fits the goal"
}

// obstaclesAt returns a line for each of the first few rules that would change a stock as the goal asks.
// It is not ok if it cannot say what is in the way of one of those.
func (d *diagnosis) obstaclesAt(s *equations.Stock) (text string, ok bool) {
	isUsed := make([]bool, len(d.Market.Clauses))
	for _, use := range d.Uses {
		isUsed[use.Clause] = true
	}
	count, told := 0, map[int32]bool{}
	for i := range int32(len(d.Market.Clauses)) {
		serving, culprit := d.serving(i, s), i
		if root := d.Market.Clauses[i].Root; !isUsed[root] {
			culprit = root
		}
		if len(serving) == 0 || told[culprit] {
			continue
		}
		told[culprit] = true
		count++
		if count > linesShown {
			continue
		}
		verb, obstacle := "works", d.obstacle(culprit)
		switch {
		case obstacle != "":
		case !isUsed[culprit] && d.Market.Clauses[culprit].Own > 0:
			obstacle = noInstance
		case len(serving) == 1 && !d.isLive(serving[0]):
			verb, obstacle = "does that", unanswered(serving[0])
		default:
			return "", false
		}
		text += fmt.Sprintf("\n%s %s only if %s.", d.alternative(culprit), verb, obstacle)
	}
	if count > linesShown {
		text += fmt.Sprintf("\nIt is the same with %s more.", words.Number(count-linesShown))
	}
	return text, true
}

// serving returns the parts of a clause that promise what must leave a stock, or ask for what must arrive, with that end filled in.
func (d *diagnosis) serving(clause int32, s *equations.Stock) (parts []equations.Part) {
	for _, part := range d.Market.Clauses[clause].Parts {
		end, copies := &part.From, part.Promised+part.Free
		if s.Wanted > s.Held {
			end, copies = &part.To, part.Asked+part.Free
		}
		if copies > 0 && overlaps(*end, s.Place) {
			*end = s.Place
			parts = append(parts, part)
		}
	}
	return parts
}

// alternative names the rule of a clause, and says so if that rule can be used without the clause.
func (d *diagnosis) alternative(clause int32) string {
	clauses := d.Market.Clauses
	root, name := clauses[clause].Root, d.clause(clause)
	for i, other := range clauses {
		isOtherWay := other.Root == root && clause != root && int32(i) != clause && len(other.Parts) > 0
		isOtherRoot := other.Root != root && other.Way == 0 && d.names[other.Hyp] == name
		if isOtherWay || isOtherRoot {
			return "One alternative of " + name
		}
	}
	return name
}
