package flow

import (
	"math"
	"slices"
)

const (
	refinement        = 16      // by which each phase divides epsilon
	relabelsPerUpdate = 2       // for each node
	longestPush       = 4       // edges
	highestPrice      = 1 << 61 // past which sums could overflow
)

// A scaler is the cost scaling method of Goldberg and Tarjan, with partial augmentations. No edge with room
// has a reduced cost below −epsilon. Costs are multiplied by more than the number of nodes, so at an
// epsilon of 1 no cycle can gain.
type scaler struct {
	residual
	spend          func(int) bool
	scale, epsilon int64
	prices         []int64
	current        []int32 // for each node, the first edge that may lead downhill
	active         queue
	work, relabels int
	ranker
}

// solveByScaling needs finite capacities, and no cost times the number of nodes past largest.
func solveByScaling(n Network, dearest int64, spend func(int) bool) (found Result) {
	nodes := len(n.Supplies)
	scale := int64(nodes + 1)
	s := &scaler{residual: newResidual(n, scale), spend: spend, scale: scale, epsilon: dearest * scale, prices: make([]int64, nodes), ranker: newRanker(nodes)}
	for found.Status = Stopped; ; {
		s.epsilon = max(1, s.epsilon/refinement)
		switch s.refine() {
		case Stopped:
			return found
		case Infeasible:
			return Result{Status: Infeasible, Potentials: relative(s.cut())}
		case Optimal:
		}
		// The flow is mostly the cheapest some phases before that is certain.
		found.Flows = s.flows()
		if s.epsilon <= s.scale/8 || s.epsilon == 1 {
			if potentials := s.potentials(); potentials != nil {
				return Result{Optimal, found.Flows, relative(potentials)}
			}
		}
	}
}

// refine fills every edge that leads downhill, and then moves the excess that this leaves to where it is lacking.
func (s *scaler) refine() Status {
	for v := range int32(len(s.prices)) {
		edges := s.leaving(v)
		for i := range edges {
			if e := &edges[i]; e.room > 0 && e.cost+s.prices[e.to] < s.prices[v] {
				s.push(v, e, e.room)
			}
		}
	}
	for v, excess := range s.excess {
		if excess > 0 {
			s.active.add(int32(v))
		}
	}
	s.current, s.relabels = append(s.current[:0], s.first...), 0
	s.work += 4 * len(s.edges)
	for v, ok := s.active.take(); ok; v, ok = s.active.take() {
		for s.excess[v] > 0 {
			if s.relabels >= relabelsPerUpdate*len(s.prices) && !s.updatePrices() {
				return Infeasible
			}
			s.augment(v)
			if s.work > 10_000 && !s.charge() || s.prices[v] > highestPrice {
				return Stopped
			}
		}
	}
	return Optimal
}

func (s *scaler) charge() bool {
	work := s.work
	s.work = 0
	return s.spend(work)
}

// augment sends excess a few edges downhill from a node. It raises each dead end that it meets, and backs out of it.
func (s *scaler) augment(start int32) {
	var path [longestPush]*edge
	length, tip := 0, start
	for length < longestPush && s.excess[tip] >= 0 {
		if e := s.downhill(tip); e != nil {
			path[length], length, tip = e, length+1, e.to
			continue
		}
		if length == 0 {
			s.relabel(tip, math.MaxInt64)
			return
		}
		length--
		back := &s.edges[path[length].reverse]
		s.relabel(tip, back.cost+s.prices[back.to])
		tip = back.to
	}
	for _, e := range path[:length] {
		wasIdle := s.excess[e.to] <= 0
		s.push(start, e, max(0, min(e.room, s.excess[start])))
		start = e.to
		if wasIdle && s.excess[start] > 0 {
			s.active.add(start)
		}
	}
}

// downhill returns an edge with room and a negative reduced cost, or nil.
func (s *scaler) downhill(v int32) *edge {
	edges, price := s.edges[s.current[v]:s.first[v+1]], s.prices[v]
	for i := range edges {
		if e := &edges[i]; e.room > 0 && e.cost+s.prices[e.to] < price {
			s.current[v] += int32(i)
			s.work += 20 + 3*i
			return e
		}
	}
	s.work += 3 * len(edges)
	return nil
}

// relabel raises a node just above the lowest of its ways out, or a ceiling.
func (s *scaler) relabel(v int32, lowest int64) {
	edges := s.leaving(v)
	for i := range edges {
		if e := &edges[i]; e.room > 0 {
			lowest = min(lowest, e.cost+s.prices[e.to])
		}
	}
	s.relabels++
	if lowest == math.MaxInt64 { // it has no way out, as the next update will find
		s.relabels = relabelsPerUpdate * len(s.prices)
		return
	}
	s.prices[v], s.current[v] = lowest+s.epsilon, s.first[v]
	s.work += 20 + 3*len(edges)
}

// potentials returns whole prices for the given costs under which no edge with room leads downhill. It lowers the
// rounded prices as Bellman and Ford would. While the flow may not be the cheapest, it soon gives up and returns nil.
func (s *scaler) potentials() []int64 {
	const passes = 4
	prices, isWaiting := make([]int64, len(s.prices)), slices.Repeat([]bool{true}, len(s.prices))
	var waiting queue
	for v, price := range s.prices {
		prices[v] = price - price%s.scale
		waiting.add(int32(v))
	}
	left := passes * len(s.edges)
	for v, ok := waiting.take(); ok; v, ok = waiting.take() {
		isWaiting[v] = false
		for _, e := range s.leaving(v) {
			if most := prices[v] - e.cost; e.canGoBack() && prices[e.to] > most {
				prices[e.to] = most
				if !isWaiting[e.to] {
					isWaiting[e.to] = true
					waiting.add(e.to)
				}
			}
		}
		left, s.work = left-len(s.leaving(v)), s.work+4*len(s.leaving(v))
		if left < 0 && s.epsilon > 1 {
			return nil
		}
	}
	for v := range prices {
		prices[v] /= s.scale
	}
	return prices
}
