package sequent

import "sync/atomic"

// A lifetime lasts from a checkpoint to its release, or to that of an earlier one.
type lifetime struct {
	outer    *lifetime // nil for the life of the process
	released atomic.Bool
}

// present is the lifetime of the latest checkpoint that stands.
var present atomic.Pointer[lifetime]

func (l *lifetime) isOver() bool { return l != nil && l.released.Load() }

// Checkpoint returns a function that frees every formula and name that is first
// made from now on. Without it, they last as long as the process. It is for a
// program that checks one text after another, and keeps nothing of them but strings.
//
// Release must be called while no other goroutine uses this package. What was
// made before the checkpoint stays good. A Formula, Name or Names from after it
// must not be used again, and a Theorem from after it panics if it is read.
// Releasing a checkpoint releases all later ones, and doing so again does nothing.
func Checkpoint() (release func()) {
	nodes.Lock()
	defer nodes.Unlock()
	names.Lock()
	defer names.Unlock()
	life := &lifetime{outer: present.Load()}
	present.Store(life)
	nodeCount, nameCount := nodes.size, names.size
	return func() {
		if life.isOver() {
			return
		}
		for !life.isOver() {
			latest := present.Load()
			latest.released.Store(true)
			present.Store(latest.outer)
		}
		keepNodes(nodeCount)
		keepNames(nameCount)
	}
}

// keepNodes frees all but the first nodes. An operand is older than its formula, so the rest stays whole.
func keepNodes(count uint32) {
	nodes.Lock()
	defer nodes.Unlock()
	nodes.truncate(count)
	for i := range count {
		// A node that went further on because this place was taken is younger than
		// the parent, so it goes too. Hence no node can come to be stored twice.
		for k, parent := range nodes.at(i).parents {
			if parent >= count {
				nodes.at(i).parents[k] = 0
			}
		}
	}
	length := smallestIndex
	for length <= 2*min(nodes.indexed, int(count)) {
		length *= 2
	}
	reindex(length)
}

// keepNames frees all but the first names. No node that is kept has a later one.
func keepNames(count uint32) {
	names.Lock()
	defer names.Unlock()
	names.truncate(count)
	indexNames()
}

// truncate frees the entries from the given index on.
func (t *table[T]) truncate(size uint32) {
	last := (size - 1) >> chunkBits // a table is never empty
	clear(t.chunks[last][size-last*chunkSize:])
	clear(t.chunks[last+1 : (t.size-1)>>chunkBits+1])
	t.size = size
}
