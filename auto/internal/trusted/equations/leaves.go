package equations

import (
	"context"
	"slices"

	"quid/sequent"
)

// A matcher writes the equations of a goal that is no allocation. ⊸-left and
// ⊸⊸-left need an allocation on the right, so only Ax closes a leaf of such a
// goal other than I. The hypotheses must yield those leaves, as written.
type matcher struct {
	*Equations
	rows map[sequent.Formula]int32 // for each distinct leaf

	// An idle contract goes only by ⊸⊸-left, under an I: a leaf of the goal, or one that Cut brings in.
	discardsIdle bool
}

// IsIdle reports whether f is a contract with no transfer on either side.
func IsIdle(f sequent.Formula) bool {
	return f.Op() == sequent.OpContract && f.Left().Is(sequent.Allocation) && f.Right().Is(sequent.Allocation)
}

func (e *Equations) matchLeaves(ctx context.Context) error {
	m := matcher{Equations: e, rows: map[sequent.Formula]int32{}, discardsIdle: e.Market.Sequent.Debts}
	for leaf, n := range e.Market.Sequent.Goal.Counts() {
		if err := m.want(leaf, n); err != nil {
			return err
		}
	}
	for _, leaf := range e.Leaves {
		if m.discardsIdle && IsIdle(leaf) { // so there may be more of it than the goal has
			e.put(m.rows[leaf], e.newVariable(), -1)
		}
	}
	if len(e.Market.Places) > 0 { // no leaf can use up a token, so this row cannot be met
		e.newRow(Token, 0, int64(len(e.Market.Places)))
	}
	return e.eachOrigin(ctx, m.addClause)
}

// want counts n copies of a leaf of the goal.
func (m *matcher) want(leaf sequent.Formula, n int) error {
	switch leaf.Op() {
	case sequent.OpUnit:
		m.discardsIdle = true
		return nil
	case sequent.OpTransfer, sequent.OpContract, sequent.OpBang:
		row, known := m.rows[leaf]
		if !known {
			row = m.newRow(Leaf, len(m.Leaves), 0)
			m.rows[leaf] = row
			m.Leaves = append(m.Leaves, leaf)
		}
		m.Rows[row].RHS += int64(n)
		return nil
	case sequent.OpAtom, sequent.OpTensor, sequent.OpForall, sequent.OpChoice, sequent.OpMetavariable:
	}
	return ErrOperator
}

// addClause adds the variables for a clause: for its copies, if it is reusable and a leaf itself, and for its instances.
func (m *matcher) addClause(ctx context.Context, from origin) error {
	c := &m.Market.Clauses[from.clause]
	if row, wanted := m.rows[c.Hyp]; wanted && c.Hyp.Op() == sequent.OpBang {
		kept := Use{Var: m.newVariable(), Clause: from.clause, Branch: None, Kept: true}
		m.put(row, kept.Var, 1)
		m.Uses = append(m.Uses, kept)
	}
	var open []sequent.Formula
	for f := range c.Body.Counts() {
		if f.IsOpen() && !isFork(f) {
			open = append(open, f)
		}
	}
	u := unifier{positions: positions{}, agents: m.agentsAt(nil, from)}
	u.note(c.Variables)
	for v, parts := range c.spread(nil)[:c.Own] {
		if parts == 0 && len(m.Market.Sequent.Agents) > 0 {
			u.agents[v] = m.Market.Sequent.Agents[0] // as good as any, for a variable that does not occur
		}
	}
	return m.match(ctx, from, open, &u)
}

func isFork(f sequent.Formula) bool { return f.Op() == sequent.OpChoice || f.Op() == sequent.OpForall }

