package export

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// A browser drives headless Chromium over the DevTools protocol, on a pair of pipes.
type browser struct {
	t       *testing.T
	in      *os.File
	out     *bufio.Reader
	session string
	calls   int
}

type reply struct {
	ID     int
	Method string
	Error  *struct{ Message string }
	Result struct {
		TargetID, SessionID, Data string
		Result                    struct{ Value string }
		ExceptionDetails          json.RawMessage
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func startBrowser(t *testing.T) *browser {
	chromium, profile := tool(t, "chromium", "chromium-browser", "google-chrome"), must(os.MkdirTemp("", "quid-browser"))
	command := exec.Command(chromium, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--remote-debugging-pipe", "--user-data-dir="+profile)
	if os.Geteuid() == 0 {
		command.Args = append(command.Args, "--no-sandbox") // it will not start as root otherwise
	}
	commands, in, err1 := os.Pipe()
	out, replies, err2 := os.Pipe()
	command.ExtraFiles = []*os.File{commands, replies}
	if err := errors.Join(err1, err2, command.Start(), commands.Close(), replies.Close(), out.SetReadDeadline(time.Now().Add(5*time.Minute))); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		in.Close() // which ends the browser
		_ = command.Wait()
		out.Close()
		_ = os.RemoveAll(profile) // not t.TempDir, which fails the test if a helper process is still writing
	})
	b := &browser{t: t, in: in, out: bufio.NewReader(out)}
	target := b.call("Target.createTarget", `{"url":"about:blank"}`).Result.TargetID
	b.session = b.call("Target.attachToTarget", `{"flatten":true,"targetId":%q}`, target).Result.SessionID
	b.call("Page.enable", "{}")
	b.call("Runtime.enable", "{}")
	return b
}

func (b *browser) send(method, params string) {
	b.calls++
	fmt.Fprintf(b.in, `{"id":%d,"sessionId":%q,"method":%q,"params":%s}`+"\x00", b.calls, b.session, method, params)
}

func (b *browser) await(wanted func(reply) bool) reply {
	b.t.Helper()
	for {
		var r reply
		text, err := b.out.ReadString(0)
		if err == nil {
			err = json.Unmarshal([]byte(strings.TrimSuffix(text, "\x00")), &r)
		}
		if err != nil || r.Error != nil || r.Result.ExceptionDetails != nil || r.Method == "Runtime.exceptionThrown" {
			b.t.Fatalf("the browser says: %v %s", err, text)
		}
		if wanted(r) {
			return r
		}
	}
}

func (b *browser) call(method, params string, args ...any) reply {
	b.t.Helper()
	b.send(method, fmt.Sprintf(params, args...))
	return b.await(func(r reply) bool { return r.ID == b.calls })
}

func (b *browser) open(html string, width int, scheme string) {
	path := filepath.Join(b.t.TempDir(), "proof.html")
	if err := os.WriteFile(path, []byte(html), 0o600); err != nil {
		b.t.Fatal(err)
	}
	b.call("Emulation.setDeviceMetricsOverride", `{"width":%d,"height":900,"deviceScaleFactor":1,"mobile":false}`, width)
	b.call("Emulation.setEmulatedMedia", `{"features":[{"name":"prefers-color-scheme","value":%q}]}`, scheme)
	b.send("Page.navigate", fmt.Sprintf(`{"url":%q}`, &url.URL{Scheme: "file", Path: path}))
	b.await(func(r reply) bool { return r.Method == "Page.loadEventFired" })
}

func (b *browser) press(keys ...string) {
	for _, key := range keys {
		b.call("Input.dispatchKeyEvent", `{"type":"keyDown","key":%q}`, key)
		b.call("Input.dispatchKeyEvent", `{"type":"keyUp","key":%q}`, key)
	}
}

// expect evaluates an expression, in which $ and $$ select from the page.
func (b *browser) expect(expression, want string) {
	b.t.Helper()
	got := b.call("Runtime.evaluate", `{"includeCommandLineAPI":true,"expression":%s}`, quoted("String("+expression+")")).Result.Result.Value
	if got != want {
		b.t.Errorf("%s\n got %s\nwant %s", expression, got, want)
	}
}
