//go:build unix

package repl

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"quid/examples"
	"quid/internal/base/lessons"
)

const pair = "theorem pair: book@Ana * lamp@Ben |- lamp@Ben * book@Ana"

func TestWholeProof(t *testing.T) {
	t.Parallel()
	u := newDesk(t).start()
	u.enters(pair, "tensor-left")
	u.seesLast("pair, goal 1 of 1\n• h2 : book@Ana\n• h3 : lamp@Ben\n     ⊢ lamp@Ben ⊗ book@Ana\nquid>")
	u.enters("tensor-right h2")
	u.sees("Dead end: goal 1 is not provable. undo takes the step back.", "1 book is left over")
	u.enters("undo", "hint")
	u.sees("rearrange # ✓ leads to a proof tensor-right h3 # ✓ stays provable tensor-right h2 # ✗ dead end")
	u.enters("tensr-right h3")
	u.sees("did you mean tensor-right?")
	u.enters("# The lamp first.", "tensor-right h3", "show tree", "ax", "ax", "qed", "save pair.quid")
	u.sees("⊗-right", "✓ pair is proved in 4 steps")
	u.types("\x04")
	u.exitsWith(0)
	want := pair + "\n  tensor-left\n  # The lamp first.\n  tensor-right h3\n    ax\n  ax\nqed\n"
	if _, got := u.only("pair.quid"); got != want || strings.Contains(u.Screen(), "--resume") {
		t.Errorf("saved:\n%s\nand showed:\n%s", got, u.Screen())
	}
	if query := regexp.MustCompile(`\x1b\]|\x1b\[6n|\x1b\[c`).FindString(u.Raw()); query != "" {
		t.Errorf("the terminal was asked %q", query)
	}
}

func TestCompletion(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.write("my rules.quid", "rule sell of Ben: Ben gives lamp to anyone\ntheorem done: |- I\nauto\nqed")
	u := d.start()
	u.enters("load m\t", "goal policies, book@Ana * lamp@Ben, I |- book@Ana * lamp@Ben")
	for typed, want := range map[string]string{
		"tensor-l\t\t": "tensor-left h1", "unit-l\t\t": "unit-left h2", "take \t \t\tA\t": "take sell with Ana",
		"use \t": "use done", "decide bo\ta\t": "decide book@Ana", "show do\t ou\t": "show done outline", "show done sh\tAn\t": "show done sheets Ana",
		"help contract-\t": "help contract-left", "ax; expl\t": "ax; explain", "assert not pare\t": "assert not pareto",
		"example cir\t": "example circle", "rule r of B\t": "rule r of Ben",
	} {
		u.types(typed)
		u.seesLast("quid> " + want)
		u.types("\x15")
		u.seesLast("quid>")
	}
	u.types("tens\t\t")
	u.seesLast("tensor-left   tensor-right\nquid> tensor-")
}

func TestHistoryAndLongCommands(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	u := d.start()
	u.types("\x12\a\x1b[3~") // neither a cancelled search of nothing nor Delete ends the program
	u.types("let both = book@Ana * # and\r")
	u.seesLast("....>")
	u.enters("lamp@Ben", "list")
	u.types("\x04")
	u.exitsWith(0)
	u.sees("quid --resume")

	u = d.start()
	u.types("\x1b[A\x1b[A")
	u.seesLast("quid> let both = book@Ana * lamp@Ben")
	u.types("\x03")
	u.seesLast("^C\nquid>")
	u.types("\x12both\r")
	u.sees("both = book@Ana ⊗ lamp@Ben")
}

func TestPastedScriptRunsWhole(t *testing.T) {
	t.Parallel()
	swap, _ := examples.Find("swap")
	script := strings.ReplaceAll(swap.Text, "  ", "\t") + "let long = I" + strings.Repeat(" * I", 3000) + "\n"
	for _, paste := range []string{strings.ReplaceAll(script, "\n", "\r\n"), "\x1b[200~" + script + "\x1b[201~"} {
		u := newDesk(t).start()
		u.types(paste + "save out.quid\r")
		u.sees("lines to out.quid")
		if output, err := u.command("check", "out.quid").CombinedOutput(); err != nil || !strings.Contains(string(output), "2 ok") {
			t.Errorf("%v: %s", err, output)
		}
		if _, saved := u.only("out.quid"); strings.Count(saved, "* I") != 3000 {
			t.Error("the long line is not whole")
		}
	}
}

// marketSplit states a market split problem, of a size that no known method finishes soon.
func marketSplit() string {
	const goods, lots = 9, 80
	random, totals := rand.New(rand.NewPCG(1, 2)), [goods]int{}
	var out, before, after strings.Builder
	for lot := range lots {
		fmt.Fprintf(&out, "rule no%d of A: A gives t%[1]d to B\nrule t%[1]d of B: nothing if A gives t%[1]d to B\n", lot)
		fmt.Fprintf(&out, "rule yes%d of A: A gives t%[1]d to B", lot)
		for g := range goods {
			n := 1 + random.IntN(99)
			totals[g] += n
			fmt.Fprintf(&out, " and A gives %d g%d to B", n, g)
		}
		out.WriteString("\n")
		fmt.Fprintf(&before, "t%d@A * ", lot)
		fmt.Fprintf(&after, "t%d@B * ", lot)
	}
	for g, total := range totals {
		fmt.Fprintf(&out, "rule g%d of B: nothing if A gives g%[1]d to B\n", g)
		fmt.Fprintf(&before, "g%d@A^%d * ", g, total/2)
		fmt.Fprintf(&after, "g%d@B^%d * ", g, total/2)
	}
	return out.String() + "theorem hard: policies, " + before.String() + "I |- " + after.String() + "I\n"
}

