package search

import "math"

// fixByReducedCost narrows each variable whose change would by itself push the cost
// past the cutoff, given the reduced costs of b. It reports whether it narrowed any.
func (d *domain) fixByReducedCost(b *safeBound, reduced []int64, cutoff int64) bool {
	if math.Abs(float64(cutoff)*float64(b.scale)) > largestActivity {
		return false
	}
	slack, before := cutoff*b.scale-b.least, d.narrowed
	for v, cost := range reduced {
		low, high := d.low[v], d.high[v]
		switch {
		case cost == 0 || low == high || slack < 0 || high-low <= slack/abs(cost):
		case cost < 0:
			d.narrow(int32(v), high-slack/-cost, high)
		case d.mayHave(int32(v), low+slack/cost):
			d.narrow(int32(v), low, low+slack/cost)
		}
	}
	return d.narrowed > before
}

// worthFixing estimates whether enough variables would be fixed to pay for a step of the certificate.
func (r *relaxation) worthFixing(cutoff float64) bool {
	slack, free, fixed := cutoff-r.lp.Objective(), 0, 0
	for v := range r.ids {
		if r.low[v] != r.high[v] && !r.spared[v] {
			free++
			if math.Abs(r.lp.ReducedCost(v)) > slack {
				fixed++
			}
		}
	}
	r.spent += int64(4 * len(r.ids))
	return fixed > free/20
}
