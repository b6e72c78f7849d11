package sequent

import (
	"math/bits"
	"sync"
)

const (
	chunkBits = 14
	chunkSize = 1 << chunkBits
)

// A table is an array that grows at its end. Its chunks never move, so an entry
// can be read without a lock by whoever was handed its index.
type table[T string | node] struct {
	chunks [1 << 16]*[chunkSize]T
	size   uint32
}

func (t *table[T]) at(i uint32) *T { return &t.chunks[i>>chunkBits][i%chunkSize] }

// add appends an entry, and returns its index.
func (t *table[T]) add(entry T) uint32 {
	i := t.size
	if i%chunkSize == 0 {
		t.chunks[i>>chunkBits] = new([chunkSize]T)
	}
	*t.at(i) = entry
	t.size++
	return i
}

// A node is a formula, a count or a list of names. It holds no pointer, so the garbage collector has nothing to scan.
type node struct {
	// These three are its identity.
	left, right uint32
	op          Op

	// These follow from its identity.
	kind   Kind
	has    parts
	leaves uint32

	// parents are the first nodes that were made with this one as their newest operand, in order, and then 0.
	parents [2]uint32
}

// The parts are what a formula may have somewhere inside it.
type parts uint8

const (
	freeVariable parts = 1 << iota // that no ∀ binds
	fork                           // a & or a ∀
	metavariable
)

func (n *node) is(m *node) bool { return n.left == m.left && n.right == m.right && n.op == m.op }

func (n *node) hash() uint32 {
	const golden = 0x9e3779b97f4a7c15
	high, low := bits.Mul64(uint64(n.left)<<32|uint64(n.right), golden+uint64(n.op)<<33)
	return uint32(high ^ low>>32)
}

// nodes holds each formula once. A node is found either among the parents of its
// newest operand or, if those places were taken when it was made, in the index.
var nodes struct {
	sync.Mutex
	table[node]
	index   []slot // open addressing; its length is a power of two, and it is at most half full
	indexed int
}

// A slot of the index is free if its id is 0.
type slot struct{ hash, id uint32 }

const smallestIndex = 1 << 10

// The unit comes first, which makes it the zero Formula.
func init() {
	nodes.index = make([]slot, smallestIndex)
	nodes.add(node{op: OpUnit, kind: Allocation | Transfers | Contracts, leaves: 1})
}

// intern returns the number of n, and adds n if it is new. The argument newest
// must follow from n's identity, so that equal nodes are looked for in one place.
//
// Most formulas are part of only one or two others. Finding those through their newest
// operand spares a cache miss in the index.
func intern(n node, newest uint32) uint32 {
	nodes.Lock()
	defer nodes.Unlock()
	operand := nodes.at(newest)
	for i, parent := range operand.parents {
		if parent == 0 {
			operand.parents[i] = nodes.add(n)
			return operand.parents[i]
		}
		if nodes.at(parent).is(&n) {
			return parent
		}
	}

	hash := n.hash()
	found := find(hash, &n)
	if found.id != 0 {
		return found.id
	}
	id := nodes.add(n)
	*found = slot{hash, id}
	nodes.indexed++
	if 2*nodes.indexed > len(nodes.index) {
		reindex(2 * len(nodes.index))
	}
	return id
}

// find returns the slot that holds n, or the free one where it belongs.
func find(hash uint32, n *node) *slot {
	mask := uint32(len(nodes.index) - 1)
	for i := hash; ; i++ {
		s := &nodes.index[i&mask]
		if s.id == 0 || s.hash == hash && nodes.at(s.id).is(n) {
			return s
		}
	}
}

// reindex moves the nodes that are still in the table to an index of the given length.
func reindex(length int) {
	old := nodes.index
	nodes.index = make([]slot, length)
	nodes.indexed = 0
	for _, s := range old {
		if s.id != 0 && s.id < nodes.size {
			*find(s.hash, nodes.at(s.id)) = s
			nodes.indexed++
		}
	}
}
