package cuts

import (
	"math"
	"slices"

	"quid/auto/internal/trusted/ilp"
)

const (
	zero          = 1e-9
	leastFraction = 0.01 // a right side that is nearer to a whole number gives a wild cut
	leastDepth    = 1e-4
)

// A term is a variable of a sum, measured from one of its bounds: x − low, or with a negative direction high − x.
type term struct {
	variable  int32
	direction float64
	coef      float64
	value     float64
}

// A candidate is a cut in floating point, and how it was made.
type candidate struct {
	entries     []entry
	norm, score float64
	split       []ilp.Term
	at          int64
	fraction    float64    // of the right side
	base        []Multiple // the sum that was rounded, already divided
	kept        float64    // the multiple of that which is part of the cut
	slacks      []Multiple // the rows that took the slacks out
}

func fractionOf(x float64) float64 { return x - math.Floor(x+zero) }

// round looks for a cut from a sum of rows. If it is free to, it searches for the divisor and the bounds that cut deepest.
func (s *search) round(rows []Multiple, divisor float64) {
	rhs := s.measure(rows)
	if divisor == 0 {
		divisor = s.bestDivisor(&rhs)
	}
	if divisor != 0 && s.depth(rhs, divisor) > 0 {
		s.build(rows, rhs, divisor)
	}
}

// measure sets the terms of a sum, each from its nearer bound, and returns the right side.
func (s *search) measure(rows []Multiple) (rhs float64) {
	s.sum.reset()
	for _, m := range rows {
		s.addRow(m)
	}
	s.terms, rhs = s.terms[:0], s.sum.rhs
	for _, v := range s.sum.touched {
		coef, low, high := s.sum.values[v], float64(s.Low[v]), float64(s.High[v])
		if math.Abs(coef) < zero {
			continue
		}
		t := term{v, 1, coef, s.X[v] - low}
		rhs -= coef * low
		if high-s.X[v] < t.value {
			rhs = s.flip(&t, rhs)
		}
		if low != high {
			s.terms = append(s.terms, t)
		}
	}
	return rhs
}

// flip measures a term from its other bound, and returns the new right side.
func (s *search) flip(t *term, rhs float64) float64 {
	width := float64(s.High[t.variable] - s.Low[t.variable])
	rhs -= t.coef * width
	t.direction, t.coef, t.value = -t.direction, -t.coef, width-t.value
	return rhs
}

// depth estimates how far the point is beyond the cut by a divisor.
func (s *search) depth(rhs, divisor float64) float64 {
	f0 := fractionOf(rhs / divisor)
	if f0 < leastFraction || f0 > 1-leastFraction {
		return 0
	}
	violation, norm, inverse := -math.Floor(rhs/divisor+zero), zero, 1/divisor
	for i := range s.terms {
		t := &s.terms[i]
		whole := math.Floor(t.coef*inverse + zero)
		coef := whole + max(0, t.coef*inverse-whole-f0)/(1-f0)
		violation, norm = violation+coef*t.value, norm+coef*coef
	}
	s.work += 5 * len(s.terms)
	return violation / math.Sqrt(norm)
}

// bestDivisor tries the coefficients of the variables that are at no bound, then parts of the best, then other bounds.
func (s *search) bestDivisor(rhs *float64) (divisor float64) {
	const mostDivisors, mostFlips = 8, 8
	var tried []float64
	best := leastDepth
	try := func(d float64) {
		if !slices.Contains(tried, d) {
			tried = append(tried, d)
			if depth := s.depth(*rhs, d); depth > best*(1+1e-6) {
				best, divisor = depth, d
			}
		}
	}
	largest := 0.0
	for _, t := range s.terms {
		largest = max(largest, math.Abs(t.coef))
		if t.value > 1e-6 && len(tried) < mostDivisors && !s.isSlack(t.variable) {
			try(math.Abs(t.coef))
		}
	}
	if len(tried) == 0 {
		return 0
	}
	try(largest)
	if divisor == 0 {
		return 0
	}
	for d, k := divisor, 2.0; k <= 8; k *= 2 {
		try(d / k)
	}
	for i, flips := 0, 0; i < len(s.terms) && flips < mostFlips; i++ {
		if t := &s.terms[i]; t.value > 1e-6 && s.High[t.variable] != Infinite && !s.isSlack(t.variable) {
			flips++
			flipped := s.flip(t, *rhs)
			if depth := s.depth(flipped, divisor); depth > best*(1+1e-6) {
				best, *rhs = depth, flipped
			} else {
				s.flip(t, flipped)
			}
		}
	}
	return divisor
}

