package search

import (
	"math"
	"math/big"
	"slices"

	"quid/auto/internal/solver/exact"
	"quid/auto/internal/trusted/ilp"
)

// A reduction is a problem with variables substituted out: the presolve rule
// for implied free columns, of which doubleton equations are a special case.
//
// A row defines a variable if its coefficient there is ±1 and the bounds of the
// others keep it from being negative. Any solution of the rest then extends to
// it. The new rows are combinations of the old, so refutations carry over too.
type reduction struct {
	part
	from     *problem
	defined  []definition
	steps    []ilp.Step
	proof    ilp.Sum // the rows that were added to the cost
	constant *big.Int
}

// A definition is a row, scaled so that its variable has the coefficient 1 once multiplied by sign.
type definition struct {
	variable int32
	sign     int64
	row
}

// substitute returns the reduction of p, or nil if too little goes.
func (w *worker) substitute(p *problem) *reduction {
	r := &reduction{from: p, defined: make([]definition, 0, len(p.rows)), constant: new(big.Int)}
	s := substitution{
		worker: w, reduction: r, problem: p, rows: slices.Clone(p.rows), cost: slices.Clone(p.cost),
		pinned: make([]bool, len(p.ids)), by: make([]int32, len(p.ids)), sum: make([]int64, len(p.ids)),
	}
	copy(s.pinned, p.pinned)
	for more := true; more && w.spend(30*p.size()); {
		before := len(r.defined)
		s.divide()
		s.choose()
		if len(r.defined) > before && !s.rewrite() {
			return nil
		}
		more = len(r.defined)-before > len(s.rows)/50
	}
	if len(r.defined) <= len(p.rows)/50 {
		return nil
	}
	s.renumber()
	return r
}

type substitution struct {
	*worker
	reduction *reduction
	problem   *problem
	rows      []row
	cost      []int64
	pinned    []bool  // a definition relies on this variable's bounds
	by        []int32 // one more than the index of a variable's definition
	sum       []int64
}

// divide takes the common divisor out of each row. A certificate cannot divide, so it
// refutes that the smaller left side is too large, and then shows that the slack of that is zero.
func (s *substitution) divide() {
	for i := range s.rows {
		r, divisor := &s.rows[i], int64(0)
		for k := 0; k < len(r.terms) && divisor != 1; k++ {
			divisor = exact.GCD(divisor, r.terms[k].Coef)
		}
		if divisor <= 1 || r.rhs%divisor != 0 {
			continue
		}
		smaller, negated := row{s.newRow(), r.linking, slices.Clone(r.terms), r.rhs / divisor}, make([]ilp.Term, len(r.terms))
		for k, t := range r.terms {
			smaller.terms[k].Coef, negated[k] = t.Coef/divisor, ilp.Term{Var: s.problem.ids[t.Var], Coef: -t.Coef / divisor}
		}
		both := []int32{smaller.id, r.id}
		s.reduction.steps = append(s.reduction.steps,
			ilp.AssumeRow{Row: smaller.id, Terms: negated, RHS: big.NewInt(-smaller.rhs - 1)},
			ilp.Combine{Rows: both, Weights: []int64{divisor, 1}}, ilp.Close{},
			ilp.Combine{Rows: both, Weights: []int64{divisor, -1}})
		*r = smaller
	}
}

// choose takes definitions out of the rows, none of which mentions the variable of another.
func (s *substitution) choose() {
	occurs, mentioned := make([]int32, len(s.by)), make([]bool, len(s.by))
	for _, r := range s.rows {
		for _, t := range r.terms {
			occurs[t.Var]++
		}
	}
	s.rows = slices.DeleteFunc(s.rows, func(r row) bool {
		if slices.ContainsFunc(r.terms, func(t ilp.Term) bool { return s.by[t.Var] != 0 }) {
			return false
		}
		var best ilp.Term
		positive := 0
		for _, t := range r.terms {
			positive += int(1 - t.Coef>>63&1)
		}
		for _, t := range r.terms {
			alone := t.Coef == 1 && positive == 1 || t.Coef == -1 && positive == len(r.terms)-1
			fill := (len(r.terms) - 2) * int(occurs[t.Var]-2)
			if (alone || len(r.terms) == 2 && abs(t.Coef) == 1) && fill <= 2 && !mentioned[t.Var] && (!s.pinned[t.Var] || s.mirrored(r, t)) &&
				(best.Coef == 0 || occurs[t.Var] < occurs[best.Var]) && s.neverNegative(r, t) {
				best = t
			}
		}
		if best.Coef == 0 {
			return false
		}
		for _, t := range r.terms {
			mentioned[t.Var] = true
			s.pinned[t.Var] = s.pinned[t.Var] || t != best && (t.Coef*best.Coef > 0 || r.rhs*best.Coef < 0 || s.pinned[best.Var])
		}
		s.reduction.defined = append(s.reduction.defined, definition{best.Var, best.Coef, r})
		s.by[best.Var] = int32(len(s.reduction.defined))
		return true
	})
}

