package search

import (
	"cmp"
	"math"
	"slices"

	"quid/auto/internal/solver/simplex"
)

// Reliability branching (Achterberg, Koch and Martin) splits on the variable
// whose two cases raise the bound most. It measures that by strong branching
// until a variable's history can be trusted. The choice affects only speed.
const (
	reliable        = 2 // measurements each way
	probeIterations = 8
	lookahead       = 4 // probes without a better choice
)

// pseudocosts record, for each variable and side, how much the bound rose for each unit that it moved.
type pseudocosts struct {
	of     [][2]mean
	all    [2]mean
	recent []measurement // not yet shared
}

type measurement struct {
	variable int32
	side     int
	rate     float64
}

type mean struct{ sum, count float64 }

func newPseudocosts(n int) pseudocosts { return pseudocosts{of: make([][2]mean, n)} }

// distance returns how far a value must move to reach the given side.
func distance(value float64, side int) float64 {
	return max(1e-3, math.Abs(value-math.Floor(value)-float64(side)))
}

func (p *pseudocosts) record(v int32, side int, value, gain float64) {
	m := measurement{v, side, max(gain, 0) / distance(value, side)}
	p.add(m)
	p.recent = append(p.recent, m)
}

func (p *pseudocosts) add(measurements ...measurement) {
	for _, m := range measurements {
		for _, total := range [...]*mean{&p.of[m.variable][m.side], &p.all[m.side]} {
			total.sum, total.count = total.sum+m.rate, total.count+1
		}
	}
}

func (p *pseudocosts) clone() pseudocosts { return pseudocosts{of: slices.Clone(p.of), all: p.all} }

// share tells each of two histories what the other has recorded.
func (p *pseudocosts) share(other *pseudocosts) {
	if p != other {
		p.add(other.recent...)
		other.add(p.recent...)
	}
	p.recent, other.recent = p.recent[:0], other.recent[:0]
}

func (p *pseudocosts) predict(v int32, side int, value float64) float64 {
	m := p.of[v][side]
	if m.count == 0 {
		m = mean{p.all[side].sum + 1, p.all[side].count + 1}
	}
	return m.sum / m.count * distance(value, side)
}

func score(down, up float64) float64 { return max(down, 1e-4) * max(up, 1e-4) }

// learn records what the split that made n has gained.
func (d *diver) learn(n *node, status simplex.Status) {
	if above := n.parent; above != nil && (status == simplex.Optimal || status == simplex.CutOff) {
		d.history.record(above.variable, slices.Index(above.children[:], n), above.value, d.lp.Objective()-above.estimate)
	}
}

type candidate struct {
	variable     int32
	value, score float64
}

// chooseSplit sets how n is split.
func (d *diver) chooseSplit(n *node) {
	candidates := make([]candidate, len(d.split))
	for i, v := range d.split {
		value := d.lp.Values()[v]
		candidates[i] = candidate{v, value, score(d.history.predict(v, 0, value), d.history.predict(v, 1, value))}
	}
	slices.SortFunc(candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.variable, b.variable))
	})
	d.spent += int64(100 * len(candidates))
	best := d.strongBranch(n, candidates)
	n.variable, n.value, n.at = best.variable, best.value, int64(best.value)
}

func (d *diver) strongBranch(n *node, candidates []candidate) candidate {
	best, stale := candidate{score: -1}, 0
	for _, c := range candidates {
		if seen := d.history.of[c.variable]; min(seen[0].count, seen[1].count) < d.reliability() {
			c.score = score(d.probe(n, c, 0), d.probe(n, c, 1))
		}
		stale++
		if c.score > best.score {
			best, stale = c, 0
		}
		if stale >= lookahead || !d.charge() {
			break
		}
	}
	return best
}

// probe measures how much one side of a split raises the bound.
func (d *diver) probe(n *node, c candidate, side int) float64 {
	low, high := float64(d.low[c.variable]), math.Floor(c.value)
	if side == 1 {
		low, high = high+1, d.upper(c.variable)
	}
	objective := d.lp.Probe(int(c.variable), low, high, d.lpCutoff(), probeIterations)
	if !math.IsInf(objective, 1) {
		d.history.record(c.variable, side, c.value, objective-n.estimate)
	}
	if objective > d.lpCutoff() || math.IsInf(objective, 1) {
		return 1e9 + math.Abs(n.estimate)
	}
	return objective - n.estimate
}

// firstSide returns the child to plunge into.
func (d *diver) firstSide(n *node) int {
	switch {
	case d.high[n.variable] == infinite: // going up might never end
		return 0
	case d.cost == nil: // raising a count decides more than capping it
		return 1
	}
	return int(math.Round(n.value)) - int(n.at)
}

// reliability is how many measurements make a history trusted. A heuristic has no time for them.
func (d *diver) reliability() float64 {
	if d.guessing {
		return 1
	}
	return reliable
}
