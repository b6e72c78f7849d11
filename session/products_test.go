package session_test

import (
	"fmt"
	"strings"
	"testing"

	"quid/session"
)

// numbered returns n copies of a pattern with a number each, with a separator between.
func numbered(pattern string, n int, separator string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = strings.ReplaceAll(pattern, "#", fmt.Sprint(i))
	}
	return strings.Join(items, separator)
}

func errorsOfEntering(t *testing.T, s *session.Session, text string) (messages string) {
	s.Enter(t.Context(), text, func(r session.Report) {
		if r.Err != nil {
			messages += r.Err.Message + "\n"
		}
	})
	return messages
}

func TestAProductOfSizesIsRefusedBeforeItIsWrittenOut(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it needs 20,000 agents")
	}
	members := numbered("A#", 20_000, ", ")
	s := session.New(session.Options{})
	errorsOfEntering(t, s, "agents "+members+"\ngroup g = "+members)
	for text, want := range map[string]string{
		"value each ?m in g: " + numbered("r#@?m = 1", 3_000, ", "):                    "60,000,000 values, which is past the limit of 2,000,000",
		"rule r of each ?m in g: ?m gives k to anyone in g":                            "limit of 10,000,000 leaves",
		"rule r of each ?m in g: ?m gives k to anyone but A0":                          "limit of 10,000,000 leaves",
		"rule r of each ?m in g: " + numbered("?m gives r# to anyone", 3_000, " and "): "limit of 10,000,000 leaves",
		"rule r of each ?m in g: ?m gives k to anyone but g":                           "leaves no agent to trade with",
		"rule r of A0: " + numbered("A0 gives r# to anyone in g", 1_001, " or "):       "limit of 20,000,000",
	} {
		if got := errorsOfEntering(t, s, text); !strings.Contains(got, want) {
			t.Errorf("%.60s: got %.200q, want %q", text, got, want)
		}
	}
}

func TestTheShorthandsOfASessionHaveOneLimit(t *testing.T) {
	t.Parallel()
	s := session.New(session.Options{})
	if got := errorsOfEntering(t, s, "group g = "+numbered("A#", 20_000, ", ")+"\n"+numbered("group g# = g", 999, "\n")); got != "" {
		t.Fatal(got)
	}
	for _, text := range []string{"group more = g", "value each ?m in g: k@?m = 1", "rule r of g: A0 gives k to A1"} {
		if got := errorsOfEntering(t, s, text); !strings.Contains(got, "limit of 20,000,000") {
			t.Errorf("%s: got %q", text, got)
		}
	}
	if got := errorsOfEntering(t, s, "undo\ngroup more = g"); got != "" {
		t.Error("undo gives no room back: ", got)
	}
}

func TestUndoBringsBackTheValuesThatEachHasReplaced(t *testing.T) {
	t.Parallel()
	s := session.New(session.Options{})
	worth := func() (gain string) {
		s.Enter(t.Context(), "best b: k@C, m@C, !(k@C -o k@A), !(m@C -o m@B) |- _", func(r session.Report) {
			gain = fmt.Sprint(r.Result.(session.Found).Gain)
		})
		errorsOfEntering(t, s, "undo")
		return gain
	}
	for _, step := range [][2]string{{"value A: k@A = 5", "5"}, {"group g = A, B\nvalue each ?x in g: k@?x = 1, k@A = 0, k@?x = 2, m@?x = 1", "3"}, {"undo", "5"}} {
		if got := errorsOfEntering(t, s, step[0]) + worth(); got != step[1] {
			t.Errorf("after %s: got %s, want %s", step[0], got, step[1])
		}
	}
}
