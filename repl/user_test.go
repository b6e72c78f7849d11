//go:build unix

package repl

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"quid/dev/console"
	"quid/dev/programs"
)

var (
	buildFolder string
	binary      = sync.OnceValues(func() (string, error) { return console.Build(buildFolder) })
)

func TestMain(m *testing.M) {
	var err error
	buildFolder, err = os.MkdirTemp("", "quid")
	if err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
	defer os.RemoveAll(buildFolder)
	m.Run()
}

// A desk is a folder to work in, with a state folder of its own.
type desk struct {
	testing.TB
	folder        string
	columns, rows int
	env           []string
}

func newDesk(t testing.TB) *desk {
	folder := t.TempDir()
	return &desk{t, folder, 80, 60, []string{"TERM=xterm", "TMPDIR=" + folder, "XDG_STATE_HOME=" + filepath.Join(folder, "state")}}
}

func (d *desk) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d *desk) write(name, text string) {
	d.must(os.WriteFile(filepath.Join(d.folder, name), []byte(text), 0o600))
}

// only returns the path and the text of the one file that matches.
func (d *desk) only(pattern string) (path, text string) {
	d.Helper()
	paths, _ := filepath.Glob(filepath.Join(d.folder, pattern))
	if len(paths) != 1 {
		d.Fatalf("%s matches %q", pattern, paths)
	}
	data, err := os.ReadFile(paths[0])
	d.must(err)
	return paths[0], string(data)
}

func (d *desk) command(args ...string) *exec.Cmd {
	programs.Find(d, "go")
	path, err := binary()
	d.must(err)
	command := exec.Command(path, args...)
	command.Dir, command.Env = d.folder, d.env
	return command
}

// A user sits at the real binary.
type user struct {
	*desk
	*console.Console
}

func (d *desk) launch(command *exec.Cmd) user {
	c, err := console.Start(command, d.columns, d.rows)
	d.must(err)
	d.Cleanup(c.Kill)
	return user{d, c}
}

func (d *desk) start(args ...string) user {
	d.Helper()
	u := d.launch(d.command(args...))
	u.seesLast("quid>")
	return u
}

func (u user) enters(lines ...string) {
	u.Helper()
	for _, line := range lines {
		u.must(u.Enter(line))
	}
}

func (u user) types(keys string) { u.must(u.Type(keys)) }

// sees waits for texts, wherever their lines break.
func (u user) sees(texts ...string) {
	u.Helper()
	flat := func(text string) string { return strings.Join(strings.Fields(strings.ReplaceAll(text, "`", "")), " ") }
	for _, text := range texts {
		if err := u.Until(func(screen string) bool { return strings.Contains(flat(screen), flat(text)) }); err != nil {
			u.Fatalf("waiting for %q: %v", text, err)
		}
	}
}

// seesLast waits for the screen to end in exactly that text.
func (u user) seesLast(text string) {
	u.Helper()
	if err := u.Until(func(screen string) bool { return strings.HasSuffix(screen, text) }); err != nil {
		u.Fatalf("waiting for %q: %v", text, err)
	}
}

func (u user) exitsWith(want int) {
	u.Helper()
	if status, err := u.Wait(); err != nil || status != want {
		u.Fatalf("exit status %d, want %d: %v\n%s", status, want, err, u.Screen())
	}
}

// market returns so many rules, and an open proof with all of them as hypotheses.
func market(rules int) string {
	const agents = 1000
	var out strings.Builder
	for i := range rules {
		a, b := i%agents, (i%agents+1+i/agents)%agents
		fmt.Fprintf(&out, "rule w%d of A%d: A%[2]d gives i%[2]d to anyone if A%[3]d gives i%[3]d to A%[2]d\n", i, a, b)
	}
	return out.String() + "theorem big: policies, i0@A0 * i1@A1 |- i1@A1 * i0@A0\n"
}
