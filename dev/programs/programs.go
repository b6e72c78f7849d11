// Package programs finds and runs the other programs that tests ask for a second opinion.
package programs

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Find returns the first of the programs that is installed. Without one the test
// is skipped, or fails if QUID_REQUIRE_TOOLS is set. With -short it is always skipped.
func Find(tb testing.TB, names ...string) string {
	tb.Helper()
	if testing.Short() {
		tb.Skipf("-short runs no other program, and this needs %s", names[0])
	}
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("QUID_REQUIRE_TOOLS") != "" {
		tb.Fatalf("%s is not installed", names[0])
	}
	tb.Skipf("%s is not installed", names[0])
	return ""
}

// RunIn writes text to a file in a folder, and runs the program there with the file as its first argument.
func RunIn(tb testing.TB, folder, program, file, text string, more ...string) (string, error) {
	tb.Helper()
	if err := os.WriteFile(filepath.Join(folder, file), []byte(text), 0o600); err != nil {
		tb.Fatal(err)
	}
	command := exec.CommandContext(tb.Context(), program, append([]string{file}, more...)...)
	command.Dir = folder
	output, err := command.CombinedOutput()
	return string(output), err
}
