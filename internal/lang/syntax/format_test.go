package syntax_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"quid/dev/property"
	. "quid/internal/lang/syntax"
	"quid/sequent"
)

// meaning returns the commands of a text without their positions.
func meaning(text string) (commands []*Command) {
	for c := range grammar.Commands(NewSource("", text)) {
		if c.Name != CommentName {
			commands = append(commands, c)
		}
	}
	return commands
}

var sameMeaning = cmp.Options{
	cmp.Comparer(func(a, b *Raw) bool { // a word to look up may be a keyword
		return a == b || a != nil && b != nil && strings.EqualFold(a.Text, b.Text)
	}),
	cmpopts.IgnoreTypes(Span{}), cmpopts.EquateComparable(sequent.Name{}), cmpopts.EquateEmpty(),
	cmpopts.IgnoreTypes([]Piece{}),
	cmpopts.IgnoreFields(Command{}, "form", "Comment", "AfterBlank", "Unfinished"),
	cmp.Comparer(func(a, b *Ident) bool {
		return a == b || a != nil && b != nil && (a.Text == b.Text || strings.EqualFold(a.Text, b.Text) && slices.Contains(Views, strings.ToLower(a.Text)))
	}),
	cmp.Comparer(func(a, b Auto) bool { return strings.EqualFold(a.Mode, b.Mode) }),
	cmp.Comparer(func(a, b Term) bool {
		return a.Op == b.Op && a.Name == b.Name && a.Agent == b.Agent && (a.Op == Place || a.N == b.N)
	}),
}

func comments(text string) (list []string) {
	for line := range strings.Lines(NewSource("", text).Text) {
		if _, comment, found := strings.Cut(line[len(WithoutComment(line)):], "#"); found {
			list = append(list, strings.TrimSpace(comment))
		}
	}
	return list
}

// checkFormat reports whether text is well formed, and then holds Format to its promises.
func checkFormat(t testing.TB, text string) bool {
	t.Helper()
	for _, alphabet := range []Alphabet{AsWritten, ASCII, Unicode} {
		once, err := grammar.Format(NewSource("", text), alphabet)
		if err != nil {
			return false
		}
		if twice, err := grammar.Format(NewSource("", once), alphabet); twice != once {
			t.Fatalf("%q gives %q, and then %q, %v", text, once, twice, err)
		}
		if diff := cmp.Diff(meaning(text), meaning(once), sameMeaning); diff != "" {
			t.Fatalf("%q gives %q, which means something else:\n%s", text, once, diff)
		}
		hasPath := slices.ContainsFunc(slices.Collect(layoutOf(text).Lexemes), func(x Lexeme) bool { return x.Class == Path })
		if before, after := comments(text), comments(once); !reflect.DeepEqual(before, after) && (!hasPath || !strings.ContainsAny(text, `"'“„‘`)) {
			t.Fatalf("%q gives %q, with other comments", text, once)
		}
	}
	return true
}

func TestFormatKeepsMeaningAndComments(t *testing.T) {
	t.Parallel()
	lines := slices.Collect(strings.Lines(everyShape + "rule To of IF, Of: IF gives And to Of if Nothing gives NONE to IF\ndecide Forall, With@For |- On\n"))
	gaps := []string{"  ", "\t", "\u00a0", "\n", " # why\n", "\n\n#  ❤️ own line\n  "}
	wellFormed := 0
	property.Check(t, 1500, func(t testing.TB, random property.Dice) {
		var text strings.Builder
		for word := range strings.SplitSeq(lines[random.IntN(len(lines))]+lines[random.IntN(len(lines))], " ") {
			if random.IntN(4) == 0 {
				word = strings.ToUpper(word)
			}
			text.WriteString(word)
			if random.IntN(8) == 0 {
				text.WriteString(gaps[random.IntN(len(gaps))])
			} else {
				text.WriteString(" ")
			}
		}
		if checkFormat(t, text.String()) {
			wellFormed++
		}
	})
	if wellFormed < property.Scaled(300) {
		t.Errorf("only %d texts were well formed", wellFormed)
	}
}

