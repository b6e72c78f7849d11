package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

const (
	defaultFirstHeap = 4 << 20 // at which Go first collects, with GOGC at 100
	leastFirstHeap   = 24 << 20
	mostFirstHeap    = 256 << 20
	heapPerInputByte = 14 // about what reading a market allocates, and half of what solving it will hold
	laterPercent     = 40
)

// paceCollector puts off the first garbage collection, which would take a core from the parser, and has the
// later ones come sooner. Most of a large heap holds no pointers, so collecting it is cheaper than touching fresh pages.
func paceCollector(args []string) {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(int(100 * firstHeap(args) / defaultFirstHeap))
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, laterPercent)
}

// firstHeap returns how many bytes may be allocated before the first collection, given the largest file among the arguments.
func firstHeap(args []string) int64 {
	heap := int64(leastFirstHeap)
	for _, arg := range args {
		if file, err := os.Stat(arg); err == nil {
			heap = max(heap, min(heapPerInputByte*file.Size(), mostFirstHeap))
		}
	}
	return heap
}
