package exchange

import (
	"context"
	"errors"
	"slices"

	"quid/auto"
	"quid/exchange/internal/hilbert"
	"quid/sequent"
)

// A Combination is a multiset of contracts that together promise just what they ask for.
type Combination struct {
	Terms     []Term
	Transfers sequent.Formula // !δ, where δ is all that they promise
}

// A Term is some copies of one ground body of a reusable contract.
type Term struct {
	Hyp   int // the first hypothesis that has the body
	Body  sequent.Formula
	Count int
}

// A LinearError is the refusal of a contract that is not reusable.
type LinearError struct{ Hyp int }

func (*LinearError) Error() string {
	return "this contract is not reusable, and the basis is that of reusable contracts; put `!` before it"
}

// maxBodies bounds the variables of the balance equations.
const maxBodies = 500_000

// Basis returns the minimal balanced combinations of the reusable contracts among the hypotheses
// of s: the Hilbert basis of the balance equations, with a variable for each distinct ground body.
// In an initial sequent their transfers can replace those contracts. The smallest come first.
func Basis(ctx context.Context, s sequent.Sequent) ([]Combination, error) {
	bodies, err := groundBodies(ctx, s)
	if err != nil {
		return nil, err
	}
	rows, columns := map[sequent.Formula]int32{}, make([]hilbert.Vector, len(bodies))
	for i, body := range bodies {
		var entries []hilbert.Entry
		eachTransfer(body.Body, func(t sequent.Formula, sign int64) {
			if _, seen := rows[t]; !seen {
				rows[t] = int32(len(rows))
			}
			entries = append(entries, hilbert.Entry{Index: rows[t], Value: sign})
		})
		columns[i] = hilbert.VectorOf(entries)
	}
	solutions, err := hilbert.Basis(ctx, columns, auto.Progress(ctx))
	if errors.Is(err, hilbert.ErrTooMany) || errors.Is(err, hilbert.ErrOverflow) {
		return nil, tooLarge("%v", err)
	}
	if err != nil {
		return nil, err
	}
	return combine(bodies, solutions)
}

// eachTransfer visits the transfers of some contracts, with the sign 1 if promised and -1 if asked for.
func eachTransfer(contracts sequent.Formula, visit func(t sequent.Formula, sign int64)) {
	side := func(transfers sequent.Formula, sign int64) {
		for t := range transfers.Factors() {
			if t != sequent.Unit() {
				visit(t, sign)
			}
		}
	}
	for contract := range contracts.Factors() {
		if contract != sequent.Unit() {
			side(contract.Right(), 1)
			side(contract.Left(), -1)
		}
	}
}

func combine(bodies []Term, solutions []hilbert.Vector) ([]Combination, error) {
	basis, leaves := make([]Combination, len(solutions)), int64(0)
	for i, solution := range solutions {
		promised := tallyOf(sequent.Unit())
		for _, entry := range solution {
			term := bodies[entry.Index]
			term.Count = int(min(entry.Value, sequent.MaxLeaves))
			eachTransfer(term.Body, func(t sequent.Formula, sign int64) {
				if sign > 0 {
					promised.add(t, term.Count)
				}
				leaves += int64(term.Count) // each transfer has two leaves, and is visited on both sides
			})
			if leaves >= sequent.MaxLeaves {
				return nil, tooLarge("the transfers of the basis are past the limit of 10,000,000 leaves")
			}
			basis[i].Terms = append(basis[i].Terms, term)
		}
		basis[i].Transfers = sequent.Bang(promised.tensor())
	}
	return basis, nil
}

// A grounding writes out quantifiers, but for instances with a transfer that nothing on the other side matches.
type grounding struct {
	ctx    context.Context
	agents []sequent.Name
	has    map[sidedPattern]bool
	seen   map[sequent.Formula]bool
	bodies []Term
	leaves int
}

// A sidedPattern is a transfer with anyone for each variable, that is promised or asked for.
type sidedPattern struct {
	from, giver, to, receiver sequent.Name
	sign                      int64
}

func patternOf(t sequent.Formula, sign int64, agent func(sequent.Name) sequent.Name) sidedPattern {
	return sidedPattern{t.Left().Resource(), agent(t.Left().Agent()), t.Right().Resource(), agent(t.Right().Agent()), sign}
}

func groundBodies(ctx context.Context, s sequent.Sequent) ([]Term, error) {
	var written []Term
	for i, hyp := range s.Hyps {
		for f := range hyp.Factors() {
			if f.Op() == sequent.OpContract || f.Op() == sequent.OpForall {
				return nil, &LinearError{i}
			}
			if f.Op() == sequent.OpBang && !f.Body().Is(sequent.Transfers) {
				written = append(written, Term{Hyp: i, Body: f.Body()})
			}
		}
	}
	g := grounding{ctx: ctx, agents: s.Agents, has: map[sidedPattern]bool{}, seen: map[sequent.Formula]bool{}}
	for _, term := range written {
		eachTransfer(matrix(term.Body), func(t sequent.Formula, sign int64) { g.has[patternOf(t, sign, opened)] = true })
	}
	for _, term := range written {
		if err := g.ground(term); err != nil {
			return nil, err
		}
	}
	return g.bodies, nil
}

// matrix returns a formula without its quantifier.
func matrix(f sequent.Formula) sequent.Formula {
	if f.Op() == sequent.OpForall {
		return f.Body()
	}
	return f
}

func opened(agent sequent.Name) sequent.Name {
	if agent.IsVariable() {
		return anyone
	}
	return agent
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

// candidates returns the agents at which each transfer with just that variable is matched on the other side.
func (g *grounding) candidates(contracts sequent.Formula, variable sequent.Name) []sequent.Name {
	agents, occurs, previous := slices.Clone(g.agents), false, sequent.Unit()
	eachTransfer(contracts, func(t sequent.Formula, sign int64) {
		if t == previous || t.Left().Agent() != variable && t.Right().Agent() != variable {
			return
		}
		occurs, previous = true, t
		agents = slices.DeleteFunc(agents, func(agent sequent.Name) bool {
			return !g.matched(patternOf(t, -sign, func(end sequent.Name) sequent.Name {
				if end == variable {
					return agent
				}
				return opened(end)
			}))
		})
	})
	if !occurs { // every agent gives the same body
		return agents[:min(len(agents), 1)]
	}
	return agents
}

// matched reports whether some contract may have the transfer on that side.
func (g *grounding) matched(p sidedPattern) bool {
	for _, giver := range [...]sequent.Name{p.giver, anyone} {
		for _, receiver := range [...]sequent.Name{p.receiver, anyone} {
			if g.has[sidedPattern{p.from, giver, p.to, receiver, p.sign}] {
				return true
			}
		}
	}
	return p.giver == anyone || p.receiver == anyone
}

func (g *grounding) keep(term Term) error {
	if !g.seen[term.Body] {
		g.seen[term.Body], g.bodies, g.leaves = true, append(g.bodies, term), g.leaves+term.Body.Size()
	}
	if len(g.bodies) > maxBodies || g.leaves > sequent.MaxLeaves {
		return errTooManyBodies
	}
	return g.ctx.Err()
}
