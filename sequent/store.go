package sequent

import (
	"math/bits"
	"strings"
	"sync"
)

// table is an append-only array. Its chunks never move, so an entry can be
// read without a lock by whoever was handed its index.
type table[T string | node] struct {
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
// identity, and the next three follow from them.
type node struct {
	left, right uint32
	op          Op
	kind        Kind
	open        bool
	leaves      uint32
	parent      uint32 // the first node to have this one as its newest operand
}

func (n *node) is(m *node) bool { return n.left == m.left && n.right == m.right && n.op == m.op }

// The store holds each name and formula once, for the life of the process, so
// that equality as written is a comparison of two integers.
var (
	names struct {
		sync.Mutex
		table[string]
		index map[string]uint32
	}
	nodes struct {
		sync.Mutex
		table[node]
		index   []slot // open addressing, for the nodes that are no operand's parent
		indexed int
	}
)

type slot struct{ hash, id uint32 }

// The empty name and the unit come first, which makes them the zero values.
func init() {
	names.index, nodes.index = map[string]uint32{"": names.add("")}, make([]slot, 1<<10)
	nodes.add(node{op: OpUnit, kind: Allocation | Transfers | Contracts, leaves: 1})
}

// intern returns the number of n. Most formulas are part of only one other, and
// finding that through its newest operand spares a cache miss in the index.
func intern(n node, newest uint32) uint32 {
	nodes.Lock()
	defer nodes.Unlock()
	if parent := &nodes.at(newest).parent; *parent == 0 {
		*parent = nodes.add(n)
		return *parent
	} else if nodes.at(*parent).is(&n) {
		return *parent
	}
	high, low := bits.Mul64(uint64(n.left)<<32|uint64(n.right), 0x9e3779b97f4a7c15+uint64(n.op)<<33)
	hash := uint32(high ^ low>>32)
	s := find(hash, &n)
	if s.id == 0 {
		*s = slot{hash, nodes.add(n)}
		nodes.indexed++
	}
	if old := nodes.index; 2*nodes.indexed > len(old) {
		nodes.index = make([]slot, 2*len(old))
		for _, moved := range old {
			if moved.id != 0 {
				*find(moved.hash, nodes.at(moved.id)) = moved
			}
		}
	}
	return s.id
}

// find returns the slot that holds n, or the free one where it belongs.
func find(hash uint32, n *node) *slot {
	for i := hash; ; i++ {
		if s := &nodes.index[i&uint32(len(nodes.index)-1)]; s.id == 0 || s.hash == hash && nodes.at(s.id).is(n) {
			return s
		}
	}
}

// A Name is an agent, a resource, or a variable, which starts with "?".
// Names are equal exactly when their texts are.
type Name struct{ id uint32 } // twice its index in the store, plus one for a variable

// NameOf returns the name with the given text.
func NameOf(text string) Name {
	names.Lock()
	defer names.Unlock()
	id, known := names.index[text]
	if !known {
		text = strings.Clone(text) // so that a name does not keep a whole file alive
		if id = 2 * names.add(text); strings.HasPrefix(text, "?") {
			id++
		}
		names.index[text] = id
	}
	return Name{id}
}

func (n Name) String() string { return *names.at(n.id / 2) }

// IsVariable reports whether n stands for any agent.
func (n Name) IsVariable() bool { return n.id%2 == 1 }

// Names is an immutable list of names, comparable with ==. The zero value is empty.
type Names struct{ id uint32 }

// NamesOf returns the list of the given names.
func NamesOf(list ...Name) Names {
	var rest uint32
	for i := len(list) - 1; i >= 0; i-- {
		rest = intern(node{op: opNames, left: list[i].id, right: rest}, rest)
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
