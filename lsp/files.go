package lsp

import (
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"strings"
	"time"

	"quid/internal/base/files"
	"quid/session"
)

// editorFiles is the disk, read only, with the editor's buffers in place of their files.
type editorFiles struct {
	disk    files.Disk
	machine machine
	buffers map[string]*buffer // by URI
}

func (f editorFiles) bufferAt(path string) *buffer {
	identity := f.Canonical(path)
	for _, b := range f.buffers {
		if b.identity == identity {
			return b
		}
	}
	return nil
}

func (f editorFiles) Open(path string) (io.ReadCloser, error) {
	if b := f.bufferAt(path); b != nil {
		return io.NopCloser(strings.NewReader(b.text.content)), nil
	}
	return f.disk.Open(path)
}

func (f editorFiles) Stat(path string) (fs.FileInfo, error) {
	if b := f.bufferAt(path); b != nil {
		return bufferInfo{filepath.Base(path), len(b.text.content), b.serial}, nil
	}
	return f.disk.Stat(path)
}

func (f editorFiles) ReadDir(path string) ([]fs.DirEntry, error) { return f.disk.ReadDir(path) }

func (f editorFiles) Canonical(path string) string { return f.disk.Canonical(path) }

func (editorFiles) WriteFile(string, []byte) error {
	return errors.New("the language server writes no file")
}

// A bufferInfo has the number of the buffer's last change for a time, since two may come within one tick of the clock.
type bufferInfo struct {
	name         string
	size, serial int
}

func (i bufferInfo) Name() string       { return i.name }
func (i bufferInfo) Size() int64        { return int64(i.size) }
func (i bufferInfo) ModTime() time.Time { return time.Unix(0, int64(i.serial)) }
func (bufferInfo) Mode() fs.FileMode    { return 0o444 }
func (bufferInfo) IsDir() bool          { return false }
func (bufferInfo) Sys() any             { return nil }

// locate returns where a site lies, for a buffer that has it or loads it.
func (f editorFiles) locate(from *buffer, site session.Site) location {
	if site.Text == "" {
		return location{from.uri, from.text.span(site.Range)}
	}
	if b := f.bufferAt(site.File); b != nil {
		return location{b.uri, newText(site.Text).span(site.Range)}
	}
	path, err := filepath.Abs(site.File)
	if identity := f.Canonical(site.File); err != nil || f.Canonical(path) != identity { // it has ".." after a link
		path = identity
	}
	content := strings.TrimPrefix(site.Text, "\ufeff") // an editor does not count the byte-order mark
	hidden := len(site.Text) - len(content)
	return location{f.machine.uriBeside(from.uri, path), newText(content).span(session.Range{Start: max(site.Range.Start-hidden, 0), End: max(site.Range.End-hidden, 0)})}
}
