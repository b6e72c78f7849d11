package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const script = `agents Ana, Ben
let gift = k@Ana -o k@Ben
theorem both: gift, k@Ana, m@Ben |- k@Ben * m@Ben
  tensor-right gift, h1
    auto all
qed
decide k@Ana |- k@Ben
value Ana: k@Ana = 3
worth Ana: k@Ana^2
assert not agreement Ana gives k to Ben
`

func TestDiagnosticsCountInUTF16(t *testing.T) {
	c := start(t, nil)
	c.open("a.quid", "# 😀\r\nlet \"😀\" = k@A ⊗\u200b nope\rtheorem t: |- I\n  admit\nqed\ngoal |- I; abort\n")
	want := []diagnostic{
		{between(1, 18, 22), severityError, "quid", "no formula is named nope; a resource needs a holder, as in nope@Alice", nil},
		{between(4, 0, 3), severityWarning, "quid", "t is admitted, not proved: it leaves 1 goal aside", nil},
		{between(5, 11, 16), severityWarning, "quid", "goal1 is abandoned, not proved", nil},
	}
	if diff := cmp.Diff(want, c.diagnostics("a.quid", 3)); diff != "" {
		t.Error(diff)
	}
	c.change("a.quid", contentChange{new(between(1, 18, 22)), "𝑘@B * "}, contentChange{new(between(1, 25, 25)), "gone"})
	if got := c.diagnostics("a.quid", 3)[0]; got.Range != between(1, 25, 29) || !strings.Contains(got.Message, "gone") {
		t.Errorf("after two changes: %+v", got)
	}
	c.change("a.quid", contentChange{Text: script})
	c.diagnostics("a.quid", 0)
}

func TestHover(t *testing.T) {
	c := start(t, nil)
	c.open("a.quid", script+"let \"```\" = I\n")
	c.diagnostics("a.quid", 0) // a hover does not wait long for the end of a proof
	for at, want := range map[position][]string{
		{3, 4}:  {"**Before**", "both, goal 1 of 1", "⊢ k@Ben ⊗ m@Ben", "**After**", "goal 1 of 2", "goal 2 of 2"},
		{3, 16}: {"let gift = k@Ana -o k@Ben", "**Before**"},
		{4, 5}:  {"**Before**", "goal 2 of 2", "**After**", "No goal is left"},
		{2, 15}: {"let gift = k@Ana -o k@Ben", "gift = k@Ana ⊸ k@Ben"},
		{2, 9}:  {"theorem both:", "both is proved"},
		{2, 23}: {"agents Ana, Ben"},
		{6, 0}:  {"not provable", "Ben"},
		{8, 0}:  {"6 is its value to Ana"},
		{7, 0}:  {"Sets what one unit"},
		{10, 5}: {"``````text\nlet \"```\" = I\n``````"},
	} {
		rest := ask[hover](c, "hover", "a.quid", at).Contents.Value
		for _, part := range want {
			_, after, found := strings.Cut(rest, part)
			if !found {
				t.Errorf("at %v, %q is not in\n%s", at, part, rest)
			}
			rest = after
		}
	}
	if h := ask[*hover](c, "hover", "a.quid", position{11, 0}); h != nil {
		t.Errorf("on an empty line: %v", h)
	}
}

func TestInlayHintsGiveVerdicts(t *testing.T) {
	c := start(t, nil)
	c.open("a.quid", script+"best top: k@Ben, !(k@Ben -o k@Ana) |- _ # a gift\noutcomes k@Ana\ndecide nope |- I\n")
	want := []inlayHint{
		{position{6, 21}, "not provable", true}, {position{8, 18}, "6", true}, {position{9, 39}, "no", true},
		{position{10, 39}, "gains 3", true}, {position{11, 14}, "1 outcome", true},
	}
	if diff := cmp.Diff(want, ask[[]inlayHint](c, "inlayHint", "a.quid")); diff != "" {
		t.Error(diff)
	}
	if got := ask[[]inlayHint](c, "inlayHint", "a.quid", position{8, 3}); !slices.Equal(got, want[1:2]) {
		t.Errorf("for one line: %v", got)
	}
}

