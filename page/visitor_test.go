package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"quid/dev/browser"
	"quid/dev/programs"
)

var scratch string

func TestMain(m *testing.M) {
	var err error
	scratch, err = os.MkdirTemp("", "quid-page-test")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

// built builds the page once for all tests, and returns its size.
var built = sync.OnceValues(func() (int, error) { return build(filepath.Join(scratch, "site")) })

func site(t testing.TB) http.Handler {
	t.Helper()
	programs.Find(t, "go")
	if _, err := built(); err != nil {
		t.Fatal(err)
	}
	return http.FileServer(http.Dir(filepath.Join(scratch, "site")))
}

// A visitor has a browser of their own, and a host that serves the page from a folder below its root.
type visitor struct {
	*browser.Browser
	t                  testing.TB
	address, downloads string
}

func newVisitor(t testing.TB, host func(testing.TB) http.Handler) visitor {
	v := visitor{Browser: browser.Start(t), t: t, downloads: t.TempDir()}
	server := httptest.NewServer(http.StripPrefix("/class/quid", host(t)))
	t.Cleanup(server.Close)
	v.address = server.URL + "/class/quid/"
	v.DownloadTo(v.downloads)
	v.Resize(1280, 800, "light")
	return v
}

func visit(t testing.TB) visitor {
	v := newVisitor(t, site)
	v.arrive("")
	return v
}

func (v visitor) arrive(fragment string) {
	v.t.Helper()
	v.Visit(v.address + fragment)
	v.settle()
}

func (v visitor) reload() {
	v.t.Helper()
	v.Reload()
	v.settle()
}

func (v visitor) settle() {
	v.t.Helper()
	v.Until(`document.body.dataset.state == "idle"`)
}

// begin types a command, and does not wait for it.
func (v visitor) begin(command string) {
	v.t.Helper()
	v.Click(`$("#command")`)
	v.Type(command)
	v.Press("Enter")
}

func (v visitor) enter(commands ...string) {
	v.t.Helper()
	for _, command := range commands {
		v.begin(command)
		v.settle()
	}
}

// withText is the expression for the first element on show that a selector finds and whose text starts so.
func withText(selector, text string) string {
	return fmt.Sprintf(`$$(%s).find(e => e.checkVisibility() && e.textContent.startsWith(%s))`, browser.Quoted(selector), browser.Quoted(text))
}

// push clicks the button with that text.
func (v visitor) push(text string) {
	v.t.Helper()
	v.Click(withText("button", text))
	v.settle()
}

// offers clicks the line of the goal with that label, and does so again if a busy machine has left a move unjudged.
func (v visitor) offers(label string) {
	v.t.Helper()
	for range 5 {
		v.Click(withText(".row", label))
		v.settle()
		if v.Value(`$(".move.unknown")`) == "null" {
			return
		}
		v.Press("Escape")
	}
}

func (v visitor) move(label, command string) {
	v.t.Helper()
	v.offers(label)
	v.Click(withText(".move", command))
	v.settle()
}

// says checks that an element has a text in it.
func (v visitor) says(selector, text string) {
	v.t.Helper()
	if element := "$(" + browser.Quoted(selector) + ")"; v.Value(element+".textContent.includes("+browser.Quoted(text)+")") != "true" {
		v.t.Errorf("%s lacks %q:\n%s", selector, text, v.Value(element+".textContent.slice(-2000)"))
	}
}

// downloaded waits for a file, and returns its path.
func (v visitor) downloaded(name string) string {
	v.t.Helper()
	path := filepath.Join(v.downloads, name)
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(20 * time.Millisecond) {
		if info, err := os.Stat(path); err == nil && info.Size() > 0 {
			return path
		}
	}
	v.t.Fatalf("%s was not downloaded", name)
	return ""
}
