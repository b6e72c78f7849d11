package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestTheFirstCollectionWaitsLongerForALargerFile(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "market.quid")
	for size, want := range map[int64]int64{0: 24, 1 << 20: 24, 10 << 20: 140, 100 << 20: 256} {
		if err := os.WriteFile(path, nil, 0o600); err != nil {
			t.Fatal(err)
		}
		if err := os.Truncate(path, size); err != nil {
			t.Fatal(err)
		}
		if got := firstHeap([]string{"check", "--json", path}); got != want<<20 {
			t.Errorf("a file of %d bytes gives %d, not %d MiB", size, got, want)
		}
	}
}

func TestOnlyALargeHeapIsCollectedSoonerThanByDefault(t *testing.T) {
	t.Parallel()
	for live, want := range map[uint64]int{0: 600, 12 << 20: 200, 48 << 20: 50, 1 << 30: 40} {
		if got := growthPercent(live); got != want {
			t.Errorf("a heap of %d bytes may grow by %d%%, not %d%%", live, got, want)
		}
	}
}
