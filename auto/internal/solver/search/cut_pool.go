package search

import (
	"math"
	"math/big"
	"slices"

	"quid/auto/internal/solver/cuts"
	"quid/auto/internal/trusted/ilp"
)

// A cut is a row Σ terms ≤ rhs that the certificate has proved. It has only variables of the problem that it is for.
type cut struct {
	row
	active bool // it is in the program
	idle   int  // the rounds for which it has not been binding
}

// A cutPool holds the cuts of one problem.
type cutPool struct {
	all    []*cut
	active []*cut // in the order of their rows and slacks, which follow those of the problem
}

// prove works out the right side of a proposed cut exactly. If the cut is then still violated, it logs the
// proof: assume that the cut fails, split as proposed, and add up rows to a contradiction on either side.
// So the checker needs no rule for cuts.
func (r *relaxation) prove(c cuts.Cut, negated []int64) *cut {
	failing := make([]ilp.Term, len(c.Terms))
	for i, t := range c.Terms {
		negated[t.Var], failing[i] = -t.Coef, ilp.Term{Var: r.ids[t.Var], Coef: -t.Coef}
	}
	defer clear(negated)
	proved, split := &cut{row: row{id: r.newRow(), terms: c.Terms, rhs: math.MinInt64}}, row{id: r.newRow(), terms: c.Split, rhs: c.At}
	var sides [2]ilp.Step
	for k, side := range c.Sides {
		b := r.boundOnSide(side, &split, float64(1-2*k), negated)
		if b == nil {
			return nil
		}
		proved.rhs, sides[k] = max(proved.rhs, -b.lowerBound()), b.against(proved.id)
		split.rhs++
	}
	if proved.violation(r.lp.Values()) < 1e-5 || r.sizeOf(&proved.row) > largestBound {
		return nil
	}
	named := make([]ilp.Term, len(c.Split))
	for i, t := range c.Split {
		named[i] = ilp.Term{Var: r.ids[t.Var], Coef: t.Coef}
	}
	r.log(ilp.AssumeRow{Row: proved.id, Terms: failing, RHS: big.NewInt(-proved.rhs - 1)},
		ilp.AssumeRow{Row: split.id, Terms: named, RHS: big.NewInt(c.At)}, sides[0], ilp.Close{}, sides[1], ilp.Close{})
	return proved
}

// boundOnSide bounds a negated cut from below, where sign times the split's row holds as "≤".
func (r *relaxation) boundOnSide(side cuts.Side, split *row, sign float64, negated []int64) *safeBound {
	held := row{id: split.id, terms: slices.Clone(split.terms), rhs: int64(sign) * split.rhs}
	for i := range held.terms {
		held.terms[i].Coef *= int64(sign)
	}
	rows := append(make([]multiple, 0, len(side.Rows)+1), multiple{&held, -side.Split, r.norm(&held)})
	for _, m := range side.Rows {
		rows = append(rows, multiple{&r.rows[m.Row], -m.By, r.norms[m.Row]})
	}
	return r.makeSafe(rows, negated)
}

// violation returns how far a point is beyond the cut.
func (c *cut) violation(x []float64) float64 {
	excess, norm := -float64(c.rhs), 0.0
	for _, t := range c.terms {
		excess, norm = excess+float64(t.Coef)*x[t.Var], norm+float64(t.Coef)*float64(t.Coef)
	}
	return excess / math.Sqrt(norm)
}

// separate returns cuts that the program's point violates: from the pool, and new ones.
func (pool *cutPool) separate(r *relaxation, given, most int) (found []*cut) {
	for _, c := range pool.all {
		r.spent += int64(2 * len(c.terms))
		if !c.active && len(found) < most/2 && c.violation(r.lp.Values()) > 1e-2 {
			found = append(found, c)
		}
	}
	point := cuts.Point{Given: given, Low: r.low, High: r.high, X: r.lp.Values(), Isolate: r.lp.Isolate}
	for i, row := range r.rows {
		point.Rows = append(point.Rows, cuts.Row{Terms: row.terms, RHS: row.rhs, Slack: r.slacks[i]})
	}
	proposed, work := cuts.Separate(&point, most)
	r.spent += int64(work)
	negated := make([]int64, len(r.ids))
	for _, c := range proposed {
		if proved := r.prove(c, negated); proved != nil {
			pool.all, found = append(pool.all, proved), append(found, proved)
		}
	}
	return found
}

// renew drops the active cuts that have been idle for so many rounds, and adds others. It returns
// the new number of each variable of the last program, whose first so many were the problem's, or -1.
func (pool *cutPool) renew(r *relaxation, variables, patience int, added []*cut) (renamed []int32) {
	renamed = newPartition(len(r.ids))
	var kept []*cut
	for k, c := range pool.active {
		c.idle++
		if !r.lp.IsBasic(int32(variables + k)) {
			c.idle = 0
		}
		renamed[variables+k], c.active = -1, c.idle < patience
		if c.active {
			renamed[variables+k], kept = int32(variables+len(kept)), append(kept, c)
		}
	}
	for _, c := range added {
		c.active, c.idle = true, 0
	}
	pool.active = slices.Concat(kept, added)
	return renamed
}

// addTo returns p with the active cuts for further rows. The slack of row id is variable first+id in certificates.
func (pool *cutPool) addTo(p *problem, first int32) *problem {
	q := &problem{ids: slices.Clip(p.ids), low: slices.Clip(p.low), high: slices.Clip(p.high), cost: slices.Clip(p.cost), rows: slices.Clip(p.rows)}
	for _, c := range pool.active {
		terms := append(slices.Clip(c.terms), ilp.Term{Var: int32(len(q.ids)), Coef: 1})
		q.rows = append(q.rows, row{id: c.id, terms: terms, rhs: c.rhs})
		q.ids, q.low, q.high = append(q.ids, first+c.id), append(q.low, 0), append(q.high, infinite)
		if p.cost != nil {
			q.cost = append(q.cost, 0)
		}
	}
	return q
}

// complete adds the slacks of the active cuts to a solution.
func (pool *cutPool) complete(x []int64) []int64 {
	x = slices.Clip(x)
	for _, c := range pool.active {
		slack := c.rhs
		for _, t := range c.terms {
			slack -= t.Coef * x[t.Var]
		}
		x = append(x, slack)
	}
	return x
}
