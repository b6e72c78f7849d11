package cli

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// startTalkative starts a check whose output is more than a pipe holds, and waits for its first line.
func startTalkative(t *testing.T) (cmd *exec.Cmd, stdout io.ReadCloser, stderr *strings.Builder) {
	cmd, stderr = exec.Command("quid-binary", "check", "-"), new(strings.Builder)
	cmd.Stdin, cmd.Stderr = strings.NewReader(strings.Repeat("decide |- I\n", 1_000_000)), stderr
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err == nil {
		_, err = bufio.NewReader(stdout).ReadString('\n')
	}
	if err != nil {
		t.Fatal(err)
	}
	return cmd, stdout, stderr
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	t.Parallel()
	cmd, stdout, stderr := startTalkative(t)
	stdout.Close()
	if err := cmd.Wait(); cmd.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGPIPE || stderr.Len() > 0 {
		t.Errorf("it ends with %v, and %q", err, stderr)
	}
}

func TestSIGTERMIsReported(t *testing.T) {
	t.Parallel()
	cmd, stdout, stderr := startTalkative(t)
	if err := cmd.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	_, _ = io.Copy(io.Discard, stdout)
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 143 || !strings.Contains(stderr.String(), "stopped by SIGTERM") {
		t.Errorf("it ends with %v, and %q", err, stderr)
	}
}

const oneTheorem = "goal |- I; auto; qed\n"

func TestAFullDisk(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	defer full.Close()
	for _, args := range [][]string{{}, {"check", "-"}, {"fmt", "-"}, {"export", "-", "--format=json"}, {"export", "-", "--format=json", "-o", "/dev/full"}} {
		var stderr strings.Builder
		if status := Run(args, strings.NewReader(oneTheorem), full, &stderr); status != 2 || !strings.Contains(stderr.String(), "no space left") {
			t.Errorf("quid %v exits with %d, and %q", args, status, stderr.String())
		}
	}
}

func TestAFolderThatCannotBeWritten(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "a.quid")
	writeScript(t, path, oneTheorem)
	if err := os.Chmod(folder, 0o500); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.Chmod(folder, 0o700) })
	calls := [][]string{{}, {"export", path, "-o", filepath.Join(folder, "b.tex")}, {"fmt", "-w", path}}
	if os.Geteuid() == 0 { // root may write anywhere but in a folder that is missing
		folder = filepath.Join(folder, "missing")
		calls = [][]string{{}, {"export", path, "-o", filepath.Join(folder, "b.tex")}}
	}
	for _, args := range calls {
		status, out := runInProcess(oneTheorem+`export "`+folder+`/b.tex"`, args...)
		if kept, _ := os.ReadFile(path); status != 2 || !strings.Contains(out, "cannot write "+folder) || strings.Contains(out, ".quid-") || string(kept) != oneTheorem {
			t.Errorf("quid %v exits with %d, and %q", args, status, out)
		}
	}
}
