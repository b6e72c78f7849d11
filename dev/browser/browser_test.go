package browser

import "testing"

func TestQuotedTextCannotEndAScript(t *testing.T) {
	t.Parallel()
	if got := Quoted("\"</script>\u2028"); got != `"\"\u003c/script\u003e\u2028"` {
		t.Errorf("got %s", got)
	}
}

func TestClicksAndKeysReachThePage(t *testing.T) {
	b := Start(t)
	b.Open(`<input><script>onkeydown = e => document.title = e.key</script>`, 400, "light")
	b.Click(`$("input")`)
	b.Type("a ⊗ b")
	b.Press("Escape")
	b.Expect(`$("input").value + document.title`, "a ⊗ bEscape")
}
