package session

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"quid/dev/property"
	"quid/internal/lang/syntax"
	"quid/internal/output/render"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
)

// enter types text at the prompt, and returns the errors.
func enter(t testing.TB, s *Session, text string) (errs []string) {
	s.Enter(t.Context(), text, func(r Report) {
		if results.IsFault(r) {
			errs = append(errs, r.Err.Error())
		}
	})
	return errs
}

// snapshot writes out all of the state that commands can see.
func snapshot(s *Session) string {
	var out strings.Builder
	fmt.Fprintln(&out, s.List(), s.in.Env.Values)
	for d := range s.in.Env.Definitions() {
		fmt.Fprintln(&out, d.Name, notation.ASCII(d.Formula), s.Style().Name(d.Formula) != "")
	}
	for _, name := range s.List().Theorems {
		fmt.Fprintln(&out, s.in.Env.Theorem(name).Sequent, s.in.Env.Theorem(name).Result.Theorem.Counted())
	}
	for _, name := range s.List().Theorems {
		fmt.Fprintln(&out, s.in.Env.Theorem(name).Derivation().Counted().Stages())
	}
	if p := s.in.Env.Proof; p != nil {
		fmt.Fprintln(&out, p.Hidden(), p.Admitted())
	}
	for i := 0; s.in.Env.Proof != nil && i < s.in.Env.Proof.Open(); i++ {
		for h := range s.in.Env.Proof.Goal(i).Counted().Hyps() {
			fmt.Fprint(&out, h.Label, h.Formula, h.More)
		}
		fmt.Fprintln(&out, s.in.Env.Proof.Goal(i).Formula())
	}
	return out.String()
}

// Commands for random sessions to draw from, each with a bar after it.
const (
	amountCommands = `group G = A, B|forget G|rule m of each ?m in G once: ?m gives 2..3 k to anyone|value each ?m in G: k@?m = 4|take m|choose with 1|power-left|` +
		`goal (I & (I --o I))^9000000000, "a;#"@A^7000000000 ⊢ "a;#"@A^7000000000|choose with 2 times 50|take 70 h1|`
	tacticalCommands = `repeat auto step|try (unpack as x, y)|all: unpack|2: auto|- auto step|-|+ unpack|admit|rename h1 as x|tactic go(h) = tensor-left h or drop|go(h1)|forget go|let at(n, a) = k@a^n|goal at(2, A) ⊢ at(1, A)^2|forget at|rule d of A: A gives k to ?x if ?y but ?x gives l to A|rearrange|deliver|reset|`
)

func TestRandomSessionsUndoAndReplay(t *testing.T) {
	t.Parallel()
	library := filepath.Join(t.TempDir(), "library.quid")
	if err := os.WriteFile(library, []byte("# A library.\nvalue B: l@A = 1\nlet q = l@A\nunpack"), 0o600); err != nil {
		t.Fatal(err)
	}
	commands := strings.Split(`agents A, B|agents C|let p = k@A * l@B|forget p|forget r|forget t|forget goal1|debts on|debts off|`+
		`rule r of A: A gives k to anyone|rule o of B: nothing if A gives k to B|value A: k@A = 1|value A: k@A = 2|# a comment|`+
		`goal policies, p ⊢ l@B * k@B|theorem t: k@A * l@B ⊢ l@B * k@A|refute n: p ⊢ I|decide p ⊢ p|use t|take r with B|`+
		amountCommands+
		tacticalCommands+
		`auto step|auto step|auto step|auto|auto all|unpack|drop|tensor-right|focus 2|qed|qed|restart|abort|undo|undo 2|redo|redo|oops`, "|")
	commands = append(commands, `load "`+library+`"`, "reload")
	property.Check(t, 400, func(t testing.TB, random property.Dice) {
		s := New(Options{})
		for range 60 {
			command, before, entries := commands[random.IntN(len(commands))], snapshot(s), s.in.Env.History.Len()
			errs, after := enter(t, s, command), snapshot(s)
			if errs != nil && after != before && !strings.Contains(command, "load") {
				t.Fatalf("%s failed, but changed the session", command)
			}
			if s.in.Env.History.Len() > entries && random.IntN(3) == 0 {
				enter(t, s, "undo")
				if snapshot(s) != before {
					t.Fatalf("undo does not take back %s", command)
				}
				enter(t, s, "redo")
				if snapshot(s) != after {
					t.Fatalf("redo does not bring back %s", command)
				}
			}
		}
		replayed := New(Options{})
		if errs := enter(t, replayed, s.Script()); errs != nil || snapshot(replayed) != snapshot(s) {
			t.Fatalf("%v from\n%s\ngives\n%s\nwant\n%s", errs, s.Script(), snapshot(replayed), snapshot(s))
		}
	})
}

