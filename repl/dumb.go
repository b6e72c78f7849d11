package repl

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/chzyer/readline"
	"golang.org/x/term"
)

// isDumb reports whether the terminal knows no escape sequence, like the shell inside Emacs.
func isDumb() bool { return os.Getenv("TERM") == "dumb" }

// A plainReader leaves the editing and the echo of a line to the terminal's driver, or to the editor that quid runs in.
type plainReader struct {
	keys    *keyboard
	screen  *screen
	notices chan func() (printed bool)
}

func newPlainReader(keys *keyboard, s *screen) *plainReader {
	return &plainReader{keys, s, make(chan func() bool, 4)}
}

func (r *plainReader) readLine(prompt string) (line string, err error) {
	r.screen.write(r.screen.terminal, prompt)
	for {
		switch next, end := r.keys.pop(); {
		case end != nil:
			return "", io.EOF
		case next == keyEnter:
			return line, nil
		case next == keyInterrupt:
			r.screen.print("\n")
			return line, readline.ErrInterrupt
		case next == keyEnd:
			r.screen.print("\n")
			return "", io.EOF
		case next == keyTab:
			line += " "
		case next.isText():
			line += string(next)
		case next == "":
			r.wait(prompt)
		}
	}
}

func (r *plainReader) wait(prompt string) {
	select {
	case <-r.keys.changed:
	case notice := <-r.notices:
		if notice() {
			r.screen.write(r.screen.terminal, prompt)
		}
	}
}

func (r *plainReader) printAbove(ctx context.Context, text string) {
	select {
	case <-ctx.Done():
	case r.notices <- func() bool {
		wanted := ctx.Err() == nil
		if wanted {
			r.screen.print("\n" + text)
		}
		return wanted
	}:
	}
}

func (r *plainReader) restore() {}

func (r *plainReader) close() { r.keys.close(io.EOF) }

// A cookedInput is a terminal that is not raw. It tells of Ctrl-D by an end of file, and can be read again after that.
type cookedInput struct{ *os.File }

func (in cookedInput) Read(buffer []byte) (int, error) {
	n, err := in.File.Read(buffer)
	if errors.Is(err, io.EOF) && term.IsTerminal(int(in.Fd())) { // one that is gone is no terminal any more
		return copy(buffer, keyEnd), nil
	}
	return n, err
}
