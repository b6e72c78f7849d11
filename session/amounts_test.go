package session

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"testing/synctest"

	"quid/auto"
	"quid/dev/property"
	"quid/internal/output/export"
	"quid/internal/output/render"
	"quid/internal/results"
	"quid/session/internal/command"
)

// pricedMarket returns the rules of a seller and two buyers, and what they hold. Prices are near the scale.
func pricedMarket(r property.Dice, scale int) (rules, hyps string) {
	pick := func(texts ...string) string { return texts[r.IntN(len(texts))] }
	price := func() int { return scale*(1+r.IntN(3)) + r.IntN(2) }
	amount := func(open string) string {
		least := price()
		return pick(fmt.Sprint(open, price()), fmt.Sprint(open, price()), fmt.Sprint(least, "..", least+price()), fmt.Sprint(2*scale))
	}
	limit := func() string { return pick("", " once", " at most 2 times") }
	goods := func() string {
		return pick(`"7 Lamps"`, `"7 Lamps"`, `1 of ("7 Lamps", kite)`, `2 of (kite, "7 Lamps")`)
	}
	rules = "agents \"Jo-Anne\", \"anyone\", Ida\ngroup Buyers = \"anyone\", Ida\n" + pick("", "debts on\n")
	rules += fmt.Sprintf("rule sell of \"Jo-Anne\"%s: \"Jo-Anne\" gives %s to %s if %s gives %s cent to \"Jo-Anne\"\n",
		limit(), goods(), pick("anyone", "Ida", "?x"), pick("anyone in Buyers", "Ida", `?x but "anyone"`), amount("at least "))
	head, buyer := "Ida", "Ida"
	if r.IntN(2) == 0 {
		head, buyer = "each ?m in Buyers", "?m"
	}
	rules += fmt.Sprintf("rule \"to buy\" of %s%s: %s gives %s cent to %s if anyone gives %s to %[3]s\n",
		head, limit(), buyer, amount("up to "), pick("anyone", `"Jo-Anne"`), goods())
	return rules, fmt.Sprintf(`policies, "7 Lamps"@"Jo-Anne"^3 * kite@"Jo-Anne", cent@Ida^%d, cent@"anyone"^%d`, 3*price(), price())
}

// eachPricedMarket calls visit with sessions that have rules, and a search to put to them.
func eachPricedMarket(t *testing.T, cases int, visit func(t testing.TB, s *Session, search string)) {
	property.Check(t, cases, func(t testing.TB, r property.Dice) {
		rules, hyps := pricedMarket(r, property.OneOf(r, 2, 100_000, 70_000_000_000))
		search := fmt.Sprintf(`find x: %s |- "7 Lamps"@Ida^%d * _`, hyps, 1+r.IntN(2))
		t.Log(rules + search)
		s := New(Options{})
		resultOf(t, s, rules)
		visit(t, s, search)
	})
}

// printed types commands that must succeed, and returns what the prompt shows.
func printed(t testing.TB, s *Session, text string) string {
	t.Helper()
	var out strings.Builder
	s.Enter(t.Context(), text, func(r Report) {
		if results.IsFault(r) {
			t.Fatalf("%s: %v", text, r.Err)
		}
		out.WriteString(render.New(io.Discard, render.Options{}).Result(r))
	})
	return out.String()
}

func TestEveryWayToFinishASale(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		const enough = 200
		guides := map[string]func(testing.TB, *Session) string{
			"auto step":   func(testing.TB, *Session) string { return "auto step" },
			"first hint":  func(t testing.TB, s *Session) string { return resultOf(t, s, "hint").(Hints).List[0].Text },
			"auto script": func(t testing.TB, s *Session) string { return printed(t, s, "auto script") },
			"full script": func(t testing.TB, s *Session) string { return printed(t, s, "auto script full") },
		}
		sales := 0
		eachPricedMarket(t, 24, func(t testing.TB, s *Session, search string) {
			var journal bytes.Buffer
			rules := s.Script()
			s = New(Options{})
			s.Journal(&journal)
			if resultOf(t, s, rules+search).(Found).Answer != auto.Yes {
				return
			}
			sales++
			statement := "goal " + strings.TrimPrefix(strings.Split(search, "|-")[0], "find x:") + "|- x"
			for way, next := range guides {
				resultOf(t, s, statement)
				for steps := 0; s.in.Env.Proof.Open() > 0; steps++ {
					resultOf(t, s, next(t, s))
					if steps > enough {
						t.Fatalf("%s does not end:\n%s", way, s.Script())
					}
				}
				if text := printed(t, s, "qed; compare; explain; show"); len(text) > 50_000 {
					t.Errorf("after %s, the views take %d bytes", way, len(text))
				}
			}
			printed(t, s, "normalize goal1 as tidy; show goal2 full; show goal3 outline; show goal4 exchange;"+statement+"; use tidy; qed")
			replayed := New(Options{})
			resultOf(t, replayed, s.Script())
			if snapshot(replayed) != snapshot(s) {
				t.Errorf("this does not replay:\n%s", s.Script())
			}
			if resumed, err := Resume(t.Context(), journal.Bytes(), Options{}, nil); err != nil || snapshot(resumed) != snapshot(s) {
				t.Errorf("the journal does not resume: %v\n%s", err, &journal)
			}
		})
		if sales < property.Scaled(6) {
			t.Errorf("only %d markets had a sale", sales)
		}
	})
}

