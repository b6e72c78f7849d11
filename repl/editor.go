package repl

import (
	"context"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"github.com/chzyer/readline"
)

// A lineReader gets the user's lines.
type lineReader interface {
	// readLine returns [readline.ErrInterrupt] for Ctrl-C, and [io.EOF] for Ctrl-D.
	readLine(prompt string) (string, error)
	// printAbove writes text while a line is being typed, unless ctx has ended by then.
	printAbove(ctx context.Context, text string)
	// restore leaves the terminal as it was found.
	restore()
	close()
}

// An editor is readline, fed one key at a time.
//
// What readline lacks or gets wrong (completion that replaces a word, Delete on an empty line, a long
// paste, output above the line) is done by edits. For each, readline is fed a Ctrl-G, which does
// nothing, and its listener then runs the edit, on readline's own goroutine.
type editor struct {
	line     *readline.Instance
	history  *history
	terminal *terminal
	keys     *keyboard
	screen   *screen
	canvas   *canvas
	complete func(text string) (start int, words []string)
	edits    chan edit // on their way through readline
	notices  chan edit // not fed yet
	unread   string    // of the key that is being fed
}

// An edit gets the line on both sides of the cursor, and returns what is to stand there.
type edit func(before, after string) (string, string)

func newEditor(t *terminal, keys *keyboard, s *screen, h *history, complete func(string) (int, []string)) (e *editor, err error) {
	e = &editor{
		terminal: t, keys: keys, screen: s, history: h, complete: complete,
		canvas: &canvas{out: s.terminal, size: s.size},
		edits:  make(chan edit, 16), notices: make(chan edit, 4),
	}
	staysRaw := func() error { return nil }
	e.line, err = readline.NewEx(&readline.Config{
		Stdin: io.NopCloser(e), Stdout: e.canvas, Listener: e, Painter: e.canvas,
		FuncMakeRaw: staysRaw, FuncExitRaw: staysRaw, ForceUseInteractive: true, FuncGetWidth: s.Width,
		DisableAutoSaveHistory: true, HistoryLimit: historyLimit + 2, HistorySearchFold: true,
	})
	return e, err
}

func (e *editor) close() {
	e.keys.close(io.EOF)
	_ = e.line.Close()
	e.restore()
}

func (e *editor) restore() { e.terminal.restore() }

func (e *editor) readLine(prompt string) (string, error) {
	// Given an entry after the user has browsed, readline stores another text. So it gets them all anew.
	e.line.ResetHistory()
	if len(e.history.entries) == 0 {
		_ = e.line.SaveHistory("") // with none at all, cancelling Ctrl-R would crash it
	}
	for _, entry := range e.history.entries {
		_ = e.line.SaveHistory(entry) // it has no file, so it cannot fail
	}
	e.canvas.begin(prompt)
	return e.line.Readline()
}

func (e *editor) printAbove(ctx context.Context, text string) {
	select {
	case <-ctx.Done():
	case e.notices <- func(before, after string) (string, string) {
		if ctx.Err() == nil {
			e.above(text)
		}
		return before, after
	}:
	}
}

// above is for edits. Readline draws the line again after each.
func (e *editor) above(text string) {
	e.canvas.erase()
	e.screen.print(text)
}

// Read feeds readline.
func (e *editor) Read(buffer []byte) (int, error) {
	for e.unread == "" {
		next, end := e.keys.pop()
		if end != nil {
			return 0, io.EOF
		}
		if next != "" {
			e.feed(next)
			break
		}
		select {
		case <-e.keys.changed:
		case notice := <-e.notices:
			e.feedEdit(notice)
		}
	}
	n := copy(buffer, e.unread)
	e.unread = e.unread[n:]
	return n, nil
}

func (e *editor) feed(k key) {
	const longText = 48 // readline draws the whole line for each character
	switch {
	case k == keyTab:
		e.feedEdit(e.completeWord)
	case k == keyDelete:
		e.feedEdit(func(before, after string) (string, string) {
			_, size := utf8.DecodeRuneInString(after)
			return before, after[size:]
		})
	case k == keySuspend:
		e.feedEdit(func(before, after string) (string, string) {
			e.canvas.erase()
			e.terminal.suspend()
			return before, after
		})
	case k == keyClear:
		e.feedEdit(func(before, after string) (string, string) {
			e.canvas.erase()
			e.screen.write(e.screen.terminal, ansi.CursorHomePosition+ansi.EraseEntireScreen)
			return before, after
		})
	case k == key(rune(readline.CharBell)):
		e.feedEdit(func(before, after string) (string, string) { return before, after })
	case k.isText() && len(k) > longText:
		e.feedEdit(func(before, after string) (string, string) { return before + string(k), after })
	default:
		e.unread = string(k)
	}
}

func (e *editor) feedEdit(change edit) {
	e.edits <- change
	e.unread = string(rune(readline.CharBell))
}

// OnChange is readline's listener.
func (e *editor) OnChange(line []rune, cursor int, pressed rune) (newLine []rune, newCursor int, changed bool) {
	if pressed != readline.CharBell {
		return nil, 0, false
	}
	defer func() { _ = recover() }() // a fault in completion must not end the session
	before, after := (<-e.edits)(string(line[:cursor]), string(line[cursor:]))
	return []rune(before + after), utf8.RuneCountInString(before), true
}

// completeWord types what all choices have in common or, if that is nothing new, lists them.
func (e *editor) completeWord(before, after string) (string, string) {
	start, words := e.complete(before)
	if len(words) == 0 {
		return before, after
	}
	common := words[0]
	for _, word := range words {
		for !strings.HasPrefix(word, common) {
			_, size := utf8.DecodeLastRuneInString(common)
			common = common[:len(common)-size]
		}
	}
	if len(words) == 1 || len(common) > len(before)-start {
		return before[:start] + common, after
	}
	e.above(e.screen.Choices(words))
	return before, after
}
