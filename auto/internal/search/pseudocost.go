package search

import (
	"cmp"
	"math"
	"slices"

	"quid/auto/internal/simplex"
)

// Reliability branching (Achterberg, Koch and Martin) splits on the variable
// whose two cases raise the bound most. It measures that by strong branching
// until a variable's history can be trusted. The choice affects only speed.
const (
	reliable        = 2 // measurements each way
	probeIterations = 15
	lookahead       = 4 // probes without a better choice
)

// pseudocosts record, for each variable and side, how much the bound rose for each unit that it moved.
type pseudocosts struct {
	of  [][2]mean
	all [2]mean
}

type mean struct{ sum, count float64 }

func newPseudocosts(n int) pseudocosts { return pseudocosts{of: make([][2]mean, n)} }

// distance returns how far a value must move to reach the given side.
func distance(value float64, side int) float64 {
	return math.Abs(value - math.Floor(value) - float64(side))
}

func (p *pseudocosts) record(v int32, side int, value, gain float64) {
	rate := max(gain, 0) / distance(value, side)
	for _, m := range [...]*mean{&p.of[v][side], &p.all[side]} {
		m.sum, m.count = m.sum+rate, m.count+1
	}
}

func (p *pseudocosts) predict(v int32, side int, value float64) float64 {
	m := p.of[v][side]
	if m.count == 0 {
		m = mean{p.all[side].sum + 1, p.all[side].count + 1}
	}
	return m.sum / m.count * distance(value, side)
}

func score(down, up float64) float64 { return max(down, 1e-4) * max(up, 1e-4) }

func isFractional(value float64) bool { return math.Abs(value-math.Round(value)) > 1e-6 }

func (t *tree) anyFractional() bool { return slices.ContainsFunc(t.lp.Values(), isFractional) }

// learn records what the split that made n has gained.
func (t *tree) learn(n *node, status simplex.Status) {
	if above := n.parent; above != nil && t.cost != nil && (status == simplex.Optimal || status == simplex.CutOff) {
		t.history.record(above.variable, slices.Index(above.children[:], n), above.value, t.lp.Objective()*t.unit-above.estimate)
	}
}

type candidate struct {
	variable     int32
	value, score float64
}

// chooseSplit sets how n is split. It reports false if propagation has cut off the program's point.
func (t *tree) chooseSplit(n *node) bool {
	var candidates []candidate
	for v, value := range t.lp.Values() {
		if value < float64(t.low[v])-1e-4 || value > float64(t.high[v])+1e-4 {
			return false
		}
		if !isFractional(value) || value < float64(t.low[v]) || value > float64(t.high[v]) {
			continue
		}
		c := candidate{int32(v), value, distance(value, 0)} // without costs, dive by rounding up
		if t.cost != nil {
			c.score = score(t.history.predict(c.variable, 0, value), t.history.predict(c.variable, 1, value))
		}
		candidates = append(candidates, c)
	}
	if len(candidates) == 0 {
		return false
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	best := candidates[0]
	if t.cost != nil {
		best = t.strongest(n, candidates)
	}
	n.variable, n.value, n.at = best.variable, best.value, int64(best.value)
	return true
}

func (t *tree) strongest(n *node, candidates []candidate) candidate {
	best, stale := candidate{score: -1}, 0
	for _, c := range candidates {
		if seen := t.history.of[c.variable]; min(seen[0].count, seen[1].count) < reliable {
			c.score = score(t.probe(n, c, 0), t.probe(n, c, 1))
		}
		if stale++; c.score > best.score {
			best, stale = c, 0
		}
		if stale >= lookahead || !t.charge() {
			break
		}
	}
	return best
}

// probe measures how much one side of a split raises the bound.
func (t *tree) probe(n *node, c candidate, side int) float64 {
	low, high := float64(t.low[c.variable]), math.Floor(c.value)
	if side == 1 {
		low, high = high+1, t.upper(c.variable)
	}
	objective := t.lp.Probe(int(c.variable), low, high, t.lpCutoff()/t.unit, probeIterations) * t.unit
	if !math.IsInf(objective, 1) {
		t.history.record(c.variable, side, c.value, objective-n.estimate)
	}
	if objective > t.lpCutoff() || math.IsInf(objective, 1) {
		return 1e9 * t.unit
	}
	return objective - n.estimate
}

// firstSide returns the child to plunge into. Raising a count decides more than capping it.
func (t *tree) firstSide(n *node) int {
	if t.high[n.variable] == infinite { // going up might never end
		return 0
	}
	return 1
}
