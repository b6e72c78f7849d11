package repl

import (
	"io"
	"regexp"
	"strings"
	"sync"

	"github.com/charmbracelet/x/ansi"
)

// A canvas draws the line that is being edited.
//
// Readline keeps the text and the cursor, but its own drawing loses its place on a line that has wrapped, and
// then erases earlier output (its issue 183). So it writes to the canvas, which passes nothing on but the bell.
type canvas struct {
	out  io.Writer
	size func() (width, height int)

	mutex  sync.Mutex
	prompt string // "" between lines
	line   []rune
	cursor int
	search string // what Ctrl-R is looking for, to be shown under the line
	above  int    // the rows drawn above that of the cursor
}

func (c *canvas) begin(prompt string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.prompt, c.above = prompt, 0
}

// Paint is called by readline with every state of the line. The last ends in a line break.
func (c *canvas) Paint(line []rune, cursor int) []rune {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.line, c.cursor, c.search = append(c.line[:0], line...), cursor, ""
	switch text, ended := strings.CutSuffix(string(line), "\n"); {
	case c.prompt == "":
	case ended:
		c.replace(c.prompt + text + "\n")
		c.prompt = ""
	default:
		c.draw()
	}
	return nil
}

var searchLine = regexp.MustCompile(`\x1b\[J(failing )?(?:bck|fwd)-i-search: ([^\x1b]*)`)

// Write takes what readline would have sent to the terminal. That is the only place where it tells what it searches for.
func (c *canvas) Write(output []byte) (int, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if found := searchLine.FindSubmatch(output); found != nil {
		c.search = "search: " + string(found[2])
		if len(found[1]) > 0 {
			c.search += " (not found)"
		}
		c.draw()
	} else if string(output) == "\a" {
		_, _ = c.out.Write(output)
	}
	return len(output), nil
}

// erase takes the line off the screen, until it is next painted.
func (c *canvas) erase() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.replace("")
}

// replace writes text in place of what was drawn. It ignores a failure: a terminal that is lost ends the input too.
func (c *canvas) replace(text string) {
	_, _ = io.WriteString(c.out, "\r"+up(c.above)+eraseRows+text)
	c.above = 0
}

// eraseRows blanks the screen from the start of a row on. It erases what is below from the second column, since tmux
// takes that sequence in the top left corner for a clearing of the screen, and copies the screen to its history.
const eraseRows = "\x1b[C" + ansi.EraseScreenBelow + "\r" + ansi.EraseLineRight

func up(rows int) string {
	if rows == 0 { // which a terminal would read as 1
		return ""
	}
	return ansi.CursorUp(rows)
}

// draw shows as many rows round the cursor as the screen has, since it cannot go back to any that have scrolled off.
func (c *canvas) draw() {
	width, height := c.size()
	rows, row, column := layOut(c.prompt, c.line, c.cursor, width)
	room := max(height-1, 1)
	first := max(row+1-room, 0)
	rows, row = rows[first:min(first+room, len(rows))], row-first

	text, last := strings.Join(rows, ""), len(rows)-1
	if rows[last] == "" { // a terminal goes to the next row only with the next character
		text += " \b"
	}
	if c.search != "" {
		text, last = text+"\n"+ansi.Truncate(c.search, width-1, ""), last+1
	}
	if c.cursor < len(c.line) || c.search != "" {
		text += up(last-row) + ansi.CursorHorizontalAbsolute(column+1)
	}
	c.replace(text)
	c.above = row
}

// layOut breaks a prompt and a line into rows as a terminal does, and finds the cursor.
// A full row is followed by an empty one, and a wide character that does not fit starts the next.
func layOut(prompt string, line []rune, cursor, width int) (rows []string, row, column int) {
	text, before := string(line), len(string(line[:cursor]))
	start, used := 0, ansi.StringWidth(prompt)
	for at := 0; ; {
		cluster, size := "", 1 // the cursor takes a cell at the end
		if at < len(text) {
			cluster, size = ansi.FirstGraphemeCluster(text[at:], ansi.GraphemeWidth)
		}
		if used+size > width {
			rows, start, used = append(rows, text[start:at]+strings.Repeat(" ", max(width-used, 0))), at, 0
		}
		if at <= before {
			row, column = len(rows), used
		}
		if at == len(text) {
			rows = append(rows, text[start:])
			rows[0] = prompt + rows[0]
			return rows, row, column
		}
		at, used = at+len(cluster), used+size
	}
}
