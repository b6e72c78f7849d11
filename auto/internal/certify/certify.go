// Package certify checks, in exact arithmetic, that a system has no solution
// or none that is cheaper. It shares no code with the search.
package certify

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"quid/auto/internal/ilp"
)

type term struct {
	variable int32
	coef     number
}

type row struct {
	terms []term
	rhs   number
}

// A span is the values that a variable can still take. The zero span is 0 to infinity.
type span struct {
	low, high number
	bounded   bool
}

// A split is an open case: what to take back when it closes, and what holds afterwards.
type split struct {
	trail, rows int
	absurd      bool
	otherwise   func()
}

type change struct {
	variable int32
	old      span
}

type checker struct {
	system  *ilp.System
	rows    []*row // nil where a row is not defined
	defined []int32
	spans   []span
	trail   []change
	splits  []split
	absurd  bool // the present case has reached a contradiction
	sum     []number
	scratch []term
}

// Check returns nil if the certificate shows that the system has no solution,
// or with a cutoff, none whose cost is at most that.
func Check(ctx context.Context, system *ilp.System, cutoff *big.Int, certificate ilp.Certificate) error {
	c := checker{system: system, rows: make([]*row, len(system.Rows)), spans: make([]span, system.Vars, system.Vars+len(system.Rows)+len(certificate)+1)}
	rows := make([]row, len(system.Rows))
	for i, r := range system.Rows {
		rows[i], c.rows[i] = row{convert(r.Terms, 1), whole(r.RHS)}, &rows[i]
	}
	if id := int32(len(system.Rows)); cutoff != nil && c.fresh(id) {
		c.atMost(id, convert(system.Cost, 1), fromBig(cutoff))
	}
	for i, step := range certificate {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !c.apply(step) {
			return fmt.Errorf("step %d of the certificate does not hold", i+1)
		}
	}
	if !c.absurd || len(c.splits) > 0 {
		return errors.New("the certificate ends before every case is refuted")
	}
	return nil
}

func convert(terms []ilp.Term, sign int64) []term {
	out := make([]term, len(terms), len(terms)+1)
	for i, t := range terms {
		out[i] = term{t.Var, whole(t.Coef).times(whole(sign))}
	}
	return out
}

func (c *checker) apply(step ilp.Step) bool {
	switch s := step.(type) {
	case ilp.AssumeBound:
		return c.assumeBound(s)
	case ilp.AssumeRow:
		return c.assumeRow(s)
	case ilp.AssumeIdle:
		return c.assumeIdle(s)
	case ilp.Close:
		return c.close()
	}
	// The checker may find a contradiction before the search did, and then needs no more steps in this case.
	return c.absurd || c.deduce(step)
}

func (c *checker) deduce(step ilp.Step) bool {
	switch s := step.(type) {
	case ilp.Tighten:
		for _, id := range s {
			if !c.hasRow(id) {
				return false
			}
			c.tighten(c.rows[id])
		}
		return true
	case ilp.Combine:
		return c.combine(ilp.Sum(s), c.tighten)
	case ilp.Divide:
		return c.combine(ilp.Sum(s), c.divide)
	case ilp.Derive:
		return c.fresh(s.Row) && c.combine(s.Sum, func(r *row) { c.define(s.Row, &row{slices.Clone(r.terms), r.rhs}) })
	}
	return false
}

func (c *checker) hasRow(id int32) bool { return id >= 0 && int(id) < len(c.rows) && c.rows[id] != nil }

func (c *checker) hasVariable(v int32) bool {
	slackOf := v - int32(c.system.Vars)
	return v >= 0 && slackOf < 0 || int(slackOf) >= len(c.system.Rows) && c.hasRow(slackOf)
}

// fresh makes room for a row, and reports whether it is undefined. Nothing then mentions its slack.
func (c *checker) fresh(id int32) bool {
	c.rows = append(c.rows, make([]*row, max(0, int(id)+1-len(c.rows)))...)
	c.spans = append(c.spans, make([]span, c.system.Vars+len(c.rows)-len(c.spans))...)
	return id >= 0 && c.rows[id] == nil
}

func (c *checker) define(id int32, r *row) { c.rows[id], c.defined = r, append(c.defined, id) }

func (c *checker) atMost(id int32, terms []term, rhs number) {
	c.define(id, &row{append(terms, term{int32(c.system.Vars) + id, whole(1)}), rhs})
}

func (c *checker) open(otherwise func()) {
	c.splits = append(c.splits, split{len(c.trail), len(c.defined), c.absurd, otherwise})
}

func (c *checker) close() bool {
	if !c.absurd || len(c.splits) == 0 {
		return false
	}
	s := c.splits[len(c.splits)-1]
	for i := len(c.trail) - 1; i >= s.trail; i-- {
		c.spans[c.trail[i].variable] = c.trail[i].old
	}
	for _, id := range c.defined[s.rows:] {
		c.rows[id] = nil
	}
	c.splits, c.trail, c.defined, c.absurd = c.splits[:len(c.splits)-1], c.trail[:s.trail], c.defined[:s.rows], s.absurd
	s.otherwise()
	return true
}

// An integer is at most k, or at least k+1.
func (c *checker) assumeBound(s ilp.AssumeBound) bool {
	if !c.hasVariable(s.Var) {
		return false
	}
	if bound := fromBig(s.Bound); s.AtLeast {
		c.open(func() { c.lower(s.Var, bound.minus(whole(1))) })
		c.raise(s.Var, bound)
	} else {
		c.open(func() { c.raise(s.Var, bound.plus(whole(1))) })
		c.lower(s.Var, bound)
	}
	return true
}

// So is a sum of integers.
func (c *checker) assumeRow(s ilp.AssumeRow) bool {
	for _, t := range s.Terms {
		if !c.hasVariable(t.Var) {
			return false
		}
	}
	if !c.fresh(s.Row) {
		return false
	}
	rhs := fromBig(s.RHS)
	c.open(func() { c.atMost(s.Row, convert(s.Terms, -1), whole(-1).minus(rhs)) })
	c.atMost(s.Row, convert(s.Terms, 1), rhs)
	return true
}

// An arc in use that leaves one of the nodes is reached from a source. No
// source is among them, so on the way some arc enters them.
func (c *checker) assumeIdle(s ilp.AssumeIdle) bool {
	inside := make([]bool, len(c.system.Sources))
	for _, node := range s.Nodes {
		if node < 0 || int(node) >= len(inside) || c.system.Sources[node] {
			return false
		}
		inside[node] = true
	}
	if !c.fresh(s.Row) {
		return false
	}
	var entering []term
	counted := map[int32]bool{}
	c.open(func() { c.atMost(s.Row, entering, whole(-1)) })
	for _, arc := range c.system.Arcs {
		if inside[arc.From] {
			c.lower(arc.Var, number{})
		} else if inside[arc.To] && !counted[arc.Var] {
			counted[arc.Var], entering = true, append(entering, term{arc.Var, whole(-1)})
		}
	}
	return true
}
