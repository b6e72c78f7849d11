package render

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
)

// A Piece is text in one ink, for an output that has colours of its own.
type Piece struct {
	Ink  string `json:"ink,omitempty"`
	Text string `json:"text"`
}

var inkNames = [...]string{
	strong: "strong", faint: "faint", good: "good", bad: "bad", warning: "warning", commandInk: "command",
	allocationInk: "allocation", transferInk: "transfer", contractInk: "contract", reusableInk: "reusable",
	faultInk: "fault",
}

// markStart begins a mark, which has the form of a terminal's colour, so that it takes no room in a layout.
// No text can pass for one, since paint disarms control characters.
const markStart = "\x1b["

// NewMarking returns a renderer of so many columns, whose texts [Pieces] takes apart.
func NewMarking(columns int) *Renderer {
	r := &Renderer{out: io.Discard, columns: columns}
	for k := range inkNames {
		r.styles = append(r.styles, lipgloss.NewStyle().Transform(func(text string) string {
			return fmt.Sprintf("%s%dm%s%[1]s%[4]dm", markStart, k, text, plain)
		}))
	}
	return r
}

// Pieces takes apart a text from a renderer of [NewMarking].
func Pieces(text string) (pieces []Piece) {
	for i, part := range strings.Split(text, markStart) {
		k := 0
		if i > 0 {
			var number string
			number, part, _ = strings.Cut(part, "m")
			k, _ = strconv.Atoi(number)
		}
		if part != "" {
			pieces = append(pieces, Piece{inkNames[k], part})
		}
	}
	return pieces
}

// Flowing is [Renderer.Say] for an output that breaks lines by itself.
func Flowing(tone Tone, text string) (pieces []Piece) {
	p := &page{Renderer: &Renderer{}}
	for i, part := range strings.Split(strings.Map(harmless, p.asides(text)), "`") {
		if k := [...]ink{ink(tone), commandInk}[i%2]; part != "" {
			pieces = append(pieces, Piece{inkNames[k], part})
		}
	}
	return pieces
}

// Formula returns a formula as a goal shows it under a label, and what it stands for if that is a name.
// No line breaks within a transfer.
func (r *Renderer) Formula(f sequent.Formula, label string, style notation.Style) []Piece {
	row := r.newPage(results.Report{Style: style}).row(f, label, false)
	return Pieces(r.paint(row.formula.ink, glueTransfers(row.formula.text)) + r.paint(faint, glueTransfers(row.meaning)))
}
