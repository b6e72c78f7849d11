//go:build unix

package repl

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"

	"quid/dev/programs"
)

func TestTheCaretOnScreenIsUnderTheFault(t *testing.T) {
	t.Parallel()
	const line = "goal book@Ana,\tlamp@Ben, \"本本本\"@Cleo, plant@Cleo |- book@Ana * % lamp@Ben * plant@Cleo"
	d := newDesk(t)
	d.columns = 40
	d.write("long.quid", line)
	typing, checking := d.start(), d.launch(d.command("check", "long.quid"))
	typing.enters(strings.ReplaceAll(line, "\t", " "))
	checking.exitsWith(2)
	for _, u := range []user{typing, checking} {
		rows := strings.Split(u.Screen(), "\n")
		at := slices.IndexFunc(rows, func(row string) bool { return strings.TrimSpace(row) == "^" })
		before, _, found := strings.Cut(rows[max(at-1, 0)], "%")
		if !found || ansi.StringWidth(before) != len(rows[at])-1 {
			t.Error(u.Screen())
		}
	}
}

func TestNoRowEndsWithinAWord(t *testing.T) {
	t.Parallel()
	commands := append([]string{"help tensor-right", "example circle", "undo", "replay circle"}, slices.Repeat([]string{""}, 12)...)
	commands = append(commands, "hint", "run", "stop", "list", "explain circle")
	screenAt := func(columns int) string {
		d := newDesk(t)
		d.columns, d.rows = columns, 500
		u := d.start()
		u.enters(commands...)
		return u.Screen()
	}
	whole := strings.Fields(screenAt(300))
	for _, columns := range []int{41, 50, 63} {
		screen := screenAt(columns)
		for word := range strings.FieldsSeq(screen) {
			if !slices.Contains(whole, word) && !strings.ContainsAny(word, "…═─") {
				t.Errorf("at %d columns, %q is part of a word:\n%s", columns, word, screen)
				break
			}
		}
	}
}

func TestAComplaintKeepsItsWordsWhole(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.columns = 30
	u := d.launch(d.command("--color=sometimes"))
	u.exitsWith(2)
	u.sees(`--color is auto, always or never, not "sometimes"`)
}

func TestAFoldedCommandIsStillOneLine(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.columns, d.rows = 40, 200
	u := d.start()
	u.enters("example circle")
	for line := range strings.Lines(ansi.Strip(u.Raw())) {
		if strings.Join(strings.Fields(line), " ") == "rule ana of Ana: Ana gives book to anyone if anyone gives plant to Ana" {
			return
		}
	}
	t.Errorf("the output is %q", u.Raw())
}

func TestTypingAfterCtrlLAddsNoLineInTmux(t *testing.T) {
	t.Parallel()
	d, program := newDesk(t), programs.Find(t, "tmux")
	tmux := func(args ...string) string {
		command := exec.Command(program, append([]string{"-f", "/dev/null", "-S", "tmux"}, args...)...)
		command.Dir, command.Env = d.folder, d.env
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("tmux %q: %v\n%s", args, err, output)
		}
		return strings.TrimSpace(string(output))
	}
	shows := func(text string) {
		for start := time.Now(); !strings.HasSuffix(tmux("capture-pane", "-p"), text); time.Sleep(10 * time.Millisecond) {
			if time.Since(start) > time.Minute {
				t.Fatalf("waiting for %q:\n%s", text, tmux("capture-pane", "-p"))
			}
		}
	}
	tmux("new-session", "-d", d.command().Path, "--color=never")
	defer tmux("kill-server")
	shows("quid>")
	tmux("send-keys", "C-l", "a")
	shows("quid> a")
	before := tmux("display-message", "-p", "#{history_size}")
	tmux("send-keys", "b", "Left", "c")
	shows("quid> acb")
	if after := tmux("display-message", "-p", "#{history_size}"); after != before {
		t.Errorf("the history grew from %s lines to %s:\n%s", before, after, tmux("capture-pane", "-p", "-S", "-"))
	}
}
