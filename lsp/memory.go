package lsp

import (
	"runtime"
	"runtime/metrics"

	"quid/sequent"
)

// defaultSlack is how many bytes may be wasted whatever the size of the buffers.
const defaultSlack = 32 << 20

// memory keeps the server from growing. Each edit leaves formulas in the store, and each command keeps the version
// of the text that it was read from. The store can only be freed from some point on, and all buffers share it.
// So once the heap has doubled, everything is freed and checked again.
type memory struct {
	release func()
	needed  uint64 // the heap after all buffers were last checked from their start; 0 until they are
	slack   uint64
}

func (m *memory) start() { m.release, m.needed = sequent.Checkpoint(), 0 }

// isWasted is cheap unless the heap is large. Its size is that of the last collection, which may have been in a search.
func (m *memory) isWasted() bool {
	if liveHeap() <= 2*m.needed+m.slack {
		return false
	}
	runtime.GC()
	return liveHeap() > 2*m.needed+m.slack
}

func liveHeap() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// tidy is for when all buffers are checked. It reports whether they have to be checked again.
func (s *server) tidy() bool {
	if s.memory.needed == 0 && len(s.buffers) > 0 {
		runtime.GC()
		s.memory.needed = liveHeap()
	}
	if !s.memory.isWasted() {
		return false
	}
	for _, b := range s.buffers {
		b.document, b.layout = nil, nil
		if !b.isBroken {
			b.progress = progress{isRepeat: true}
		}
	}
	s.memory.release()
	s.memory.start()
	return len(s.buffers) > 0
}
