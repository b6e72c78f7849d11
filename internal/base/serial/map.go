// Package serial has maps and sets for what the kernel numbers: formulas, names, and things made of names.
//
// Go's maps scatter their keys, so each look at a large one waits for main memory. A market is mostly
// read in the order in which it was written, which is that of the kernel's numbers. These tables
// keep to that order. The equations use them, so they are trusted code.
package serial

import (
	"hash/maphash"
	"slices"
)

// A Key has a number. Equal keys have the same, and others may share it.
type Key interface {
	comparable
	Serial() int
}

// A Map gives its keys positions from 0, in the order in which they come, and holds a value for each. The zero value is empty.
//
// It is a hash table with chains. A key is on the chain for its number or, once too many share that, on the chain for its hash.
type Map[K Key, V any] struct {
	entries  []entry[K, V]
	byNumber []link
	byHash   []link
}

type entry[K Key, V any] struct {
	value V
	key   K
	next  link
}

// A link is one more than the position of an entry, or 0 at the end of a chain.
type link int32

const (
	longestChain      = 4
	crowded      link = -1 // in place of a chain for a number: its keys go by their hashes
)

var seed = maphash.MakeSeed()

// MapFor returns an empty map with room for so many keys.
func MapFor[K Key, V any](room int) Map[K, V] {
	// Without a factor 2, 3 or 5, numbers at even intervals spread over all the chains.
	chains := room/15*30 + 31
	return Map[K, V]{entries: make([]entry[K, V], 0, room), byNumber: make([]link, chains)}
}

// Len returns the number of keys.
func (m *Map[K, V]) Len() int { return len(m.entries) }

// Key returns the key at a position.
func (m *Map[K, V]) Key(position int32) K { return m.entries[position].key }

// At returns the value at a position. The pointer is good until a key is added.
func (m *Map[K, V]) At(position int32) *V { return &m.entries[position].value }

// All yields the keys with their values, by position.
func (m *Map[K, V]) All(yield func(K, V) bool) {
	for _, e := range m.entries {
		if !yield(e.key, e.value) {
			return
		}
	}
}

// Find returns the position of a key, if it has one.
func (m *Map[K, V]) Find(key K) (position int32, found bool) {
	if len(m.entries) == 0 {
		return 0, false
	}
	for at := *m.chainOf(key); at != 0; at = m.entries[at-1].next {
		if m.entries[at-1].key == key {
			return int32(at - 1), true
		}
	}
	return 0, false
}

// Get returns the value for a key, or else the zero value.
func (m *Map[K, V]) Get(key K) (value V) {
	if position, found := m.Find(key); found {
		return *m.At(position)
	}
	return value
}

// Add returns the position of a key. If it is new, it gets the next one, and the zero value.
func (m *Map[K, V]) Add(key K) (position int32, isNew bool) {
	if position, found := m.Find(key); found {
		return position, false
	}
	if len(m.entries) == cap(m.entries) {
		m.grow()
	}
	m.push(entry[K, V]{key: key})
	return int32(len(m.entries) - 1), true
}

// Entry returns the value for a key, which it adds if it is new. The pointer is good until another is added.
func (m *Map[K, V]) Entry(key K) *V {
	position, _ := m.Add(key)
	return m.At(position)
}

// Clone returns a copy that shares only what the values point to.
func (m *Map[K, V]) Clone() Map[K, V] {
	return Map[K, V]{slices.Clone(m.entries), slices.Clone(m.byNumber), slices.Clone(m.byHash)}
}

func (m *Map[K, V]) chainOf(key K) *link {
	head := &m.byNumber[key.Serial()%len(m.byNumber)]
	if *head != crowded {
		return head
	}
	return &m.byHash[maphash.Comparable(seed, key)%uint64(len(m.byHash))]
}

// push adds the entry for a new key.
func (m *Map[K, V]) push(e entry[K, V]) {
	head := &m.byNumber[e.key.Serial()%len(m.byNumber)]
	length := 0
	for at := *head; at > 0; at = m.entries[at-1].next {
		length++
	}
	if length == longestChain {
		m.disperse(head)
	}
	m.entries = append(m.entries, e)
	m.chain(link(len(m.entries)))
}

// chain puts an entry at the head of the chain for its key.
func (m *Map[K, V]) chain(at link) {
	head := m.chainOf(m.entries[at-1].key)
	m.entries[at-1].next = *head
	*head = at
}

// disperse moves the entries of the chain for a number to those for their hashes.
func (m *Map[K, V]) disperse(head *link) {
	if m.byHash == nil {
		m.byHash = make([]link, len(m.byNumber))
	}
	at := *head
	*head = crowded
	for at != 0 {
		next := m.entries[at-1].next
		m.chain(at)
		at = next
	}
}

func (m *Map[K, V]) grow() {
	old := m.entries
	*m = MapFor[K, V](max(2*len(old), 8))
	for _, e := range old {
		m.push(e)
	}
}
