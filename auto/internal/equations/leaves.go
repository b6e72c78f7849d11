package equations

import (
	"context"
	"slices"

	"quid/sequent"
)

// A matcher writes the equations of a goal that is no allocation. Only Ax
// closes a leaf of such a goal, so the hypotheses must yield its leaves as written.
type matcher struct {
	*Equations
	rows     map[sequent.Formula]int32
	discards bool
}

// IsIdle reports whether f is a contract with no transfer on either side.
func IsIdle(f sequent.Formula) bool {
	return f.Op() == sequent.OpContract && f.Left().Is(sequent.Allocation) && f.Right().Is(sequent.Allocation)
}

func (e *Equations) matchLeaves(ctx context.Context) error {
	// An idle contract goes only by ⊸⊸-left, under an I: a leaf of the goal, or one that Cut brings in.
	m := matcher{Equations: e, rows: map[sequent.Formula]int32{}, discards: e.Market.Sequent.Debts}
	for leaf := range e.Market.Sequent.Goal.Factors() {
		if leaf == sequent.Unit() {
			m.discards = true
			continue
		}
		if _, known := m.rows[leaf]; !known {
			m.rows[leaf], e.Leaves = e.row(Leaf, len(e.Leaves), 0), append(e.Leaves, leaf)
		}
		e.Rows[m.rows[leaf]].RHS++
	}
	for _, leaf := range e.Leaves {
		if m.discards && IsIdle(leaf) {
			e.put(m.rows[leaf], e.variable(), -1)
		}
	}
	if len(e.Market.Places) > 0 {
		e.row(Token, 0, int64(len(e.Market.Places)))
	}
	for i, c := range e.Market.Clauses {
		if row, wanted := m.rows[c.Hyp]; wanted && c.Copies == 0 {
			e.Uses = append(e.Uses, Use{Var: e.variable(), Clause: int32(i), Kept: true})
			e.put(row, int32(e.Vars-1), 1)
		}
		open := slices.DeleteFunc(slices.Collect(c.Body.Factors()), func(f sequent.Formula) bool { return !f.IsOpen() })
		if err := m.match(ctx, i, e.once(i), open, slices.Repeat([]sequent.Name{Anyone}, len(c.Variables))); err != nil {
			return err
		}
	}
	return nil
}

// match tries each way to make the open factors of a clause leaves of the goal.
func (m *matcher) match(ctx context.Context, clause int, once int32, open []sequent.Formula, agents []sequent.Name) error {
	if err := m.budget(ctx); err != nil {
		return err
	}
	if len(open) == 0 || !slices.Contains(agents, Anyone) {
		m.use(clause, once, slices.Clone(agents))
		return nil
	}
	bound := slices.Clone(agents)
	for _, leaf := range m.Leaves {
		if copy(bound, agents); !unify(open[0], leaf, m.Market.Clauses[clause].Variables, bound) {
			continue
		}
		if err := m.match(ctx, clause, once, open[1:], bound); err != nil {
			return err
		}
	}
	return nil
}

// unify extends agents so that pattern becomes f, if it can.
func unify(pattern, f sequent.Formula, variables, agents []sequent.Name) bool {
	for ; pattern.IsOpen(); pattern, f = pattern.Right(), f.Right() {
		if pattern.Op() != f.Op() || pattern.Size() != f.Size() {
			return false
		}
		if pattern.Op() == sequent.OpAtom {
			agent := &agents[slices.Index(variables, pattern.Agent())]
			if *agent == Anyone {
				*agent = f.Agent()
			}
			return *agent == f.Agent() && pattern.Resource() == f.Resource()
		}
		if !unify(pattern.Left(), f.Left(), variables, agents) {
			return false
		}
	}
	return pattern == f
}

// use adds the variable for an instance, if it is allowed and all that it yields has somewhere to go.
func (m *matcher) use(clause int, once int32, agents []sequent.Name) {
	body, allowed := m.instance(&m.Market.Clauses[clause], agents)
	if !allowed {
		return
	}
	var rows []int32
	for f := range body.Factors() {
		if row, wanted := m.rows[f]; wanted {
			rows = append(rows, row)
		} else if f != sequent.Unit() && (!m.discards || !IsIdle(f)) {
			return
		}
	}
	if len(rows) == 0 && once < 0 {
		return
	}
	v := m.variable()
	for _, row := range append(rows, once) {
		m.put(row, v, 1)
	}
	m.Moves[v] = 1 // so that the smallest solution has the fewest uses
	m.Uses = append(m.Uses, Use{Var: v, Clause: int32(clause), Agents: agents})
}

func (m *matcher) instance(c *Clause, agents []sequent.Name) (body sequent.Formula, allowed bool) {
	if len(agents) == 0 {
		return c.Body, true
	}
	for i := range agents {
		if agents[i] == Anyone && len(m.Market.Agents) > 0 { // the variable does not occur
			agents[i] = m.Market.Sequent.Agents[0]
		}
		if !m.Market.Agents[agents[i]] {
			return c.Body, false
		}
	}
	return sequent.Forall(c.Variables, c.Body).Instance(agents)
}
