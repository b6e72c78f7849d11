package flow

const none = -1

// A tree spans the network from node 0. Each of its arcs has a reduced cost of zero.
type tree struct {
	nodes      []node
	potentials []int64 // only their differences count, so they may wrap around
	work       int
}

type node struct {
	parent, size          int32
	child, next, previous int32 // its first child, and its siblings
	arc                   int32 // that joins it to its parent
	pointsUp              bool
}

// newTree returns nodes that are all to be linked to node 0.
func newTree(size int) tree {
	t := tree{nodes: make([]node, size), potentials: make([]int64, size)}
	for v := range t.nodes {
		t.nodes[v] = node{parent: none, size: 1, child: none, next: none, previous: none}
	}
	t.nodes[0].size = int32(size)
	return t
}

func (t *tree) link(v, parent, arc int32, pointsUp bool) {
	n, above := &t.nodes[v], &t.nodes[parent]
	n.parent, n.arc, n.pointsUp, n.previous, n.next = parent, arc, pointsUp, none, above.child
	if above.child != none {
		t.nodes[above.child].previous = v
	}
	above.child = v
}

func (t *tree) unlink(v int32) {
	n := &t.nodes[v]
	if n.previous == none {
		t.nodes[n.parent].child = n.next
	} else {
		t.nodes[n.previous].next = n.next
	}
	if n.next != none {
		t.nodes[n.next].previous = n.previous
	}
	n.parent = none
}

// apex returns the nearest common ancestor. Of two nodes, the one with the smaller subtree is not above the other.
func (t *tree) apex(u, v int32) int32 {
	for u != v {
		if t.nodes[u].size < t.nodes[v].size {
			u = t.nodes[u].parent
		} else {
			v = t.nodes[v].parent
		}
		t.work += 20
	}
	return u
}

func (t *tree) resize(v, ancestor, by int32) {
	for ; v != ancestor; v = t.nodes[v].parent {
		t.nodes[v].size += by
	}
}

// cut takes off the subtree of v, which is to stay below the apex, and raises its potentials
// against the others. It changes whichever side is smaller.
func (t *tree) cut(v, apex int32, shift int64) {
	size := t.nodes[v].size
	t.resize(t.nodes[v].parent, apex, -size)
	t.unlink(v)
	if 2*int(size) < len(t.nodes) {
		t.raise(v, shift)
	} else {
		t.raise(0, -shift)
	}
}

func (t *tree) raise(top int32, shift int64) {
	nodes, visited := t.nodes, 0
	for v := top; ; visited++ {
		t.potentials[v] += shift
		if nodes[v].child != none {
			v = nodes[v].child
			continue
		}
		for v != top && nodes[v].next == none {
			v = nodes[v].parent
		}
		if v == top {
			t.work += 50 + 8*visited
			return
		}
		v = nodes[v].next
	}
}

// graft turns the subtree that was cut so that v is its top, and hangs it from a parent by an arc.
func (t *tree) graft(v, parent, apex, arc int32, pointsUp bool) {
	top := v
	for t.nodes[top].parent != none {
		top = t.nodes[top].parent
	}
	total := t.nodes[top].size
	t.resize(parent, apex, total)
	for size := total; v != none; {
		old := t.nodes[v]
		if old.parent != none {
			t.unlink(v)
		}
		t.link(v, parent, arc, pointsUp)
		t.nodes[v].size = size
		v, parent, arc, pointsUp, size = old.parent, v, old.arc, !old.pointsUp, total-old.size
	}
}
