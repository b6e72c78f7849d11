//go:build unix

package repl

import (
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// openLocked opens a file that no other prompt holds. The system frees it however the process ends.
func openLocked(path string, flag int) (*os.File, error) {
	file, err := os.OpenFile(path, flag, 0o600)
	if err != nil {
		return nil, err
	}
	// Any other failure means a file system without locks, where a journal is still better than none.
	if err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); errors.Is(err, syscall.EWOULDBLOCK) {
		return nil, errors.Join(errInUse, file.Close())
	}
	return file, nil
}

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