func TestCompletion(t *testing.T) {
	c := start(t, nil)
	c.create("rules.quid", "")
	c.open("a.quid", script+"let \"😀\" = gi\nrefu\nload ru\n")
	c.diagnostics("a.quid", 3) // completion does not wait long for the check
	for at, want := range map[position]textEdit{
		{10, 13}: {between(10, 11, 13), "gift"},
		{11, 4}:  {between(11, 0, 4), "refute"},
		{12, 7}:  {between(12, 5, 7), "rules.quid"},
		{3, 22}:  {between(3, 21, 22), ""},
	} {
		items := ask[completionList](c, "completion", "a.quid", at).Items
		if want.NewText == "" && len(items) != 2 || want.NewText != "" && (len(items) != 1 || items[0].TextEdit != want) {
			t.Errorf("at %v: %+v", at, items)
		}
	}
}

func (c *client) create(name, text string) {
	if err := os.WriteFile(filepath.Join(c.folder, name), []byte(text), 0o600); err != nil {
		c.tb.Fatal(err)
	}
}

func TestLoadsSeeBuffersBeforeTheDisk(t *testing.T) {
	c := start(t, nil)
	c.create("my lib.quid", "load deep.quid\n")
	c.create("deep.quid", "\ufefflet \"😀\" = I; let a = k@A\r\ntactic go = ax\ngroup G = A\ntheorem lemma: a |- a; go; qed\n")
	c.open("a.quid", "load \"my lib.quid\"\ngoal a |- a; use lemma; qed\ngoal a |- a; try GO; qed\nsound G\nlet c = b\n")
	c.diagnostics("a.quid", 1)
	for at, want := range map[position]span{{1, 5}: between(0, 18, 19), {1, 19}: between(3, 8, 13), {2, 18}: between(1, 7, 9), {3, 7}: between(2, 6, 7)} {
		if got := ask[location](c, "definition", "a.quid", at); got != (location{c.uri("deep.quid"), want}) {
			t.Errorf("the definition at %v is %v", at, got)
		}
	}

	c.open("my lib.quid", "load deep.quid\nlet b = I\n")
	c.diagnostics("a.quid", 0)
	c.await(func(m message) bool { return m.Method == "workspace/inlayHint/refresh" })
	c.change("my lib.quid", contentChange{new(between(1, 8, 9)), "J"})
	c.diagnostics("my lib.quid", 1)
	if got := c.diagnostics("a.quid", 2)[0]; got.Range.Start.Line != 0 || got.Related[0].Location != (location{c.uri("my lib.quid"), between(1, 8, 9)}) {
		t.Errorf("a fault in the loaded buffer: %+v", got)
	}
	c.notify("textDocument/didClose", c.about("my lib.quid"))
	c.diagnostics("a.quid", 1)
	c.create("my lib.quid", "load deep.quid\nlet b = I * I\n")
	c.notify("workspace/didChangeWatchedFiles", "{}")
	c.diagnostics("a.quid", 0)
}

func TestNoFileIsWritten(t *testing.T) {
	c := start(t, nil)
	writes := "save out.quid\nexport out.json\nsave " + filepath.Join(c.folder, "out.quid") + " overwrite\n"
	c.open("lib.quid", "decide |- I\n"+writes)
	c.open("a.quid", "goal |- I\nauto\n"+writes+"qed\nload lib.quid\nreplay lib.quid\nreload\n")
	if got := c.diagnostics("a.quid", 6); !strings.Contains(got[0].Message, "`save` writes a file") {
		t.Errorf("the diagnostics are %v", got)
	}
	for line := range 9 {
		for _, method := range []string{"hover", "codeAction", "completion", "formatting"} {
			c.response(c.begin(method, "a.quid", position{line, 1}))
		}
	}
	if entries, err := os.ReadDir(c.folder); err != nil || len(entries) > 0 {
		t.Errorf("the folder has %v (%v)", entries, err)
	}
	if err := c.server.options.Files.WriteFile(filepath.Join(c.folder, "out.quid"), nil); err == nil {
		t.Error("the server's files can be written")
	}
}

func TestOutline(t *testing.T) {
	c := start(t, nil)
	c.open("a.quid", script)
	got := ask[[]symbol](c, "documentSymbol", "a.quid")
	want := symbol{Name: "both", Kind: 6, Detail: "theorem", Range: &span{position{2, 0}, position{5, 3}}, SelectionRange: new(between(2, 8, 12))}
	if len(got) != 4 || !cmp.Equal(got[3], want) {
		t.Errorf("the outline is %s", encode(got))
	}
}