func randomFormula(r property.Dice, kind sequent.Kind, agents []string, depth int) sequent.Formula {
	part := func(kind sequent.Kind) sequent.Formula { return randomFormula(r, kind, agents, depth-1) }
	place := func() sequent.Formula {
		resources := []string{"k", "I", "forall", "café", "x'"}
		return sequent.Atom(sequent.NameOf(resources[r.IntN(len(resources))]), sequent.NameOf(agents[r.IntN(len(agents))]))
	}
	switch choice := r.IntN(6); {
	case depth > 0 && choice < 2:
		return sequent.Tensor(part(kind), part(kind))
	case depth > 0 && choice == 2:
		return sequent.Power(part(kind), 2+r.IntN(3))
	case choice == 3 && kind&sequent.Reusable == 0:
		return sequent.Unit()
	case kind == sequent.Allocation:
		return place()
	case kind == sequent.Transfers:
		return sequent.Transfer(place(), place())
	case kind == sequent.Contracts && depth > 0 && choice == 4:
		return sequent.Choice(part(kind), part(kind))
	case kind == sequent.Contracts:
		return sequent.Contract(part(sequent.Transfers), part(sequent.Transfers))
	case kind == sequent.ReusableTransfers:
		return sequent.Bang(part(sequent.Transfers))
	case choice == 4:
		return sequent.Bang(part(sequent.Contracts))
	}
	body := randomFormula(r, sequent.Contracts, append(agents, "?x", "?y"), depth-1)
	return sequent.Bang(sequent.Forall([]sequent.Name{sequent.NameOf("?x"), sequent.NameOf("?y")}, body))
}

func TestPrintedFormulasReadBack(t *testing.T) {
	t.Parallel()
	property.Check(t, 2000, func(t testing.TB, random property.Dice) {
		f := randomFormula(random, sequent.Allocation<<random.IntN(5), []string{"A", "or", "李", "anyone", `"J" #;`, "1st"}, 4)
		for _, style := range []notation.Style{{}, {Unicode: true}} {
			s := New(Options{})
			if errs := enter(t, s, "let f = "+style.Formula(f)); errs != nil || s.in.Env.Definition("f").Formula != f {
				t.Fatalf("%s does not read back: %v", style.Formula(f), errs)
			}
		}
	})
}

