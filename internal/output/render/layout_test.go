package render

import (
	"strconv"
	"strings"
	"testing"
	"testing/synctest"

	"quid/session"
)

// shownBy returns what the last of some commands prints on a screen of that width.
func shownBy(t *testing.T, columns string, commands ...string) string {
	t.Helper()
	t.Setenv("COLUMNS", columns)
	var out strings.Builder
	s, printer := session.New(session.Options{}), NewPrinter(&out, &out, Options{Color: "never"})
	for _, command := range commands {
		out.Reset()
		s.Enter(t.Context(), command, printer.Report)
	}
	return out.String()
}

func TestAMergeOfManyCopiesIsShownWithItsFactorsTogether(t *testing.T) {
	const taken = `rule a of A: A gives x to B
		rule b of B: nothing if A gives x to B
		theorem t: policies, x@A^300000 |- x@B^300000
		take 300000 a; take 300000 b; drop`
	if text := shownBy(t, "100", taken, "merge"); !strings.Contains(text, ": (x@A ⊸ x@B)^300000 ⊸⊸ (x@A ⊸ x@B)^300000\n") || !strings.Contains(text, "`goals all`") {
		t.Error(text)
	}
	if text := shownBy(t, "100", taken, "merge", "goals all"); !strings.Contains(text, "^2)^2)^2") || strings.Contains(text, "together") {
		t.Error(text)
	}
}

func TestLongLabelsKeepAGoalAligned(t *testing.T) {
	const goal = "theorem t: k@A^1000000000000, l@A^6000, m@A |- I"
	for columns, want := range map[string]string{
		"100": `t, goal 1 of 1
  h3                                  : m@A
• h4, ..., h2000000000001             : k@A  ×1,000,000,000,000
• h2000000000002, ..., h2000000011999 : l@A  ×6,000
                                      ⊢ I
`,
		"60": `t, goal 1 of 1
  h3                      : m@A
• h4, ..., h2000000000001 : k@A  ×1,000,000,000,000
• h2000000000002, ..., h2000000011999
                          : l@A  ×6,000
                          ⊢ I
`,
	} {
		if text := shownBy(t, columns, goal, "unpack"); text != want {
			t.Errorf("%s columns give\n%s", columns, text)
		}
	}
}

func TestNoLineBreaksWithinAQuotedName(t *testing.T) {
	const market = `rule "the  first" of "Café 21": "Café 21" gives "a * b" to "Le ""Bon"" Pain" if "Le ""Bon"" Pain" gives 2 "old coin" to "Café 21"
		rule second of "Le ""Bon"" Pain": "Le ""Bon"" Pain" gives 2 "old coin" to "Café 21" if "Café 21" gives "a * b" to "Le ""Bon"" Pain"
		let start = "a * b"@"Café 21" * "old coin"@"Le ""Bon"" Pain"^2
		find "a sale": policies, start |- "old coin"@"Café 21" * _
		refute no: policies, start |- "old coin"@"Café 21"^2 * "a * b"@"Café 21"`
	for columns := 60; columns < 90; columns++ {
		for _, command := range []string{`explain "a sale"`, `show "a sale"`, "explain no", "outcomes policies, start", "goal policies, start |- I"} {
			text := shownBy(t, strconv.Itoa(columns), market, command)
			for line := range strings.Lines(text) {
				if strings.Count(line, `"`)%2 == 1 && !strings.Contains(line, "…") || strings.Contains(line, "the first") || strings.Contains(line, "^~") {
					t.Fatalf("%s at %d columns:\n%s", command, columns, text)
				}
			}
		}
	}
}

func TestOnlyANameWiderThanTheLineIsBroken(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		`to "Café 21" now`: "to\n\"Café 21\"\nnow", `"a very long name"`: "\"a very\nlong name\"", `a " is not closed`: "a \" is not\nclosed",
	} {
		if got := wrap(text, 10); got != want {
			t.Errorf("%s is wrapped as %q", text, got)
		}
	}
}

func TestAmountsHaveSeparatorsUnlessTheyAreToBeTyped(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const sale = `rule s of A: A gives game to B if B gives 2599 cent to A
		rule b of B: B gives up to 2000 cent to A if A gives game to B
		`
		for script, wanted := range map[string][]string{
			sale + "refute r: policies, game@A, cent@B^2599 |- game@B * cent@A^2599; explain r": {
				"exactly 2,599 cent", "at most 2,000,", "in place of 2,000", "B gives up to 2599 cent to A",
			},
			"refute r: k@A^3000 |- k@B^3000; explain r":                                            {"in which A gives 3,000 k to B"},
			"rule b of B: nothing if A gives k to B; refute r: b, k@A^3000 |- k@B^3000; explain r": {"of A: A gives 3000 k to B"},
			"decide k@A^5000 |- k@A^1000":                                                          {"4,000 k is left over", "hold 5,000 k", "has 1,000"},
			"goal k@A^5000 |- k@B^1000; deliver":                                                   {"A has 5,000 k left over", "B lacks 1,000 k"},
		} {
			text := shownBy(t, "400", script)
			for _, want := range wanted {
				if !strings.Contains(text, want) {
					t.Errorf("%q is not in\n%s", want, text)
				}
			}
		}
	})
}

func TestTheLessonsAreCountedAndLinedUp(t *testing.T) {
	if list := shownBy(t, "100", "tutorial list"); !strings.Contains(list, "\n   9  ") || !strings.Contains(list, "\n  10  ") {
		t.Error(list)
	}
	if help := strings.Join(strings.Fields(shownBy(t, "100", "help all")), " "); !strings.Contains(help, "`tutorial` has 11 short lessons.") {
		t.Error(help)
	}
}

func TestTheRingOfTheSetOffIsReplayedWithoutItsPairs(t *testing.T) {
	t.Setenv("COLUMNS", "80")
	var out strings.Builder
	s, printer := session.New(session.Options{}), NewPrinter(&out, &out, Options{Color: "never"})
	var replay *session.Replay
	s.Enter(t.Context(), "replay set-off", func(r session.Report) { replay, _ = r.Result.(*session.Replay) })
	for _, more := replay.Upcoming(); more; _, more = replay.Upcoming() {
		if replay.Step(t.Context(), printer.Report) != session.OK {
			t.Fatal(out.String())
		}
	}
	if text := out.String(); strings.Contains(text, "^2)^2") || !strings.Contains(text, "═ merge") || !strings.Contains(text, "═ fulfil") {
		t.Error(text)
	}
}
