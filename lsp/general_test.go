package lsp

import (
	"strings"
	"testing"
)

func TestGeneralTheoremsInTheEditor(t *testing.T) {
	c := start(t, nil)
	c.open("a.quid", `load standard
theorem pair (d, e: transfers) (F: context) (s: allocation): F, d --o e, e --o d |- s if F, d, e |- s
  apply direct with d = d
  admit
qed
`)
	if only := c.diagnostics("a.quid", 1)[0]; !strings.Contains(only.Message, "admitted") {
		t.Errorf("a goal that is assumed has the diagnostic %+v", only)
	}
	for at, want := range map[position]string{{2, 10}: "theorem direct (d, e", {2, 20}: "theorem direct (d, e", {2, 24}: "theorem pair (d, e", {3, 3}: "assumed: F, d, e ⊢ s"} {
		if got := ask[hover](c, "hover", "a.quid", at).Contents.Value; !strings.Contains(got, want) {
			t.Errorf("at %v, %q is not in\n%s", at, want, got)
		}
	}
	if got := ask[*location](c, "definition", "a.quid", position{2, 24}); got == nil || got.Range != between(1, 14, 15) {
		t.Errorf("the variable is defined at %+v", got)
	}
	if got := ask[*location](c, "definition", "a.quid", position{2, 10}); got != nil {
		t.Errorf("a standard theorem is defined at %+v, which is no file", got)
	}
}
