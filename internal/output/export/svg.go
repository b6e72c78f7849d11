package export

import (
	"bufio"
	"context"
	"fmt"
	"html"
	"math"
	"strings"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/output/proofview"
	"quid/internal/results"
)

const maxArrows = 3_000

// diagramsOf returns a diagram for each part of the exchange, or false if it has too many arrows.
func diagramsOf(item results.Claim) ([]*diagram, bool) {
	arrows := arrowsOf(results.OutcomeOf(item.Proof).Exchange())
	if len(arrows) > maxArrows {
		return nil, false
	}
	var diagrams []*diagram
	for _, part := range partsOf(arrows) {
		diagrams = append(diagrams, draw(part))
	}
	return diagrams, true
}

// svgElement wraps drawn content, under a title for those who cannot see it.
func svgElement(width, height float64, title, content string) string {
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="%[3]d" text-anchor="middle">`+"\n<title>%s</title>\n%s</svg>\n",
		width, height, fontSize, xmlText(title), content)
}

func xmlText(text string) string { return html.EscapeString(words.Printable(text)) }

// A tile is a drawing that can be put anywhere.
type tile interface {
	size() (width, height float64)
	at(corner point) string
}

// A sheet is a drawing that grows downwards.
type sheet struct {
	content       strings.Builder
	width, height float64
}

func (s *sheet) size() (width, height float64) { return s.width, s.height }

func (s *sheet) at(corner point) string {
	return fmt.Sprintf("<g transform=\"translate(%s)\">\n%s</g>\n", xy(corner), &s.content)
}

func writeSVG(ctx context.Context, w *bufio.Writer, doc Document) error {
	var sheets []*sheet
	var names []string
	for _, item := range doc.Items {
		if err := ctx.Err(); err != nil {
			return err
		}
		diagrams, ok := diagramsOf(item)
		if !ok {
			return tooLarge(item.Name, "svg", "3,000 arrows", readable(item))
		}
		s := &sheet{}
		sheets, names = append(sheets, s), append(names, formulas.Unquoted(item.Name))
		if len(doc.Items) > 1 {
			s.caption(formulas.Unquoted(item.Name), ` font-weight="600"`)
		}
		if proofview.Assumes(item.Proof) {
			s.caption(proofview.LeftToAssumptions(item.Proof), "")
		} else if len(diagrams) == 0 {
			s.caption("Nothing changes hands.", "")
		}
		arrange(s, diagrams)
	}
	var all sheet
	arrange(&all, sheets)
	background := `<rect width="100%" height="100%" rx="8" fill="#fff"/>` + "\n"
	fmt.Fprint(w, svgElement(all.width, all.height, "The exchange of "+strings.Join(names, ", "), background+all.content.String()))
	return nil
}

func (s *sheet) caption(text, attributes string) {
	fmt.Fprintf(&s.content, `<text x="14" y="%.0f" text-anchor="start" fill="#16233a"%s>%s</text>`+"\n", s.height+25, attributes, xmlText(text))
	s.width, s.height = max(s.width, math.Ceil(2*real(textBox(text).half))+28), s.height+40
}

// arrange sets tiles in rows, so that together they are somewhat wider than high.
func arrange[T tile](s *sheet, tiles []T) {
	area, room := 0.0, 800.0
	for _, t := range tiles {
		width, height := t.size()
		area, room = area+width*height, max(room, width)
	}
	room = max(room, math.Sqrt(1.5*area))
	for len(tiles) > 0 {
		n, used, tallest := 0, 0.0, 0.0
		for ; n < len(tiles); n++ {
			width, height := tiles[n].size()
			if used+width > room {
				break
			}
			used, tallest = used+width, max(tallest, height)
		}
		x := 0.0
		for _, t := range tiles[:n] {
			width, _ := t.size()
			s.content.WriteString(t.at(complex(x, s.height)))
			x += width
		}
		tiles, s.width, s.height = tiles[n:], max(s.width, used), s.height+tallest
	}
}
