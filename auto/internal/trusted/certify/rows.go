package certify

import (
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// A term's variable is an index into the checker's bounds.
type term struct {
	variable int32
	coef     number
}

// A row is the equation Σ terms = rhs.
type row struct {
	terms []term
	rhs   number
	slack int32 // the variable that makes an inequality this equation
}

const noSlack = -1

func convert(terms []ilp.Term) []term {
	converted := make([]term, len(terms))
	for i, t := range terms {
		converted[i] = term{t.Var, whole(t.Coef)}
	}
	return converted
}

// row returns the row with that number, or nil if none holds in this case.
func (c *checker) row(id int32) *row {
	if id >= 0 && int(id) < len(c.given) {
		return &c.given[id]
	}
	return c.defined[id]
}

// variable returns the index of the variable that a step calls v, if there is one in this case.
func (c *checker) variable(v int32) (index int32, exists bool) {
	if v < 0 {
		return 0, false
	}
	if int(v) < c.system.Vars {
		return v, true
	}
	r := c.row(v - int32(c.system.Vars))
	if r == nil || r.slack == noSlack {
		return 0, false
	}
	return r.slack, true
}

func (c *checker) define(id int32, r *row) {
	c.defined[id] = r
	c.history = append(c.history, id)
}

// defineAtMost adds Σ terms ≤ rhs, as Σ terms + slack = rhs. The slack is a new
// variable with no bound but that it is not negative, so the two say the same.
func (c *checker) defineAtMost(id int32, terms []term, rhs number) {
	slack := int32(len(c.bounds))
	c.bounds = append(c.bounds, bounds{})
	terms = append(slices.Clip(terms), term{slack, whole(1)})
	c.define(id, &row{terms, rhs, slack})
}

// derive names a weighted sum of rows.
func (c *checker) derive(s ilp.Derive) bool {
	if c.row(s.Row) != nil {
		return false
	}
	return c.combine(s.Sum, func(sum *row) {
		c.define(s.Row, &row{slices.Clone(sum.terms), sum.rhs, noSlack})
	})
}

// combine passes a weighted sum of rows to use, if the sum is well formed.
// What satisfies some equations satisfies any such sum of them.
// The row that use gets is good only until it returns.
func (c *checker) combine(sum ilp.Sum, use func(*row)) bool {
	if len(c.sum) < len(c.bounds) {
		c.sum = append(c.sum, make([]number, len(c.bounds)-len(c.sum))...)
	}
	var rhs number
	touched := c.scratch[:0] // lists a variable again whenever its sum has come back to zero
	for i, id := range sum.Rows {
		r := c.row(id)
		weight, given := weightOf(sum, i)
		if r == nil || !given {
			return false
		}
		rhs = rhs.plus(weight.times(r.rhs))
		for _, t := range r.terms {
			if c.sum[t.variable] == (number{}) {
				touched = append(touched, term{variable: t.variable})
			}
			c.sum[t.variable] = c.sum[t.variable].plus(weight.times(t.coef))
		}
	}
	c.scratch = touched

	// Taking a coefficient leaves zero behind, so no variable gets two terms.
	terms := touched[:0]
	for _, t := range touched {
		t.coef = c.sum[t.variable]
		c.sum[t.variable] = number{}
		if t.coef.sign() != 0 {
			terms = append(terms, t)
		}
	}
	use(&row{terms, rhs, noSlack})
	return true
}

// weightOf returns the weight of a sum's row i, if it has one.
func weightOf(sum ilp.Sum, i int) (weight number, given bool) {
	if sum.Large != nil && i < len(sum.Large) {
		return copied(sum.Large[i])
	}
	if sum.Large == nil && i < len(sum.Weights) {
		return whole(sum.Weights[i]), true
	}
	return number{}, false
}
