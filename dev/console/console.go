// Package console runs a program in a pseudo-terminal and reads its screen, as a user would.
// The prompt's tests and the README's picture are made with it.
package console

import (
	"fmt"
	"image/color"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

// patience is long, since it passes only when something is wrong.
const patience = 60 * time.Second

// A Console is a running program with its terminal.
type Console struct {
	Command  *exec.Cmd
	terminal *os.File
	changed  chan struct{}
	ended    chan struct{}

	mutex  sync.Mutex
	screen *vt.Emulator
	raw    strings.Builder
}

// Build compiles quid into a folder, and returns the path of the binary.
func Build(folder string) (string, error) {
	binary := folder + "/quid"
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-o", binary, "quid").CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, output)
	}
	return binary, nil
}

// Start runs a command on a screen of that size.
func Start(command *exec.Cmd, columns, rows int) (*Console, error) {
	terminal, err := pty.StartWithSize(command, &pty.Winsize{Cols: uint16(columns), Rows: uint16(rows)})
	if err != nil {
		return nil, err
	}
	terminal, err = pollable(terminal)
	if err != nil {
		return nil, err
	}
	c := &Console{
		Command: command, terminal: terminal, screen: vt.NewEmulator(columns, rows),
		changed: make(chan struct{}, 1), ended: make(chan struct{}),
	}
	go func() {
		defer close(c.ended)
		_, _ = io.Copy(output{c}, terminal) // it ends with an error when the program does
		_ = command.Wait()
	}()
	return c, nil
}

type output struct{ *Console }

func (o output) Write(text []byte) (int, error) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	select {
	case o.changed <- struct{}{}:
	default:
	}
	o.raw.Write(text)
	return o.screen.Write(text)
}

// Type sends keys.
func (c *Console) Type(keys string) error {
	_, err := io.WriteString(c.terminal, keys)
	return err
}

// Raw returns every byte that the program has written.
func (c *Console) Raw() string {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.raw.String()
}

// Screen returns what is on the screen, without the blanks at the end of a line or of the screen.
func (c *Console) Screen() string {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	lines := strings.Split(c.screen.String(), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " \r")
	}
	return strings.TrimRight(strings.Join(lines, "\n"), "\n")
}

// Cursor returns the cursor's column and row, from 0.
func (c *Console) Cursor() (column, row int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	at := c.screen.CursorPosition()
	return at.X, at.Y
}

// A Cell is one place on the screen.
type Cell struct {
	Text        string
	Color       color.Color // nil for the usual one
	Bold, Faint bool
}

// Cell returns what is shown at a place.
func (c *Console) Cell(column, row int) Cell {
	const bold, faint = 1, 2
	c.mutex.Lock()
	defer c.mutex.Unlock()
	cell := c.screen.CellAt(column, row)
	return Cell{cell.Content, cell.Style.Fg, cell.Style.Attrs&bold != 0, cell.Style.Attrs&faint != 0}
}

// Until waits until the screen meets a condition.
func (c *Console) Until(condition func(screen string) bool) error {
	for timeout := time.After(patience); !condition(c.Screen()); {
		select {
		case <-c.changed:
		case <-c.ended:
			if !condition(c.Screen()) {
				return fmt.Errorf("the program has ended, and the screen is:\n%s", c.Screen())
			}
		case <-timeout:
			return fmt.Errorf("the screen is still:\n%s", c.Screen())
		}
	}
	return nil
}

// Enter types a line at a prompt that ends in "> ", and waits for the next prompt.
func (c *Console) Enter(line string) error {
	start := len(c.Raw())
	if err := c.Type(line + "\r"); err != nil {
		return err
	}
	return c.Until(func(string) bool {
		_, answer, entered := strings.Cut(c.Raw()[start:], "\n")
		return entered && strings.HasSuffix(strings.TrimRight(ansi.Strip(answer), " \b"), ">")
	})
}

// Wait returns the program's exit status, or -1 if a signal ended it.
func (c *Console) Wait() (int, error) {
	select {
	case <-c.ended:
		return c.Command.ProcessState.ExitCode(), nil
	case <-time.After(patience):
		return 0, fmt.Errorf("the program still runs, and the screen is:\n%s", c.Screen())
	}
}

// HangUp takes the terminal away, as closing its window does.
func (c *Console) HangUp() error { return c.terminal.Close() }

// Kill ends the program without warning.
func (c *Console) Kill() {
	_ = c.Command.Process.Kill() // it may have ended already
	<-c.ended
	_ = c.terminal.Close()
}
