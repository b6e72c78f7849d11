package lessons

import (
	"slices"
	"strings"
	"testing"
)

func TestEveryLessonHasAllItsParts(t *testing.T) {
	t.Parallel()
	all := All()
	if len(all) == 0 {
		t.Fatal("there is no lesson")
	}
	for i, l := range all {
		if l.Number != i+1 || strings.Contains(l.Title, "\n") || slices.Contains([]string{l.Title, l.Text, l.Setup, l.Moral}, "") {
			t.Errorf("lesson %d is %+v", i+1, l)
		}
		if len(l.Solution) == 0 || slices.ContainsFunc(l.Solution, func(s Step) bool { return s.Command == "" }) {
			t.Errorf("lesson %d has the solution %q", i+1, l.Solution)
		}
		if text := l.Text + l.Moral; strings.Count(text, "«") != strings.Count(text, "»") {
			t.Errorf("lesson %d has a « without its »", i+1)
		}
	}
}

func TestCommentsAreAdviceForTheNextCommand(t *testing.T) {
	t.Parallel()
	want := []Step{{"Take it apart.", "unpack"}, {"", "ax"}, {"Done.", "qed"}}
	if got := steps("# Take it\n# apart.\nunpack\nax\n# Done.\nqed"); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
