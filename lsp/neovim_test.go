package lsp

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"quid/dev/console"
	"quid/dev/programs"
)

const (
	libInNeovim = `agents Ana, Ben
rule ana of Ana: Ana gives book to Ben if Ben gives lamp to Ana
`
	mainInNeovim = `load lib.quid
let "😀"=book@Ana⊗lamp@Anna
theorem swap: ana, book@Ana, lamp@Ben ⊢ book@Ben ⊗ lamp@Ana
  auto
qed
goal ⊢ I
qed
decide book@Ana ⊢ book@Ben
`
)

// TestNeovim runs testdata/neovim.lua with the real binary, and with the set-up that the manual gives.
func TestNeovim(t *testing.T) {
	t.Parallel()
	nvim := programs.Find(t, "nvim")
	read := func(path string) string {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	setUp := regexp.MustCompile("(?s)```lua\r?\n(.*?)```").FindStringSubmatch(read("../docs/interfaces.md"))
	if setUp == nil {
		t.Fatal("the manual has no set-up for Neovim")
	}
	folder := t.TempDir()
	for name, text := range map[string]string{"init.lua": setUp[1], "test.lua": read("testdata/neovim.lua"), "lib.quid": libInNeovim, "main.quid": mainInNeovim} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := console.Build(folder); err != nil {
		t.Fatal(err)
	}

	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	editor := exec.CommandContext(ctx, nvim, "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile test.lua")
	editor.Dir, editor.Env = folder, append(os.Environ(), "PATH="+folder+string(os.PathListSeparator)+os.Getenv("PATH"))
	for _, kind := range []string{"CONFIG", "DATA", "STATE", "CACHE"} {
		editor.Env = append(editor.Env, "XDG_"+kind+"_HOME="+folder)
	}
	if output, err := editor.CombinedOutput(); err != nil || !strings.Contains(string(output), "all holds") {
		t.Errorf("%v\n%s", err, output)
	}
	if read(filepath.Join(folder, "lib.quid")) != libInNeovim || read(filepath.Join(folder, "main.quid")) != mainInNeovim {
		t.Error("a script has changed on disk")
	}
}
