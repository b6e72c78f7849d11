package certify

import (
	"math/big"

	"quid/auto/internal/ilp"
)

func (c *checker) raise(v int32, low number) {
	if s := c.spans[v]; low.compare(s.low) > 0 {
		c.narrow(v, span{low, s.high, s.bounded})
	}
}

func (c *checker) lower(v int32, high number) {
	if s := c.spans[v]; !s.bounded || high.compare(s.high) < 0 {
		c.narrow(v, span{s.low, high, true})
	}
}

func (c *checker) narrow(v int32, s span) {
	if len(c.splits) > 0 {
		c.trail = append(c.trail, change{v, c.spans[v]})
	}
	c.spans[v] = s
	c.absurd = c.absurd || s.bounded && s.low.compare(s.high) > 0
}

// combine passes the weighted sum of rows to use, if the sum is well formed.
func (c *checker) combine(sum ilp.Sum, use func(*row)) bool {
	if len(sum.Rows) != len(sum.Weights)+len(sum.Large) || sum.Weights != nil && sum.Large != nil {
		return false
	}
	c.sum = append(c.sum, make([]number, max(0, cap(c.spans)-len(c.sum)))...)
	total := row{terms: c.scratch[:0]}
	for i, id := range sum.Rows {
		if !c.hasRow(id) {
			return false
		}
		weight := weightOf(sum, i)
		total.rhs = total.rhs.plus(weight.times(c.rows[id].rhs))
		for _, t := range c.rows[id].terms {
			if c.sum[t.variable] == (number{}) {
				total.terms = append(total.terms, term{variable: t.variable})
			}
			c.sum[t.variable] = c.sum[t.variable].plus(weight.times(t.coef))
		}
	}
	listed := total.terms
	total.terms = listed[:0]
	for _, t := range listed {
		if t.coef, c.sum[t.variable] = c.sum[t.variable], (number{}); t.coef.sign() != 0 {
			total.terms = append(total.terms, t)
		}
	}
	c.scratch = listed
	use(&total)
	return true
}

func weightOf(sum ilp.Sum, i int) number {
	if sum.Large != nil {
		return fromBig(sum.Large[i])
	}
	return whole(sum.Weights[i])
}

// tighten reads an equation as two inequalities.
func (c *checker) tighten(r *row) {
	c.tightenSide(r, whole(1))
	c.tightenSide(r, whole(-1))
}

// tightenSide uses sign·Σ terms ≤ sign·rhs: no term can exceed its least value
// by more than the room that the least values of all terms leave.
func (c *checker) tightenSide(r *row, sign number) {
	room, endless := r.rhs.times(sign), -1
	for i, t := range r.terms {
		switch coef, s := t.coef.times(sign), &c.spans[t.variable]; {
		case coef.sign() >= 0:
			room = room.minus(coef.times(s.low))
		case s.bounded:
			room = room.minus(coef.times(s.high))
		case endless >= 0:
			return
		default:
			endless = i
		}
	}
	if endless >= 0 { // that term alone has no least value, so it must make up for the others
		t := r.terms[endless]
		c.raise(t.variable, room.over(t.coef.times(sign).negated()).negated())
		return
	}
	if room.sign() < 0 {
		c.absurd = true
		return
	}
	for _, t := range r.terms {
		switch coef, s := t.coef.times(sign), &c.spans[t.variable]; {
		case s.bounded && s.low == s.high:
		case coef.sign() > 0:
			c.lower(t.variable, s.low.plus(room.over(coef)))
		case coef.sign() < 0:
			c.raise(t.variable, s.high.minus(room.over(coef.negated())))
		}
	}
}

// divide finds a contradiction if the terms that are not fixed have a common
// divisor that the rest of the equation lacks.
func (c *checker) divide(r *row) {
	rest, divisor := r.rhs, new(big.Int)
	for _, t := range r.terms {
		if s := c.spans[t.variable]; s.bounded && s.low.compare(s.high) == 0 {
			rest = rest.minus(t.coef.times(s.low))
		} else {
			divisor.GCD(nil, nil, divisor, t.coef.big())
		}
	}
	c.absurd = rest.sign() != 0 && (divisor.Sign() == 0 || new(big.Int).Mod(rest.big(), divisor).Sign() != 0)
}