func TestFormatting(t *testing.T) {
	c := start(t, nil)
	for text, want := range map[string]string{
		script:                             script,
		"# é\r\nGOAL |-I\r\nauto;qed\r\n":  "# é\r\ngoal |- I\r\n  auto\r\nqed\r\n",
		"let a=k@A⊗\"😀\"@B":                "let a = k@A ⊗ \"😀\"@B\n",
		"let a = I\n\n\n\nlet b = I\n\n\n": "let a = I\n\nlet b = I\n",
		"let a =   I\nlet b = (\n":         "let a =   I\nlet b = (\n",
	} {
		c.open("a.quid", text)
		if got := applied(text, ask[[]textEdit](c, "formatting", "a.quid")); got != want {
			t.Errorf("%q becomes %q", text, got)
		}
	}
}

func TestSemanticTokens(t *testing.T) {
	c := start(t, nil)
	content := "let \"😀\" = k@A ⊗ I # é\n\n  use t\n"
	c.open("a.quid", content)
	var got []string
	var at position
	for token := range slices.Chunk(ask[semanticTokens](c, "semanticTokens/full", "a.quid").Data, 5) {
		if token[0] > 0 {
			at = position{Line: at.Line + token[0]}
		}
		at.Character += token[1]
		r := newText(content).rangeOf(new(between(at.Line, at.Character, at.Character+token[2])))
		got = append(got, fmt.Sprint(content[r.Start:r.End], " ", tokenTypes[token[3]], strings.Repeat("!", token[4])))
	}
	want := `let keyword, "😀" variable!, = operator, k property, @ operator, A type, ⊗ operator, I keyword, # é comment, use function, t method`
	if strings.Join(got, ", ") != want {
		t.Errorf("the tokens are %s", strings.Join(got, ", "))
	}
}

func TestTokenDeltasAddUpToTheTokens(t *testing.T) {
	c := start(t, nil)
	c.open("a.quid", script)
	had := ask[semanticTokens](c, "semanticTokens/full", "a.quid")
	for _, change := range []contentChange{{new(between(6, 7, 7)), "gift, "}, {new(between(0, 0, 0)), "\n"}, {new(between(2, 0, 99)), ""}, {new(between(0, 0, 0)), ""}} {
		c.change("a.quid", change)
		delta := c.tokensSince("a.quid", had.ResultID)
		edit := delta.Edits[0]
		had = semanticTokens{delta.ResultID, slices.Replace(had.Data, edit.Start, edit.Start+edit.DeleteCount, edit.Data...)}
		if want := ask[semanticTokens](c, "semanticTokens/range", "a.quid").Data; !slices.Equal(had.Data, want) || len(edit.Data) > 10 {
			t.Errorf("after %v the edit is %v", change, edit)
		}
	}
	if delta := c.tokensSince("a.quid", "unknown"); delta.Edits != nil {
		t.Errorf("edits to tokens that were never sent: %v", delta)
	}
}

func TestCodeActionsMendAScript(t *testing.T) {
	c := start(t, nil)
	content := "agents Ana, Ben\r\nrule a of Ana: Ana gives k to Ben if Ben gives m to Anna\r\n" +
		"theorem t: policies, k@Ana, m@Ben ⊢ k@Ben ⊗ m@Ana\r\n  auto\r\nqed\r\ngoal ⊢ I\r\nqed\r\n"
	c.open("a.quid", content)
	for _, step := range []struct {
		title string
		line  int
	}{{"Change to Ana", 1}, {"Insert the hint", 6}, {"Repair", 3}, {"Replace auto", 4}} {
		actions := ask[[]codeAction](c, "codeAction", "a.quid", position{step.line, 2})
		i := slices.IndexFunc(actions, func(a codeAction) bool { return strings.HasPrefix(a.Title, step.title) })
		if i < 0 {
			t.Fatalf("no %q among %v in\n%s", step.title, actions, content)
		}
		edits := actions[i].Edit.Changes[c.uri("a.quid")]
		c.change("a.quid", contentChange{&edits[0].Range, edits[0].NewText})
		content = applied(content, edits)
	}
	c.diagnostics("a.quid", 0)
	if strings.Contains(content, "auto") || strings.Count(content, "\n") != strings.Count(content, "\r\n") {
		t.Errorf("the script has become %q", content)
	}
}
