//go:build unix

package repl

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

func (u user) cursorIsAt(column, row int) {
	u.Helper()
	u.must(u.Until(func(string) bool {
		x, y := u.Cursor()
		return x == column && y == row
	}))
}

func TestMovingInAWrappedLineErasesNothing(t *testing.T) {
	t.Parallel()
	for _, line := range []string{"# " + strings.Repeat("a", 80), "# " + strings.Repeat("a", 72), "# a" + strings.Repeat("本", 40)} {
		u := newDesk(t).start()
		u.enters("let kept = I")
		before := strings.TrimSuffix(u.Screen(), "quid>")
		row := strings.Count(before, "\n")
		u.types(line + strings.Repeat("\x1b[D", 14) + strings.Repeat("\x1b[C", 14) + "\x01")
		u.cursorIsAt(len("quid> "), row)
		u.types("\x05z")
		u.seesLast("z")
		if got, want := strings.ReplaceAll(strings.TrimPrefix(u.Screen(), before), "\n", ""), "quid> "+line+"z"; got != want {
			t.Errorf("the screen is\n%s", u.Screen())
		}
	}
}

func TestALineTallerThanTheScreenCanBeEdited(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.rows = 10
	u := d.start()
	u.types("et a = I" + strings.Repeat(" * I", 400) + "\x01")
	u.sees("quid> et a = I * I")
	u.types("l\rsave out.quid\r")
	u.sees("line to out.quid")
	if _, saved := u.only("out.quid"); strings.Count(saved, "* I") != 400 {
		t.Errorf("saved %q", saved)
	}
}

func TestADumbTerminalGetsNoEscapeSequence(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.env = append(d.env, "TERM=dumb")
	u := d.start()
	u.enters("goal k@A", "|- k@A", "nonsense", "ax", "qed")
	u.sees("goal1 is proved")
	u.types("half\x03")
	u.sees("Nothing is running")
	u.types("\x04")
	u.exitsWith(0)
	if raw := u.Raw(); strings.ContainsAny(raw, "\x1b\b") || strings.Count(raw, "quid> ") != 6 {
		t.Errorf("the output is %q", raw)
	}
}

func TestEveryCommonTerminalGetsColour(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"screen", "tmux", "rxvt-unicode", "xterm-256color", "linux"} {
		d := newDesk(t)
		d.env = append(d.env, "TERM="+name)
		u := d.start()
		u.enters("let a = k@A")
		if !regexp.MustCompile(`\x1b\[(32|38;5;28)mk@A`).MatchString(u.Raw()) {
			t.Errorf("%s gets %q", name, u.Raw())
		}
	}
}

// A slowReader pauses between its parts.
type slowReader struct{ parts []string }

func (r *slowReader) Read(buffer []byte) (int, error) {
	if len(r.parts) == 0 {
		return 0, io.EOF
	}
	time.Sleep(2 * escapePause)
	n := copy(buffer, r.parts[0])
	r.parts = r.parts[1:]
	return n, nil
}

func TestAKeyAfterEscAndAPauseIsTyped(t *testing.T) {
	t.Parallel()
	d := decoder{in: bufio.NewReader(&slowReader{[]string{"\x1b", "find\x1bf"}})}
	if keys, err := d.burst(); !slices.Equal(keys, []key{"find", "\x1bf"}) {
		t.Errorf("the keys are %q (%v)", keys, err)
	}
}

func TestTheRestOfAPastedProofThatFailsIsNotRun(t *testing.T) {
	t.Parallel()
	const failing = "theorem one: k@A, l@A |- l@A * k@A\n  tensor-right h9\n  auto all\nqed\n"
	for _, wrap := range []string{"%s", "\x1b[200~%s\x1b[201~"} {
		u := newDesk(t).start()
		u.types(fmt.Sprintf(wrap, failing))
		u.sees("the rest of it was not run: 2 pasted commands")
		u.enters("auto; qed")
		u.sees("one is proved")

		u = newDesk(t).start()
		u.types(fmt.Sprintf(wrap, failing+"\ntheorem two: k@A |- k@A\n  ax\nqed\n"))
		u.sees("gave up the proof of one", "two is proved")
		if strings.Contains(u.Screen(), "one is proved") {
			t.Error(u.Screen())
		}
	}
}

func TestWhatIsNewShowsWhole(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.rows = 24
	d.write("circle.quid", `
rule ana of Ana: Ana gives book to anyone if anyone gives plant to Ana
rule ben of Ben: Ben gives lamp to anyone if anyone gives book to Ben
rule cleo of Cleo: Cleo gives plant to anyone if anyone gives lamp to Cleo
theorem circle: policies, book@Ana, lamp@Ben, plant@Cleo |- book@Ben * lamp@Cleo * plant@Ana
take ana with Ben, Cleo; take ben with Cleo, Ana; take cleo with Ana, Ben`)
	u := d.start("circle.quid")
	u.enters("merge")
	_, shown, _ := strings.Cut(u.Screen(), "quid> merge")
	if _, contract, _ := strings.Cut(shown, "•"); strings.Count(contract, " ⊸ ") != 6 || strings.Contains(contract, "…") {
		t.Error(u.Screen())
	}
}
