package browser

import (
	"cmp"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	chrome "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// Resize sets the size of the window, and its colour scheme: "light" or "dark".
func (b *Browser) Resize(width, height int, scheme string) {
	run(b, chromedp.EmulateViewport(int64(width), int64(height)))
	call(b, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	})
}

// Visit loads a page.
func (b *Browser) Visit(address string) { run(b, chromedp.Navigate(address)) }

// Reload loads the page again.
func (b *Browser) Reload() { run(b, chromedp.Reload()) }

// Open shows a document from a file.
func (b *Browser) Open(html string, width int, scheme string) {
	path := filepath.Join(b.t.TempDir(), "proof.html")
	if err := os.WriteFile(path, []byte(html), 0o600); err != nil {
		b.t.Fatal(err)
	}
	b.Resize(width, 900, scheme)
	b.Visit((&url.URL{Scheme: "file", Path: path}).String())
}

// namedKeys has the keys whose name is not their character.
var namedKeys = map[string]string{
	"Tab": kb.Tab, "Enter": kb.Enter, "Escape": kb.Escape, "Home": kb.Home, "End": kb.End,
	"ArrowUp": kb.ArrowUp, "ArrowDown": kb.ArrowDown, "ArrowLeft": kb.ArrowLeft, "ArrowRight": kb.ArrowRight,
}

// Press presses keys, each named as in a keyboard event, perhaps after "Shift+".
func (b *Browser) Press(keys ...string) {
	b.t.Helper()
	for _, key := range keys {
		name, isShifted := strings.CutPrefix(key, "Shift+")
		character := []rune(cmp.Or(namedKeys[name], name))
		if len(character) != 1 {
			b.t.Fatalf("%s is not a key that is known here", name)
		}
		// chromedp.KeyEvent types the character in an event of its own, even if the page has prevented that.
		events := kb.Encode(character[0])
		down, up := events[0], events[len(events)-1]
		if name == "Enter" {
			down.Type, down.Text = input.DispatchKeyEventTypeKeyDown, kb.Enter
		}
		for _, event := range []*input.DispatchKeyEventParams{down, up} {
			if isShifted {
				chromedp.KeyModifiers(chromedp.ModifierShift)(event)
			}
			call(b, input.DispatchKeyEvent, *event)
		}
	}
}

// Type puts text into the field that has the focus.
func (b *Browser) Type(text string) { call(b, input.InsertText, input.InsertTextParams{Text: text}) }

// Value evaluates an expression, in which $ and $$ select from the page.
func (b *Browser) Value(expression string) string {
	b.t.Helper()
	return run(b, chromedp.Evaluate[string]("String("+expression+")", chromedp.EvalWithCommandLineAPI))
}

// Expect checks the [Browser.Value] of an expression.
func (b *Browser) Expect(expression, want string) {
	b.t.Helper()
	if got := b.Value(expression); got != want {
		b.t.Errorf("%s\n got %s\nwant %s", expression, got, want)
	}
}

// Until waits for an expression to be truthy.
func (b *Browser) Until(expression string) {
	b.t.Helper()
	for start := time.Now(); b.Value("!!("+expression+")") != "true"; time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > 90*time.Second {
			b.t.Fatalf("%s never holds; the page says:\n%s", expression, b.Value("document.body.innerText"))
		}
	}
}

type point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// centre waits for the element that an expression gives, brings it into view, and returns where it is.
func (b *Browser) centre(element string) point {
	b.t.Helper()
	const locate = `(element => {
		element.scrollIntoView({block: "nearest"});
		const box = element.getClientRects()[0];
		return {x: box.x + box.width / 2, y: box.y + box.height / 2};
	})`
	b.Until("(" + element + ")?.checkVisibility()")
	return run(b, chromedp.Evaluate[point](locate+"("+element+")", chromedp.EvalWithCommandLineAPI))
}

// Click clicks with the mouse on the element that an expression gives, once that is there.
func (b *Browser) Click(element string) {
	b.t.Helper()
	at := b.centre(element)
	run(b, chromedp.MouseClickXY(at.X, at.Y))
}

// Drop drags a file onto an element.
func (b *Browser) Drop(path, element string) {
	b.t.Helper()
	const copying = 1
	at := b.centre(element)
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: []string{path}, DragOperationsMask: copying}
	for _, stage := range []input.DispatchDragEventType{input.DispatchDragEventTypeDragEnter, input.DispatchDragEventTypeDragOver, input.DispatchDragEventTypeDrop} {
		call(b, input.DispatchDragEvent, input.DispatchDragEventParams{Type: stage, X: at.X, Y: at.Y, Data: data})
	}
}

// DownloadTo has the browser put what it downloads into a folder.
func (b *Browser) DownloadTo(folder string) {
	call(b, chrome.SetDownloadBehavior, chrome.SetDownloadBehaviorParams{Behavior: chrome.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder})
}

// Screenshot returns the window as a PNG.
func (b *Browser) Screenshot() []byte { return run(b, chromedp.CaptureScreenshot()) }
