//go:build unix

package console

import (
	"os"
	"syscall"
)

// pollable returns the terminal as a file that closes at once, even while it is being read.
func pollable(terminal *os.File) (*os.File, error) {
	defer terminal.Close()
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	fd, err := syscall.Dup(int(terminal.Fd()))
	if err != nil {
		return nil, err
	}
	syscall.CloseOnExec(fd)
	err = syscall.SetNonblock(fd, true)
	return os.NewFile(uintptr(fd), terminal.Name()), err
}
