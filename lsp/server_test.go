package lsp

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"time"

	"quid/session"
)

// endless is a search that takes longer than any test.
const endless = "agents A, B, C, D, E, F, G, H, J, K, L, M, N, O\nbasis !(forall ?x ?y ?z. (k@?x -o k@?y) --o (k@?y -o k@?z))\n"

func codeOf(t *testing.T, m message) int {
	t.Helper()
	return decoded[rpcError](t, m.Error).Code
}

func TestASearchHoldsUpOnlyWhatIsBelowIt(t *testing.T) {
	c := start(t, nil)
	c.open("a.quid", "let a = I\nlet b = nope\n"+endless+"let c = a\n")
	c.diagnostics("a.quid", 1)
	cancelled, outdated := c.begin("hover", "a.quid", position{4, 8}), c.begin("inlayHint", "a.quid")
	if h := ask[hover](c, "hover", "a.quid", position{0, 4}); !strings.Contains(h.Contents.Value, "let a = I") {
		t.Errorf("above the search: %v", h)
	}
	if got := ask[completionList](c, "completion", "a.quid", position{4, 9}).Items; len(got) != 1 {
		t.Errorf("the completions below the search are %v", got)
	}
	if got := ask[[]symbol](c, "documentSymbol", "a.quid"); got[len(got)-1].Name != "c" {
		t.Errorf("the outline is %v", got)
	}
	c.notify("$/cancelRequest", fmt.Sprintf(`{"id": %d}`, cancelled))
	if code := codeOf(t, c.response(cancelled)); code != requestCancelled {
		t.Errorf("a cancelled request has the code %d", code)
	}
	c.change("a.quid", contentChange{new(between(3, 0, 100)), "let d = gone"})
	if code := codeOf(t, c.response(outdated)); code != contentModified {
		t.Errorf("an outdated request has the code %d", code)
	}
	c.diagnostics("a.quid", 2)
}

func TestASearchHasATimeLimitThatRequestsCannotPutOff(t *testing.T) {
	c := start(t, func(s *server) { s.options.Timeout = 300 * time.Millisecond })
	c.open("a.quid", endless+"decide |- I\n")
	hints := c.begin("inlayHint", "a.quid")
	isAnswer := func(m message) bool { return string(m.ID) == fmt.Sprint(hints) }
	for answered := false; !answered; time.Sleep(20 * time.Millisecond) {
		c.response(c.begin("documentSymbol", "a.quid"))
		for _, m := range c.held {
			answered = answered || isAnswer(m)
		}
	}
	if got := decoded[[]inlayHint](t, c.response(hints).Result); len(got) != 2 || got[0].Label != "unknown" || got[1].Label != "provable" {
		t.Errorf("the hints are %v", got)
	}
	if got := c.diagnostics("a.quid", 1)[0]; got.Severity != severityWarning || !strings.Contains(got.Message, "gave up after 300ms") {
		t.Errorf("the diagnostic is %v", got)
	}
	if limit := newServer(io.Discard, "", session.Options{}).options.Timeout; limit != 5*time.Second {
		t.Errorf("by default the limit is %v", limit)
	}
}

func TestARequestThatSearchesCanBeStopped(t *testing.T) {
	methods["textDocument/endless"] = method{reach: request.offset, answer: func(_ *server, ctx context.Context, _ request) json.RawMessage {
		<-ctx.Done()
		return null
	}}
	t.Cleanup(func() { delete(methods, "textDocument/endless") })
	c := start(t, nil)
	c.open("a.quid", script)
	id := c.begin("endless", "a.quid")
	c.notify("$/cancelRequest", fmt.Sprintf(`{"id": %d}`, id))
	if code := codeOf(t, c.response(id)); code != requestCancelled {
		t.Errorf("after a cancellation the code is %d", code)
	}
	id = c.begin("endless", "a.quid")
	c.change("a.quid", contentChange{Text: ""})
	if code := codeOf(t, c.response(id)); code != contentModified {
		t.Errorf("after a change the code is %d", code)
	}
}