func TestLimits(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it needs formulas past the limits")
	}
	doubling := "let a0 = k@A"
	for i := range 24 {
		doubling += fmt.Sprintf("\nlet a%d = a%d * k@B * a%[2]d", i+1, i)
	}
	nested := func(depth int) string {
		return "let a = " + strings.Repeat("(", depth) + "I" + strings.Repeat(" * I)", depth)
	}
	for text, want := range map[string]string{
		doubling:                              "24:11: written out, this is past the limit of 10,000,000 leaves",
		"let a = k@A^1000000000001":           "1:13: this is past the limit of 1,000,000,000,000 for a count",
		"let a = (k@A^1000000000000)^1000000": "",
		"let a = (k@A^1000000000000)^1000001": "limit of 10¹⁸ for a total",
		"let a = ((k@A^1000000000000)^1000000000000)^1000000000000":                                                                           "limit of 10¹⁸ for a total",
		"let a = (k@A^1000000000000)^1000000; decide a, k@B |- I":                                                                             "limit of 10¹⁸ for a total",
		"rule r of A: " + strings.Repeat("A gives k to B or ", 2000) + "nothing if " + strings.Repeat("B gives k to A or ", 2000) + "nothing": "limit of 10,000,000 leaves",
		nested(syntax.MaxDepth + 1):                   "limit of 1,000",
		nested(syntax.MaxDepth):                       "",
		"let a = I" + strings.Repeat(" * I", 100_000): "",
	} {
		if got := strings.Join(enter(t, New(Options{}), text), "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%.50q gives %q, want %q", text, got, want)
		}
	}
}

func TestAFileCannotHarmWorkAtThePrompt(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "other.quid")
	if err := os.WriteFile(path, []byte("undo\nunit-right\nqed\ntheorem u: |- I\nauto\nqed\nquit"), 0o600); err != nil {
		t.Fatal(err)
	}
	s := New(Options{})
	enter(t, s, "goal k@A * l@A |- l@A * k@A; tensor-left")
	before := snapshot(s)
	if errs := enter(t, s, `load "`+path+`"`); len(errs) != 3 || snapshot(s) != before || s.Done() {
		t.Errorf("the file gives %q, and leaves\n%s", errs, snapshot(s))
	}
}

func TestEveryCommandHasHelpAndAnExampleThatParses(t *testing.T) {
	t.Parallel()
	for _, command := range Commands() {
		parsed := slices.Collect(Grammar().Commands(syntax.NewSource("", command.Example)))
		if command.Summary == "" || len(parsed) == 0 || parsed[0].Name != command.Name || parsed[0].Args == nil {
			t.Errorf("%s lacks a summary or a good example", command.Name)
		}
	}
}

func BenchmarkReadMarket(b *testing.B) {
	var text strings.Builder
	for i := range 35_000 {
		fmt.Fprintf(&text, "rule w%d of A%d: A%[2]d gives i%[2]d to anyone if A%d gives i%[3]d to A%[2]d\n", i, i/35, 1000+i%997)
	}
	for b.Loop() {
		Check(b.Context(), "market", strings.NewReader(text.String()), Options{}, func(r Report) { b.Fatal(r.Err) })
	}
}

func TestAFailureAtThePromptEndsItsLine(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	errs := enter(t, s, "goal k@A, l@A |- l@A * k@A; tensor-right h9; auto all; qed\nlet next = I")
	if list := s.List(); len(errs) != 1 || s.Goals().Open != 1 || !slices.Equal(list.Formulas, []string{"next"}) {
		t.Errorf("the errors are %q, and the session has %+v", errs, list)
	}
}

func TestALoadCountsItsErrors(t *testing.T) {
	t.Parallel()
	s := New(Options{Files: buffers{fstest.MapFS{"f.quid": {Data: []byte("let a = I\nlet a = I\noops")}}}})
	var last Report
	s.Enter(t.Context(), "load f.quid", func(r Report) { last = r })
	text := render.New(io.Discard, render.Options{}).Result(last)
	if last.Result.(Loaded).Faults != 2 || !strings.HasPrefix(text, "f.quid had 2 errors") {
		t.Errorf("the load ends with %q", text)
	}
}

func TestAJournalThatHasAnAgentCalledAnyoneStillResumes(t *testing.T) {
	t.Parallel()
	s, err := Resume(t.Context(), []byte("quid journal 1\n"+`{"op":"do","text":"let f = k@anyone"}`+"\n"), Options{}, nil)
	if err != nil || len(s.List().Formulas) != 1 || enter(t, s, "let g = k@anyone") == nil || enter(t, s, "let h = k@AnyonE") == nil {
		t.Errorf("got %v", err)
	}
}
