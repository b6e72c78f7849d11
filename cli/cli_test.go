package cli

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestTranscripts runs testdata/*.txtar. In them, "quid STATUS ARGS..." runs quid and
// expects that exit status.
func TestTranscripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"quid": runQuid},
	})
}

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"quid-binary": func() { os.Exit(Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) },
	})
}

func runQuid(ts *testscript.TestScript, _ bool, args []string) {
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	if err := ts.Exec("quid-binary", args[1:]...); err != nil {
		exit, ok := errors.AsType[*exec.ExitError](err)
		if !ok {
			ts.Fatalf("%v", err)
		}
		got = exit.ExitCode()
	}
	if got != want {
		ts.Fatalf("exit status %d, want %d", got, want)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestOutputThatCannotBeWritten(t *testing.T) {
	script, market := filepath.Join(t.TempDir(), "a.quid"), filepath.Join(t.TempDir(), "a.csv")
	writeScript(t, script, "goal |- I\nauto\nqed\n")
	writeScript(t, market, "debtor,creditor,amount\nA,B,1\nB,A,1\n")
	calls := [][]string{
		{"--help"}, {"--version"}, {"help"}, {"completion"}, {"completion", "bash"}, {"completion", "zsh"}, {"completion", "fish"},
		{"completion", "powershell"}, {"__complete", "ch"}, {script}, {"decide", "|- I"}, {"check", script}, {"check", "--json", script},
		{"clear", market}, {"export", script, "--format", "json"}, {"fmt", "-"},
	}
	for _, command := range []string{"check", "clear", "decide", "export", "fmt", "grade", "lsp"} {
		calls = append(calls, []string{command, "--help"}, []string{command, "--version"}, []string{"help", command})
	}
	for _, args := range calls {
		var stderr strings.Builder
		if status := Run(args, strings.NewReader("list\n"), fullDisk{}, &stderr); status != 2 || strings.Count(stderr.String(), "no space left") != 1 {
			t.Errorf("%q: status %d, with %q", args, status, stderr.String())
		}
	}
}
