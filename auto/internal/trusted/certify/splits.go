package certify

import (
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// A split is an open first case: the state to go back to when it closes, and the second case.
type split struct {
	trail, rows, variables int
	contradicted           bool
	assumeSecond           func()
}

// open starts the first case of a split. The caller assumes it next.
func (c *checker) open(assumeSecond func()) {
	c.splits = append(c.splits, split{len(c.trail), len(c.history), len(c.bounds), c.contradicted, assumeSecond})
}

// close ends a first case, which must be contradicted, and forgets all that
// followed from it. Any solution must then lie in the second.
func (c *checker) close() bool {
	if !c.contradicted || len(c.splits) == 0 {
		return false
	}
	s := c.splits[len(c.splits)-1]
	c.splits = c.splits[:len(c.splits)-1]

	for _, undone := range slices.Backward(c.trail[s.trail:]) {
		c.bounds[undone.variable] = undone.old
	}
	c.trail = c.trail[:s.trail]
	for _, id := range c.history[s.rows:] {
		delete(c.defined, id)
	}
	c.history = c.history[:s.rows]
	c.bounds = c.bounds[:s.variables] // only the rows just deleted had those slacks
	c.contradicted = s.contradicted

	s.assumeSecond()
	return true
}

// assumeBound is sound because an integer is at most k, or at least k+1.
func (c *checker) assumeBound(s ilp.AssumeBound) bool {
	v, exists := c.variable(s.Var)
	bound, given := copied(s.Bound)
	if !exists || !given {
		return false
	}
	if s.AtLeast {
		c.open(func() { c.lower(v, bound.minus(whole(1))) })
		c.raise(v, bound)
	} else {
		c.open(func() { c.raise(v, bound.plus(whole(1))) })
		c.lower(v, bound)
	}
	return true
}

// assumeRow is sound because a sum of integers is one: Σ ≤ k, or −Σ ≤ −k−1.
func (c *checker) assumeRow(s ilp.AssumeRow) bool {
	rhs, given := copied(s.RHS)
	if !given || c.row(s.Row) != nil {
		return false
	}
	var terms, negated []term
	seen := make(map[int32]bool, len(s.Terms))
	for _, t := range s.Terms {
		v, exists := c.variable(t.Var)
		if !exists || seen[v] {
			return false
		}
		seen[v] = true
		terms = append(terms, term{v, whole(t.Coef)})
		negated = append(negated, term{v, whole(t.Coef).negated()})
	}
	c.open(func() { c.defineAtMost(s.Row, negated, rhs.negated().minus(whole(1))) })
	c.defineAtMost(s.Row, terms, rhs)
	return true
}

// assumeIdle splits on nodes of which none is a source. If an arc that leaves
// one of them is in use, it is reached from a source along arcs in use. That
// path starts outside the nodes, so one of its arcs enters them.
func (c *checker) assumeIdle(s ilp.AssumeIdle) bool {
	if c.row(s.Row) != nil {
		return false
	}
	inside := make([]bool, len(c.system.Sources))
	for _, node := range s.Nodes {
		if node < 0 || int(node) >= len(inside) || c.system.Sources[node] {
			return false
		}
		inside[node] = true
	}

	var leaving []int32
	var entering []term // negated, so that "at least one" reads −Σ ≤ −1
	seen := map[int32]bool{}
	for _, arc := range c.system.Arcs {
		if inside[arc.From] {
			leaving = append(leaving, arc.Var)
		} else if inside[arc.To] && !seen[arc.Var] {
			seen[arc.Var] = true
			entering = append(entering, term{arc.Var, whole(-1)})
		}
	}
	c.open(func() { c.defineAtMost(s.Row, entering, whole(-1)) })
	for _, v := range leaving {
		c.lower(v, whole(0))
	}
	return true
}
