package certify

import (
	"context"
	"errors"

	"quid/auto/internal/trusted/equations"
	"quid/sequent"
)

var (
	errBadTransfer     = errors.New("the certificate lists a transfer that is open, repeated or impossible")
	errUsableRule      = errors.New("the certificate leaves out a rule that could be used")
	errMissingTransfer = errors.New("the certificate leaves out a transfer that could be made")
)

// An audit checks a pruning against its market.
type audit struct {
	*equations.Market
	ctx  context.Context
	dead []bool // for each clause: it has been shown that no exchange uses it
	live map[pattern]bool

	holders, wanters map[sequent.Name][]sequent.Name // by resource
}

// Pruning returns nil if the pruning leaves out no transfer that an exchange of the market can make.
// It takes time in proportion to the market and the pruning.
//
// Each transfer of an exchange is possible, and either stands in no contract
// or, by balance, is both asked for and promised by clauses in use. So it is
// enough that no dead clause can be in use, and that all such transfers of the others are live or pooled.
func Pruning(ctx context.Context, m *equations.Market, p equations.Pruning) error {
	if !m.Sequent.Goal.Is(sequent.Allocation) {
		return nil // its equations do not read the pruning
	}
	a := audit{
		Market: m, ctx: ctx,
		dead:    make([]bool, len(m.Clauses)),
		live:    make(map[pattern]bool, len(p.Live)),
		holders: map[sequent.Name][]sequent.Name{},
		wanters: map[sequent.Name][]sequent.Name{},
	}
	for _, t := range p.Live {
		if !t.IsGround() || a.live[t] || !a.IsPossible(t) {
			return errBadTransfer
		}
		a.live[t] = true
	}
	for _, at := range m.Places {
		if at.Held > 0 {
			a.holders[at.Resource] = append(a.holders[at.Resource], at.Agent)
		}
		if at.Wanted > 0 {
			a.wanters[at.Resource] = append(a.wanters[at.Resource], at.Agent)
		}
	}
	if err := a.checkDead(p.Dead); err != nil {
		return err
	}
	return a.checkLive(p.Pools)
}

// checkDead marks the clauses in turn. A use of a clause makes every one of its
// transfers. So it cannot be used if one is impossible, or stands in a contract and
// is asked for, or promised, by none of the clauses that are left.
func (a *audit) checkDead(dead []equations.DeadClause) error {
	if len(dead) == 0 {
		return nil
	}
	asks, promises := census{}, census{}
	count := func(clause, n int) {
		for _, part := range a.Clauses[clause].Parts {
			if part.Asked > 0 {
				asks.add(part.Pattern, n)
			}
			if part.Promised > 0 {
				promises.add(part.Pattern, n)
			}
		}
	}
	for clause := range a.Clauses {
		if err := a.ctx.Err(); err != nil {
			return err
		}
		count(clause, 1)
	}
	for _, d := range dead {
		if err := a.ctx.Err(); err != nil {
			return err
		}
		if !a.HasPart(d) || a.dead[d.Clause] {
			return errUsableRule
		}
		part := a.Clauses[d.Clause].Parts[d.Part]
		answered := asks.overlaps(part.Pattern) && promises.overlaps(part.Pattern)
		if a.IsPossible(part.Pattern) && (part.Free > 0 || answered) {
			return errUsableRule
		}
		a.dead[d.Clause] = true
		count(int(d.Clause), -1)
	}
	return nil
}

// checkLive makes sure that every possible transfer that is free, or both asked for and promised, is live,
// unless all the parts that ask for it and promise it are pooled.
func (a *audit) checkLive(pools equations.Pools) error {
	asks, promises := map[pattern]bool{}, map[pattern]bool{} // true if some part with the pattern is not pooled
	for i, clause := range a.Clauses {
		for _, part := range clause.Parts {
			// If the part has no possible instance but a live one, nothing is missing, whatever it meets.
			if a.dead[i] || part.IsGround() && a.live[part.Pattern] || !a.IsPossible(part.Pattern) {
				continue
			}
			if part.Free > 0 { // only a contract has variables, so this is one transfer, and it is not live
				return errMissingTransfer
			}
			isUnpooled := !pools.Has(a.Market, &part)
			if part.Asked > 0 {
				asks[part.Pattern] = isUnpooled || asks[part.Pattern]
			}
			if part.Promised > 0 {
				promises[part.Pattern] = isUnpooled || promises[part.Pattern]
			}
		}
	}
	all, unpooled := make(map[pattern][]pattern, len(asks)), map[pattern][]pattern{}
	for ask, isUnpooled := range asks {
		for key := range keysOf(ask) {
			all[key] = append(all[key], ask)
			if isUnpooled && pools[ask.Opened()] != 0 { // no other can meet a pooled promise
				unpooled[key] = append(unpooled[key], ask)
			}
		}
	}
	// A transfer is an instance of four patterns at most, so this meets each live one at most sixteen times.
	for promise, isUnpooled := range promises {
		filed := unpooled
		if isUnpooled {
			filed = all
		}
		for key := range keysOverlapping(promise) {
			for _, ask := range filed[key] {
				if err := a.checkPair(promise, ask); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// checkPair makes sure that every possible instance of two possible patterns that overlap is live.
func (a *audit) checkPair(p, q pattern) error {
	if err := a.ctx.Err(); err != nil {
		return err
	}
	// As in CanLeave and CanArrive.
	givers, recipients := a.holders[p.From.Resource], a.wanters[p.To.Resource]
	if a.Sequent.Debts {
		givers = a.Sequent.Agents
	}
	if a.Sequent.Debts || a.Open {
		recipients = a.Sequent.Agents
	}
	for t := range between(p, agentsAt(p.From, q.From, givers), agentsAt(p.To, q.To, recipients)) {
		// No instance may send a transfer with a variable to the place that it starts from.
		if t.From == t.To && (!p.IsGround() || !q.IsGround()) {
			continue
		}
		if !a.live[t] {
			return errMissingTransfer
		}
	}
	return nil
}

// agentsAt returns who can stand at one end of two patterns: the agent that either names, or else any candidate.
func agentsAt(p, q equations.Place, candidates []sequent.Name) []sequent.Name {
	if !p.IsOpen() {
		return []sequent.Name{p.Agent}
	}
	if !q.IsOpen() {
		return []sequent.Name{q.Agent}
	}
	return candidates
}
