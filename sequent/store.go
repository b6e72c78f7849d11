package sequent

import (
	"math/bits"
	"strings"
	"sync"
)

// table is an append-only array. Its chunks never move, so an entry can be
// read without a lock by whoever was handed its index.
type table[T comparable] struct {
	chunks [1 << 16]*[1 << 14]T
	size   uint32
}

func (t *table[T]) at(i uint32) *T { return &t.chunks[i>>14][i&(1<<14-1)] }

func (t *table[T]) add(entry T) uint32 {
	if t.size&(1<<14-1) == 0 {
		t.chunks[t.size>>14] = new([1 << 14]T)
	}
	*t.at(t.size) = entry
	t.size++
	return t.size - 1
}

// node is a formula or a list of names. Its first three fields are its
// identity, and the others follow from them.
type node struct {
	left, right uint32
	op          Op
	kind        Kind
	open        bool
	leaves      uint32
}

func (n *node) hash() uint64 {
	high, low := bits.Mul64(uint64(n.left)<<32|uint64(n.right), 0x9e3779b97f4a7c15+uint64(n.op)<<33)
	return high ^ low>>17
}

// The store holds each name and formula once, for the life of the process, so
// that equality as written is a comparison of two integers.
var (
	nameLock  sync.Mutex
	names     table[string]
	nameIndex = map[string]uint32{"": names.add("")}

	nodeLock  sync.Mutex
	nodes     table[node]
	nodeIndex = make([]uint32, 1<<10) // open addressing; 0 marks a free slot

	// The unit comes first, which makes it the zero Formula.
	_ = nodes.add(node{op: OpUnit, kind: Allocation | Transfers | Contracts, leaves: 1})
)

func intern(n node) uint32 {
	nodeLock.Lock()
	defer nodeLock.Unlock()
	slot := find(&n)
	if *slot != 0 {
		return *slot
	}
	id := nodes.add(n)
	*slot = id
	if 2*int(id) > len(nodeIndex) {
		nodeIndex = make([]uint32, 4*len(nodeIndex))
		for old := uint32(1); old <= id; old++ {
			*find(nodes.at(old)) = old
		}
	}
	return id
}

// find returns the slot that holds n, or the free one where it belongs.
func find(n *node) *uint32 {
	for i := n.hash(); ; i++ {
		slot := &nodeIndex[i&uint64(len(nodeIndex)-1)]
		if *slot == 0 {
			return slot
		}
		if m := nodes.at(*slot); m.left == n.left && m.right == n.right && m.op == n.op {
			return slot
		}
	}
}

// A Name is an agent, a resource, or a variable, which starts with "?".
// Names are equal exactly when their texts are.
type Name struct{ id uint32 }

// NameOf returns the name with the given text.
func NameOf(text string) Name {
	nameLock.Lock()
	defer nameLock.Unlock()
	id, known := nameIndex[text]
	if !known {
		text = strings.Clone(text) // so that a name does not keep a whole file alive
		id = names.add(text)
		nameIndex[text] = id
	}
	return Name{id}
}

func (n Name) String() string { return *names.at(n.id) }

// IsVariable reports whether n stands for any agent.
func (n Name) IsVariable() bool { return strings.HasPrefix(n.String(), "?") }

// Names is an immutable list of names, comparable with ==. The zero value is empty.
type Names struct{ id uint32 }

// NamesOf returns the list of the given names.
func NamesOf(list ...Name) Names {
	var rest uint32
	for i := len(list) - 1; i >= 0; i-- {
		rest = intern(node{op: opNames, left: list[i].id, right: rest})
	}
	return Names{rest}
}

// Slice returns the names in order.
func (l Names) Slice() []Name {
	var list []Name
	for id := l.id; id != 0; id = nodes.at(id).right {
		list = append(list, Name{nodes.at(id).left})
	}
	return list
}
