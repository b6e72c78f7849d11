//go:build unix

package repl

import (
	"errors"
	"os"
	"syscall"
	"testing"
)

func withFlock(t *testing.T, other func(fd, how int) error) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	flock = other
	t.Cleanup(func() { flock = syscall.Flock })
}

func liveJournal(t *testing.T) *journalFile {
	live := &journalFile{}
	_, _ = live.Write([]byte("quid journal 1\n"))
	if live.err != nil {
		t.Fatal(live.err)
	}
	t.Cleanup(live.close)
	return live
}

func TestALiveJournalIsNotTakenOnNFS(t *testing.T) {
	withFlock(t, func(fd, how int) error {
		if _, err := syscall.Write(fd, nil); err != nil && how&syscall.LOCK_EX != 0 {
			return syscall.EBADF
		}
		return syscall.Flock(fd, how)
	})
	live := liveJournal(t)
	if _, err := openJournal(live.file.Name()); !errors.Is(err, errInUse) {
		t.Errorf("by its name: %v", err)
	}
	if _, err := openJournal(""); err == nil {
		t.Error("it is taken for the last session")
	}
}

func TestWithoutLocksNoJournalIsDeleted(t *testing.T) {
	withFlock(t, func(int, int) error { return syscall.ENOLCK })
	live := liveJournal(t)
	old, err := openJournal("")
	if err != nil {
		t.Fatal(err)
	}
	discard(old)
	if _, err := os.Stat(live.file.Name()); err != nil {
		t.Error(err)
	}
}
