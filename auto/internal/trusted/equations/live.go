package equations

import (
	"iter"

	"quid/internal/base/serial"
)

// A liveIndex finds the live transfers that match a pattern. It has a table for
// each way to leave ends open, built when first needed.
type liveIndex struct {
	transfers []Pattern
	places    int // a guess at how many there are
	chains    [4]serial.Map[Pattern, chain]
	next      [4][]int32 // for each transfer, the one after it in its chain
}

// A chain is the transfers that match one pattern, in order.
type chain struct{ first, size int32 }

// The bits of a shape, which says which ends of a pattern are open.
const (
	openFrom = 1 << iota
	openTo
)

func shapeOf(p Pattern) (shape int) {
	if p.From.IsOpen() {
		shape |= openFrom
	}
	if p.To.IsOpen() {
		shape |= openTo
	}
	return shape
}

func (x *liveIndex) find(p Pattern) chain {
	shape := shapeOf(p)
	if x.next[shape] == nil {
		x.build(shape)
	}
	return x.chains[shape].Get(p)
}

func (x *liveIndex) build(shape int) {
	size := len(x.transfers)
	if shape != 0 {
		size = min(size, x.places)
	}
	chains := serial.MapFor[Pattern, chain](size)
	next := make([]int32, len(x.transfers))
	for t := len(x.transfers) - 1; t >= 0; t-- {
		key := x.transfers[t]
		if shape&openFrom != 0 {
			key.From = key.From.Opened()
		}
		if shape&openTo != 0 {
			key.To = key.To.Opened()
		}
		rest := chains.Entry(key)
		next[t] = rest.first
		*rest = chain{int32(t), rest.size + 1}
	}
	x.chains[shape] = chains
	x.next[shape] = next
}

func (x *liveIndex) all(p Pattern) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		c := x.find(p)
		t := c.first
		for range c.size {
			if !yield(t) {
				return
			}
			t = x.next[shapeOf(p)][t]
		}
	}
}
