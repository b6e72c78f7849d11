package flow

import "slices"

// A funnel is a node with one arc whose limits can never bind, whatever the other arcs of the node carry. That
// arc has a reduced cost of zero, so the node can be one with the arc's other end, at a fixed difference of potential.
type funnel struct {
	entering, leaving int64 // the capacities of its arcs
	widest            int32 // of those arcs, or none if it is no funnel
	host              int32 // the node that it is part of, which may be itself
	lift              int64 // its potential above the host's
}

// A folding is a network with finite capacities, in which each funnel is part of its neighbour.
type folding struct {
	Network
	funnels  []funnel // for each node of the original; the hosts have their new numbers
	arcs     []int32  // what the original calls those that are left
	original Network
}

func fold(n Network) *folding {
	f := &folding{funnels: findFunnels(n), original: n}
	renamed, isGone := make([]int32, len(n.Supplies)), make([]bool, len(n.Arcs))
	for v, at := range f.funnels {
		if at.widest == none {
			renamed[v], f.Supplies = int32(len(f.Supplies)), append(f.Supplies, 0)
		} else {
			isGone[at.widest] = true
		}
	}
	for v := range f.funnels {
		at := &f.funnels[v]
		at.host = renamed[at.host]
		f.Supplies[at.host] += n.Supplies[v]
	}
	f.Arcs, f.arcs = make([]Arc, 0, len(n.Arcs)), make([]int32, 0, len(n.Arcs))
	for i, a := range n.Arcs {
		if from, to := &f.funnels[a.From], &f.funnels[a.To]; !isGone[i] {
			f.Arcs, f.arcs = append(f.Arcs, Arc{from.host, to.host, a.Cost - from.lift + to.lift, a.Capacity}), append(f.arcs, int32(i))
		}
	}
	return f
}

// findFunnels chooses funnels of which none is the host of another.
func findFunnels(n Network) []funnel {
	funnels := make([]funnel, len(n.Supplies))
	for v := range funnels {
		funnels[v] = funnel{widest: none, host: int32(v)}
	}
	widest := make([]int32, len(funnels)) // one more than the arc
	for i, a := range n.Arcs {
		funnels[a.From].leaving += a.Capacity
		funnels[a.To].entering += a.Capacity
		for _, v := range [...]int32{a.From, a.To} {
			if widest[v] == 0 || a.Capacity > n.Arcs[widest[v]-1].Capacity {
				widest[v] = int32(i + 1)
			}
		}
	}
	isHost := make([]bool, len(funnels))
	for v := int32(1); int(v) < len(funnels); v++ {
		if widest[v] == 0 || isHost[v] {
			continue
		}
		// The arc would carry the supply, with what comes along with it, less what leaves beside it.
		a, at := n.Arcs[widest[v]-1], &funnels[v]
		host, lift, supply, along, beside := a.To, a.Cost, n.Supplies[v], at.entering, at.leaving-a.Capacity
		if a.To == v {
			host, lift, supply, along, beside = a.From, -a.Cost, -supply, at.leaving, at.entering-a.Capacity
		}
		if host != v && funnels[host].widest == none && supply >= beside && supply+along <= a.Capacity {
			at.widest, at.host, at.lift, isHost[host] = widest[v]-1, host, lift, true
		}
	}
	return funnels
}

// expand turns a flow of the folding, and its potentials if it has any, into those of the original.
func (f *folding) expand(found Result) Result {
	flows, potentials := make([]int64, len(f.original.Arcs)), make([]int64, len(f.funnels))
	surplus := slices.Clone(f.original.Supplies)
	for i, flow := range found.Flows {
		a := f.original.Arcs[f.arcs[i]]
		flows[f.arcs[i]] = flow
		surplus[a.From] -= flow
		surplus[a.To] += flow
	}
	for v, at := range f.funnels {
		if at.widest != none {
			flows[at.widest] = max(surplus[v], -surplus[v])
		}
		if found.Potentials != nil {
			potentials[v] = found.Potentials[at.host] + at.lift
		}
	}
	return Result{found.Status, flows, potentials}
}
