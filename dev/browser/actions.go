package browser

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// Resize sets the size of the window, and its colour scheme: "light" or "dark".
func (b *Browser) Resize(width, height int, scheme string) {
	b.call("Emulation.setDeviceMetricsOverride", `{"width":%d,"height":%d,"deviceScaleFactor":1,"mobile":false}`, width, height)
	b.call("Emulation.setEmulatedMedia", `{"features":[{"name":"prefers-color-scheme","value":%q}]}`, scheme)
}

// Visit loads a page.
func (b *Browser) Visit(address string) {
	b.load("Page.navigate", fmt.Sprintf(`{"url":%s}`, Quoted(address)))
}

// Reload loads the page again.
func (b *Browser) Reload() { b.load("Page.reload", "{}") }

func (b *Browser) load(method, params string) {
	b.send(method, params)
	b.await(func(r reply) bool { return r.Method == "Page.loadEventFired" })
}

// Open shows a document from a file.
func (b *Browser) Open(html string, width int, scheme string) {
	path := filepath.Join(b.t.TempDir(), "proof.html")
	if err := os.WriteFile(path, []byte(html), 0o600); err != nil {
		b.t.Fatal(err)
	}
	b.Resize(width, 900, scheme)
	b.Visit((&url.URL{Scheme: "file", Path: path}).String())
}

// keyCodes has the keys to which the browser itself responds.
var keyCodes = map[string]int{"Tab": 9, "Enter": 13, "Escape": 27}

// Press presses keys, each named as in a keyboard event, perhaps after "Shift+".
func (b *Browser) Press(keys ...string) {
	const shift = 8
	for _, key := range keys {
		modifiers, text := 0, ""
		if rest, shifted := strings.CutPrefix(key, "Shift+"); shifted {
			key, modifiers = rest, shift
		}
		if key == "Enter" {
			text = "\r"
		}
		event := fmt.Sprintf(`"key":%q,"modifiers":%d,"windowsVirtualKeyCode":%d`, key, modifiers, keyCodes[key])
		b.call("Input.dispatchKeyEvent", `{"type":"keyDown","text":%s,%s}`, Quoted(text), event)
		b.call("Input.dispatchKeyEvent", `{"type":"keyUp",%s}`, event)
	}
}

// Type puts text into the field that has the focus.
func (b *Browser) Type(text string) { b.call("Input.insertText", `{"text":%s}`, Quoted(text)) }

// Value evaluates an expression, in which $ and $$ select from the page.
func (b *Browser) Value(expression string) string {
	b.t.Helper()
	return b.call("Runtime.evaluate", `{"includeCommandLineAPI":true,"expression":%s}`, Quoted("String("+expression+")")).Result.Result.Value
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

// centre waits for the element that an expression gives, brings it into view, and returns where it is.
func (b *Browser) centre(element string) string {
	b.t.Helper()
	b.Until("(" + element + ")?.checkVisibility()")
	return b.Value(`(e => (e.scrollIntoView({block: "nearest"}), e = e.getClientRects()[0], '"x":' + (e.x + e.width / 2) + ',"y":' + (e.y + e.height / 2)))(` + element + ")")
}

// Click clicks with the mouse on the element that an expression gives, once that is there.
func (b *Browser) Click(element string) {
	b.t.Helper()
	at := b.centre(element)
	for _, event := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", `{"type":%q,"button":"left","clickCount":1,%s}`, event, at)
	}
}

// Drop drags a file onto an element.
func (b *Browser) Drop(path, element string) {
	b.t.Helper()
	at := b.centre(element)
	for _, event := range []string{"dragEnter", "dragOver", "drop"} {
		b.call("Input.dispatchDragEvent", `{"type":%q,%s,"data":{"items":[],"files":[%s],"dragOperationsMask":1}}`, event, at, Quoted(path))
	}
}

// DownloadTo has the browser put what it downloads into a folder.
func (b *Browser) DownloadTo(folder string) {
	b.call("Browser.setDownloadBehavior", `{"behavior":"allow","downloadPath":%s}`, Quoted(folder))
}

// Screenshot returns the window as a PNG.
func (b *Browser) Screenshot() []byte { return b.call("Page.captureScreenshot", "{}").Result.Data }
