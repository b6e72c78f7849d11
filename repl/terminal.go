package repl

import (
	"io"
	"os"

	"github.com/charmbracelet/x/ansi"
	"github.com/chzyer/readline"
	"github.com/muesli/termenv"
)

// A terminal is raw from openTerminal to restore.
type terminal struct {
	out         io.Writer
	cooked      *readline.State
	restoreMode func() error
}

func openTerminal(out io.Writer) (*terminal, error) {
	t := &terminal{out: out}
	return t, t.makeRaw()
}

// makeRaw uses readline's raw mode, which unlike that of x/term still turns "\n" into a new line.
func (t *terminal) makeRaw() (err error) {
	t.cooked, err = readline.MakeRaw(int(os.Stdin.Fd()))
	if err != nil {
		return err
	}
	t.restoreMode, _ = termenv.EnableVirtualTerminalProcessing(termenv.NewOutput(t.out)) // only Windows needs it
	_, _ = io.WriteString(t.out, ansi.SetModeBracketedPaste)
	return nil
}

// restore does what it can, since the terminal may be gone.
func (t *terminal) restore() {
	_, _ = io.WriteString(t.out, ansi.ResetModeBracketedPaste)
	if t.restoreMode != nil {
		_ = t.restoreMode()
	}
	if t.cooked != nil {
		_ = readline.Restore(int(os.Stdin.Fd()), t.cooked)
	}
}

func (t *terminal) suspend() {
	t.restore()
	suspendProcess()
	_ = t.makeRaw()
}