// match tries each way to make the open factors of a clause leaves of the goal, given the agents so
// far. Such a factor has a transfer, so it is not idle and must become one. It leaves u as it found it.
func (m *matcher) match(ctx context.Context, from origin, open []sequent.Formula, u *unifier) error {
	if len(open) == 0 {
		return m.tryEveryAgent(ctx, from, u.agents, 0)
	}
	if err := m.budget(ctx); err != nil {
		return err
	}
	chosen := len(u.chosen)
	for _, leaf := range m.Leaves {
		if u.unify(open[0], leaf) {
			if err := m.match(ctx, from, open[1:], u); err != nil {
				return err
			}
		}
		u.takeBack(chosen)
	}
	return nil
}

// tryEveryAgent grounds the variables from v on that are still open. They occur only in forks.
func (m *matcher) tryEveryAgent(ctx context.Context, from origin, agents []sequent.Name, v int) error {
	if err := m.budget(ctx); err != nil {
		return err
	}
	skipped := slices.Index(agents[v:], anyone)
	if skipped < 0 {
		m.use(from, slices.Clone(agents))
		return nil
	}
	v += skipped
	for _, agents[v] = range m.Market.Sequent.Agents {
		if err := m.tryEveryAgent(ctx, from, agents, v+1); err != nil {
			return err
		}
	}
	agents[v] = anyone
	return nil
}

// A unifier has an agent, or Anyone, for each variable of a clause.
type unifier struct {
	positions
	agents []sequent.Name
	chosen []int32 // the variables that unify has ground, in that order
}

// takeBack opens all but the first n of the chosen variables again.
func (u *unifier) takeBack(n int) {
	for _, v := range u.chosen[n:] {
		u.agents[v] = anyone
	}
	u.chosen = u.chosen[:n]
}

// unify chooses agents so that a part of a contract becomes f, and reports whether it can.
// Read has refused any such part whose connectives are not binary.
func (u *unifier) unify(pattern, f sequent.Formula) bool {
	for pattern.IsOpen() {
		if pattern.Op() != f.Op() || pattern.Size() != f.Size() {
			return false
		}
		if pattern.Op() == sequent.OpAtom {
			v := u.positions[pattern.Agent()]
			if u.agents[v] == anyone {
				u.agents[v] = f.Agent()
				u.chosen = append(u.chosen, v)
			}
			return u.agents[v] == f.Agent() && pattern.Resource() == f.Resource()
		}
		if !u.unify(pattern.Left(), f.Left()) {
			return false
		}
		_, m := pattern.Run()
		if _, n := f.Run(); m > 1 && n > 1 { // the other copies are alike
			return m == n
		}
		pattern = pattern.Right()
		f = f.Right()
	}
	return pattern == f
}

// use adds the variable for an instance, if it is allowed and all that it yields has somewhere to go.
func (m *matcher) use(from origin, agents []sequent.Name) {
	c := &m.Market.Clauses[from.clause]
	body, allowed := m.instance(c, agents)
	if !allowed {
		return
	}
	var leaves []entry
	for f, n := range body.Counts() {
		row, wanted := m.rows[f]
		switch {
		case wanted:
			leaves = append(leaves, entry{row: row, coef: int64(n)})
		case f == sequent.Unit(), isFork(f), m.discardsIdle && IsIdle(f):
		default:
			return
		}
	}
	if len(leaves) == 0 && len(c.Forks) == 0 && from.row == None {
		return // its variable would stand in no row
	}
	u, _ := m.newUse(from, agents) // the whole instance is allowed
	for _, leaf := range leaves {
		m.put(leaf.row, u.Var, leaf.coef)
	}
	m.Moves[u.Var] = 1 // so that the smallest solution has the fewest uses
	u.Agents = agents
	m.Uses = append(m.Uses, u)
}

// instance returns the body of a clause at some agents, if ∀-left allows them.
func (m *matcher) instance(c *Clause, agents []sequent.Name) (body sequent.Formula, allowed bool) {
	if len(agents) == 0 {
		return c.Body, true
	}
	for i := range agents {
		if !m.Market.Agents.Has(agents[i]) {
			return c.Body, false
		}
	}
	return sequent.Forall(c.Variables, c.Body).Instance(agents)
}
