package engine

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"testing/fstest"
)

// A shelf stands in for the disk. It is one folder, with the files that the user has given and those that they have written.
type shelf struct {
	files   fstest.MapFS
	written func(File)
}

func newShelf(files []File, written func(File)) *shelf {
	s := &shelf{files: fstest.MapFS{}, written: written}
	for _, file := range files {
		s.keep(file)
	}
	return s
}

func (s *shelf) keep(file File)     { s.files[s.Canonical(file.Name)] = &fstest.MapFile{Data: file.Data} }
func (s *shelf) forget(name string) { delete(s.files, s.Canonical(name)) }

var errAbsent = errors.New("the page has no such file; drop it here, or use Open")

func (s *shelf) Open(name string) (io.ReadCloser, error) {
	if _, err := s.Stat(name); err != nil {
		return nil, err
	}
	return s.files.Open(s.Canonical(name))
}

func (s *shelf) Stat(name string) (fs.FileInfo, error) {
	info, err := s.files.Stat(s.Canonical(name))
	if err != nil {
		return nil, errAbsent
	}
	return info, nil
}

func (s *shelf) ReadDir(name string) ([]fs.DirEntry, error) {
	return s.files.ReadDir(s.Canonical(name))
}

func (s *shelf) WriteFile(name string, data []byte) error {
	file := File{s.Canonical(name), data}
	if file.Name == "." || !fs.ValidPath(file.Name) {
		return errors.New("it is no name of a file")
	}
	s.keep(file)
	s.written(file)
	return nil
}

// Canonical leaves out the folders, since a browser tells a file's name alone.
func (*shelf) Canonical(name string) string { return path.Base(name) }
