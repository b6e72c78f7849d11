package syntax_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"quid/dev/property"
	. "quid/internal/lang/syntax"
)

func layoutOf(text string) *Layout {
	l := &Layout{Grammar: grammar}
	l.Set(text)
	return l
}

// classified has scripts in which each lexeme is followed by a letter for its class.
var classified = []string{
	"rule/k r/F of/k gives/A once/k : gives/A gives/k 2/n to/R to/k anyone/k but/k B/A",
	"let/k x/F =/o ( k/R @/o ?a/v ⊸/o \"a#b\"/R @/o B/A ) ^/o 2/n #c/c",
	"theorem/k t/T : policies/k , #why/c \n ( ( x/F ) ) |-/o I/k",
	"decide/k ( #c/c \n k/R @/o A/A ) |-/o I/k",
	"-/o tensor-right/t h1/L then/k try/k mine/t ( A/L , 2/n ) as/k a/L",
	"tactic/k go/t ( p/v ) =/o take/t p/v with/k B/A or/k use/t lemma/T",
	"assert/k not/k deal/k A/A : A/A gives/k k/R to/k B/A",
	"resources/k k/R , m/R ; load/k a.quid/p ; group/k G/G =/o A/A",
	"let/k broken =/o k/R @/o A/A */o",
}

func TestLexemesHaveTheirClass(t *testing.T) {
	t.Parallel()
	letters := map[Class]string{
		Keyword: "/k", Operator: "/o", Number: "/n", Path: "/p", Remark: "/c", Variable: "/v", TacticName: "/t",
		AgentName: "/A", GroupName: "/G", ResourceName: "/R", FormulaName: "/F", TheoremName: "/T", LabelName: "/L",
	}
	for _, want := range classified {
		for _, want := range []string{want, "\ufeff" + strings.ReplaceAll(want, " \n", "\r\n")} {
			want = strings.ReplaceAll(want, "/c \n", "/c\n")
			text := want
			for _, letter := range letters {
				text = strings.ReplaceAll(text, letter, "")
			}
			got := text
			for _, x := range slices.Backward(slices.Collect(layoutOf(text).Lexemes)) {
				got = got[:x.End] + letters[x.Class] + got[x.End:]
			}
			if got != want {
				t.Errorf("got  %q\nwant %q", got, want)
			}
		}
	}
}

func TestOutline(t *testing.T) {
	t.Parallel()
	text := "agents A, B\nrule r of A: A gives k to B\ntheorem t: |- I\n  unit-right\nqed\ngoal |-\n I\n  auto\nlet = \nfind f: k@A |- k@A * _\n"
	var got []string
	for _, h := range layoutOf(text).Outline() {
		got = append(got, h.Name+": "+text[h.Whole.Start:h.Whole.End])
	}
	want := []string{"A: A", "B: B", "r: rule r of A: A gives k to B", "t: theorem t: |- I\n  unit-right\nqed", "goal |- I: goal |-\n I\n  auto", "f: find f: k@A |- k@A * _"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestAnEditedLayoutIsAsANewOne(t *testing.T) {
	t.Parallel()
	pieces := strings.Split("let x =|ax|@A|k|\n|\n|\r\n|\r|;|# c|(|)|,| | |\u200b|⊗|-|then|try|theorem t:|\"|tactic f(p) =|take p|2:|load|\u2028|qed|😀|rule r of A:|gives", "|")
	property.Check(t, 50, func(t testing.TB, r property.Dice) {
		l, parts := &Layout{Grammar: grammar}, []string{}
		for range 100 {
			at := r.IntN(len(parts) + 1)
			parts = slices.Insert(parts, at, pieces[r.IntN(len(pieces))])
			if len(parts) > 25 {
				parts = slices.Delete(parts, at/2, at/2+5)
			}
			text := strings.Join(parts, "")
			l.Set(text)
			got := slices.Collect(l.Lexemes)
			if want := slices.Collect(layoutOf(text).Lexemes); !slices.Equal(got, want) {
				t.Fatalf("%q\n%s", text, cmp.Diff(want, got))
			}
			var end int32
			for _, x := range got {
				if x.Start < end || x.End <= x.Start || strings.ContainsAny(text[x.Start:x.End], "\r\n") {
					t.Fatalf("%q has the lexeme %+v after %d", text, x, end)
				}
				end = x.End
			}
		}
	})
}
