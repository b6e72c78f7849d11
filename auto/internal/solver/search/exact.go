package search

import (
	"math/big"
	"slices"

	"quid/auto/internal/solver/exact"
	"quid/auto/internal/trusted/ilp"
)

// bigWork is the work of one operation on big numbers.
const bigWork = 120

func (w *worker) spendBig(operations int) bool { return w.spend(bigWork * operations) }

func (p *problem) exact() exact.Problem {
	e := exact.Problem{IDs: slices.Clip(p.ids), Low: make([]*big.Int, len(p.ids)), High: make([]*big.Int, len(p.ids))}
	for v := range p.ids {
		e.Low[v] = big.NewInt(p.low[v])
		if p.high[v] != infinite {
			e.High[v] = big.NewInt(p.high[v])
		}
	}
	for _, r := range p.rows {
		e.Rows = append(e.Rows, exact.Row{ID: r.id, Terms: r.terms, RHS: big.NewInt(r.rhs)})
	}
	return e
}

// hermiteTest refutes a problem that has no solution even in integers of either sign.
func hermiteTest(w *worker, p *problem) conclusion {
	if obstacle := exact.Indivisible(p.exact(), w.spendBig); obstacle != nil {
		return conclusion{refuted: true, steps: []ilp.Step{ilp.Divide(*obstacle)}}
	}
	return conclusion{stopped: true}
}

// solveExactly is the strategy that always ends. It minimises by bisection on the cost.
func solveExactly(w *worker, p *problem) conclusion {
	e := p.exact()
	x, steps := exact.Solve(e, w.spendBig)
	if x == nil {
		return conclusion{refuted: steps != nil, stopped: steps == nil, steps: steps}
	}
	out := p.outcomeOf(x)
	if p.cost == nil {
		return out
	}
	cutoff := exact.Row{ID: w.newRow(), Terms: []ilp.Term{{Var: int32(len(p.ids)), Coef: 1}}}
	for v, c := range p.cost {
		if c != 0 {
			cutoff.Terms = append(cutoff.Terms, ilp.Term{Var: int32(v), Coef: c})
		}
	}
	e.IDs, e.Low, e.High = append(e.IDs, w.vars+cutoff.ID), append(e.Low, new(big.Int)), append(e.High, nil)
	one, stride := big.NewInt(1), big.NewInt(1)
	for lowerBound := p.cheapest(); ; {
		// Without a lower bound, strides double until one is too long.
		if lowerBound != nil {
			stride.Sub(out.cost, lowerBound).Rsh(stride, 1).Add(stride, one)
		}
		cutoff.RHS = new(big.Int).Sub(out.cost, stride)
		withCutoff := e
		withCutoff.Rows = append(slices.Clip(e.Rows), cutoff)
		x, steps = exact.Solve(withCutoff, w.spendBig)
		switch {
		case x != nil:
			out = p.outcomeOf(x[:len(p.ids)])
			stride.Lsh(stride, 1)
		case steps == nil:
			out.stopped, out.lowerBound = true, lowerBound
			return out
		case stride.Cmp(one) == 0:
			out.steps, out.proof = p.lemma(cutoff.ID, out.cost, steps), single(cutoff.ID, 1)
			return out
		default:
			lowerBound = plus(cutoff.RHS, one)
		}
	}
}

func (p *problem) outcomeOf(x []*big.Int) conclusion {
	out := conclusion{solution: make([]int64, len(x))}
	if p.cost != nil {
		out.cost = new(big.Int)
	}
	for v, value := range x {
		out.solution[v] = ilp.Huge
		if value.IsInt64() {
			out.solution[v] = min(value.Int64(), ilp.Huge)
		}
		if p.cost != nil {
			out.cost.Add(out.cost, new(big.Int).Mul(value, big.NewInt(p.cost[v])))
		}
	}
	return out
}
