package equations

import (
	"context"
	"slices"

	"quid/sequent"
)

// A Fork is a choice or a ∀ among the factors of a clause's body. Only &-left or ∀-left removes a
// copy of it, and that takes one way through it: an alternative, or the ∀ itself at some agents.
type Fork struct {
	Formula   sequent.Formula
	Copies    int64          // that each use of the clause brings
	Variables []sequent.Name // those of the clause that are free in it
	Ways      []int32        // their clauses
}

// freeIn returns the variables that are free in f: binding all the others leaves it open.
func freeIn(f sequent.Formula, variables []sequent.Name) (free []sequent.Name) {
	for i, v := range variables {
		if f.IsOpen() && sequent.Forall(slices.Concat(variables[:i], variables[i+1:]), f).IsOpen() {
			free = append(free, v)
		}
	}
	return free
}

// addWays adds a clause for each way through the forks of c. A list with & between is one fork.
func (r *clauseReader) addWays(c *Clause) error {
	for i := range c.Forks {
		fork := &c.Forks[i]
		for rest, more := fork.Formula, true; more; {
			way := rest
			more = rest.Op() == sequent.OpChoice
			if more {
				way, rest = rest.Left(), rest.Right()
			}
			fork.Ways = append(fork.Ways, int32(len(r.market.Clauses)))
			if err := r.add(Clause{Hyp: way, Body: way, Root: c.Root, Way: int32(len(fork.Ways))}, fork.Variables); err != nil {
				return err
			}
		}
	}
	return nil
}

// isInFork reports whether variable v of the clause is free in one of its forks.
func (c *Clause) isInFork(v int) bool {
	return slices.ContainsFunc(c.Forks, func(fork Fork) bool { return slices.Contains(fork.Variables, c.Variables[v]) })
}

// A Branch is a fork with agents for its variables. Its row says that its ways are
// taken as often as the uses bring it, whichever clauses those are of.
type Branch struct {
	Formula sequent.Formula // closed
	fork    *Fork
	agents  []sequent.Name // for the fork's variables
	row     int32
	most    int64 // the copies from one use that are worth counting
}

// An origin is where the uses of a clause come from: the row that counts them, if any, and for a way its branch.
type origin struct{ clause, row, branch int32 }

// eachOrigin visits the clauses of the hypotheses, and then the ways of every branch that the visits bring about.
func (e *Equations) eachOrigin(ctx context.Context, visit func(context.Context, origin) error) error {
	for i := range e.Market.Clauses {
		if e.Market.Clauses[i].Way > 0 {
			continue
		}
		if err := visit(ctx, origin{int32(i), e.newOnceRow(i), None}); err != nil {
			return err
		}
	}
	for i := 0; i < len(e.Branches); i++ {
		for _, way := range e.Branches[i].fork.Ways {
			if err := visit(ctx, origin{way, e.Branches[i].row, int32(i)}); err != nil {
				return err
			}
		}
	}
	return nil
}

// agentsAt appends an agent for each variable of a clause: that of its branch or, for its own, Anyone.
func (e *Equations) agentsAt(agents []sequent.Name, from origin) []sequent.Name {
	c := &e.Market.Clauses[from.clause]
	for i, v := range c.Variables {
		agent := anyone
		if int32(i) >= c.Own {
			b := &e.Branches[from.branch]
			agent = b.agents[slices.Index(b.fork.Variables, v)]
		}
		agents = append(agents, agent)
	}
	return agents
}

// newUse adds the variable for a use of a clause, with the copies of forks that it brings. The agents
// must be chosen for all variables in those. It is not ok if ∀-left does not allow them there.
func (e *Equations) newUse(from origin, agents []sequent.Name) (u Use, ok bool) {
	c := &e.Market.Clauses[from.clause]
	branches := make([]int32, len(c.Forks))
	for i := range c.Forks {
		branches[i], ok = e.branch(c, &c.Forks[i], agents)
		if !ok {
			return u, false
		}
	}
	u = Use{Var: e.newVariable(), Clause: from.clause, Branch: from.branch}
	e.put(from.row, u.Var, 1)
	for i, index := range branches {
		b := &e.Branches[index]
		e.put(b.row, u.Var, -min(c.Forks[i].Copies, b.most))
	}
	return u, true
}

// branch returns the branch for a fork of c at the agents of c, and adds it if it is new.
func (e *Equations) branch(c *Clause, fork *Fork, agents []sequent.Name) (index int32, allowed bool) {
	b := Branch{Formula: fork.Formula, fork: fork}
	for _, v := range fork.Variables {
		b.agents = append(b.agents, agents[slices.Index(c.Variables, v)])
	}
	if len(b.agents) > 0 {
		b.Formula, allowed = sequent.Forall(fork.Variables, fork.Formula).Instance(b.agents)
		if !allowed {
			return 0, false
		}
	}
	index, known := e.branches[b.Formula]
	if !known {
		index = int32(len(e.Branches))
		b.row = e.newRow(Ways, int(index), 0)
		b.most = e.mostTaken(b.Formula)
		e.branches[b.Formula] = index
		e.Branches = append(e.Branches, b)
	}
	return index, true
}

// mostTaken bounds how often a proof takes θ in θ & I, where θ is one contract on one transfer, as in a range.
// Without debts, that transfer is made at most once for each token that is held at its source.
//
// Counting no more copies than that for each use still leaves enough for every θ that is taken. The
// others are all I, which stands in no other row. So "at least 25" does not put 10¹² in the system.
func (e *Equations) mostTaken(f sequent.Formula) int64 {
	s := &e.Market.Sequent
	if s.Debts || !s.Goal.Is(sequent.Allocation) || f.Op() != sequent.OpChoice || f.Right() != sequent.Unit() {
		return sequent.MaxTotal
	}
	if taken := f.Left(); taken.Op() == sequent.OpContract {
		for _, side := range [...]sequent.Formula{taken.Left(), taken.Right()} {
			if side.Op() == sequent.OpTransfer {
				return e.Market.At(PlaceOf(side.Left())).Held
			}
		}
	}
	return sequent.MaxTotal
}
