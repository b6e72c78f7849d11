package console

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/vt"
)

func TestTheScreenIsWhatControlSequencesLeave(t *testing.T) {
	t.Parallel()
	c := &Console{screen: vt.NewEmulator(20, 5)}
	const written = "wrong\r\x1b[Kright  \r\n\x1b[1;31m!\x1b[0m> "
	if _, err := (output{c}).Write([]byte(written)); err != nil {
		t.Fatal(err)
	}
	if column, row := c.Cursor(); c.Screen() != "right\n!>" || c.Raw() != written || column != 3 || row != 1 {
		t.Errorf("the screen is %q, with the cursor at %d, %d", c.Screen(), column, row)
	}
	if marked, plain := c.Cell(0, 1), c.Cell(1, 1); !marked.Bold || marked.Color == nil || plain != (Cell{Text: ">"}) {
		t.Errorf("the cells are %+v and %+v", marked, plain)
	}
	c.ended = make(chan struct{})
	close(c.ended)
	if err := c.Until(func(screen string) bool { return strings.Contains(screen, "wrong") }); err == nil {
		t.Error("what was erased is seen")
	}
}
