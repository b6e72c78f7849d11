package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	defaultFirstHeap = 4 << 20 // at which Go first collects, with GOGC at 100
	leastFirstHeap   = 24 << 20
	mostFirstHeap    = 256 << 20
	heapPerInputByte = 14 // about what reading a market allocates, and half of what solving it will hold
	leastPercent     = 40
	leastGrowth      = 24 << 20 // of the heap between two collections
)

// paceCollector puts off the first garbage collection, which would take a core from the parser.
func paceCollector(args []string) {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(int(100 * firstHeap(args) / defaultFirstHeap))
	paceAfterNextCollection()
}

func paceAfterNextCollection() {
	runtime.AddCleanup(new([64]byte), func(struct{}) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		debug.SetGCPercent(growthPercent(live[0].Value.Uint64()))
		paceAfterNextCollection()
	}, struct{}{})
}

// growthPercent returns by how much a heap may grow before the next collection. A large one grows by less
// than Go's default: most of it holds no pointers, so collecting it is cheaper than touching fresh pages.
func growthPercent(live uint64) int {
	return int(max(leastPercent, 100*leastGrowth/max(live, defaultFirstHeap)))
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
