package auto

import (
	"context"
	"slices"

	"quid/auto/internal/equations"
	"quid/auto/internal/ilp"
	"quid/auto/internal/search"
)

// An extension adds rows and variables to a copy of a system.
type extension struct{ ilp.System }

func extend(e *equations.Equations) *extension {
	x := &extension{e.System}
	x.Rows, x.Cost = slices.Clip(x.Rows), nil
	return x
}

func (x *extension) variable(coef int64) ilp.Term {
	x.Vars++
	return ilp.Term{Var: int32(x.Vars - 1), Coef: coef}
}

func (x *extension) atMost(rhs int64, terms ...ilp.Term) {
	x.Rows = append(x.Rows, ilp.Row{Terms: append(slices.Clip(terms), x.variable(1)), RHS: rhs})
}

func (x *extension) atLeast(rhs int64, terms ...ilp.Term) {
	x.Rows = append(x.Rows, ilp.Row{Terms: append(slices.Clip(terms), x.variable(-1)), RHS: rhs})
}

// prize adds a variable that is to be as large as possible, up to most and to what a stock has beyond those wanted. It returns it negated.
func (x *extension) prize(stock *equations.Stock, most int64) ilp.Term {
	v := x.variable(-1)
	x.Cost = append(x.Cost, v)
	x.atLeast(-most, v)
	x.atLeast(0, append(slices.Clip(stock.Final), v)...)
	return v
}

// cheapest returns an optimal solution, or nil.
func (x *extension) cheapest(ctx context.Context) []int64 {
	start := search.Solve(ctx, &x.System, options(ctx, 0)).Solution
	if start == nil {
		return nil
	}
	if found := search.Minimize(ctx, &x.System, start, options(ctx, 0)); !found.Stopped {
		return found.Solution
	}
	return nil
}
