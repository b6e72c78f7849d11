// Package search solves and minimises systems of integer equations, and logs a
// certificate for each refutation and each optimum. It knows nothing of the
// logic, and nothing rests on it.
//
// The outermost loops add lazy rows (lazy.go) and connectivity, as for the subtours of
// Dantzig, Fulkerson and Johnson (connectivity.go). Each round runs bound propagation
// (propagate.go) and splits what is left into independent components
// (decompose.go). A component then goes through these, until one settles it:
//
//   - if any solution will do, primal heuristics: relax and fix
//     (relax_and_fix.go), a short run of Knuth's Algorithm X (algorithm_x.go), and a
//     restricted Dantzig–Wolfe reformulation (dantzig_wolfe.go);
//   - the cheapest flow, if it is a network (network.go);
//   - presolve by division and substitution (presolve.go; Achterberg, Bixby, Gu,
//     Rothberg and Weninger), and a test by Hermite normal form;
//   - a portfolio that races on both cores (worker.go): Algorithm X, branch and cut,
//     and the exact solver, which always ends (exact.go).
//
// Branch and cut strengthens its root with a pool of cuts (strengthen.go, cut_pool.go), looks for
// solutions by diving and in neighbourhoods (rounding_dive.go, neighbourhood.go),
// and then splits (branch_and_bound.go, dive.go, pseudocost.go).
// Whatever the simplex method says counts only as a safe dual bound (safe_bound.go).
//
// Budgets are in work and not in time, so a system gets the same answer on every run.
package search

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"quid/auto/internal/trusted/ilp"
)

// Options bound and observe a search.
type Options struct {
	Work  int64         // if positive, stop after this much work, about a nanosecond a unit
	Cases *atomic.Int64 // if not nil, counts the cases tried

	// Watch, if not nil, is told how Minimize stands: the least cost so far and a bound, or nil for either.
	Watch func(cost, lowerBound *big.Int)
}

// A Result is what a search found.
type Result struct {
	ilp.Claim
	Cost *big.Int // of the solution, from Minimize
}

// Solve looks for any solution, and ignores the system's cost.
func Solve(ctx context.Context, system *ilp.System, options Options) Result {
	for _, shortcut := range [...]func(*ilp.System) []int64{forced, trivial} {
		if x := shortcut(system); x != nil && Stranded(system, x) == nil {
			return Result{Claim: ilp.Claim{Solution: x}}
		}
	}
	return lazily(system, options.Work, func(isLeftOut []bool, work int64) Result {
		options.Work = work
		c, p := prepare(ctx, system, isLeftOut, options)
		return c.result(c.refute(p))
	})
}

// Minimize looks for the cheapest solution, given one to start from. The cost must be bounded below.
func Minimize(ctx context.Context, system *ilp.System, start []int64, options Options) Result {
	return lazily(system, options.Work, func(isLeftOut []bool, work int64) Result {
		options.Work = work
		c, p := prepare(ctx, system, isLeftOut, options)
		p.cost = make([]int64, system.Vars)
		for _, t := range system.Cost {
			p.cost[t.Var] = t.Coef
		}
		if !slices.Contains(start, ilp.Huge) { // otherwise its cost is not known
			c.best = conclusion{solution: start, cost: p.costOf(start)}
			c.propagateObjective(p)
			c.watch.tell(c.best.cost, nil)
		}
		return c.result(c.refute(p))
	})
}

// propagateObjective bounds the variables by the cost to beat, where no cost is negative.
func (c *connector) propagateObjective(p *problem) {
	if !c.best.cost.IsInt64() || c.best.cost.Sign() <= 0 || slices.Min(p.cost) < 0 {
		return
	}
	c.steps = append(c.steps, ilp.Tighten{int32(len(c.system.Rows))})
	ceilings := p.ceilings()
	for v, cost := range p.cost {
		if cost > 0 && (c.best.cost.Int64()-1)/cost <= ceilings[v] {
			p.high[v] = (c.best.cost.Int64() - 1) / cost
		}
	}
}

func prepare(ctx context.Context, system *ilp.System, isLeftOut []bool, options Options) (*connector, *problem) {
	p := &problem{
		ids: newPartition(system.Vars), low: make([]int64, system.Vars),
		high: slices.Repeat([]int64{infinite}, system.Vars), rows: make([]row, 0, len(system.Rows)),
	}
	for i, r := range system.Rows {
		if isLeftOut == nil || !isLeftOut[i] {
			p.rows = append(p.rows, row{int32(i), r.Linking, r.Terms, r.RHS})
		}
	}
	j := &job{ctx: ctx, vars: int32(system.Vars), progress: options.Cases}
	j.nextRow.Store(int32(len(system.Rows) + 1))
	w := &worker{job: j, limit: options.Work, watch: options.Watch}
	if w.limit <= 0 {
		w.limit = infinite / 2
	}
	return newConnector(w, system), p
}

func (c *connector) result(exhausted bool) Result {
	r := Result{ilp.Claim{Stopped: c.stopped, Bound: c.lowerBound, Work: c.spent}, c.best.cost}
	if c.best.solution != nil {
		r.Solution = c.best.solution[:c.system.Vars]
	}
	if exhausted {
		r.Certificate, r.Bound = c.steps, r.Cost
	}
	if r.Bound != nil && r.Cost != nil && r.Cost.Cmp(r.Bound) < 0 {
		r.Bound = r.Cost
	}
	return r
}

// Stranded returns the connected sets of nodes that x uses and no source reaches.
func Stranded(system *ilp.System, x []int64) [][]int32 { return newConnector(nil, system).stranded(x) }
