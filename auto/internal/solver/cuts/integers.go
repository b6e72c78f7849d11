package cuts

import (
	"math"

	"quid/auto/internal/trusted/ilp"
)

// resolution is the largest coefficient of a cut whose true ratios are not simple.
const resolution = 1 << 12

// inIntegers scales a candidate to whole coefficients. Where it must round, it rounds the way that costs nothing at the point.
func (s *search) inIntegers(c *candidate) (cut Cut, ok bool) {
	smallest, largest := math.Inf(1), 0.0
	for _, en := range c.entries {
		smallest, largest = min(smallest, math.Abs(en.value)), max(largest, math.Abs(en.value))
	}
	ratios := make([]float64, len(c.entries))
	for i, en := range c.entries {
		ratios[i] = en.value / smallest
	}
	factor := float64(CommonDenominator(ratios, int64(resolution*smallest/largest))) / smallest
	if factor == 0 {
		factor = resolution / largest
	}
	for _, en := range c.entries {
		v, exact := en.variable, en.value*factor
		coef := math.Round(exact)
		switch {
		case math.Abs(coef-exact) < 1e-6:
		case s.High[v] == Infinite || s.X[v] < float64(s.Low[v])+1e-6:
			coef = math.Floor(exact)
		case s.X[v] > float64(s.High[v])-1e-6:
			coef = math.Ceil(exact)
		}
		if coef != 0 {
			cut.Terms = append(cut.Terms, ilp.Term{Var: v, Coef: int64(coef)})
		}
	}
	cut.Split, cut.At = c.split, c.at
	odds := c.fraction / (1 - c.fraction)
	cut.Sides = [2]Side{c.side(factor, c.kept-1, 1), c.side(factor, c.kept+odds, odds)}
	return cut, len(cut.Terms) > 0
}

func (c *candidate) side(factor, base, split float64) Side {
	side := Side{make([]Multiple, 0, len(c.base)+len(c.slacks)), factor * split}
	for _, m := range c.base {
		side.Rows = append(side.Rows, Multiple{m.Row, factor * base * m.By})
	}
	for _, m := range c.slacks {
		side.Rows = append(side.Rows, Multiple{m.Row, factor * m.By})
	}
	return side
}

// CommonDenominator returns a multiple that makes each value nearly whole: 1, or another up to most, or else 0.
func CommonDenominator(values []float64, most int64) int64 {
	common := int64(1)
	for _, value := range values {
		// The denominators of the continued fraction's convergents.
		x := value * float64(common)
		previous, denominator := 0.0, 1.0
		for rest := x; math.Abs(x*denominator-math.Round(x*denominator)) > 1e-6; {
			rest = 1 / (rest - math.Floor(rest))
			previous, denominator = denominator, math.Floor(rest)*denominator+previous
			if denominator*float64(common) > float64(most) {
				return 0
			}
		}
		common *= int64(denominator)
	}
	return common
}