// mirrored reports whether the bounds of the only other variable in the row imply those of the defined one.
func (s *substitution) mirrored(r row, defined ilp.Term) bool {
	other := r.terms[0]
	if other == defined {
		other = r.terms[len(r.terms)-1]
	}
	low, high := s.problem.low, s.problem.high
	if len(r.terms) != 2 || high[other.Var] == infinite {
		return false
	}
	a, b := (r.rhs-other.Coef*low[other.Var])*defined.Coef, (r.rhs-other.Coef*high[other.Var])*defined.Coef
	return low[defined.Var] <= min(a, b) && max(a, b) <= high[defined.Var]
}

func (s *substitution) neverNegative(r row, defined ilp.Term) bool {
	least := r.rhs * defined.Coef
	for _, t := range r.terms {
		switch coef := -t.Coef * defined.Coef; {
		case t == defined:
		case coef < 0 && s.problem.high[t.Var] == infinite:
			return false
		case coef < 0:
			least += coef * s.problem.high[t.Var]
		case r.rhs*defined.Coef < 0:
			least += coef * s.problem.low[t.Var]
		}
	}
	return least >= 0
}

// rewrite puts the new definitions into the rows and the cost. It reports false if numbers grow too large.
func (s *substitution) rewrite() bool {
	for i, r := range s.rows {
		if slices.ContainsFunc(r.terms, func(t ilp.Term) bool { return s.by[t.Var] != 0 }) && !s.rewriteRow(&s.rows[i]) {
			return false
		}
	}
	for v, c := range s.cost {
		if c == 0 || s.by[v] == 0 {
			continue
		}
		d := s.reduction.defined[s.by[v]-1]
		for _, t := range d.terms {
			if math.Abs(float64(c)*float64(t.Coef))+math.Abs(float64(s.cost[t.Var])) > 1<<62 {
				return false
			}
			s.cost[t.Var] -= c * d.sign * t.Coef
		}
		s.reduction.proof = extend(s.reduction.proof, single(d.id, -c*d.sign))
		s.reduction.constant.Add(s.reduction.constant, new(big.Int).Mul(big.NewInt(c*d.sign), big.NewInt(d.rhs)))
	}
	return true
}

func (s *substitution) rewriteRow(r *row) bool {
	derive := ilp.Derive{Row: s.newRow(), Sum: single(r.id, 1)}
	terms, rhs, size := make([]ilp.Term, 0, len(r.terms)), int64(0), 0.0
	add := func(from *row, weight int64) {
		rhs += weight * from.rhs
		size += math.Abs(float64(weight) * float64(from.rhs))
		for _, t := range from.terms {
			if s.by[t.Var] == 0 && s.sum[t.Var] == 0 {
				terms = append(terms, t)
			}
			s.sum[t.Var] += weight * t.Coef
			size += math.Abs(float64(weight)*float64(t.Coef)) * float64(max(1, s.problem.extent(t.Var)))
		}
	}
	add(r, 1)
	for _, t := range r.terms {
		if s.by[t.Var] != 0 {
			d := &s.reduction.defined[s.by[t.Var]-1]
			add(&d.row, -t.Coef*d.sign)
			derive.Rows, derive.Weights = append(derive.Rows, d.id), append(derive.Weights, -t.Coef*d.sign)
		}
	}
	r.id, r.terms, r.rhs = derive.Row, terms[:0], rhs
	for _, t := range terms {
		t.Coef, s.sum[t.Var] = s.sum[t.Var], 0
		if t.Coef != 0 {
			r.terms = append(r.terms, t)
		}
	}
	s.reduction.steps = append(s.reduction.steps, derive)
	return size < largestActivity
}

func (s *substitution) renumber() {
	q, local := part{problem: &problem{rows: s.rows}}, make([]int32, len(s.by))
	for v, by := range s.by {
		if by == 0 {
			local[v], q.origin = int32(len(q.origin)), append(q.origin, int32(v))
		}
	}
	block := make([]ilp.Term, q.size())
	for i, r := range q.rows {
		for k, t := range r.terms {
			block[k] = ilp.Term{Var: local[t.Var], Coef: t.Coef}
		}
		q.rows[i].terms, block = block[:len(r.terms):len(r.terms)], block[len(r.terms):]
	}
	q.takeVariables(&problem{ids: s.problem.ids, low: s.problem.low, high: s.problem.high, cost: s.cost, pinned: s.pinned, start: s.problem.start})
	s.reduction.part = q
}

// expand turns a conclusion of the reduced problem into one of the original.
func (r *reduction) expand(out conclusion) conclusion {
	out.steps, out.proof = append(r.steps, out.steps...), extend(r.proof, out.proof)
	if r.from.cost != nil && r.cost == nil {
		out.cost, out.lowerBound = new(big.Int), new(big.Int)
	}
	out.cost, out.lowerBound = plus(out.cost, r.constant), plus(out.lowerBound, r.constant)
	if out.solution == nil {
		out.cost = nil
		return out
	}
	x := make([]int64, len(r.from.ids))
	r.putBack(out.solution, x)
	for _, d := range slices.Backward(r.defined) {
		value, estimate := d.rhs, float64(d.rhs)
		for _, t := range d.terms {
			value, estimate = value-t.Coef*x[t.Var], estimate-float64(t.Coef)*float64(x[t.Var])
		}
		x[d.variable] = value * d.sign
		if math.Abs(estimate) >= ilp.Huge {
			x[d.variable] = ilp.Huge
		}
	}
	out.solution = x
	return out
}
