//go:build unix

package repl

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"quid/internal/output/render"
	"quid/session"
)

const journals = "state/quid/*.journal"

func TestResumeAfterKill(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.write("names.quid", "let before = book@Ana * lamp@Ben")
	u := d.start("names.quid")
	u.enters("goal before |- lamp@Ben * book@Ana", "tensor-left", "tensor-right h2", "ax", "undo")
	u.Kill()
	d.write("names.quid", "let before = I")
	d.start().Kill() // an idle prompt is no session

	u = d.start("--resume")
	u.sees("Resumed", "goal1, goal 1 of 2 h2 : lamp@Ben")
	u.Kill()
	u = d.start("--resume")
	u.enters("redo", "ax", "qed")
	u.sees("redid ax", "✓ goal1 is proved")
	u.Kill()
	u.only(journals)

	script := d.command("--resume")
	script.Stdin = strings.NewReader("list")
	if output, err := script.CombinedOutput(); err != nil || !strings.Contains(string(output), "goal1") {
		t.Errorf("%v: %s", err, output)
	}
}

func TestTwoPromptsAtOnce(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	first, second := d.start(), d.start()
	for _, n := range []string{"1", "2"} {
		first.enters("let first" + n + " = I")
		second.enters("let second" + n + " = I")
	}
	refused := d.launch(d.command("--resume"))
	refused.sees("still open at another prompt")
	refused.exitsWith(2)

	first.Kill()
	first = d.start("--resume")
	first.enters("list")
	first.seesLast("(2)\n  first1, first2\nquid>")
	second.Kill()
	second = d.start("--resume")
	second.enters("list")
	second.seesLast("(2)\n  second1, second2\nquid>")
}

func TestEndsThatTheUserDidNotChoose(t *testing.T) {
	t.Parallel()
	for name, end := range map[string]func(user){
		"SIGTERM": func(u user) {
			u.must(u.Command.Process.Signal(syscall.SIGTERM))
			u.sees("stopped by a signal", "quid --resume")
		},
		"lost terminal": func(u user) { u.must(u.HangUp()) },
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			u := d.start()
			u.enters("let kept = I")
			u.types("let half = I")
			u.seesLast("let half = I")
			end(u)
			u.exitsWith(2)
			u = d.start("--resume")
			u.enters("list")
			u.seesLast("(1)\n  kept\nquid>")
		})
	}
}

func TestJournalCutOffInMidLine(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	u := d.start()
	u.enters("let kept = I", "let cut = I")
	u.Kill()
	path, text := d.only(journals)
	d.must(os.Truncate(path, int64(len(text)-5)))
	u = d.start("--resume")
	u.enters("let later = I")
	u.sees("its last line, 3, is cut off")
	u.Kill()
	u = d.start("--resume")
	u.enters("list")
	u.seesLast("kept, later\nquid>")
}

func TestStateFolderThatCannotBeWritten(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.write("state", "a file in the folder's place")
	u := d.start()
	u.enters("let one = I")
	u.sees("The journal cannot be written")
	u.types("\x04")
	u.exitsWith(0)
	u.sees("your work is in rescued-")
	if _, text := d.only("rescued-*.quid"); text != "let one = I\n" {
		t.Errorf("rescued %q", text)
	}

	u = d.start()
	u.enters("let one = I")
	d.must(os.Remove(filepath.Join(d.folder, "state")))
	u.enters("let two = I")
	u.sees("The journal is being written again")
	u.Kill()
	u = d.start("--resume")
	u.enters("list")
	u.seesLast("one, two\nquid>")
}

// A limit on the size of files makes writes fail part of the way, as a full disk does.
func TestFullDisk(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.rows = 200
	command := d.command()
	shell, err := exec.LookPath("sh")
	d.must(err)
	command.Path, command.Args = shell, []string{"sh", "-c", `ulimit -f 1; exec "$0"`, command.Path}
	u := d.launch(command)
	u.seesLast("quid>")
	u.enters("let small = I", "save work.quid", "let large = I"+strings.Repeat(" * I", 300), "save work.quid")
	u.sees("The journal cannot be written: file too large", "cannot write work.quid")
	u.types("\x04")
	u.sees("let small = I let large = I * I", "your work is printed above")
	if _, text := d.only("work.quid"); text != "let small = I\n" {
		t.Errorf("the failed save left %q", text)
	}
}

func TestPanicKeepsTheWork(t *testing.T) {
	d := newDesk(t)
	t.Setenv("XDG_STATE_HOME", d.folder)
	d.write("half.quid", "let half = I\ndecide |- I")
	out, err := os.Create(filepath.Join(d.folder, "screen"))
	d.must(err)
	defer out.Close()
	p := &prompt{keys: &keyboard{}, screen: newScreen(out, out, render.Options{}), journal: &journalFile{}}
	defer p.journal.close()
	d.must(p.start())
	p.respond(pair + "; tensor-left; abort")
	p.busy(func(ctx context.Context) {
		p.Work.Enter(ctx, `load "`+d.folder+`/half.quid"`, func(session.Report) { panic("a fault") })
	})
	p.respond("undo; auto; qed")
	resumed, err := session.Resume(t.Context(), p.journal.text, session.Options{}, nil)
	d.must(err)
	if _, screen := d.only("screen"); !strings.Contains(screen, "a fault") || resumed.Script() != pair+"\n  tensor-left\n  auto\nqed\n" {
		t.Errorf("the work is:\n%s\nand the screen:\n%s", resumed.Script(), screen)
	}
}
