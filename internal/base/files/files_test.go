//go:build unix

package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func TestWritingFollowsALinkKeepsTheModeAndLeavesNoDraft(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	file, link := filepath.Join(folder, "file"), filepath.Join(folder, "link")
	must(t, os.WriteFile(file, []byte("old"), 0o600), os.Symlink(file, link), Disk{}.WriteFile(link, []byte("new")))
	text, readErr := ReadAll(Disk{}, file)
	info, statErr := os.Stat(file)
	entries, listErr := os.ReadDir(folder)
	must(t, readErr, statErr, listErr)
	if string(text) != "new" || info.Mode().Perm() != 0o600 || len(entries) != 2 {
		t.Errorf("the file has %q and the mode %v, among %v", text, info.Mode(), entries)
	}
}

func TestAFolderOrAReadOnlyFileIsNotReplaced(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	file := filepath.Join(folder, "file")
	must(t, os.WriteFile(file, []byte("old"), 0o400))
	for path, want := range map[string]string{file: "it is read-only", folder: "it is not an ordinary file"} {
		if err := (Disk{}).WriteFile(path, []byte("new")); err == nil || err.Error() != want {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnInputIsKnownByEveryPathToIt(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	at := func(name string) string { return folder + "/" + name }
	must(t, os.WriteFile(at("input"), nil, 0o600), os.WriteFile(at("other"), nil, 0o600), os.Symlink("input", at("soft")), os.Link(at("input"), at("hard")))
	var inputs Inputs
	inputs.Add(Disk{}, at("input"))
	for name, want := range map[string]bool{"input": true, "./input": true, "soft": true, "hard": true, "other": false, "missing": false} {
		if inputs.Has(Disk{}, at(name)) != want {
			t.Errorf("for %s it is not %v", name, want)
		}
	}
}

func TestAPathIsRelativeToItsScript(t *testing.T) {
	t.Setenv("HOME", "/home/ana")
	for path, want := range map[string]string{"b.quid": "class/b.quid", "../b.quid": "class/../b.quid", "/b.quid": "/b.quid", "~/b.quid": "/home/ana/b.quid"} {
		if got := Resolve("class/a.quid", path); got != want {
			t.Errorf("%s is %s, not %s", path, got, want)
		}
	}
}

func TestAnAccentIsFoundInEitherForm(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	must(t, os.WriteFile(folder+"/cafe\u0301", nil, 0o600))
	_, _, err := Existing(Disk{}, folder+"/caf\u00e9")
	must(t, err)
	_, _, err = Existing(Disk{}, folder+"/cafe")
	if worded := Cannot("read", "cafe", err); !errors.Is(worded, fs.ErrNotExist) || worded.Error() != "cannot read cafe: no such file or directory" {
		t.Errorf("the error is %v", worded)
	}
}
