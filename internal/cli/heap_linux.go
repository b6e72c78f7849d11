package cli

import (
	"os"
	"runtime"
	"sync"
	"syscall"
)

var heapPrepared sync.Once

// prepareHeap asks for huge pages under the heap that a large file will need.
// Many systems give them only on request, and without them a real market spends
// over a third of its time on page faults. Go has no setting for this, so it
// marks a block that is never touched and frees it for the allocator to reuse.
func prepareHeap(path string) {
	const worthIt, bytesPerByte, most = 256 << 10, 64, 512 << 20
	if info, err := os.Stat(path); err == nil && info.Size() >= worthIt && info.Size() <= most/8 {
		heapPrepared.Do(func() {
			_ = syscall.Madvise(make([]byte, min(bytesPerByte*info.Size(), most)), syscall.MADV_HUGEPAGE) // only advice
			runtime.GC()
		})
	}
}
