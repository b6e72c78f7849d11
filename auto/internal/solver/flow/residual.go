package flow

// An edge is a way in which the flow on an arc can change.
type edge struct {
	to, reverse int32
	cost, room  int64
	capacity    int64 // less its room, that is the room of its reverse, which lies far away in memory
}

func (e *edge) canGoBack() bool { return e.room < e.capacity }

// A residual is a flow that need not meet the supplies, as the edges that leave each node.
type residual struct {
	edges    []edge
	first    []int32 // for each node, and then the end
	backward []int32 // for each arc, the edge whose room is its flow
	excess   []int64
}

// newResidual returns the empty flow, with each cost multiplied by a scale.
func newResidual(n Network, scale int64) residual {
	nodes := len(n.Supplies)
	r := residual{make([]edge, 2*len(n.Arcs)), make([]int32, nodes+2), make([]int32, len(n.Arcs)), make([]int64, nodes)}
	for _, a := range n.Arcs {
		r.first[a.From+2]++
		r.first[a.To+2]++
	}
	for v := range nodes {
		r.first[v+2] += r.first[v+1]
	}
	next := func(v int32) int32 {
		r.first[v+1]++
		return r.first[v+1] - 1
	}
	for i, a := range n.Arcs {
		out, back := next(a.From), next(a.To)
		r.edges[out], r.edges[back] = edge{a.To, back, a.Cost * scale, a.Capacity, a.Capacity}, edge{a.From, out, -a.Cost * scale, 0, a.Capacity}
		r.backward[i] = back
	}
	for v, supply := range n.Supplies[1:] {
		r.excess[v+1], r.excess[0] = supply, r.excess[0]-supply
	}
	return r
}

func (r *residual) leaving(v int32) []edge { return r.edges[r.first[v]:r.first[v+1]] }

func (r *residual) push(from int32, e *edge, amount int64) {
	e.room -= amount
	r.edges[e.reverse].room += amount
	r.excess[from] -= amount
	r.excess[e.to] += amount
}

func (r *residual) flows() []int64 {
	flows := make([]int64, len(r.backward))
	for i, back := range r.backward {
		flows[i] = r.edges[back].room
	}
	return flows
}

// A queue holds nodes, first in and first out.
type queue struct {
	waiting, arriving []int32
	next              int
}

func (q *queue) add(v int32) { q.arriving = append(q.arriving, v) }

func (q *queue) take() (v int32, ok bool) {
	if q.next == len(q.waiting) {
		q.waiting, q.arriving, q.next = q.arriving, q.waiting[:0], 0
		if len(q.waiting) == 0 {
			return 0, false
		}
	}
	q.next++
	return q.waiting[q.next-1], true
}
