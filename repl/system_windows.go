package repl

import (
	"errors"
	"os"
	"syscall"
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
