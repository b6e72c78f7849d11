package certify

import (
	"math/big"

	"quid/auto/internal/trusted/ilp"
)

// The bounds of a variable are the values that it can still take. The zero value is 0 to infinity.
type bounds struct {
	low, high number
	hasHigh   bool
}

func (b *bounds) isFixed() bool { return b.hasHigh && b.low.compare(b.high) == 0 }

type change struct {
	variable int32
	old      bounds
}

// raise takes note that v is at least low.
func (c *checker) raise(v int32, low number) {
	b := c.bounds[v]
	if low.compare(b.low) > 0 {
		c.narrow(v, bounds{low, b.high, b.hasHigh})
	}
}

// lower takes note that v is at most high.
func (c *checker) lower(v int32, high number) {
	b := c.bounds[v]
	if !b.hasHigh || high.compare(b.high) < 0 {
		c.narrow(v, bounds{b.low, high, true})
	}
}

func (c *checker) narrow(v int32, b bounds) {
	if len(c.splits) > 0 {
		c.trail = append(c.trail, change{v, c.bounds[v]})
	}
	c.bounds[v] = b
	if b.hasHigh && b.low.compare(b.high) > 0 {
		c.contradicted = true
	}
}

func (c *checker) tightenEach(ids ilp.Tighten) bool {
	for _, id := range ids {
		r := c.row(id)
		if r == nil {
			return false
		}
		c.tighten(r)
	}
	return true
}

// tighten is bound propagation. It reads an equation as two inequalities.
func (c *checker) tighten(r *row) {
	c.tightenSide(r, whole(1))
	c.tightenSide(r, whole(-1))
}

// tightenSide uses sign·Σ terms ≤ sign·rhs. Within the bounds, each term has a
// least value, unless it is negative and its variable has no upper bound. The
// slack is what the right side leaves once those least values are taken off.
func (c *checker) tightenSide(r *row, sign number) {
	slack := r.rhs.times(sign)
	unbounded := -1 // the term without a least value
	for i, t := range r.terms {
		coef := t.coef.times(sign)
		b := &c.bounds[t.variable]
		switch {
		case coef.sign() >= 0:
			slack = slack.minus(coef.times(b.low))
		case b.hasHigh:
			slack = slack.minus(coef.times(b.high))
		case unbounded < 0:
			unbounded = i
		default:
			return // either of two such terms can make up for anything, so nothing follows
		}
	}

	if unbounded >= 0 {
		// That term is −size·x, and at most the slack. So x ≥ ⌈−slack/size⌉ = −⌊slack/size⌋.
		t := r.terms[unbounded]
		size := t.coef.times(sign).negated()
		c.raise(t.variable, slack.over(size).negated())
		return
	}
	if slack.sign() < 0 { // the least values alone are too much
		c.contradicted = true
		return
	}
	// No term can exceed its least value by more than the slack. No variable has two
	// terms, so the bound that each starts from is the one that the slack was counted with.
	for _, t := range r.terms {
		coef := t.coef.times(sign)
		b := &c.bounds[t.variable]
		switch {
		case b.isFixed():
		case coef.sign() > 0:
			c.lower(t.variable, b.low.plus(slack.over(coef)))
		case coef.sign() < 0:
			c.raise(t.variable, b.high.minus(slack.over(coef.negated())))
		}
	}
}

// divide is the gcd test. The terms that are not fixed add up to a multiple of the
// greatest common divisor of their coefficients, so the rest of the equation must be one too.
func (c *checker) divide(r *row) {
	rest := r.rhs
	divisor := new(big.Int)
	for _, t := range r.terms {
		if b := &c.bounds[t.variable]; b.isFixed() {
			rest = rest.minus(t.coef.times(b.low))
		} else {
			divisor.GCD(nil, nil, divisor, t.coef.big())
		}
	}
	if divisor.Sign() != 0 { // the only multiple of zero is zero
		rest = fromBig(new(big.Int).Mod(rest.big(), divisor))
	}
	if rest.sign() != 0 {
		c.contradicted = true
	}
}