func TestTheOrderOfInitializeAndShutdown(t *testing.T) {
	c := connect(t, nil)
	for _, step := range []struct {
		method string
		code   int
	}{
		{"textDocument/hover", notInitialized}, {"initialize", 0}, {"initialize", invalidRequest}, {"quid/nothing", methodNotFound},
		{"textDocument/hover", 0}, {"shutdown", 0}, {"textDocument/hover", invalidRequest},
	} {
		m := c.response(c.send(step.method, "{}"))
		if step.code == 0 && m.Result == nil || step.code != 0 && codeOf(t, m) != step.code {
			t.Errorf("%s gives %s%s, want the code %d", step.method, m.Result, m.Error, step.code)
		}
	}
}

func TestBadMessagesAreRefusedAndTheNextIsAnswered(t *testing.T) {
	c := start(t, nil)
	c.open("a.quid", script)
	for bytes, code := range map[string]int{
		framed(`{"id": 1, "method"`):                              parseError,
		framed(""):                                                parseError,
		framed(strings.Repeat("[", 1<<20)):                        parseError,
		framed(`[{"id": 1, "method": "shutdown"}]`):               invalidRequest,
		framed(`null`):                                            invalidRequest,
		framed(`{"id": {}, "method": "shutdown"}`):                invalidRequest,
		framed(`{"id": "x", "method": 3}`):                        invalidRequest,
		"Content-Type: text\r\n\r\n":                              parseError,
		"Content-Length: -1\r\n\r\n{}":                            parseError,
		"Content-Length: 99999999999999999999\r\n\r\n":            parseError,
		"Content-Length: 1000000000\r\n\r\n":                      parseError,
		"content-length:3\n\n{\"a\"" + strings.Repeat("x", 1<<20): parseError,
		framed(`{"id": -1, "method": "textDocument/hover", "params": {"position": {"line": 1e99}}}`): invalidParams,
	} {
		c.write(bytes)
		if got := codeOf(t, c.await(func(m message) bool { return m.Error != nil })); got != code {
			t.Errorf("%.60q has the code %d, want %d", bytes, got, code)
		}
		if got := ask[[]symbol](c, "documentSymbol", "a.quid"); len(got) != 4 {
			t.Errorf("after %.60q the outline is %v", bytes, got)
		}
	}
	c.notify("textDocument/didChange", `{"contentChanges": 3}`)
	c.await(func(m message) bool { return m.Method == "window/showMessage" })
}

func TestAnyPositionInAnyTextIsAnswered(t *testing.T) {
	r, c := rand.New(rand.NewPCG(5, 6)), start(t, nil)
	pieces := []string{"", "\n", "\r", "\r\n", "😀", "\u200b", "\u2028", "\x00", "\x1a", "\"", "(", "#", ";", " then ", "- ", "\nload a.quid\n", "\nauto\n", "\nhint\n", "é"}
	anywhere := func() position {
		return position{[]int{r.IntN(12), r.IntN(12), r.IntN(12), -1, 1 << 60}[r.IntN(5)], []int{r.IntN(8), r.IntN(50), -1, 1 << 60}[r.IntN(4)]}
	}
	for round := range 400 {
		if round%10 == 0 {
			c.open("a.quid", script)
		}
		at := anywhere()
		c.change("a.quid", contentChange{&span{at, position{at.Line, r.IntN(2)*r.IntN(50) + at.Character/2}}, pieces[r.IntN(len(pieces))]})
		for _, name := range []string{"hover", "definition", "completion", "inlayHint", "codeAction", "documentSymbol", "formatting", "semanticTokens/range"} {
			if m := c.response(c.begin(name, "a.quid", anywhere())); m.Error != nil {
				t.Fatalf("%s in round %d: %s", name, round, m.Error)
			}
		}
	}
	for _, m := range c.held {
		if bytes.Contains(m.Params, []byte("a fault in quid")) {
			t.Fatalf("%s", m.Params)
		}
	}
}

