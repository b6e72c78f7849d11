package syntax_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"quid/internal/frontend"
	. "quid/internal/lang/syntax"
)

var grammar = frontend.Grammar()

// everyShape has a well-formed use of each grammar.
const everyShape = `agents A, B; resources k
let p = (k@A -o k@B)^2 * I --o !x
rule r of A, B: A gives 2 k to anyone but (B, C) or nothing if ?x gives k to A and anyone but B gives l to B
value A: k@B = -3, l@A = +4
forget p; debts ON; debts off; load "my file.quid"; load a/b-c.quid
theorem t: !(forall ?x ?y. I --o I), policies |- I
goal |- I; decide ∀?x. a ⊸ ⊸ b ⊢ c ⊗ d; refute n: a |- b; qed
ax; I-left; ⊗-left h1; *-right none; *-right; tensor-right a, (b); -o-left; ⊸⊸-left k; --o-split a, b; split
!-left; ∀-left with A; forall-left with with A, B; cut a * b with none; cut (a) with (b), c
take 2 !(a) with A; take r; use t; auto; AUTO All; auto step; auto script
tactic go(h, n) = try (take n h with ?x = A as c, d or ax) then repeat weak h; - + all: go(a, 2) then *-right a b; ** 2: (admit)
rename a as b; fulfill; auto script full; export f.tex t full overwrite; list k; reload; reset
goals; goals all; goals k@A; focus 2; undo; redo 3; show; show t tree; explain t; compare a b; normalize a as b
save f; save 'f g' overwrite; export f.tex t; help ⊗-left; example by-hand
agreement nothing; accepts A, B: A gives k to B if nothing; assert not perform A gives k to B from k@A
deal A: nothing; assert sound A, B; rational A within k@A; pareto from I; worth A: k@A; worth A: A gives k to B
find n: a |- k@A * l@B * _; best n: policies, a |- _ for A, B; outcomes a, b limit 3; basis !(a), b
group "the guild" = "Jo-Anne", "anyone", G; value each ?m in G: "7 ""Lamps"" #;"@?m = 1; let "a b" = (a & I)^1000000000000 & (forall ?x. b)
rule r of each ?m in (G, A) at most 3 times: ?m gives 20..40 e to anyone in G but B if ?x but (A, B) gives at least 25 e to ?m
rule "r" of A once: A gives up to 40 up to B or A gives 2 of (at, “of”) to ?x in G if B gives 1..2 of (k) to A
choice-left h with 1 times 3; &-left with 2; choose h with 3 times 9; power-left h times 2; power-right; power-split h times 4
tensor-right 500 a, b times 2; cut a with 3 b, c times 5; forall-left with "Jo-Anne" times 2; weak times times 2
`

func TestEveryShapeParses(t *testing.T) {
	t.Parallel()
	source := NewSource("", everyShape)
	for c := range grammar.Commands(source) {
		if c.Args == nil {
			t.Errorf("%s: %v", source.Slice(c.Span), c.Err)
		}
	}
}

func TestWhereCommandsEnd(t *testing.T) {
	t.Parallel()
	for text, want := range map[string][]string{
		"let a = b *\n # why\n c # note\nax":                                      {"let", "ax"},
		"theorem t: a\n\n |- b\nauto;qed":                                         {"theorem", "auto", "qed"},
		"rule r of A:\nnothing if\nB gives k to A\n# c\nax":                       {"rule", "#", "ax"},
		"rule r of A: A gives k to or\nax":                                        {"rule", "ax"},
		"let a = forall ?x.\n b\nQed.\nax":                                        {"let", "qed", "ax"},
		"let a = (b\nlet c = d":                                                   {"let", "let"},
		"let a = b *\ncut\nax":                                                    {"let", "ax"},
		"decide\n list@A |- list@A\nax":                                           {"decide", "ax"},
		"goal\n value, use |- I\nax":                                              {"goal", "ax"},
		"decide a\ndecide |- I":                                                   {"decide", "decide"},
		"let a = forall # c\n ?x. b\nax":                                          {"let", "ax"},
		"let a = forall\n\nax":                                                    {"let", "ax"},
		"rule r of A: A gives k to To and\n A gives k to but if\n B gives k to A": {"rule"},
		"rule r of A: A gives to to or\nax":                                       {"rule", "ax"},
		"perform nothing from if\nax":                                             {"perform", "ax"},
		"theorem t: a\nauto\nqed":                                                 {"theorem", "auto", "qed"},
	} {
		var got []string
		for c := range grammar.Commands(NewSource("", text)) {
			got = append(got, c.Name)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q gives %v, want %v", text, got, want)
		}
	}
}

func TestUnfinished(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]bool{
		"let a =": true, "let a = (b": true, "decide a, b": true, "decide a |-": true, "agents A, # more": true,
		"rule r of A: nothing if": true, "": false, "decide a |- b": false, "let a = b)": false, "help *": false, "*-left": false,
	} {
		if grammar.Unfinished(text) != want {
			t.Errorf("Unfinished(%q) = %v", text, !want)
		}
	}
}

