//go:build unix

package repl

import (
	"errors"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// flock is a variable, so that a test can stand in for a network file system.
var flock = syscall.Flock

// openLocked opens a file that no other prompt holds. The system frees it however the process ends.
// On a file system without locks it still opens it, since a journal is better than none, but not as its sole user.
func openLocked(path string, flag int) (*heldFile, error) {
	// On NFS an exclusive lock needs a file that is open for writing, and a shared one a file that is open for reading.
	lock := syscall.LOCK_EX
	file, err := os.OpenFile(path, flag|os.O_RDWR, 0o600)
	if err != nil && flag&os.O_CREATE == 0 {
		lock = syscall.LOCK_SH
		file, err = os.Open(path)
	}
	if err != nil {
		return nil, err
	}
	err = flock(int(file.Fd()), lock|syscall.LOCK_NB)
	if errors.Is(err, syscall.EWOULDBLOCK) || errors.Is(err, syscall.EACCES) {
		return nil, errors.Join(errInUse, file.Close())
	}
	return &heldFile{file, err == nil && lock == syscall.LOCK_EX}, nil
}

// rawInput returns the keys of a terminal that is raw.
func rawInput() io.Reader { return os.Stdin }

// suspendProcess does what Ctrl-Z does in a terminal that is not raw.
func suspendProcess() {
	resumed := make(chan os.Signal, 1)
	signal.Notify(resumed, syscall.SIGCONT)
	defer signal.Stop(resumed)
	_ = syscall.Kill(0, syscall.SIGTSTP)
	select {
	case <-resumed:
	case <-time.After(time.Second): // without a shell to return to, nothing stops
	}
}