func TestAPanicCostsOnlyTheCheckOfOneVersion(t *testing.T) {
	var out bytes.Buffer
	s := newServer(&out, "", session.Options{})
	var p params
	p.TextDocument.URI, p.TextDocument.Text = "untitled:1", "let a = b"
	s.open(p)
	b := s.buffers["untitled:1"]
	if s.attend(b, 0, changesSomething, func(context.Context) { panic("oops") }) || !strings.Contains(out.String(), "oops") || s.mostUrgent() != nil {
		t.Fatalf("after a panic: %s", &out)
	}
	s.change(p)
	for !b.isComplete {
		s.check(b)
	}
	if !strings.Contains(out.String(), "no formula is named b") {
		t.Errorf("after a change: %s", &out)
	}
}

func TestMemoryStaysFlat(t *testing.T) {
	if testing.Short() {
		t.Skip("it makes 30 MB of names")
	}
	const slack, edits = 1 << 20, 150
	c := start(t, func(s *server) { s.memory.slack = slack })
	heap := func() uint64 {
		runtime.GC()
		return liveHeap()
	}
	c.open("a.quid", script)
	c.diagnostics("a.quid", 0)
	first := heap()
	for i := range edits { // each brings 200 kB of new names
		var names strings.Builder
		for k := range 200 {
			fmt.Fprintf(&names, " * r%d_%d%s@Ana", i, k, strings.Repeat("x", 1000))
		}
		c.change("a.quid", contentChange{Text: script + "let many = I" + names.String()})
		c.diagnostics("a.quid", 0)
	}
	if last := heap(); last > 2*first+8*slack {
		t.Errorf("the heap has grown from %d to %d bytes", first, last)
	}
	if h := ask[hover](c, "hover", "a.quid", position{3, 4}); !strings.Contains(h.Contents.Value, "⊢ k@Ben ⊗ m@Ben") {
		t.Errorf("afterwards the goals are %v", h)
	}
}

// BenchmarkEditNearTheEnd measures from a keystroke in the last proof of 5,000 lines to its diagnostics, through the pipes.
func BenchmarkEditNearTheEnd(b *testing.B) {
	const block = `# Swap %[1]d
rule a%[1]d of A%[1]d: A%[1]d gives book to anyone if anyone gives lamp to A%[1]d
rule b%[1]d of B%[1]d: B%[1]d gives lamp to A%[1]d if A%[1]d gives book to B%[1]d
decide a%[1]d, book@A%[1]d, lamp@B%[1]d ⊢ book@B%[1]d ⊗ lamp@A%[1]d
theorem swap%[1]d: a%[1]d, b%[1]d, book@A%[1]d, lamp@B%[1]d ⊢ book@B%[1]d ⊗ lamp@A%[1]d
  take b%[1]d
  take a%[1]d with B%[1]d, B%[1]d
  auto
qed

`
	var text strings.Builder
	for i := range 500 {
		fmt.Fprintf(&text, block, i)
	}
	const line = 4995
	for _, kind := range []string{"incremental", "whole", "incremental with tokens and hints"} {
		b.Run(kind, func(b *testing.B) {
			c, content := start(b, nil), newText(text.String())
			c.open("a.quid", content.content)
			c.diagnostics("a.quid", 0)
			edits := []contentChange{{new(between(line, 2, 2)), "x"}, {new(between(line, 2, 3)), ""}} // a slip, and its correction
			if kind == "whole" {
				edits = []contentChange{{Text: content.changed(edits[0]).content}, {Text: content.content}}
			}
			tokens := ask[semanticTokens](c, "semanticTokens/full", "a.quid").ResultID
			for i := 0; b.Loop(); i++ {
				c.change("a.quid", edits[i%2])
				c.diagnostics("a.quid", 1-i%2)
				if strings.Contains(kind, "tokens") {
					tokens = c.tokensSince("a.quid", tokens).ResultID
					c.response(c.begin("inlayHint", "a.quid"))
				}
			}
		})
	}
}