func TestEverySaleSurvivesExport(t *testing.T) {
	t.Parallel()
	eachPricedMarket(t, 60, func(t testing.TB, s *Session, search string) {
		if resultOf(t, s, search).(Found).Answer != auto.Yes {
			return
		}
		record := s.in.Env.Theorem("x")
		for _, name := range []string{"script", "json"} {
			if !survives(t, s, record, name) {
				t.Errorf("it is too large for %s", name)
			}
		}
		for _, name := range []string{"latex", "html", "svg", "text", "smt2"} {
			format, _ := export.Named(name)
			if err := command.WriteDocument(t.Context(), s.in.Env, io.Discard, format, export.Document{}, command.OfRecord(record)); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	})
}

func TestRepairsOfASaleCanBePasted(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		kinds := map[string]int{}
		eachPricedMarket(t, 400, func(t testing.TB, s *Session, search string) {
			if resultOf(t, s, search).(Found).Answer != auto.No {
				return
			}
			diagnosis := resultOf(t, s, "explain").(Diagnosis)
			for _, repair := range diagnosis.Repairs {
				before, pasted := s.Mark(), strings.Join(repair.Commands, "\n")
				if found, ok := resultOf(t, s, pasted).(Found); !ok || found.Answer != auto.Yes {
					t.Errorf("%s This does not end in a proof:\n%s", repair.Text, pasted)
				}
				if err := s.Restore(before); err != nil {
					t.Fatal(err)
				}
				for _, kind := range []string{"could ask", "more use"} {
					if strings.Contains(repair.Text, kind) && strings.HasPrefix(pasted, "forget") {
						kinds[kind]++
					}
				}
			}
		})
		if kinds["could ask"] < property.Scaled(3) || kinds["more use"] < property.Scaled(3) {
			t.Errorf("the repairs were only %v", kinds)
		}
	})
}

func TestARepairWritesTheRuleAgain(t *testing.T) {
	t.Parallel()
	const (
		finn = "rule finn of Finn once: Finn gives game to Gus if Gus gives %s euro to Finn"
		gus  = "rule gus of Gus: Gus gives %s euro to Finn if Finn gives game to Gus"
		paid = "game@Finn, euro@Gus^100 |- game@Gus * euro@Finn^%d * euro@Gus^%d"
	)
	for _, c := range []struct{ ask, offer, claim, want string }{
		{"at least 25", "up to 20", fmt.Sprintf(paid, 20, 80), fmt.Sprintf(finn, "at least 20")},
		{"at least 25", "up to 20", fmt.Sprintf(paid, 25, 75), fmt.Sprintf(gus, "up to 25")},
		{"25..30", "10..20", fmt.Sprintf(paid, 25, 75), fmt.Sprintf(gus, "10..25")},
		{"25..30", "40", fmt.Sprintf(paid, 40, 60), fmt.Sprintf(finn, "25..40")},
		{"25", "40", fmt.Sprintf(paid, 25, 75), fmt.Sprintf(gus, "25")},
		{"5", "5", "game@Finn^3, euro@Gus^15 |- game@Gus^3 * euro@Finn^15", strings.Replace(fmt.Sprintf(finn, "5"), "once", "at most 3 times", 1)},
	} {
		for _, statement := range []string{"decide", "goal"} {
			s := New(Options{})
			script := fmt.Sprintf(finn+"\n"+gus+"\n%s policies, %s\nexplain", c.ask, c.offer, statement, c.claim)
			commands := resultOf(t, s, script).(Diagnosis).Repairs[0].Commands
			if statement == "goal" { // which is given up first, and proved afterwards
				enter(t, s, commands[0])
				commands = []string{commands[1], commands[2], commands[3] + "; auto; qed"}
			}
			if len(commands) != 3 || commands[1] != c.want || resultOf(t, s, strings.Join(commands, "\n")).(Verdict).Answer != auto.Yes {
				t.Errorf("%s\nis repaired by %q, want %q", script, commands, c.want)
			}
		}
	}
}

