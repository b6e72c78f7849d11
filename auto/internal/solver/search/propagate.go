package search

import (
	"math/big"
	"slices"

	"quid/auto/internal/solver/exact"
	"quid/auto/internal/trusted/ilp"
)

// A domain keeps the bounds of a problem's variables under bound propagation.
// It narrows them just as the checker does, and logs each row that it used.
type domain struct {
	*problem
	*worker
	columns  []int32 // where each variable's entries start
	entries  []entry
	activity []activity
	ceiling  []int64 // for each variable without an upper bound, the largest bound that it may get
	spared   []bool  // the variables that propagation leaves alone; may be nil
	queue    []int32
	conflict int32    // a row that cannot be met, or -1
	trail    []change // kept only if undoable
	undoable bool
	narrowed int
	steps    []ilp.Step
	logged   []int32 // the rows used; those from flushed on are in no step yet
	flushed  int
	listed   []int32 // every row with a residual, and perhaps others
}

type entry struct {
	row  int32
	coef int64
}

// An activity sums up a row under the present bounds.
type activity struct {
	// The slack above the least value of the left side and below its greatest,
	// without the terms that have no such value, which infinities counts.
	slack      [2]int64
	infinities [2]int32
	residual   int64    // the right side, less the left at the lower bounds
	free       [2]int32 // the terms that are not fixed: positive, negative
	reach      int64    // no term varies by more, so with that much slack nothing follows
	queued     bool
	listed     bool
}

type change struct {
	variable  int32
	low, high int64
}

func newDomain(w *worker, p *problem) *domain {
	d := &domain{
		problem: p.within(slices.Clone(p.low), slices.Clone(p.high)), worker: w, conflict: -1,
		columns: make([]int32, len(p.ids)+2), entries: make([]entry, p.size()), activity: make([]activity, len(p.rows)),
		queue: make([]int32, 0, 2*len(p.rows)), ceiling: p.ceilings(),
	}
	d.start = p.start
	for i := range p.rows {
		for _, t := range p.rows[i].terms {
			d.columns[t.Var+2]++
		}
	}
	for v := range p.ids {
		d.columns[v+2] += d.columns[v+1]
	}
	for i, r := range p.rows {
		a := &d.activity[i]
		a.slack, a.residual = [2]int64{r.rhs, -r.rhs}, r.rhs
		for _, t := range r.terms {
			d.entries[d.columns[t.Var+1]] = entry{int32(i), t.Coef}
			d.columns[t.Var+1]++
			a.shift(t.Coef, deltaOf(0, 0, p.low[t.Var], p.high[t.Var]))
			a.reach = max(a.reach, d.spread(t))
		}
		d.notice(int32(i), a)
	}
	w.spend(4 * len(d.entries))
	return d
}

// ceilings shares out the room that each row has left among its variables without an upper bound.
func (p *problem) ceilings() []int64 {
	ceilings := slices.Repeat([]int64{largestBound}, len(p.ids))
	for i := range p.rows {
		r := &p.rows[i]
		share := max(0, largestActivity-p.sizeOf(r)) / float64(len(r.terms))
		for _, t := range r.terms {
			if p.high[t.Var] == infinite {
				ceilings[t.Var] = min(ceilings[t.Var], p.low[t.Var]+int64(share/float64(abs(t.Coef))))
			}
		}
	}
	return ceilings
}

// mayHave reports whether a bound within the present ones is small enough for v.
func (d *domain) mayHave(v int32, bound int64) bool {
	return d.high[v] != infinite || bound <= d.ceiling[v]
}

// spare stops the narrowing of slacks that have bounds. That tells a linear program nothing, and is most of the work.
func (d *domain) spare(slacks []int32) {
	d.spared = make([]bool, len(d.ids))
	for i, slack := range slacks {
		if slack < 0 || d.high[slack] == infinite {
			continue
		}
		d.spared[slack], d.activity[i].reach = true, 0
		for _, t := range d.rows[i].terms {
			if t.Var != slack {
				d.activity[i].reach = max(d.activity[i].reach, d.spread(t))
			}
		}
	}
}

// spread returns by how much a term can vary.
func (d *domain) spread(t ilp.Term) int64 {
	if d.high[t.Var] == infinite {
		return infinite
	}
	return abs(t.Coef) * (d.high[t.Var] - d.low[t.Var])
}

// A delta is a change of bounds, with an infinite bound counted apart.
type delta struct {
	low, high        int64
	infinities, free int32
}

func deltaOf(oldLow, oldHigh, low, high int64) (d delta) {
	d.low = low - oldLow
	if high == infinite {
		d.infinities++
	} else {
		d.high += high
	}
	if oldHigh == infinite {
		d.infinities--
	} else {
		d.high -= oldHigh
	}
	if low != high {
		d.free++
	}
	if oldLow != oldHigh {
		d.free--
	}
	return d
}

func (a *activity) shift(coef int64, by delta) {
	a.residual -= coef * by.low
	side, size := coef>>63&1, abs(coef)
	a.slack[side] -= size * by.low
	a.slack[1-side] += size * by.high
	a.infinities[1-side] += by.infinities
	a.free[side] += by.free
}

// notice marks a row that has become violated, worth a look, or unsatisfied at the lower bounds.
func (d *domain) notice(i int32, a *activity) {
	for side, slack := range a.slack {
		if a.infinities[side] == 0 && slack < 0 {
			d.conflict = i
		}
		if !a.queued && (a.infinities[side] == 0 && slack < a.reach || a.infinities[side] == 1 && slack < 0) && a.free != [2]int32{} {
			a.queued, d.queue = true, append(d.queue, i)
		}
	}
	d.list(i, a)
}

