package repl

import (
	"errors"
	"io"
	"os"
	"syscall"
	"unsafe"
)

// openLocked opens a file that no other prompt holds. The system frees it however the process ends.
func openLocked(path string, flag int) (*heldFile, error) {
	const sharingViolation = syscall.Errno(32)
	name, err := syscall.UTF16PtrFromString(path)
	if err != nil {
		return nil, err
	}
	access, disposition := uint32(syscall.GENERIC_READ), uint32(syscall.OPEN_EXISTING)
	if flag&os.O_CREATE != 0 {
		access, disposition = syscall.GENERIC_WRITE, syscall.CREATE_NEW
	}
	handle, err := syscall.CreateFile(name, access, 0, nil, disposition, syscall.FILE_ATTRIBUTE_NORMAL, 0)
	if errors.Is(err, sharingViolation) {
		return nil, errInUse
	} else if err != nil {
		return nil, &os.PathError{Op: "open", Path: path, Err: err}
	}
	return &heldFile{os.NewFile(uintptr(handle), path), true}, nil
}

func suspendProcess() {}

// rawInput returns the keys of a console that is raw.
func rawInput() io.Reader { return &consoleInput{read: readConsole} }

var readConsoleInput = syscall.NewLazyDLL("kernel32.dll").NewProc("ReadConsoleInputW")

// readConsole waits for an event, and returns as many as have come and fit.
func readConsole(events []consoleEvent) (int, error) {
	var count uint32
	ok, _, err := readConsoleInput.Call(os.Stdin.Fd(), uintptr(unsafe.Pointer(&events[0])), uintptr(len(events)), uintptr(unsafe.Pointer(&count)))
	if ok == 0 {
		return 0, err
	}
	return int(count), nil
}
