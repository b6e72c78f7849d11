// Package flow finds the cheapest flow through a network, in whole numbers. The
// potentials that it ends with prove its answer.
//
// The network simplex method (simplex.go) takes any network, but its time grows about as the
// square of the nodes. Large networks with finite capacities go to cost scaling (scaling.go).
// Arcs in series are merged first (series.go), and so are nodes that only pass their flow on (funnels.go).
package flow

import (
	"math"
	"slices"
)

// Unlimited is the capacity of an arc that has none.
const Unlimited = math.MaxInt64

// largest bounds the cost of a path and the flow on an arc, so that sums of a few do not overflow.
const largest = 1 << 58

// An Arc carries from 0 to Capacity, at Cost for each unit.
type Arc struct {
	From, To       int32
	Cost, Capacity int64
}

// A Network asks that at each node, what leaves less what enters is its supply. Node 0 makes up the difference.
type Network struct {
	Supplies []int64
	Arcs     []Arc
}

// A Status is how a solve ended.
type Status uint8

// The ends of a solve.
const (
	Optimal Status = iota
	Infeasible
	Stopped // the work ran out, the numbers are too large, or there is no cheapest flow
)

// A Result has a flow if it is Optimal, and perhaps if it has Stopped.
//
// The reduced cost of an arc is its cost, less the potential of From, plus that of To. Where
// that is positive the arc is empty, and where it is negative the arc is full. If there is no
// flow the costs count as zero, and the potentials show a cut that cannot carry the supplies.
type Result struct {
	Status     Status
	Flows      []int64
	Potentials []int64 // that of node 0 is 0
}

// manyNodes is the size from which cost scaling is the quicker method.
const manyNodes = 3000

// Solve tells spend of its work, at about a nanosecond a unit, and stops once that reports false.
func Solve(n Network, spend func(work int) bool) Result {
	if _, fits := n.measure(); fits && n.isCapped() && spend(60*len(n.Arcs)) {
		// A cut of the smaller network need not be one of the original, which is solved for that.
		c := contract(n)
		f := fold(c.Network)
		if found := solveAsItIs(f.Network, spend); found.Flows != nil {
			return c.expand(f.expand(found))
		}
	}
	return solveAsItIs(n, spend)
}

func solveAsItIs(n Network, spend func(work int) bool) Result {
	switch dearest, fits := n.measure(); {
	case !fits || !spend(0):
		return Result{Status: Stopped}
	case len(n.Supplies) >= manyNodes && n.isCapped():
		return solveByScaling(n, dearest, spend)
	default:
		return solveBySimplex(n, dearest, spend)
	}
}

func (n Network) isCapped() bool {
	return !slices.ContainsFunc(n.Arcs, func(a Arc) bool { return a.Capacity == Unlimited })
}

// measure returns the size of the largest cost, and whether no sum of costs or of flows can overflow.
func (n Network) measure() (dearest int64, fits bool) {
	volume := 0.0
	for _, a := range n.Arcs {
		dearest = max(dearest, a.Cost, -a.Cost)
		if a.Capacity != Unlimited {
			volume += float64(a.Capacity)
		}
	}
	for _, supply := range n.Supplies {
		volume += math.Abs(float64(supply))
	}
	return dearest, (float64(dearest)+1)*float64(len(n.Supplies)+1) <= largest && volume <= 8*largest
}

// relative shifts potentials so that node 0 has none.
func relative(potentials []int64) []int64 {
	origin := potentials[0]
	for v := range potentials {
		potentials[v] -= origin
	}
	return potentials
}
