// Picture makes the README's picture: it types at the real prompt, and draws the screen as SVG.
//
// Run it from the root of the repository: go run ./dev/picture
package main

import (
	"fmt"
	"html"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"quid/dev/console"
)

const (
	target  = "docs/images/prompt.svg"
	columns = 92
)

// Each command is typed once the screen shows the text that the one before it waits for.
var session = []struct{ command, waitFor string }{
	{command: "theorem circle: policies, before |- after"},
	{command: "take ana with Ben, Cleo then take ben with Cleo, Ana then take cleo with Ana, Ben"},
	{command: "drop then merge"},
	{command: "fulfil"},
	{command: "deliver"},
	{command: "qed"},
}

const market = `rule ana of Ana: Ana gives book to anyone if anyone gives plant to Ana
rule ben of Ben: Ben gives lamp to anyone if anyone gives book to Ben
rule cleo of Cleo: Cleo gives plant to anyone if anyone gives lamp to Cleo
let before = book@Ana * lamp@Ben * plant@Cleo
let after = book@Ben * lamp@Cleo * plant@Ana
`

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	folder, err := os.MkdirTemp("", "picture")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	c, err := start(folder)
	if err != nil {
		return err
	}
	defer c.Kill()
	if err := c.Until(func(screen string) bool { return strings.HasSuffix(screen, "quid>") }); err != nil {
		return err
	}
	for _, step := range session {
		if err := c.Enter(step.command); err != nil {
			return err
		}
		if err := c.Until(func(s string) bool { return strings.Contains(s, step.waitFor) && strings.HasSuffix(s, "quid>") }); err != nil {
			return err
		}
	}
	return os.WriteFile(target, []byte(draw(c)), 0o644)
}

func start(folder string) (*console.Console, error) {
	binary, err := console.Build(folder)
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(filepath.Join(folder, "market.quid"), []byte(market), 0o600); err != nil {
		return nil, err
	}
	command := exec.Command(binary, "--color=always", "market.quid")
	command.Dir, command.Env = folder, []string{"TERM=xterm", "XDG_STATE_HOME=" + filepath.Join(folder, "state")}
	return console.Start(command, columns, 100)
}

const cellWidth, cellHeight, margin = 8.4, 18, 16

var palette = map[ansi.BasicColor]string{1: "#f7768e", 2: "#9ece6a", 3: "#e0af68", 4: "#7aa2f7", 5: "#bb9af7", 6: "#7dcfff"}

func draw(c *console.Console) string {
	var out strings.Builder
	rows := strings.Count(c.Screen(), "\n") + 1
	width, height := columns*cellWidth+2*margin, rows*cellHeight+2*margin
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%d" viewBox="0 0 %.0[1]f %[2]d" role="img">`+"\n", width, height)
	out.WriteString(`<title>A circular exchange, proved at quid's prompt</title>
<rect width="100%" height="100%" rx="8" fill="#1a1b26"/>
<g font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace" font-size="14" fill="#d5daf0">` + "\n")
	for row := range rows {
		for column := 0; column < columns; {
			column = drawWord(&out, c, column, row)
		}
		out.WriteString("\n")
	}
	return out.String() + "</g>\n</svg>\n"
}

// drawWord returns the column after the word. Each word and symbol has its own place, so any font keeps the grid.
func drawWord(out *strings.Builder, c *console.Console, column, row int) int {
	first, end := c.Cell(column, row), column+1
	word := first.Text
	if strings.TrimSpace(word) == "" {
		return end
	}
	for ; end < columns && len(first.Text) == 1; end++ {
		next := c.Cell(end, row)
		text := next.Text
		next.Text = first.Text
		if next != first || len(text) != 1 || text == " " {
			break
		}
		word += text
	}
	fmt.Fprintf(out, `<text x="%.1f" y="%d"%s>%s</text>`, margin+float64(column)*cellWidth, margin+row*cellHeight+13, look(first), html.EscapeString(word))
	return end
}

func look(cell console.Cell) (attributes string) {
	if basic, ok := cell.Color.(ansi.BasicColor); ok {
		attributes += ` fill="` + palette[basic] + `"`
	}
	if cell.Bold {
		attributes += ` font-weight="bold"`
	}
	if cell.Faint {
		attributes += ` opacity=".6"`
	}
	return attributes
}
