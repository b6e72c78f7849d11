package grade

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"

	"golang.org/x/text/unicode/norm"

	"quid/internal/base/files"
	"quid/session/internal/command"
)

// A snapshot has the files that the reference has loaded, as they were then.
type snapshot struct {
	folder string                // of the reference
	files  map[string]loadedFile // by key

	hasStandard bool // the reference has loaded the theorems that come with quid
}

type loadedFile struct {
	info fs.FileInfo
	text []byte
}

func newSnapshot(reference string) *snapshot {
	return &snapshot{folder: keyOf(filepath.Dir(reference)), files: map[string]loadedFile{}}
}

// keyOf goes by the spelling of a path alone, so that a submission cannot have the disk looked at.
func keyOf(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return norm.NFC.String(path)
}

// A recorder adds what is read to a snapshot.
type recorder struct {
	files.System
	*snapshot
}

func (r recorder) Open(path string) (io.ReadCloser, error) {
	info, err := r.Stat(path)
	if err != nil {
		return nil, err
	}
	text, err := files.ReadAll(r.System, path)
	r.files[keyOf(path)] = loadedFile{info, text}
	return io.NopCloser(bytes.NewReader(text)), err
}

// A sandbox is the files of one submission, which runs as if it stood beside the reference.
type sandbox struct {
	*snapshot
	home    string // the folder where it really is
	refused bool   // it has asked for another file
}

var errNotLoaded = fmt.Errorf("%w, since the reference does not load it", files.ErrRefused)

// Canonical returns the key in the snapshot of a path that leads to it from the reference, or from the submission.
func (s *sandbox) Canonical(path string) string {
	key := keyOf(path)
	if _, found := s.files[key]; found {
		return key
	}
	if written, err := filepath.Rel(s.folder, key); err == nil {
		return keyOf(filepath.Join(s.home, written))
	}
	return key
}

func (s *sandbox) Stat(path string) (fs.FileInfo, error) {
	file, found := s.files[s.Canonical(path)]
	if !found && s.hasStandard && filepath.Base(path) == command.Standard {
		return nil, fs.ErrNotExist
	}
	if !found {
		s.refused = true
		return nil, errNotLoaded
	}
	return file.info, nil
}

func (s *sandbox) Open(path string) (io.ReadCloser, error) {
	if _, err := s.Stat(path); err != nil {
		return nil, err
	}
	return io.NopCloser(bytes.NewReader(s.files[s.Canonical(path)].text)), nil
}

func (*sandbox) ReadDir(string) ([]fs.DirEntry, error) { return nil, fs.ErrPermission }

func (*sandbox) WriteFile(string, []byte) error { return fs.ErrPermission }
