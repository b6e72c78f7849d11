package render

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"quid/session"
)

func TestControlCharactersNeverReachTheOutput(t *testing.T) {
	t.Parallel()
	const controls = "\x1b\a\x7f\u009b\u202e"
	script := "let a = " + controls + "\n" + controls + "\nload \"" + controls + "\"\n" +
		"rule r of A: nothing if # " + controls + "\nnothing\nshow r\ngoal |- I\ngoals " + controls
	for _, asJSON := range []bool{false, true} {
		var out strings.Builder
		printer := NewPrinter(&out, &out, Options{Color: "never"})
		printer.JSON = asJSON
		session.Check(t.Context(), controls, strings.NewReader(script), session.Options{}, printer.Report)
		if strings.ContainsAny(out.String(), controls) || printer.Tally.byStatus[session.Invalid] != 3 {
			t.Errorf("the output is %q", out.String())
		}
		var first object
		if err := json.NewDecoder(strings.NewReader(out.String())).Decode(&first); asJSON && (err != nil || first.File != controls) {
			t.Errorf("the name of the file reads back as %q, %v", first.File, err)
		}
	}
}

// The ratio is that of the Web Content Accessibility Guidelines.
func TestColoursStandOutFromWhiteAndFromBlack(t *testing.T) {
	t.Parallel()
	for k, text := range midTones {
		n, err := strconv.Atoi(text)
		if err != nil {
			continue
		}
		r, g, b, _ := ansi.IndexedColor(n).RGBA()
		linear := func(c uint32) float64 { return math.Pow((float64(c)/0xffff+0.055)/1.055, 2.4) }
		luminance := 0.2126*linear(r) + 0.7152*linear(g) + 0.0722*linear(b)
		if onWhite, onBlack := 1.05/(luminance+0.05), (luminance+0.05)/0.05; min(onWhite, onBlack) < 3.8 {
			t.Errorf("ink %d has a contrast of %.1f on white and %.1f on black", k, onWhite, onBlack)
		}
	}
}