func TestCtrlCStopsOnlyTheSearch(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.write("hard.quid", marketSplit())
	u := d.start("hard.quid")
	u.enters("cont g0") // the search for a dead end must not hold up what follows
	u.types("auto\r")
	u.sees("tried; Ctrl-C stops it")
	u.types("abort\r\x03")
	u.sees("the search was interrupted, so the answer is unknown")
	u.seesLast("quid>")
	u.enters("undo")
	u.sees("undid cont g0")
	if strings.Contains(u.Screen(), "Ctrl-C stops it") {
		t.Errorf("the progress stays:\n%s", u.Screen())
	}
}

func TestWholeTutorial(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.rows = 30
	u := d.start()
	u.enters(pair, "tutorial", "")
	u.sees("Try ax")
	all := lessons.All()
	for _, l := range all {
		u.sees(fmt.Sprintf("Lesson %d of %d: %s", l.Number, len(all), l.Title))
		for _, step := range l.Solution {
			u.sees(step.Advice)
			if !strings.HasPrefix(step.Command, "theorem ") { // which the tutorial states itself
				u.enters(step.Command)
			}
		}
		u.sees(fmt.Sprintf("Lesson %d is done.", l.Number))
		u.enters("")
	}
	u.sees("The tutorial is finished. pair, goal 1 of 1")
	if raw := u.Raw(); strings.Contains(raw, "prompt:") || strings.Contains(raw, "Dead end") {
		t.Errorf("a solution has a fault:\n%s", raw)
	}
}

func TestReplayAndTakeOver(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.write("broken.quid", "let x = I\n"+pair+"\n# Apart.\ntensor-left\nax\nax\nax\nqed\nsave stolen.quid\n")
	u := d.start("broken.quid")
	u.enters("replay broken.quid", "", "")
	u.sees("set aside")
	u.seesLast("# Apart.\nnext, line 4: tensor-left\nreplay>")
	u.enters("", "back 2")
	u.seesLast("next, line 2: " + pair + "\nreplay>")
	u.enters("run")
	u.sees("The script fails here.")
	u.enters("tensor-right h3", "skip", "run")
	u.sees("✓ pair is proved", "save writes a file, so it works only")
	u.enters("stop", "save mended.quid")
	want := "let x = I\n\n" + pair + "\n  # Apart.\n  tensor-left\n  tensor-right h3\n    ax\n  ax\nqed\n"
	if _, got := u.only("mended.quid"); got != want {
		t.Errorf("saved:\n%s", got)
	}
}

func TestMarketFitsOneScreen(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.rows = 24
	d.write("market.quid", market(35_000))
	u := d.start("market.quid")
	u.enters("tensor-left")
	u.sees("quid> tensor-left big, goal 1 of 1 … 34,987 more", "• h3 : i1@A1")
	u.enters("goals 2")
	u.sees("quid> goals 2", "page 2 of 2334", "w15 :", "w29 :")
	u.enters("goals w20000")
	u.sees("35,001 without w20000 w20000 : !(∀?x. (i21@A21")
}

func TestLooks(t *testing.T) {
	t.Parallel()
	const goal = "goal 本@安娜^3, 本@安娜 -o 本@José |- 本@José * 本@安娜^2"
	coloured := regexp.MustCompile(`\x1b\[[0-9;]*m`)
	d := newDesk(t)
	u := d.start()
	u.enters(goal)
	if !coloured.MatchString(u.Raw()) {
		t.Error("there is no colour")
	}
	u.types("a本本\x1b[D\x1b[D")
	u.must(u.Until(func(screen string) bool {
		column, _ := u.Cursor()
		return strings.HasSuffix(screen, "a本本") && column == len("quid> a")
	}))

	d.env = append(d.env, "NO_COLOR=1")
	u = d.start("--ascii")
	u.enters(goal, "unpack")
	u.sees("h3, ..., h6 : 本@安娜 x3")
	u.enters("hint", "help", "help --o-left", "help formulas", "auto", "show tree", "tutorial 4", "")
	if odd := regexp.MustCompile(`[^\x00-\x7f本安娜é]`).FindString(u.Raw()); odd != "" || coloured.MatchString(u.Raw()) {
		t.Errorf("there is colour, or %q", odd)
	}
}

func TestControlCharactersNeverReachTheTerminal(t *testing.T) {
	t.Parallel()
	const controls = "\u009b\u202e\x18\x00"
	d := newDesk(t)
	d.write("odd.quid", "# \x1b]0;title\a"+controls+"\nlet a = \x1b]0;title\a\n")
	d.write("odd\x1b]0;title\a", "")
	u := d.start()
	u.enters("let b = I" + controls)
	u.enters("replay od\t", "", "stop")
	u.sees("b = I", "The script fails here")
	if strings.ContainsAny(u.Raw(), controls+"\a") || strings.Contains(u.Raw(), "\x1b]") {
		t.Errorf("the output is %q", u.Raw())
	}
}

func TestReplayStepsIntoACompoundTactic(t *testing.T) {
	t.Parallel()
	u := newDesk(t).start()
	u.enters("replay paper-circle")
	for range 9 {
		u.enters("")
	}
	u.enters("into")
	u.sees("on goal 1, take alice leaves 1 goal", "next part: take bob")
	u.enters("", "", "")
	u.sees("on goal 1, drop leaves 1 goal", "That was the last part.")
	u.enters("", "")
	u.sees("═ merge (2 rules)")
	u.enters("run")
	u.sees("✓ figure is proved")
}
