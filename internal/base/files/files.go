// Package files is the one way by which a session reaches files.
package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A System is the disk, or what stands in for it: an editor's buffers, a browser, or a grader.
// Paths are those of the operating system, and may be relative.
type System interface {
	Open(path string) (io.ReadCloser, error)
	Stat(path string) (fs.FileInfo, error)
	ReadDir(path string) ([]fs.DirEntry, error)
	// WriteFile replaces a file whole, or leaves it as it was.
	WriteFile(path string, data []byte) error
	// Canonical returns the same text for any two paths of one file.
	Canonical(path string) string
}

// Disk is the files of the operating system.
type Disk struct{}

// Open opens a file for reading.
func (Disk) Open(path string) (io.ReadCloser, error) { return os.Open(path) }

// Stat follows a symbolic link.
func (Disk) Stat(path string) (fs.FileInfo, error) { return os.Stat(path) }

// ReadDir lists a folder by name.
func (Disk) ReadDir(path string) ([]fs.DirEntry, error) { return os.ReadDir(path) }

// Canonical returns the absolute path without symbolic links, as far as it exists.
func (Disk) Canonical(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return path
}

// ReadAll returns the content of a file.
func ReadAll(system System, path string) ([]byte, error) {
	file, err := system.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(file)
}

// Resolve returns the file that a path means in the script at another. That is "" for text that is no file's.
func Resolve(script, path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if filepath.IsAbs(path) {
		return path
	}
	folder, _ := filepath.Split(script) // not Join, which misreads ".." after a symbolic link
	return folder + path
}

// Existing returns the spelling of path that exists: systems differ in how they store accents.
func Existing(system System, path string) (string, fs.FileInfo, error) {
	info, err := system.Stat(path)
	if err == nil {
		return path, info, nil
	}
	for _, form := range [...]norm.Form{norm.NFC, norm.NFD} {
		if other, otherErr := system.Stat(form.String(path)); otherErr == nil {
			return form.String(path), other, nil
		}
	}
	return path, nil, err
}

// ErrRefused is the error of a system for a path that must not be loaded. So nothing that comes with quid may stand in for it.
var ErrRefused = errors.New("it is not allowed")

// Cannot words an error of the system, if there is one. As it comes, it would repeat the path or name a temporary file.
func Cannot(verb, path string, err error) error {
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}
