package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"

	"quid/internal/lang/syntax"
)

// JSON-RPC and the protocol's types are written here because no library fits. tliron/glsp has no inlay hints.
// go.lsp.dev/protocol brings an experimental JSON package, and some 200 modules into the graph.
// sourcegraph/jsonrpc2 hangs up at the first malformed message and limits no header, so its reader, which is most of the job, would be ours anyway.

// A message is a request, a notification if it has no ID, or a response if it has no method.
type message struct {
	ID     json.RawMessage `json:"id"`
	Method string          `json:"method"`
	Params json.RawMessage `json:"params"`
	Result json.RawMessage `json:"result"`
	Error  json.RawMessage `json:"error"`

	fault *rpcError // why it is none of those
}

func (m message) isRequest() bool { return m.ID != nil && m.Method != "" }

type rpcError struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

// The codes of errors.
const (
	parseError       = -32700
	invalidRequest   = -32600
	methodNotFound   = -32601
	invalidParams    = -32602
	internalError    = -32603
	notInitialized   = -32002
	requestCancelled = -32800
	contentModified  = -32801
)

// contentLength is not anchored at the start, so that the next message is found after one whose length was wrong.
var contentLength = regexp.MustCompile(`(?i)content-length:[ \t]*(\S*)\s*$`)

// readMessage returns an error only if the input has ended.
func readMessage(in *bufio.Reader) (message, error) {
	var length string
	for hasHeader := false; ; {
		line, err := readLineEnd(in)
		if err != nil {
			return message{}, err
		}
		isBlank := len(bytes.TrimSpace(line)) == 0
		if isBlank && hasHeader {
			break
		}
		hasHeader = !isBlank
		if contentLength.Match(line) {
			length = string(contentLength.FindSubmatch(line)[1])
		}
	}
	size, err := strconv.ParseInt(length, 10, 64)
	if err != nil || size < 0 || size > syntax.MaxBytes {
		return message{fault: &rpcError{parseError, "a message needs a Content-Length of at most 256 MiB"}}, nil
	}
	var body bytes.Buffer // which grows with what comes, and not with what is announced
	if _, err := io.CopyN(&body, in, size); err != nil {
		return message{}, err
	}
	return decode(body.Bytes()), nil
}

// readLineEnd returns the last bytes of a line of any length.
func readLineEnd(in *bufio.Reader) (line []byte, err error) {
	const kept = 256
	for err = bufio.ErrBufferFull; errors.Is(err, bufio.ErrBufferFull); {
		var more []byte
		more, err = in.ReadSlice('\n')
		line = append(line[max(len(line)-kept, 0):], more...)
	}
	return line, err
}

func decode(body []byte) (m message) {
	err := json.Unmarshal(body, &m)
	if string(m.ID) == "null" {
		m.ID = nil
	}
	_, isMalformed := errors.AsType[*json.SyntaxError](err)
	switch {
	case isMalformed:
		return message{fault: &rpcError{parseError, err.Error()}}
	case m.ID != nil && !bytes.ContainsAny(m.ID[:1], `"-0123456789`):
		return message{fault: &rpcError{invalidRequest, "an id is a number or a string"}}
	case err != nil || m.Method == "" && m.Result == nil && m.Error == nil:
		return message{ID: m.ID, fault: &rpcError{invalidRequest, "a message is one object, with a method or a result"}}
	}
	return m
}

// An outbox writes messages, until that fails.
type outbox struct {
	w      io.Writer
	err    error
	lastID int
}

// outgoing is a request, a notification or a refusal. The last has an ID even if that is null.
type outgoing struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"`
	Method  string          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
	Error   *rpcError       `json:"error,omitempty"`
}

func (o *outbox) write(m outgoing) {
	m.Version = "2.0"
	o.frame(encode(m))
}

func (o *outbox) frame(body []byte) {
	if o.err == nil {
		_, o.err = fmt.Fprintf(o.w, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
}

// reply does not go through [encode], which would scan a long result again.
func (o *outbox) reply(id, result json.RawMessage) {
	o.frame(fmt.Appendf(nil, `{"jsonrpc":"2.0","id":%s,"result":%s}`, id, result))
}

func (o *outbox) refuse(id json.RawMessage, code int, why string) {
	if id == nil {
		id = null
	}
	o.write(outgoing{ID: id, Error: &rpcError{code, why}})
}

func (o *outbox) notify(method string, params json.RawMessage) {
	o.write(outgoing{Method: method, Params: params})
}

// ask sends a request whose answer does not matter.
func (o *outbox) ask(method string, params json.RawMessage) {
	o.lastID++
	o.write(outgoing{ID: encode(o.lastID), Method: method, Params: params})
}

var null = json.RawMessage("null")

// encode is for the protocol's types, which always have an encoding.
func encode[T any](value T) json.RawMessage {
	text, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return text
}
