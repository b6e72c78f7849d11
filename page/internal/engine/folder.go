package engine

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"testing/fstest"
)

// A folder stands in for the disk. It has the files that the user has given and those that they have written.
type folder struct {
	files   fstest.MapFS
	written func(File)
}

func newFolder(files []File, written func(File)) *folder {
	f := &folder{files: fstest.MapFS{}, written: written}
	for _, file := range files {
		f.keep(file)
	}
	return f
}

func (f *folder) keep(file File)     { f.files[f.Canonical(file.Name)] = &fstest.MapFile{Data: file.Data} }
func (f *folder) forget(name string) { delete(f.files, f.Canonical(name)) }

var errAbsent = errors.New("the page has no such file; drop it here, or use Open")

func (f *folder) Open(name string) (io.ReadCloser, error) {
	if _, err := f.Stat(name); err != nil {
		return nil, err
	}
	return f.files.Open(f.Canonical(name))
}

func (f *folder) Stat(name string) (fs.FileInfo, error) {
	info, err := f.files.Stat(f.Canonical(name))
	if err != nil {
		return nil, errAbsent
	}
	return info, nil
}

func (f *folder) ReadDir(name string) ([]fs.DirEntry, error) {
	return f.files.ReadDir(f.Canonical(name))
}

func (f *folder) WriteFile(name string, data []byte) error {
	file := File{f.Canonical(name), data}
	if file.Name == "." || !fs.ValidPath(file.Name) {
		return errors.New("it is no name of a file")
	}
	f.keep(file)
	f.written(file)
	return nil
}

// Canonical leaves out the folders, since a browser tells a file's name alone.
func (*folder) Canonical(name string) string { return path.Base(name) }
