package flow

import (
	"math"
	"slices"
)

// A contraction is a network with finite capacities, without the nodes that have only two arcs.
// The flow on one such arc decides that on the other, so a single arc stands for both.
type contraction struct {
	Network
	arcs, nodes []int32 // what the original calls those that are left
	merges      []merge
	original    Network
}

// A merge is a node that is gone. The arc that entered it goes on to where the other led.
type merge struct {
	node    int32
	members [2]member
}

// A member is an arc as it was before a merge. It carries offset plus, or if reversed minus, what the merged arc does.
type member struct {
	Arc
	index    int32
	reversed bool
	offset   int64
}

func contract(n Network) *contraction {
	c := &contraction{Network: Network{slices.Clone(n.Supplies), slices.Clone(n.Arcs)}, original: n}
	degrees, ends := make([]int32, len(n.Supplies)), make([][2]int32, len(n.Supplies))
	for i, a := range n.Arcs {
		for _, v := range [...]int32{a.From, a.To} {
			ends[v][degrees[v]%2] = int32(i)
			degrees[v]++
		}
	}
	twos := 0
	for _, degree := range degrees {
		if degree == 2 {
			twos++
		}
	}
	c.merges = make([]merge, 0, twos)
	isGone, renamed := make([]bool, len(n.Arcs)), make([]int32, len(n.Supplies))
	for v := range int32(len(degrees)) {
		kept, dropped := ends[v][0], ends[v][1]
		if v == 0 || degrees[v] != 2 || kept == dropped || !c.merge(v, kept, dropped) {
			renamed[v], c.nodes = int32(len(c.nodes)), append(c.nodes, v)
			continue
		}
		isGone[dropped] = true
		if far := c.Arcs[kept].To; degrees[far] == 2 {
			ends[far][slices.Index(ends[far][:], dropped)] = kept
		}
	}
	for i, v := range c.nodes {
		c.Supplies[i] = c.Supplies[v]
	}
	for i, a := range c.Arcs {
		if !isGone[i] {
			c.Arcs[len(c.arcs)], c.arcs = Arc{renamed[a.From], renamed[a.To], a.Cost, a.Capacity}, append(c.arcs, int32(i))
		}
	}
	c.Supplies, c.Arcs = c.Supplies[:len(c.nodes)], c.Arcs[:len(c.arcs)]
	return c
}

// merge joins the two arcs of a node, unless they cannot carry its supply.
func (c *contraction) merge(v, entering, leaving int32) bool {
	in, out := member{Arc: c.Arcs[entering], index: entering}, member{Arc: c.Arcs[leaving], index: leaving}
	in.reversed, out.reversed = in.From == v, out.To == v
	// The surplus is what the second must carry beyond the first, once both point the same way.
	surplus := c.Supplies[v]
	if in.reversed {
		surplus -= in.Capacity
	}
	if out.reversed {
		surplus += out.Capacity
	}
	in.offset, out.offset = max(0, -surplus), max(0, surplus)
	capacity := min(in.Capacity-in.offset, out.Capacity-out.offset)
	if capacity < 0 {
		return false
	}
	first, second := c.settle(&in), c.settle(&out)
	c.Arcs[entering] = Arc{first.From, second.To, first.Cost + second.Cost, capacity}
	c.merges = append(c.merges, merge{v, [2]member{in, out}})
	return true
}

// settle moves what a member carries in any case into the supplies, and returns it as it points in the merged arc.
func (c *contraction) settle(m *member) Arc {
	turned := m.Arc
	if m.reversed {
		m.offset, turned = m.Capacity-m.offset, Arc{m.To, m.From, -m.Cost, m.Capacity}
	}
	c.Supplies[m.From] -= m.offset
	c.Supplies[m.To] += m.offset
	return turned
}

// expand turns a flow of the contraction, and its potentials if it has any, into those of the original.
func (c *contraction) expand(found Result) Result {
	flows, potentials := make([]int64, len(c.original.Arcs)), make([]int64, len(c.original.Supplies))
	for i, flow := range found.Flows {
		flows[c.arcs[i]] = flow
	}
	for i, potential := range found.Potentials {
		potentials[c.nodes[i]] = potential
	}
	for _, m := range slices.Backward(c.merges) {
		merged, least, most := flows[m.members[0].index], int64(math.MinInt64), int64(math.MaxInt64)
		for _, a := range m.members {
			flows[a.index] = a.offset + merged
			if a.reversed {
				flows[a.index] = a.offset - merged
			}
			// At this potential the arc's reduced cost is zero. It may be off to one side only if the arc is empty or full.
			level, boundsBelow, boundsAbove := potentials[a.From]-a.Cost, flows[a.index] < a.Capacity, flows[a.index] > 0
			if a.From == m.node {
				level, boundsBelow, boundsAbove = potentials[a.To]+a.Cost, boundsAbove, boundsBelow
			}
			if boundsBelow {
				least = max(least, level)
			}
			if boundsAbove {
				most = min(most, level)
			}
		}
		potentials[m.node] = max(least, min(0, most))
	}
	return Result{found.Status, flows, potentials}
}
