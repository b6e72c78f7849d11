package equations

import (
	"context"

	"quid/sequent"
)

// A Fork is a choice or a ∀ among the factors of a clause's body. Only &-left or ∀-left removes a
// copy of it, and that takes one way through it: an alternative, or the ∀ itself at some agents.
type Fork struct {
	Formula   sequent.Formula
	Copies    int64          // that each use of the clause brings
	Variables []sequent.Name // those of the clause that are free in it
	Ways      []int32        // their clauses

	at []int32 // where each variable stands among those of the clause
}

// freeIn returns the variables that are free in a contract, in the order written.
func freeIn(f sequent.Formula) []sequent.Name {
	if !f.IsOpen() {
		return nil
	}
	finder := variableFinder{passed: map[sequent.Name]int{}}
	finder.walk(f)
	return finder.free
}

type variableFinder struct {
	free   []sequent.Name
	passed map[sequent.Name]int // above 0 for a variable that is listed already, or bound where the walk is
}

// walk loops down the right side, since a flat list can be millions long.
func (v *variableFinder) walk(f sequent.Formula) {
	for f.IsOpen() {
		if base, n := f.Run(); n > 1 {
			f = base
			continue
		}
		switch f.Op() {
		case sequent.OpUnit, sequent.OpMetavariable, sequent.OpAtom: // only the last can be open
			if v.passed[f.Agent()] == 0 {
				v.passed[f.Agent()]++
				v.free = append(v.free, f.Agent())
			}
			return
		case sequent.OpForall:
			v.bind(f.Variables(), 1)
			defer v.bind(f.Variables(), -1)
			f = f.Body()
		case sequent.OpBang:
			f = f.Body()
		case sequent.OpTransfer, sequent.OpTensor, sequent.OpContract, sequent.OpChoice:
			v.walk(f.Left())
			f = f.Right()
		}
	}
}

func (v *variableFinder) bind(variables []sequent.Name, times int) {
	for _, name := range variables {
		v.passed[name] += times
	}
}

// positions say where each variable stands in a list.
type positions map[sequent.Name]int32

func (p positions) note(list []sequent.Name) {
	for i, v := range list {
		p[v] = int32(i)
	}
}

func (p positions) of(variables []sequent.Name) (at []int32) {
	for _, v := range variables {
		at = append(at, p[v])
	}
	return at
}

// addWays adds a clause for each way through the forks of c. A list with & between is one fork.
func (r *clauseReader) addWays(ctx context.Context, c *Clause) error {
	for i := range c.Forks {
		fork := &c.Forks[i]
		inFork := positions{}
		inFork.note(fork.Variables)
		for rest, more := fork.Formula, true; more; {
			way := rest
			more = rest.Op() == sequent.OpChoice
			if more {
				way, rest = rest.Left(), rest.Right()
			}
			number := int32(len(r.market.Clauses))
			fork.Ways = append(fork.Ways, number)
			outer := freeIn(way)
			if len(outer) > 0 {
				r.market.outerAt[number] = inFork.of(outer)
			}
			clause := Clause{Hyp: way, Body: way, Root: c.Root, Way: int32(len(fork.Ways))}
			if err := r.add(ctx, clause, outer); err != nil {
				return err
			}
		}
	}
	return nil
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
	for range c.Own {
		agents = append(agents, anyone)
	}
	for _, i := range e.Market.outerAt[from.clause] {
		agents = append(agents, e.Branches[from.branch].agents[i])
	}
	return agents
}

// newUse adds the variable for a use of a clause, with the copies of forks that it brings. The agents
// must be chosen for all variables in those. It is not ok if ∀-left does not allow them there.
func (e *Equations) newUse(from origin, agents []sequent.Name) (u Use, ok bool) {
	c := &e.Market.Clauses[from.clause]
	e.chosen += len(agents)
	branches := make([]int32, len(c.Forks))
	for i := range c.Forks {
		branches[i], ok = e.branch(&c.Forks[i], agents)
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

// branch returns the branch for a fork at the agents of its clause, and adds it if it is new.
func (e *Equations) branch(fork *Fork, agents []sequent.Name) (index int32, allowed bool) {
	b := Branch{Formula: fork.Formula, fork: fork}
	for _, i := range fork.at {
		b.agents = append(b.agents, agents[i])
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
