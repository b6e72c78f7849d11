package document

import (
	"io/fs"
	"slices"

	"quid/internal/base/files"
)

// watchedFiles notes how each file was when a command asked for it, which a `load` does before it reads one.
type watchedFiles struct {
	files.System
	stamps []stamp
}

// A stamp tells one state of a file from another.
type stamp struct {
	path           string
	exists         bool
	mode           fs.FileMode
	size, modified int64
}

func stampOf(path string, info fs.FileInfo, err error) stamp {
	if err != nil {
		return stamp{path: path}
	}
	return stamp{path, true, info.Mode(), info.Size(), info.ModTime().UnixNano()}
}

func (w *watchedFiles) Stat(path string) (fs.FileInfo, error) {
	info, err := w.System.Stat(path)
	if s := stampOf(path, info, err); len(w.stamps) == 0 || w.stamps[len(w.stamps)-1] != s {
		w.stamps = append(w.stamps, s)
	}
	return info, err
}

func (w *watchedFiles) haveChanged(stamps []stamp) bool {
	return slices.ContainsFunc(stamps, func(old stamp) bool {
		info, err := w.System.Stat(old.path)
		return stampOf(old.path, info, err) != old
	})
}

// filesBeside reads relative paths as a script does. Completion gives them as they are at the prompt.
type filesBeside struct {
	files.System
	script string
}

func (f filesBeside) Stat(path string) (fs.FileInfo, error) {
	return f.System.Stat(files.Resolve(f.script, path))
}

func (f filesBeside) ReadDir(path string) ([]fs.DirEntry, error) {
	return f.System.ReadDir(files.Resolve(f.script, path))
}
