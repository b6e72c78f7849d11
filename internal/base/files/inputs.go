package files

import (
	"io/fs"
	"os"
)

// Inputs are files that have been read, and that no output may replace. The zero value has none.
type Inputs struct {
	byPath map[string]fs.FileInfo // by the canonical path, with the file that was there
}

// Add notes a file.
func (in *Inputs) Add(system System, path string) {
	if in.byPath == nil {
		in.byPath = map[string]fs.FileInfo{}
	}
	if info, err := system.Stat(path); err == nil {
		in.byPath[system.Canonical(path)] = info
	}
}

// Has reports whether a path leads to one of them, by any spelling or link.
func (in *Inputs) Has(system System, path string) bool {
	target, err := system.Stat(path)
	if err != nil || !target.Mode().IsRegular() {
		return false
	}
	if in.byPath[system.Canonical(path)] != nil {
		return true
	}
	for input, then := range in.byPath {
		now, err := system.Stat(input) // an editor may have put a new file in its place
		// A file that was moved keeps its time. One that only has the number of a deleted file does not.
		if err == nil && os.SameFile(now, target) || os.SameFile(then, target) && then.ModTime().Equal(target.ModTime()) {
			return true
		}
	}
	return false
}
