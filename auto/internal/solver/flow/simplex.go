package flow

import (
	"math"
	"slices"
)

// The states of an arc. Each is also the way in which its flow can change.
const (
	full   int8 = -1
	inTree int8 = 0
	empty  int8 = 1
)

// A priced is what the search for an entering arc reads of one.
type priced struct {
	from, to int32
	cost     int64
}

// A simplex is a flow in which every arc outside the tree is empty or full. The artificial arcs come last.
type simplex struct {
	tree
	arcs              []priced
	states            []int8 // only of the real arcs: an artificial one never comes back
	flows, capacities []int64
	block, next       int
}

// solveBySimplex is the primal network simplex method. The first tree joins each node to node 0 by an
// artificial arc that is dearer than any path. The entering arc is the best of a block of arcs
// (Grigoriadis), and the tree stays strongly feasible (Cunningham), so the method cannot cycle.
func solveBySimplex(n Network, dearest int64, spend func(int) bool) Result {
	s := newSimplex(n, (dearest+1)*int64(len(n.Supplies)+1))
	finished := s.run(spend)
	flows, artificial := s.flows[:len(n.Arcs)], s.flows[len(n.Arcs):]
	isFeasible := !slices.ContainsFunc(artificial, func(flow int64) bool { return flow != 0 })
	switch {
	case isFeasible && finished:
		return Result{Optimal, flows, relative(s.potentials)}
	case isFeasible:
		return Result{Status: Stopped, Flows: flows}
	case !finished:
		return Result{Status: Stopped}
	case dearest == 0:
		return Result{Status: Infeasible, Potentials: relative(s.potentials)}
	}
	n.Arcs = slices.Clone(n.Arcs)
	for i := range n.Arcs {
		n.Arcs[i].Cost = 0
	}
	return solveBySimplex(n, 0, spend)
}

func newSimplex(n Network, penalty int64) *simplex {
	total := len(n.Arcs) + len(n.Supplies) - 1
	s := &simplex{
		tree: newTree(len(n.Supplies)), arcs: make([]priced, 0, total), states: slices.Repeat([]int8{empty}, len(n.Arcs)),
		flows: make([]int64, total), capacities: slices.Repeat([]int64{Unlimited}, total),
		block: 10 + int(math.Sqrt(float64(len(n.Arcs))))/4,
	}
	for i, a := range n.Arcs {
		s.arcs, s.capacities[i] = append(s.arcs, priced{a.From, a.To, a.Cost}), a.Capacity
	}
	for v := int32(1); int(v) < len(n.Supplies); v++ {
		arc, supply := int32(len(s.arcs)), n.Supplies[v]
		if supply >= 0 {
			s.arcs, s.flows[arc], s.potentials[v] = append(s.arcs, priced{v, 0, penalty}), supply, penalty
		} else {
			s.arcs, s.flows[arc], s.potentials[v] = append(s.arcs, priced{0, v, penalty}), -supply, -penalty
		}
		s.link(v, 0, arc, supply >= 0)
	}
	return s
}

// run pivots until the flow is the cheapest, and reports whether it got there.
func (s *simplex) run(spend func(int) bool) bool {
	for spend(s.work) {
		s.work = 0
		entering := s.chooseArc()
		if entering < 0 {
			return true
		}
		if !s.pivot(entering) {
			return false
		}
	}
	return false
}

func (s *simplex) reducedCost(a priced) int64 {
	return a.cost - s.potentials[a.from] + s.potentials[a.to]
}

// chooseArc returns the arc that gains most in the first block that has any, or -1.
func (s *simplex) chooseArc() int32 {
	best, gain := -1, int64(0)
	for seen := 0; seen < len(s.states) && best < 0; {
		end := min(s.next+s.block, len(s.states))
		states := s.states[s.next:end]
		for i, a := range s.arcs[s.next:end] {
			if change := int64(states[i]) * s.reducedCost(a); change < gain {
				best, gain = s.next+i, change
			}
		}
		seen, s.next, s.work = seen+len(states), end%len(s.states), s.work+2*len(states)
	}
	return int32(best)
}

// room returns how much more the arc above v can carry, upwards or downwards.
func (s *simplex) room(v int32, upwards bool) int64 {
	n := &s.nodes[v]
	switch {
	case n.pointsUp != upwards:
		return s.flows[n.arc]
	case s.capacities[n.arc] == Unlimited:
		return Unlimited
	}
	return s.capacities[n.arc] - s.flows[n.arc]
}

// pivot sends all that it can round the cycle that an arc closes. It reports false if there is no end to that.
func (s *simplex) pivot(entering int32) bool {
	a, state := s.arcs[entering], s.states[entering]
	tail, head := a.from, a.to
	if state == full {
		tail, head = head, tail
	}
	// The cycle runs from the apex down to tail, and from head up again. Of its tightest arcs, the last one leaves.
	apex := s.apex(tail, head)
	amount, below, inner, outer := s.capacities[entering], int32(none), tail, head
	for v := tail; v != apex; v = s.nodes[v].parent {
		if room := s.room(v, false); room < amount {
			amount, below = room, v
		}
	}
	for v := head; v != apex; v = s.nodes[v].parent {
		if room := s.room(v, true); room <= amount {
			amount, below, inner, outer = room, v, head, tail
		}
	}
	if amount == Unlimited {
		return false
	}
	if amount > 0 {
		s.flows[entering] += int64(state) * amount
		s.send(tail, apex, -amount)
		s.send(head, apex, amount)
	}
	if below == none {
		s.states[entering] = -state
		return true
	}
	if leaving := s.nodes[below].arc; int(leaving) < len(s.states) {
		s.states[leaving] = full
		if s.flows[leaving] == 0 {
			s.states[leaving] = empty
		}
	}
	s.states[entering] = inTree
	shift := s.reducedCost(a)
	if inner == a.to {
		shift = -shift
	}
	s.cut(below, apex, shift)
	s.graft(inner, outer, apex, entering, inner == a.from)
	return true
}

// send moves an amount up the tree, from v to an ancestor.
func (s *simplex) send(v, ancestor int32, amount int64) {
	for ; v != ancestor; v = s.nodes[v].parent {
		if n := &s.nodes[v]; n.pointsUp {
			s.flows[n.arc] += amount
		} else {
			s.flows[n.arc] -= amount
		}
	}
}
