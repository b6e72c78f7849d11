package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
)

func TestAnArchiveHasAllTheDocuments(t *testing.T) {
	t.Parallel()
	root := fstest.MapFS{"examples/examples.go": {}}
	for _, name := range []string{"LICENSE", "README.md", "docs/images/a.svg", "examples/swap.quid"} {
		root[name] = &fstest.MapFile{Data: []byte(name)}
	}
	stage := t.TempDir()
	if err := copyDocuments(filepath.Join(stage, "quid"), root); err != nil {
		t.Fatal(err)
	}
	_, data, err := pack(os.DirFS(stage), "windows")
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	for name, file := range root {
		if got, _ := fs.ReadFile(archive, "quid/"+name); !bytes.Equal(got, file.Data) {
			t.Errorf("%s holds %q", name, got)
		}
	}
	delete(root, "LICENSE")
	if copyDocuments(t.TempDir(), root) == nil {
		t.Error("a release is made without the licence")
	}
}