func TestFormat(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		alphabet   Alphabet
		text, want string
	}{
		{AsWritten, "\n\nLET p=! ( FORALL ?x . k @ A-o k@?x ⊸ ⊸ I ^ 2);Debts ON#c\n\n\n#d", "let p = !(forall ?x. k@A -o k@?x ⊸⊸ I^2)\ndebts on  #c\n\n#d\n"},
		{AsWritten, "rule To OF A,B:A GIVES To TO ANYONE IF # c\n\n#d\nNOTHING", "rule To of A, B: A gives To to anyone if  # c\n    #d\n    nothing\n"},
		{AsWritten, `GROUP G="a  #",B;rule r OF EACH ?m IN G AT MOST 2 TIMES:?m gives 2 .. 5 "x;y" to anyone IN G IF B gives UP TO 2 OF(k,l) to ?m`,
			"group G = \"a  #\", B\nrule r of each ?m in G at most 2 times: ?m gives 2..5 \"x;y\" to anyone in G if B gives up to 2 of (k, l) to ?m\n"},
		{Unicode, `goal (a&I)^9|-"*"@"-o";choice-left WITH 1 TIMES 9`, "goal (a & I)^9 ⊢ \"*\"@\"-o\"\n  choice-left with 1 times 9\n"},
		{ASCII, "goal ∀ #c\n?x. a⊸⊸b⊢c⊗d\n⊗-Right NONE;∀-left with A;ax;*-left;qed", "goal forall ?x.  #c\n    a --o b |- c * d\n  tensor-right none\n    forall-left with A\n    ax\n  *-left\nqed\n"},
		{Unicode, "goal forall ?x.a-ob|-c*d\ncontract-left;focus 3;ax;ax;auto step;ax", "goal ∀?x. a ⊸ b ⊢ c ⊗ d\n  ⊸⊸-left\n    focus 3\n  ax\n    ax\n    auto step\n  ax\n"},
	} {
		if got, err := grammar.Format(NewSource("", test.text), test.alphabet); got != test.want {
			t.Errorf("%q gives %q, %v; want %q", test.text, got, err, test.want)
		}
	}
}

func TestLongCommands(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it needs commands past the limits")
	}
	const length = 1 << 15 // past that from which the parser counts a list before it keeps it
	long := func(part string) string { return strings.Repeat(part, length) }
	for text, want := range map[string]string{
		"perform " + long("A gives 2 k to B and ") + "to gives to to to from k@A":                              "",
		"accepts " + long("A, ") + "B: " + long("A gives k to B and ") + "A gives k to B if nothing":           "",
		"forall-left forall " + long("?x ") + ". a with A":                                                     "",
		"value A: " + long("k@A = 1, ") + "k@A = 2":                                                            "",
		"rule r of A: " + long("nothing or A gives k to B or ") + "nothing":                                    "",
		"rule r of A: " + long("A gives 200 of ("+strings.Repeat("k,", 200)+"k) to B and ") + "A gives k to B": "limit of 10,000,000 leaves",
		"let a = " + long("b "):                                       "unexpected `b`",
		"let a = " + long("with with with "):                          "limit of 10,000 for keywords",
		"decide ? (" + long("b * ") + "\nb) |- " + long("b * ") + "b": "starts a variable",
	} {
		commands := meaning(text + "\nax")
		if got := fmt.Sprint(commands[0].Err); len(commands) != 2 || (want == "") != (commands[0].Err == nil) || !strings.Contains(got, want) {
			t.Errorf("%.40q gives %d commands and %s; want %q", text, len(commands), got, want)
		}
	}
}

func TestPositions(t *testing.T) {
	t.Parallel()
	source := NewSource("", strings.Repeat("é⊗\n\n"+strings.Repeat("⊢a", 400)+"\n", 3))
	line, column := 1, 1
	for offset, r := range source.Text {
		if at := source.Locate(Span{int32(offset), int32(offset)}); at.Line != line || at.Column != column {
			t.Fatalf("offset %d is at %d:%d, want %d:%d", offset, at.Line, at.Column, line, column)
		}
		if column == 1 && source.LineStart(line) != int32(offset) {
			t.Fatalf("line %d starts at %d, want %d", line, source.LineStart(line), offset)
		}
		column++
		if r == '\n' {
			line, column = line+1, 1
		}
	}
}

func TestFormatKeepsTheMeaningOfTacticals(t *testing.T) {
	t.Parallel()
	soup := strings.Split("ax|ax|weak|weak h|split|take|cut I with|rename|auto|go|go(h)|then|then|OR|or|as|as x|try|repeat|(|)|-|*|all:|2:|,|with|with A|h|I|*-right|\n|# c\n|;|tactic t(h) =", "|")
	wellFormed := 0
	property.Check(t, 10_000, func(t testing.TB, random property.Dice) {
		text := "tactic go(p) = ax\n"
		for range 1 + random.IntN(6) {
			text += soup[random.IntN(len(soup))] + " "
		}
		if checkFormat(t, text) {
			wellFormed++
		}
	})
	if wellFormed < property.Scaled(500) {
		t.Errorf("only %d texts were well formed", wellFormed)
	}
}
