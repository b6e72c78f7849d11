package proofview

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"github.com/google/go-cmp/cmp"

	"quid/dev/prooftest"
	"quid/sequent"
	"quid/tactics"
)

var update = flag.Bool("update", false, "rewrite the expected views")

var samples = map[string]string{
	"swap": prooftest.Swap, "circle": prooftest.Circle, "relay": prooftest.Relay,
	"every-rule": prooftest.EveryRule, "unfinished": prooftest.Unfinished, "odd-names": prooftest.OddNames,
}

func allViews(d, other tactics.Derivation, o Options) string {
	views := []string{Tree(d, o), Outline(d, o), Exchange(d, o), Explain(d, o), Compare(d, other).Text("mine", "other", o)}
	return strings.Join(views, "\n")
}

func TestViewsAreAsRecorded(t *testing.T) {
	other := prooftest.Run(t, prooftest.Swap).Derivation()
	for name, text := range samples {
		p, path := prooftest.Run(t, text), filepath.Join("testdata", name+".txt")
		got := allViews(p.Derivation(), other, Options{Style: p.Notation(name != "every-rule")})
		if *update {
			if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(path); err != nil || got != string(want) {
			t.Errorf("%s: %v\n%s", name, err, cmp.Diff(string(want), got))
		}
	}
}

func bold(text string) string { return "\x1b[1m" + text + "\x1b[0m" }

func TestViewsKeepToTheWidthWithAndWithoutColour(t *testing.T) {
	t.Parallel()
	long := strings.Repeat("花", 70)
	texts := map[string]string{"rings": prooftest.Rings(150), "long name": fmt.Sprintf("a@%s, a@%[1]s -o a@B |- a@B; -o-left; ax", long)}
	for name, text := range samples {
		texts[name] = text
	}
	palette := Palette{bold, bold, bold, bold, bold, func(_ sequent.Formula, text string) string { return bold(text) }}
	for name, text := range texts {
		p := prooftest.Run(t, text)
		for _, width := range []int{30, 41, 57, 80, 200} {
			o, d := Options{Style: p.Notation(width != 57), Width: width}, p.Derivation()
			view := allViews(d, d, o)
			for line := range strings.Lines(view) {
				if ansi.StringWidth(line) > width {
					t.Fatalf("%s is wider than %d:\n%s", name, width, line)
				}
			}
			o.Palette = palette
			if ansi.Strip(allViews(d, d, o)) != view {
				t.Errorf("colour moves the text of %s at width %d", name, width)
			}
			if width == 57 && !strings.ContainsAny(text, "花") && strings.ContainsFunc(view, func(r rune) bool { return r > unicode.MaxASCII }) {
				t.Errorf("%s is not ASCII:\n%s", name, view)
			}
		}
	}
}

func TestEveryStepIsInExactlyOnePart(t *testing.T) {
	t.Parallel()
	p := prooftest.Run(t, prooftest.Rings(40))
	tree := Tree(p.Derivation(), Options{Style: p.Notation(true), Width: 100})
	for rule, want := range p.Derivation().StepsByRule() {
		if got := strings.Count(tree, "─ "+tactics.RuleName(rule, true)); got != want {
			t.Errorf("%v is drawn %d times, not %d", rule, got, want)
		}
	}
	for part := 2; part <= strings.Count(tree, "Part "); part++ {
		if n := strings.Count(tree, reference(part)); n != 2 {
			t.Errorf("part %d is named %d times", part, n)
		}
	}
}

func TestHugeProofsAreCutShortAndSaySo(t *testing.T) {
	t.Parallel()
	statement, steps, _ := strings.Cut(prooftest.Rings(2000), "\n")
	d := prooftest.Run(t, strings.Replace(statement, " |-", ", !I |-", 1)+"; take 500; unpack; drop;"+steps).Derivation()
	view := allViews(d, d, Options{Name: "big", Width: 200})
	for _, want := range []string{
		"= 1,501 steps", "1,501 steps: cont x500, bang-left x500, unit-left x500, weak x1",
		"a digest of 7,500 steps, and leaves out the last 5,960", "`export FILE.quid big`", "... and 1,960 more lines", "... 1,980 more, 0 of them different",
	} {
		if !strings.Contains(view, want) {
			t.Errorf("the views do not say %q", want)
		}
	}
	if lines := strings.Count(view, "\n"); lines > 500 {
		t.Errorf("the views take %d lines", lines)
	}
}

func TestExplainOrdersACycleBeforeTheTokenLeavesIt(t *testing.T) {
	t.Parallel()
	d := prooftest.Run(t, `debts on; g@A, g@A -o g@C, g@A -o g@B, g@B -o g@A |- g@C
		cut g@B with h1, h3; -o-left; ax; cut g@A with h4, h5; -o-left; ax; -o-left; ax`).Derivation()
	want := "  1. A gives g to B, under h3.\n  2. B gives g to A, under h4.\n  3. A gives g to C, under h2.\n"
	if got := Explain(d, Options{}); !strings.HasSuffix(got, want) {
		t.Errorf("got\n%s", got)
	}
}

func TestDetours(t *testing.T) {
	t.Parallel()
	for text, want := range map[string][]Detour{
		prooftest.Circle: nil,
		prooftest.Relay:  nil,
		"!I, a@A |- a@A; cont; cont h3; weak h3; weak h4; weak; ax":                       {{SpareCopy, 1, 4}, {SpareCopy, 2, 3}},
		"!I, !I, a@A |- a@A; weak h1; cont; bang-left; bang-left; unpack; ax":             nil,
		"a@A * b@B |- a@A * b@B; unpack; tensor-right a@A; ax; ax":                        {{LongAxiom, 1, 4}},
		"debts on; a@A, a@A -o a@B |- a@B; cut a@A with h1; ax; -o-left; ax":              {{IdleCut, 1, 2}},
		"debts on; a@A, a@A -o a@B |- a@B; cut a@B with h1, h2; -o-left; ax; ax":          {{IdleCut, 1, 4}},
		"debts on; a@A, a@A -o a@B |- a@B; cut I with none; I-right; I-left; -o-left; ax": {{SpareCut, 1, 1}},
	} {
		if got := detours(prooftest.Run(t, text).Derivation()); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func BenchmarkViewsOf100000Steps(b *testing.B) {
	d := prooftest.Run(b, prooftest.Rings(33_334)).Derivation()
	for name, view := range map[string]func(tactics.Derivation, Options) string{"tree": Tree, "outline": Outline, "exchange": Exchange} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				view(d, Options{})
			}
		})
	}
}