// weight is Gomory's function: in any integer solution, the terms with these weights add up to f0 or more.
func weight(coef, f0 float64) float64 {
	f := max(0, fractionOf(coef))
	return min(f, (1-f)*f0/(1-f0))
}

// sparsest returns the multiple of the sum whose addition to Gomory's cut leaves the fewest terms.
func (s *search) sparsest(divisor, f0 float64) (kept float64) {
	fewest := math.MaxInt
	for _, multiple := range [...]float64{0, 1, -f0 / (1 - f0)} {
		size := 0
		for _, t := range s.terms {
			if math.Abs(multiple*t.coef/divisor-weight(t.coef/divisor, f0)) < zero {
				continue
			}
			size++
			if s.isSlack(t.variable) {
				size += len(s.Rows[s.slackOf[t.variable].row].Terms)
			}
		}
		if size < fewest {
			fewest, kept = size, multiple
		}
	}
	return kept
}

// build writes out the cut of the present terms, without slacks, and keeps it if it is deep enough.
func (s *search) build(rows []Multiple, rhs, divisor float64) {
	c := &candidate{fraction: fractionOf(rhs / divisor)}
	c.kept = s.sparsest(divisor, c.fraction)
	at := math.Floor(rhs/divisor + zero)
	s.sum.reset()
	s.sum.rhs = c.kept*rhs/divisor - c.fraction
	for _, t := range s.terms {
		bound, a := float64(s.Low[t.variable]), t.coef/divisor
		if t.direction < 0 {
			bound = float64(s.High[t.variable])
		}
		whole := math.Floor(a + zero)
		if a-whole > c.fraction {
			whole++
		}
		if math.Abs(whole*max(bound, 1)) > 0x1p40 {
			return
		}
		if whole != 0 {
			c.split, at = append(c.split, ilp.Term{Var: t.variable, Coef: int64(whole * t.direction)}), at+whole*t.direction*bound
		}
		coef := (c.kept*a - weight(a, c.fraction)) * t.direction
		if math.Abs(coef) < zero {
			continue
		}
		s.sum.add(t.variable, coef)
		s.sum.rhs += coef * bound
		if s.isSlack(t.variable) {
			c.slacks = append(c.slacks, Multiple{s.slackOf[t.variable].row, -coef * s.slackOf[t.variable].coef})
			s.addRow(c.slacks[len(c.slacks)-1])
		}
	}
	c.at = int64(at)
	if s.rate(c) {
		for _, m := range rows {
			c.base = append(c.base, Multiple{m.Row, m.By / divisor})
		}
		s.found = append(s.found, c)
	}
}

// rate takes the search's sum for the candidate's cut, and reports whether that is of use. Short cuts keep the program fast.
func (s *search) rate(c *candidate) bool {
	violation, size := -s.sum.rhs, 0
	for _, v := range s.sum.touched {
		value := s.sum.values[v]
		violation += value * s.X[v]
		if math.Abs(value) > zero && s.Low[v] != s.High[v] {
			c.norm, size = c.norm+value*value, size+1
		} else {
			s.sum.values[v] = 0
		}
	}
	s.work += 20*len(s.terms) + 6*len(s.sum.touched)
	c.norm = math.Sqrt(c.norm)
	if size == 0 || size > 100+len(s.X)/4 || violation < leastDepth*c.norm {
		return false
	}
	c.score, c.entries = violation/c.norm/(1+float64(size)/100), make([]entry, 0, size)
	for _, v := range s.sum.touched {
		if value := s.sum.values[v]; value != 0 {
			c.entries = append(c.entries, entry{v, value})
		}
	}
	return true
}
