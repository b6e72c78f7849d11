package report

import (
	"strings"
	"testing"
)

func TestNamesThatLookAlikeAreTidiedAlike(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{"Jo \t Anne": "Jo Anne", "Zoe\u0308": "Zo\u00eb", "A\u200bna": "Ana", "👩\u200d🌾": "👩\u200d🌾"} {
		if got := Tidy(text); got != want {
			t.Errorf("%+q becomes %+q", text, got)
		}
	}
}

func TestLineNumber(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]int{"12": 12, "line 12": 12, "line": 0, "12a": 0, "Ana": 0} {
		if got, ok := LineNumber(name); ok != (want > 0) || ok && got != want {
			t.Errorf("%q is %d (%v)", name, got, ok)
		}
	}
}

func TestFlawsOfOneKindMakeOneWarningAtTheirFirstLine(t *testing.T) {
	t.Parallel()
	var flaws Flaws
	flaws.Add("repeated", "KITE", 7)
	flaws.Add("unknown", "TENT", 3)
	flaws.Add("unknown", "TENT", 9)
	got := flaws.Warnings()
	if len(got) != 2 || got[0].Line != 3 || got[1].Line != 7 || !strings.Contains(got[0].Message, "lines 3 and 9") {
		t.Errorf("got %+v", got)
	}
}