const lamps = `agents "Jo-Anne", Ben, Ida, Mill
group Guild = "Jo-Anne", Ben
rule lend of each ?m in Guild once: ?m gives "7 Lamps" to anyone but Guild if anyone gives at least 25 euro to ?m
rule borrow of Ida at most 3 times: Ida gives up to 40 euro to anyone in Guild if anyone gives "7 Lamps" to Ida
rule grind of Mill: Mill gives 3 flour to Ida if Ida gives 7 coin to Mill
rule bake of Ida: Ida gives 7 coin to anyone if anyone gives 3 flour to Ida
`

func TestWhatIsSaidOfAmounts(t *testing.T) {
	t.Parallel()
	const (
		flour = "Mill gives 300000000000 flour to Ida %s Ida gives 70000000000%d coin to Mill"
		lamp  = `Ben gives %d "7 Lamps" to Ida %s Ida gives %d euro to Ben`
		sale  = `lend, borrow, "7 Lamps"@Ben, euro@Ida^30 |- "7 Lamps"@Ida * euro@Ben^30`
	)
	for text, want := range map[string]string{
		"agreement " + fmt.Sprintf(flour, "and", 0):                   "100000000000 × grind",
		"agreement " + fmt.Sprintf(flour, "and", 1):                   "no: it is not an agreement",
		"accepts Mill: " + fmt.Sprintf(flour, "if", 0):                "100000000000 × grind",
		"accepts Mill: " + fmt.Sprintf(flour, "and", 7):               "no: it is not accepted",
		"accepts Ben: " + fmt.Sprintf(lamp, 1, "if", 999_999_999_999): "yes: it is accepted",
		"accepts Ben: " + fmt.Sprintf(lamp, 1, "if", 24):              "lend asks for at least 25 euro, and the exchange has 24",
		"accepts Ben: " + fmt.Sprintf(lamp, 2, "if", 50):              `lend add up to at most 1 "7 Lamps", and the exchange has 2`,
		"agreement " + fmt.Sprintf(lamp, 1, "and", 121):               "borrow add up to at most 120 euro, and the exchange has 121",
		"decide " + sale + "; explain":                                "2 transfers are made",
		"decide " + sale + "; show exchange":                          "Exchange: 2 transfers",
		"help ..":                                                     "20..40",
	} {
		if got := printed(t, New(Options{}), lamps+text); !strings.Contains(got, want) {
			t.Errorf("%s gives\n%s\nwhich lacks %q", text, got, want)
		}
	}
	for text, want := range map[string]string{
		"goal " + sale + "; take lend":                     "take it apart with tensor-left or unpack first",
		"goal " + sale + "; take 4 borrow":                 "3 uses left, not 4",
		"goal " + sale + "; take 3 borrow; take borrow":    "borrow",
		"rule r of Ida: Ida gives 12.50 euro to Ben":       "count in cents",
		"rule r of Ida: Ida gives 1,000 euro to Ben":       "without separators",
		"rule r of Ida: Ida gives 40..20 euro to Ben":      "from the lower amount to the higher",
		"rule r of Ida: Ida gives 20-40 euro to Ben":       "as in 20..40",
		"rule r of Ida: Ida gives 20 – 40 euro to Ben":     "as in 20..40",
		"rule r of Ida: Ida gives 20…40 euro to Ben":       "as in 20..40",
		"rule r of Ida: Ida gives 20 to 40 euro to Ben":    "as in 20..40",
		"rule r of Ida: Ida gives euro to Guild":           "anyone in Guild",
		"rule r of Ida: Ida gives euro to anyone in Guilt": "Guild",
		"basis lend":                     "lend is limited",
		"complete Ben within euro@Ida^3": "lend is limited",
		"decide |- I & I":                "right of ⊢",
	} {
		if got := strings.Join(enter(t, New(Options{}), lamps+text), "\n"); !strings.Contains(got, want) {
			t.Errorf("%s fails with %q, want %q", text, got, want)
		}
	}
}

