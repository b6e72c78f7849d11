package render

import (
	"encoding/json"
	"strings"
	"testing"

	"quid/session"
)

func TestControlCharactersNeverReachTheOutput(t *testing.T) {
	const controls = "\x1b\a\x7f\u009b\u202e"
	script := "let a = " + controls + "\n" + controls + "\nload \"" + controls + "\"\n" +
		"rule r of A: nothing if # " + controls + "\nnothing\nshow r\ngoal |- I\ngoals " + controls
	for _, asJSON := range []bool{false, true} {
		var out strings.Builder
		printer := NewPrinter(&out, &out, Options{Color: "never"})
		printer.JSON = asJSON
		session.Check(t.Context(), controls, strings.NewReader(script), session.Options{}, printer.Report)
		if strings.ContainsAny(out.String(), controls) || printer.Tally[session.Invalid] != 3 {
			t.Errorf("the output is %q", out.String())
		}
		var first object
		if err := json.NewDecoder(strings.NewReader(out.String())).Decode(&first); asJSON && (err != nil || first.File != controls) {
			t.Errorf("the name of the file reads back as %q, %v", first.File, err)
		}
	}
}
