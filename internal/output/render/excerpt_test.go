package render

import (
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"quid/internal/results"
)

func TestTheCaretStandsUnderTheFaultAtEveryWidth(t *testing.T) {
	sides := []string{"", "k ", strings.Repeat("book@Ana ⊸⊸ ", 9), strings.Repeat("本", 41), strings.Repeat("\te\u0301😀\x1b", 20)}
	for _, ascii := range []bool{false, true} {
		r := New(io.Discard, Options{ASCII: ascii, Color: "never"})
		for columns := 20; columns <= 100; columns++ {
			t.Setenv("COLUMNS", strconv.Itoa(columns))
			for _, before := range sides {
				for _, after := range sides {
					for _, within := range []string{"X", "X本", "X" + strings.Repeat("y", 150)} {
						lines := strings.Split(r.Error(&results.Error{Before: before, Within: within, After: after}), "\n")
						echo, caret := lines[1], lines[2]
						lead, _, found := strings.Cut(echo, "X")
						if !found || ansi.StringWidth(lead) != strings.Index(caret, "^") || ansi.StringWidth(echo) > columns || len(caret) > columns {
							t.Fatalf("at %d columns:\n%s\n%s", columns, echo, caret)
						}
					}
				}
			}
		}
	}
}

func TestALineIsCutOnlyIfItsCaretWouldNotFit(t *testing.T) {
	fault := &results.Error{File: "f", Line: 1, Column: 11, Message: "more", Before: "let a = b*"}
	for columns, want := range map[string]string{"13": "  let a = b*\n            ^\n", "12": "  …t a = b*\n           ^\n"} {
		t.Setenv("COLUMNS", columns)
		if got := New(io.Discard, Options{Color: "never"}).Error(fault); got != "f:1:11: more\n"+want {
			t.Errorf("at %s columns:\n%s", columns, got)
		}
	}
}

func TestThePageMarksTheFaultItself(t *testing.T) {
	t.Parallel()
	for within, want := range map[string]string{"*": "*", "": " "} {
		pieces := Pieces(NewMarking(30).Error(&results.Error{Before: strings.Repeat("本 ", 20), Within: within}))
		if !slices.Contains(pieces, Piece{"fault", want}) {
			t.Errorf("the pieces are %q", pieces)
		}
	}
}