func TestErrors(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"let a = b -> c":                       "1:11: there is no `->`",
		"let é = b + c":                        "1:11: this logic has no additive",
		"let a = b —o c":                       "1:11: a long dash",
		"Qed.":                                 "1:4: a command ends with its line",
		"let a =\n (b":                         "2:2: this parenthesis is never closed",
		"let a b":                              "1:7: unexpected `b`; write `let NAME[(x, …)] = FORMULA`",
		"let a@b = c":                          "1:6: unexpected `@`",
		"let a\x07 = b":                        `1:6: unexpected character '\a'`,
		"debts maybe":                          "1:7: unexpected `maybe`",
		"cut a":                                "1:6: something is missing",
		"agents A, B@c":                        "1:12: expected the end",
		"take 1000000000001 r":                 "1:6: this is past the limit of 1,000,000,000,000",
		"let a = b^12.50":                      "1:11: an amount is a whole number; count in cents",
		"rule r of A: A gives 12.50 k to B":    "1:22: an amount is a whole number; count in cents",
		"rule r of A: A gives 1,250 k to B":    "1:22: an amount is a whole number without separators",
		"rule r of A: A gives 40..20 k to B":   "1:22: a range goes from the lower",
		"rule r of A often: nothing":           "1:13: expected `,`, `:`, `once` or `at most n times`",
		"agreement A gives up to 3 k to B":     "1:11: an exchange says just what is given",
		"agents Jo-Anne":                       "1:10: a name with a hyphen needs double quotes",
		`agents ""`:                            "1:8: a name cannot be empty",
		`agents "Jo`:                           "1:8: this quote is never closed",
		"agents \"a\x1bb\"":                    "1:8: a name cannot have a control character",
		"value A: k@A = -1000000000001":        "1:16: this is past the limit",
		"let a = b --o c --o d":                "1:17: ⊸⊸ does not chain",
		"let a = \x07":                         `1:9: expected a formula, found the character '\a'`,
		"agreement anyone gives k to A":        "1:11: an exchange names its agents",
		"assert worth A: I":                    "1:8: expected a yes-or-no question",
		"let a = " + strings.Repeat("(", 1001): "1:1009: this is past the limit of 1,000",
	} {
		source := NewSource("", text)
		got := "no error"
		if c := slices.Collect(grammar.Commands(source))[0]; c.Err != nil {
			at := source.Locate(c.Err.Span)
			got = fmt.Sprintf("%d:%d: %s", at.Line, at.Column, c.Err.Message)
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%.40q gives %s, want %s", text, got, want)
		}
	}
}

func TestEncodings(t *testing.T) {
	t.Parallel()
	const text = "let café = k@Zoë\nax\n"
	for name, e := range map[string]encoding.Encoding{
		"UTF-8 with a mark": unicode.UTF8BOM,
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE, no mark": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"Windows-1252":      charmap.Windows1252,
	} {
		saved, _ := e.NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
		if source, err := Read("", strings.NewReader(saved)); err != nil || source.Text != text {
			t.Errorf("%s gives %v, %v", name, source, err)
		}
	}
}

func TestLookAlikes(t *testing.T) {
	t.Parallel()
	terms := func(text string) []Term {
		list := slices.Collect(grammar.Commands(NewSource("", text)))[0].Args.(*Goal).Sequent.Goal.Terms
		for i := range list {
			list[i].Span, list[i].N = Span{}, 0
		}
		return list
	}
	if !slices.Equal(terms("goal |- k'@Zoë -o b --o c"), terms("GOAL\u00a0|-\t k’@Zo\u200be\u0308 –o b ⊸ ⊸ c")) {
		t.Error("the text of a word processor reads differently")
	}
}

func FuzzCommands(f *testing.F) {
	for line := range strings.Lines(everyShape) {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, text string) {
		source, err := Read("", strings.NewReader(text))
		if err != nil {
			return
		}
		end := int32(0)
		for c := range grammar.Commands(source) {
			if c.Span.Start < end || c.Span.End < c.Span.Start || c.Args != nil && c.Err != nil {
				t.Fatalf("after offset %d comes %+v", end, c)
			}
			end = c.Span.End
			if c.Err != nil && source.Locate(c.Err.Span).Line < source.Line(c.Span.Start) {
				t.Fatalf("the error %+v stands before its command", c.Err)
			}
			source.Label(c)
		}
		checkFormat(t, text)
	})
}

func BenchmarkRules(b *testing.B) {
	var text strings.Builder
	for i := range 35_000 {
		fmt.Fprintf(&text, "rule w%d of A%d: A%[2]d gives i%[2]d to anyone if A%d gives i%[3]d to A%[2]d\n", i, i/35, i%1000)
	}
	source := NewSource("", text.String())
	for b.Loop() {
		for c := range grammar.Commands(source) {
			if c.Err != nil {
				b.Fatal(c.Err)
			}
		}
	}
}