func (d *domain) list(i int32, a *activity) {
	if a.residual != 0 && !a.listed {
		a.listed, d.listed = true, append(d.listed, i)
	}
}

func (d *domain) column(v int32) []entry { return d.entries[d.columns[v]:d.columns[v+1]] }

// narrow sets the bounds of v, which must lie within its present ones.
func (d *domain) narrow(v int32, low, high int64) {
	by := deltaOf(d.low[v], d.high[v], low, high)
	d.narrowed++
	if d.undoable {
		d.trail = append(d.trail, change{v, d.low[v], d.high[v]})
	}
	d.low[v], d.high[v] = low, high
	column := d.column(v)
	for _, e := range column {
		a := &d.activity[e.row]
		a.shift(e.coef, by)
		d.notice(e.row, a)
	}
	d.spent += int64(8 + 10*len(column))
}

// mark returns the present point, for undo.
func (d *domain) mark() int {
	d.undoable = true
	return len(d.trail)
}

// undo takes back all changes after a mark.
func (d *domain) undo(n int) {
	for _, c := range slices.Backward(d.trail[n:]) {
		by := deltaOf(d.low[c.variable], d.high[c.variable], c.low, c.high)
		d.low[c.variable], d.high[c.variable] = c.low, c.high
		for _, e := range d.column(c.variable) {
			a := &d.activity[e.row]
			a.shift(e.coef, by)
			d.list(e.row, a)
		}
	}
	d.trail, d.conflict = d.trail[:n], -1
	d.dropQueue(0)
}

func (d *domain) dropQueue(from int) {
	for _, i := range d.queue[from:] {
		d.activity[i].queued = false
	}
	d.queue = d.queue[:0]
}

// propagate narrows bounds until nothing follows, and reports false on a
// contradiction. Bounds can creep for ever, so it also stops after a fair amount of work.
func (d *domain) propagate() bool {
	next := 0
	for limit := d.spent + int64(400*len(d.entries)+10_000); next < len(d.queue) && d.conflict < 0 && d.spent < limit; next++ {
		i, before := d.queue[next], d.narrowed
		d.activity[i].queued = false
		d.tighten(i, 0)
		d.tighten(i, 1)
		if d.narrowed > before {
			d.logged = append(d.logged, d.rows[i].id)
		}
	}
	d.dropQueue(next)
	if d.conflict >= 0 {
		d.logged = append(d.logged, d.rows[d.conflict].id)
	}
	return d.conflict < 0
}

// tighten uses row i as "left ≤ right" for side 0, and as "left ≥ right" for side 1.
func (d *domain) tighten(i int32, side int) {
	a := &d.activity[i]
	slack, infinities := a.slack[side], a.infinities[side]
	if d.conflict >= 0 || a.free == [2]int32{} || infinities > 1 || infinities == 1 && slack >= 0 || infinities == 0 && slack >= a.reach {
		return
	}
	terms := d.rows[i].terms
	d.spent += int64(2 * len(terms))
	for _, t := range terms {
		low, high := d.low[t.Var], d.high[t.Var]
		if low == high || d.spared != nil && d.spared[t.Var] {
			continue
		}
		size, rising := abs(t.Coef), (t.Coef > 0) == (side == 0)
		switch {
		case infinities == 1:
			if least := (size - 1 - slack) / size; !rising && high == infinite && low < least && least <= d.ceiling[t.Var] {
				d.narrow(t.Var, least, high)
			}
		case high != infinite && size*(high-low) <= slack:
		case !rising:
			d.narrow(t.Var, high-slack/size, high)
		case d.mayHave(t.Var, low+slack/size):
			d.narrow(t.Var, low, low+slack/size)
		}
	}
}

// log adds a step to the certificate, after the rows that propagation has used.
func (d *domain) log(steps ...ilp.Step) {
	if d.guessing {
		d.logged = d.logged[:d.flushed]
		return
	}
	if d.flushed < len(d.logged) {
		d.steps = append(d.steps, ilp.Tighten(slices.Clip(d.logged[d.flushed:])))
		d.certificateBytes += int64(48 + 4*(len(d.logged)-d.flushed))
		d.flushed = len(d.logged)
		if d.flushed > 1<<14 {
			d.logged, d.flushed = nil, 0
		}
	}
	d.steps = append(d.steps, steps...)
	d.certificateBytes += int64(48 * len(steps))
}

// takeSteps returns the steps logged since it was last called.
func (d *domain) takeSteps() []ilp.Step {
	d.log()
	steps := d.steps
	d.steps = nil
	return steps
}

// assumeAtLeast opens the case v ≥ bound.
func (d *domain) assumeAtLeast(v int32, bound int64) {
	d.log(ilp.AssumeBound{Var: d.ids[v], AtLeast: true, Bound: big.NewInt(bound)})
	d.narrow(v, bound, d.high[v])
}

// consistent propagates, and applies the gcd test: the common divisor of a
// row's free terms must divide its residual. It reports false on a contradiction.
func (d *domain) consistent() bool {
	if !d.propagate() {
		return false
	}
	for _, i := range d.listed {
		divisor := int64(0)
		for _, t := range d.rows[i].terms {
			if d.low[t.Var] != d.high[t.Var] {
				divisor = exact.GCD(t.Coef, divisor)
				if divisor == 1 {
					break
				}
			}
		}
		if divisor > 1 && d.activity[i].residual%divisor != 0 {
			d.log(ilp.Divide{Rows: []int32{d.rows[i].id}, Weights: []int64{1}})
			return false
		}
	}
	return true
}
