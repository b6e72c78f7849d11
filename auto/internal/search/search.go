// Package search solves systems of integer equations, and writes a certificate
// for each refutation and each optimum. It knows nothing of the logic.
//
// It propagates bounds and splits what is left into independent components. On
// each it tries cheap techniques, then presolves, then races strategies that are
// thorough. One of them, in package exact, always ends. Each technique has a file.
package search

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"quid/auto/internal/ilp"
)

// Huge stands in a solution for any value that is at least as large.
const Huge = 1 << 60

// Options bound and observe a search.
type Options struct {
	Work  int64         // if positive, stop after this much work, about a nanosecond a unit
	Cases *atomic.Int64 // if not nil, counts the cases tried
}

// A Result is what a search found. Unless it was Stopped, it has a solution or
// a certificate that there is none, or from Minimize both: a solution, and a
// certificate that none costs less.
type Result struct {
	Solution    []int64
	Cost        *big.Int // of the solution, from Minimize
	Certificate ilp.Certificate
	Stopped     bool
	Floor       *big.Int // from Minimize, if known: no solution costs less
	Work        int64
}

// Solve looks for any solution, and ignores the system's cost.
func Solve(ctx context.Context, system *ilp.System, options Options) Result {
	if x := trivial(system); x != nil && Stranded(system, x) == nil {
		return Result{Solution: x}
	}
	c, p := prepare(ctx, system, options)
	return c.result(c.refute(p))
}

// Minimize looks for the cheapest solution, given one to start from. The cost must be bounded below.
func Minimize(ctx context.Context, system *ilp.System, start []int64, options Options) Result {
	c, p := prepare(ctx, system, options)
	p.cost = make([]int64, system.Vars)
	for _, t := range system.Cost {
		p.cost[t.Var] = t.Coef
	}
	if !slices.Contains(start, Huge) { // otherwise its cost is not known
		c.best = outcome{solution: start, cost: p.costOf(start)}
		c.capByCost(p)
	}
	return c.result(c.refute(p))
}

// capByCost bounds the variables by the cost to beat, where no cost is negative.
func (c *connector) capByCost(p *problem) {
	if !c.best.cost.IsInt64() || c.best.cost.Sign() <= 0 || slices.Min(p.cost) < 0 {
		return
	}
	c.steps = append(c.steps, ilp.Tighten{int32(len(p.rows))})
	for v, cost := range p.cost {
		if cost > 0 && (c.best.cost.Int64()-1)/cost <= c.largest {
			p.high[v] = (c.best.cost.Int64() - 1) / cost
		}
	}
}

func prepare(ctx context.Context, system *ilp.System, options Options) (*connector, *problem) {
	p := &problem{
		ids: newPartition(system.Vars), low: make([]int64, system.Vars),
		high: slices.Repeat([]int64{infinite}, system.Vars), rows: make([]row, len(system.Rows)),
	}
	norm := 1.0
	for i, r := range system.Rows {
		p.rows[i] = row{int32(i), r.Linking, r.Terms, r.RHS}
		sum := 0.0
		for _, t := range r.Terms {
			sum += math.Abs(float64(t.Coef))
		}
		norm = max(norm, sum)
	}
	j := &job{ctx: ctx, vars: int32(system.Vars), largest: int64(min(1<<25, 0x1p59/norm)), progress: options.Cases}
	j.nextRow.Store(int32(len(system.Rows) + 1))
	w := &worker{job: j, limit: options.Work}
	if w.limit <= 0 {
		w.limit = infinite / 2
	}
	return newConnector(w, system), p
}

// trivial returns the solution, if there is one, in which only variables that occur in a single row are not zero.
func trivial(s *ilp.System) []int64 {
	occurs, x := make([]int32, s.Vars), make([]int64, s.Vars)
	for _, r := range s.Rows {
		for _, t := range r.Terms {
			occurs[t.Var]++
		}
	}
	for _, r := range s.Rows {
		if r.RHS == 0 {
			continue
		}
		i := slices.IndexFunc(r.Terms, func(t ilp.Term) bool { return occurs[t.Var] == 1 && abs(t.Coef) == 1 && t.Coef*r.RHS > 0 })
		if i < 0 {
			return nil
		}
		x[r.Terms[i].Var] = abs(r.RHS)
	}
	return x
}

func (c *connector) result(exhausted bool) Result {
	r := Result{Cost: c.best.cost, Stopped: c.stopped, Floor: c.floor, Work: c.spent}
	if c.best.solution != nil {
		r.Solution = c.best.solution[:c.system.Vars]
	}
	if exhausted {
		r.Certificate, r.Floor = c.steps, r.Cost
	}
	if r.Floor != nil && r.Cost != nil && r.Cost.Cmp(r.Floor) < 0 {
		r.Floor = r.Cost
	}
	return r
}

// Stranded returns the connected sets of nodes that x uses and no source reaches.
func Stranded(system *ilp.System, x []int64) [][]int32 { return newConnector(nil, system).stranded(x) }
