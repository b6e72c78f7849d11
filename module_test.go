package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"quid/dev/programs"
)

// The README says how another module uses this one. This runs its commands and its program.
func TestAnotherModuleCanUseThisOne(t *testing.T) {
	t.Parallel()
	programs.Find(t, "go")
	checkout, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile("(?s)```sh\n(go mod edit.*?)```.*?```go\n(.*?)```").FindStringSubmatch(pages(t)["README.md"])
	if blocks == nil {
		t.Fatal("the README does not say")
	}
	folder := t.TempDir()
	run := func(words ...string) string {
		command := exec.CommandContext(t.Context(), words[0], words[1:]...)
		command.Dir = folder
		var output, complaints strings.Builder
		command.Stdout, command.Stderr = &output, &complaints
		if err := command.Run(); err != nil {
			t.Fatalf("%q: %v\n%s", words, err, &complaints)
		}
		return output.String()
	}
	program := "package main\n\nimport (\n\"context\"\n\"fmt\"\n\"quid/session\"\n)\n\nfunc main() {\nctx := context.Background()\n" + blocks[2] + "}\n"
	if err := os.WriteFile(filepath.Join(folder, "main.go"), []byte(program), 0o600); err != nil {
		t.Fatal(err)
	}
	run("go", "mod", "init", "example.com/other")
	for line := range strings.Lines(blocks[1]) {
		line, _, _ = strings.Cut(line, "#")
		words := strings.Fields(line)
		for i, word := range words {
			words[i] = strings.Replace(word, "../quid", checkout, 1)
		}
		run(words...)
	}
	if got := run("go", "run", "."); got != "yes\n" {
		t.Errorf("the program prints %q", got)
	}
}
