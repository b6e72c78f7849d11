// Package browser drives headless Chromium for tests, over the DevTools protocol on a pair of pipes.
package browser

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"quid/dev/programs"
)

// A Browser is one tab. An exception in its page fails the test.
type Browser struct {
	*connection
	session string
}

type connection struct {
	t     testing.TB
	in    *os.File
	out   *bufio.Reader
	calls int
}

type reply struct {
	ID     int
	Method string
	Error  *struct{ Message string }
	Result struct {
		TargetID, SessionID string
		Data                []byte
		Result              struct{ Value string }
		ExceptionDetails    json.RawMessage
	}
}

// Start returns a browser with an empty profile, which ends with the test. Without Chromium, the test is skipped.
func Start(t testing.TB) *Browser {
	program := programs.Find(t, "chromium", "chromium-browser", "google-chrome")
	profile, err := os.MkdirTemp("", "quid-browser")
	if err != nil {
		t.Fatal(err)
	}
	command := exec.Command(program, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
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
	return (&Browser{connection: &connection{t: t, in: in, out: bufio.NewReader(out)}}).NewTab()
}

// NewTab returns another tab of the same browser.
func (b *Browser) NewTab() *Browser {
	tab := &Browser{connection: b.connection}
	target := tab.call("Target.createTarget", `{"url":"about:blank"}`).Result.TargetID
	tab.session = tab.call("Target.attachToTarget", `{"flatten":true,"targetId":%q}`, target).Result.SessionID
	tab.call("Page.enable", "{}")
	tab.call("Runtime.enable", "{}")
	tab.call("Emulation.setFocusEmulationEnabled", `{"enabled":true}`)
	return tab
}

func (b *Browser) send(method, params string) {
	b.calls++
	fmt.Fprintf(b.in, `{"id":%d,"sessionId":%q,"method":%q,"params":%s}`+"\x00", b.calls, b.session, method, params)
}

func (b *Browser) await(wanted func(reply) bool) reply {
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

func (b *Browser) call(method, params string, args ...any) reply {
	b.t.Helper()
	b.send(method, fmt.Sprintf(params, args...))
	return b.await(func(r reply) bool { return r.ID == b.calls })
}

// Quoted returns a text as a string of JSON and of JavaScript.
func Quoted(text string) string {
	written, _ := json.Marshal(text) // a string always encodes
	return string(written)
}