func TestTheNewWordsAreCompleted(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	resultOf(t, s, lamps+`goal borrow, I & I, "7 Lamps"@Ben |- "7 Lamps"@Ida`)
	for text, want := range map[string]string{
		"cho": "choose", "choose ": "h1", "take bo": "borrow", "choose h1 with 1 ti": "times", "power-l": "power-left",
		`decide "7 L`: `"7 Lamps"@`, `decide euro@Jo`: `"Jo-Anne"`, `decide euro@"Jo-`: `"Jo-Anne"`, `decide "7 Lamps"@I`: "Ida",
		"gro": "group", "group All = Gu": "Guild", "forget Gu": "Guild", "show Gu": "Guild", "value each ?m in Gu": "Guild",
		"rule r of Ida on": "once", "rule r of ea": "each", "rule r of each ?m in Gu": "Guild",
		"rule r of Ida: Ida gives euro to anyone in Gu": "Guild", "rule r of Ida: Ida gives at le": "least",
		`rule r of Ida: Ida gives 2 of (euro, "7`: `"7 Lamps"`, `let a = k@"x;y" * euro@B`: "Ben",
	} {
		if _, words := s.Complete(text); !slices.ContainsFunc(words, func(word string) bool { return strings.TrimSpace(word) == want }) {
			t.Errorf("%q is completed by %q, want %q", text, words, want)
		}
	}
}

func TestASaleIsReplayedForwardAndBack(t *testing.T) {
	t.Parallel()
	const script = lamps + `theorem sale: lend, borrow, "7 Lamps"@Ben, euro@Ida^30 |- "7 Lamps"@Ida * euro@Ben^30
		auto
		qed
		theorem third: k@Ida^90000, (I & ((k@Ida -o k@Ben) --o (k@Ida -o k@Ben)))^90000 |- k@Ben^90000
		power-left h2; choose with 2 times 90000; merge; fulfil; deliver
		qed`
	const enough = 500
	s := New(Options{Files: buffers{fstest.MapFS{"sale.quid": {Data: []byte(script)}}}})
	replay := resultOf(t, s, "replay sale.quid").(*Replay)
	states := []string{snapshot(s)}
	for len(s.List().Theorems) < 2 {
		replay.Step(t.Context(), func(r Report) {
			if r.Err != nil {
				t.Fatal(r.Err)
			}
		})
		states = append(states, snapshot(s))
		if len(states) > enough {
			t.Fatalf("the replay does not end:\n%s", s.Script())
		}
	}
	for _, want := range slices.Backward(states[:len(states)-1]) {
		replay.Back()
		if snapshot(s) != want {
			t.Fatalf("a step back gives\n%s\nin place of\n%s", snapshot(s), want)
		}
	}
}

func TestASearchSaysOnlyOnceThatItGaveUp(t *testing.T) {
	t.Parallel()
	cause := errors.New("the search gave up, because its certificate would not fit in memory")
	if got := New(Options{}).in.Env.GaveUp(cause).Error(); got != "the search gave up: its certificate would not fit in memory" {
		t.Error(got)
	}
}

func TestACallersDeadlineIsPutInPlainWords(t *testing.T) {
	t.Parallel()
	if got := New(Options{}).in.Env.GaveUp(context.DeadlineExceeded).Error(); got != "the search ran out of time, so the answer is unknown" {
		t.Error(got)
	}
}

func TestNamesWithInvisibleCharactersSurviveExport(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"می\u200cخواهم", "👩\u200d👧", "a\u00adb", "\ufeffa", "a\u202eb\\", "a\tb", " ", "a“b”c", "it’s # \u200b"} {
		s := New(Options{})
		resultOf(t, s, strings.ReplaceAll(`rule give of "NAME": "NAME" gives "NAME" to B
			rule get of B: nothing if anyone gives "NAME" to B
			theorem "NAME": policies, "NAME"@"NAME" |- "NAME"@B; auto; qed`, "NAME", name))
		for _, format := range []string{"script", "json"} {
			if !survives(t, s, s.in.Env.Records[0], format) {
				t.Errorf("%q is too large for %s", name, format)
			}
		}
	}
}
