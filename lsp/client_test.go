package lsp

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"quid/session"
)

// A client talks to a server through pipes, as an editor does.
type client struct {
	tb       testing.TB
	folder   string
	in       io.WriteCloser
	out      chan message
	server   *server
	ended    chan error
	lastID   int
	versions map[string]int
	held     []message // that came while the client waited for another
}

const modernEditor = `{"capabilities": {"textDocument": {"hover": {"contentFormat": ["markdown"]}, "documentSymbol": {"hierarchicalDocumentSymbolSupport": true}},
	"workspace": {"inlayHint": {"refreshSupport": true}}}}`

// connect starts a server whose searches do not run out of time, unless adjust sees to it.
func connect(tb testing.TB, adjust func(*server)) *client {
	serverIn, in := io.Pipe()
	out, serverOut := io.Pipe()
	c := &client{tb: tb, folder: tb.TempDir(), in: in, out: make(chan message, 1<<14), ended: make(chan error, 1), versions: map[string]int{}}
	c.server = newServer(serverOut, "test", session.Options{Timeout: time.Hour})
	if adjust != nil {
		adjust(c.server)
	}
	go func() {
		c.ended <- c.server.serve(serverIn)
		serverOut.Close()
	}()
	go func() {
		defer close(c.out)
		for buffered := bufio.NewReader(out); ; {
			m, err := readMessage(buffered)
			if err != nil {
				return
			}
			c.out <- m
		}
	}()
	tb.Cleanup(func() {
		in.Close()
		if err := <-c.ended; err != nil {
			tb.Error(err)
		}
	})
	return c
}

func start(tb testing.TB, adjust func(*server)) *client {
	c := connect(tb, adjust)
	c.response(c.send("initialize", modernEditor))
	c.notify("initialized", "{}")
	return c
}

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (c *client) write(bytes string) {
	if _, err := io.WriteString(c.in, bytes); err != nil {
		c.tb.Fatal(err)
	}
}

func (c *client) notify(method, params string) {
	c.write(framed(fmt.Sprintf(`{"jsonrpc": "2.0", "method": %q, "params": %s}`, method, params)))
}

func (c *client) send(method, params string) (id int) {
	c.lastID++
	c.write(framed(fmt.Sprintf(`{"jsonrpc": "2.0", "id": %d, "method": %q, "params": %s}`, c.lastID, method, params)))
	return c.lastID
}

// await returns the first message that is wanted. Its limit only keeps a test from hanging.
func (c *client) await(isWanted func(message) bool) message {
	c.tb.Helper()
	for i, limit := 0, time.After(2*time.Minute); ; i++ {
		if i == len(c.held) {
			select {
			case m, ok := <-c.out:
				if !ok {
					c.tb.Fatal("the server has ended")
				}
				c.held = append(c.held, m)
			case <-limit:
				c.tb.Fatalf("the message does not come, among %d others", len(c.held))
			}
		}
		if m := c.held[i]; isWanted(m) {
			c.held = append(c.held[:i], c.held[i+1:]...)
			return m
		}
	}
}

func (c *client) response(id int) message {
	c.tb.Helper()
	return c.await(func(m message) bool { return m.Method == "" && string(m.ID) == fmt.Sprint(id) })
}

func decoded[T any](tb testing.TB, text json.RawMessage) (value T) {
	tb.Helper()
	if err := json.Unmarshal(text, &value); err != nil {
		tb.Fatalf("%v in %q", err, text)
	}
	return value
}

// uri returns that of a file in the client's folder. A name that is a URI already stays as it is.
func (c *client) uri(name string) string {
	if strings.HasPrefix(name, "file:") {
		return name
	}
	return thisMachine().uriOf(filepath.Join(c.folder, name))
}

// about returns parameters that name a file, with more fields.
func (c *client) about(name string, fields ...string) string {
	return "{" + strings.Join(append(fields, fmt.Sprintf(`"textDocument": {"uri": %q, "version": %d}`, c.uri(name), c.versions[name])), ", ") + "}"
}

// ask sends a request about a place in a file, as both a position and an empty range, or about all of it.
func ask[T any](c *client, method, name string, at ...position) T {
	c.tb.Helper()
	return decoded[T](c.tb, c.response(c.begin(method, name, at...)).Result)
}

func (c *client) begin(method, name string, at ...position) (id int) {
	var fields []string
	for _, p := range at {
		fields = append(fields, `"position": `+string(encode(p)), `"range": `+string(encode(span{p, p})))
	}
	return c.send("textDocument/"+method, c.about(name, fields...))
}

func (c *client) open(name, text string) {
	c.versions[name] = 1
	c.notify("textDocument/didOpen", fmt.Sprintf(`{"textDocument": {"uri": %q, "version": 1, "text": %s}}`, c.uri(name), encode(text)))
}

func (c *client) change(name string, changes ...contentChange) {
	c.versions[name]++
	c.notify("textDocument/didChange", c.about(name, `"contentChanges": `+string(encode(changes))))
}

// diagnostics waits for so many in the present version of a file. What a slow machine publishes in the interim has fewer.
func (c *client) diagnostics(name string, count int) (found []diagnostic) {
	c.tb.Helper()
	c.await(func(m message) bool {
		if m.Method != "textDocument/publishDiagnostics" {
			return false
		}
		p := decoded[publishedDiagnostics](c.tb, m.Params)
		found = p.Diagnostics
		return p.URI == c.uri(name) && p.Version != nil && *p.Version == c.versions[name] && len(found) == count
	})
	return found
}

func (c *client) tokensSince(name, resultID string) tokensDelta {
	id := c.send("textDocument/semanticTokens/full/delta", c.about(name, fmt.Sprintf(`"previousResultId": %q`, resultID)))
	return decoded[tokensDelta](c.tb, c.response(id).Result)
}

func between(line, start, end int) span { return span{position{line, start}, position{line, end}} }

func applied(content string, edits []textEdit) string {
	t := newText(content)
	for _, e := range edits {
		t = t.changed(contentChange{&e.Range, e.NewText})
	}
	return t.content
}
