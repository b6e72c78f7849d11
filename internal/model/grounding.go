package model

import (
	"cmp"
	"context"
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// maxBodies bounds the variables of the balance equations.
const maxBodies = 500_000

// A grounding writes out quantifiers, but for instances with a transfer that nothing on the other side matches.
type grounding struct {
	ctx    context.Context
	agents []sequent.Name
	rank   map[sequent.Name]int // in agents, from 1
	has    map[sidedPattern]bool
	ends   map[sidedPattern][]sequent.Name // for a pattern with the mark at one end, the agents that contracts have there
	seen   map[sequent.Formula]bool
	bodies []Term
	leaves int
}

// A sidedPattern is a transfer with anyone for each variable, that is promised or asked for.
type sidedPattern struct {
	rule.Transfer
	sign int64
}

func patternOf(f sequent.Formula, copies int64, agent func(sequent.Name) sequent.Name) sidedPattern {
	t := rule.TransferOf(f)
	return sidedPattern{t.Between(agent(t.Giver()), agent(t.Receiver())), int64(cmp.Compare(copies, 0))}
}

func (p sidedPattern) between(giver, receiver sequent.Name) sidedPattern {
	return sidedPattern{p.Between(giver, receiver), p.sign}
}

func groundBodies(ctx context.Context, s sequent.Sequent) ([]Term, error) {
	var written []Term
	open := resolver{ctx, s.Agents, 4 * maxBodies}
	for i, hyp := range s.Hyps {
		for f := range hyp.Counts() {
			if f.Op() == sequent.OpContract || formulas.IsFork(f) {
				return nil, &LinearError{i}
			}
			switch {
			case f.Op() != sequent.OpBang || f.Body().Is(sequent.Transfers):
			case formulas.HasFork(matrix(f.Body())):
				for _, body := range open.ways(f.Body()) {
					if body != sequent.Unit() {
						written = append(written, Term{Hyp: i, Body: body})
					}
				}
			default:
				written = append(written, Term{Hyp: i, Body: f.Body()})
			}
			if open.room < 0 {
				return nil, cmp.Or(ctx.Err(), errTooManyBodies)
			}
		}
	}
	g := grounding{ctx: ctx, agents: s.Agents, rank: map[sequent.Name]int{}, seen: map[sequent.Formula]bool{}}
	g.has, g.ends = map[sidedPattern]bool{}, map[sidedPattern][]sequent.Name{}
	for i, agent := range s.Agents {
		g.rank[agent] = i + 1
	}
	for _, term := range written {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		eachTransfer(matrix(term.Body), func(t sequent.Formula, sign int64) { g.note(patternOf(t, sign, opened)) })
	}
	for _, term := range written {
		if err := g.ground(term); err != nil {
			return nil, err
		}
	}
	return g.bodies, nil
}

// mark stands in a pattern for the agent that is looked for.
var mark = sequent.NameOf("?")

func (g *grounding) note(p sidedPattern) {
	if !g.has[p] {
		from, to := p.between(mark, p.Receiver()), p.between(p.Giver(), mark)
		g.has[p], g.ends[from], g.ends[to] = true, append(g.ends[from], p.Giver()), append(g.ends[to], p.Receiver())
	}
}

// matrix returns a formula without its quantifier.
func matrix(f sequent.Formula) sequent.Formula {
	if f.Op() == sequent.OpForall {
		return f.Body()
	}
	return f
}

func (g *grounding) ground(term Term) error {
	if term.Body.Op() != sequent.OpForall {
		return g.keep(term)
	}
	variables := term.Body.Variables()
	ranges, instances := make([][]sequent.Name, len(variables)), 1
	for i, variable := range variables {
		ranges[i] = g.candidates(term.Body.Body(), variable)
		instances = min(instances*len(ranges[i]), maxBodies+1)
	}
	if instances > maxBodies {
		return errTooManyBodies
	}
	agents := make([]sequent.Name, len(variables))
	for n := range instances {
		for i, choices := range slices.Backward(ranges) {
			agents[i], n = choices[n%len(choices)], n/len(choices)
		}
		if body, allowed := term.Body.Instance(agents); allowed {
			if err := g.keep(Term{Hyp: term.Hyp, Body: body}); err != nil {
				return err
			}
		}
	}
	return g.ctx.Err()
}

var errTooManyBodies = tooLarge("the contracts are past quid's limit of 500,000 instances or 10,000,000 leaves")

// candidates returns the agents at which each transfer with that variable may be matched on the other side.
func (g *grounding) candidates(contracts sequent.Formula, variable sequent.Name) []sequent.Name {
	agents, occurs, previous := g.agents, false, sequent.Unit()
	eachTransfer(contracts, func(t sequent.Formula, sign int64) {
		if t == previous || t.Left().Agent() != variable && t.Right().Agent() != variable {
			return
		}
		occurs, previous = true, t
		matching, all := g.matching(patternOf(t, -sign, func(end sequent.Name) sequent.Name {
			if end == variable {
				return mark
			}
			return opened(end)
		}))
		switch {
		case all:
		case len(agents) == len(g.agents):
			agents = matching
		default:
			has := setOf(matching)
			agents = slices.DeleteFunc(agents, func(agent sequent.Name) bool { return !has[agent] })
		}
	})
	if !occurs { // every agent gives the same body
		return agents[:min(len(agents), 1)]
	}
	return agents
}

// matching returns the agents for the mark at which some contract has the transfer, unless that may be all of them.
func (g *grounding) matching(p sidedPattern) (agents []sequent.Name, all bool) {
	other, wider := p.Giver(), p.between(rule.Anyone, mark)
	if other == mark {
		other, wider = p.Receiver(), p.between(mark, rule.Anyone)
	}
	if other == mark || other == rule.Anyone {
		return nil, true
	}
	agents = slices.Concat(g.ends[p], g.ends[wider])
	if slices.Contains(agents, rule.Anyone) {
		return nil, true
	}
	agents = slices.DeleteFunc(agents, func(agent sequent.Name) bool { return g.rank[agent] == 0 })
	slices.SortFunc(agents, func(a, b sequent.Name) int { return g.rank[a] - g.rank[b] })
	return slices.Compact(agents), false
}

func (g *grounding) keep(term Term) error {
	if !g.seen[term.Body] {
		g.seen[term.Body], g.bodies, g.leaves = true, append(g.bodies, term), g.leaves+formulas.Leaves(term.Body)
	}
	if len(g.bodies) > maxBodies || g.leaves > sequent.MaxLeaves {
		return errTooManyBodies
	}
	return g.ctx.Err()
}
