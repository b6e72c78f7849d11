// Package lsp is quid's language server. It translates between the protocol and a [session.Document] for each open buffer.
//
// One piece of work runs at a time, since sessions share the store of formulas. Messages are taken in order, and
// buffers are checked while none is waiting. A change stops whatever runs. A request stops a check too, which then
// goes on from the same command. A request about a place that the check has not reached waits aside until it has.
package lsp

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"time"

	"quid/internal/output/render"
	"quid/session"
)

// defaultTimeout bounds each search unless the options do.
const defaultTimeout = 5 * time.Second

// backlog is the most messages that are read ahead, and the most requests that wait for a check.
const backlog = 1024

type server struct {
	options  session.Options
	version  string
	client   clientCapabilities
	renderer *render.Renderer
	out      outbox

	inbox <-chan message
	queue []message // from the inbox, and not handled yet
	phase phase

	files   editorFiles
	buffers map[string]*buffer // by URI
	serial  int
	waiting []request
	memory  memory

	filesMayHaveChanged, hintsAreStale bool
}

type phase uint8

const (
	starting phase = iota
	serving
	shutDown
)

// Serve answers one client until it says exit or its input ends, and reports whether it had said shutdown by then.
// The error is one of writing. Version is what the client is told. A Timeout of 0 in the options stands for
// five seconds, and their Files are not used.
//
// It frees formulas as [quid/sequent.Checkpoint] does, so nothing else in the program may use any while it runs.
func Serve(in io.Reader, out io.Writer, version string, options session.Options) (wasShutDown bool, err error) {
	s := newServer(out, version, options)
	err = s.serve(in)
	return s.phase == shutDown, err
}

func newServer(out io.Writer, version string, options session.Options) *server {
	s := &server{options: options, version: version, out: outbox{w: out}, buffers: map[string]*buffer{}, memory: memory{slack: defaultSlack}}
	s.files = editorFiles{machine: thisMachine(), buffers: s.buffers}
	s.options.Files, s.options.Timeout = s.files, cmp.Or(options.Timeout, defaultTimeout)
	s.renderer = render.New(io.Discard, render.Options{ASCII: options.ASCII, Color: "never"})
	return s
}

func (s *server) serve(in io.Reader) error {
	inbox, done := make(chan message, backlog), make(chan struct{})
	defer close(done)
	go read(in, inbox, done)
	s.inbox = inbox
	s.memory.start()
	defer func() { s.memory.release() }()
	for s.out.err == nil {
		if len(s.queue) == 0 && len(inbox) == 0 && s.phase == serving && s.work() {
			continue
		}
		if len(s.queue) == 0 {
			s.queue = append(s.queue, <-inbox)
		}
		m := s.queue[0]
		s.queue = slices.Delete(s.queue, 0, 1)
		if m.Method == "exit" {
			break
		}
		s.handle(m)
	}
	return s.out.err
}

// read passes on the messages of the input, with an exit for its end.
func read(in io.Reader, inbox chan<- message, done <-chan struct{}) {
	for buffered := bufio.NewReader(in); ; {
		m, err := readMessage(buffered)
		if err != nil {
			m = message{Method: "exit"}
		}
		select {
		case inbox <- m:
		case <-done:
			return
		}
		if m.Method == "exit" {
			return
		}
	}
}

func (s *server) handle(m message) {
	switch {
	case m.fault != nil:
		s.out.refuse(m.ID, m.fault.Code, m.fault.Message)
	case !m.isRequest():
		if s.phase == serving {
			s.notice(m)
		}
	case m.Method == "initialize" && s.phase == starting:
		s.initialize(m)
	case s.phase == starting:
		s.out.refuse(m.ID, notInitialized, "the first request is initialize")
	case s.phase == shutDown || m.Method == "initialize":
		s.out.refuse(m.ID, invalidRequest, "it is too late for "+m.Method)
	case m.Method == "shutdown":
		s.refuseWaiting(requestCancelled, "the server is shutting down", func(request) bool { return true })
		s.phase = shutDown
		s.out.reply(m.ID, null)
	default:
		s.request(m)
	}
}

func (s *server) initialize(m message) {
	var p struct{ Capabilities clientCapabilities }
	_ = json.Unmarshal(m.Params, &p) // what is malformed counts as not supported
	s.client, s.phase = p.Capabilities, serving
	s.out.reply(m.ID, fmt.Appendf(nil, `{"serverInfo": {"name": "quid", "version": %s}, "capabilities": {
		"positionEncoding": "utf-16",
		"textDocumentSync": {"openClose": true, "change": 2, "save": true},
		"hoverProvider": true,
		"definitionProvider": true,
		"inlayHintProvider": true,
		"documentSymbolProvider": true,
		"documentFormattingProvider": true,
		"completionProvider": {"triggerCharacters": ["@"]},
		"codeActionProvider": {"codeActionKinds": [%q, %q]},
		"semanticTokensProvider": {"full": {"delta": true}, "range": true, "legend": {"tokenTypes": %s, "tokenModifiers": ["declaration"]}}
	}}`, encode(s.version), quickFix, rewrite, encode(tokenTypes)))
}

var notifications = map[string]func(*server, params){
	"initialized":                     (*server).watchFiles,
	"textDocument/didOpen":            (*server).open,
	"textDocument/didChange":          (*server).change,
	"textDocument/didClose":           (*server).close,
	"textDocument/didSave":            (*server).suspectFiles,
	"workspace/didChangeWatchedFiles": (*server).suspectFiles,
	"$/cancelRequest":                 (*server).cancel,
}

func (s *server) notice(m message) {
	handler := notifications[m.Method]
	if handler == nil {
		return
	}
	if p, err := paramsOf(m); err != nil {
		s.complain("quid has ignored a malformed " + m.Method + ": " + err.Error())
	} else {
		handler(s, p)
	}
}

func paramsOf(m message) (p params, err error) {
	if m.Params != nil && string(m.Params) != "[]" { // which Lua makes of an empty object
		err = json.Unmarshal(m.Params, &p)
	}
	return p, err
}

func (s *server) watchFiles(params) {
	if s.client.Workspace.WatchedFiles.DynamicRegistration {
		s.out.ask("client/registerCapability", json.RawMessage(`{"registrations": [{"id": "scripts",
			"method": "workspace/didChangeWatchedFiles", "registerOptions": {"watchers": [{"globPattern": "**/*.quid"}]}}]}`))
	}
}

func (s *server) suspectFiles(params) { s.filesMayHaveChanged = true }

func (s *server) complain(what string) {
	s.out.notify("window/showMessage", encode(shownMessage{severityError, what}))
}

// attend runs work on a buffer while it takes in messages, and reports whether that went without a fault.
// Once the grace is over, the work's context ends as soon as a message that stops it is in the queue.
func (s *server) attend(b *buffer, grace time.Duration, stops func(message) bool, work func(context.Context)) (ok bool) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	done := make(chan error)
	go func() { done <- recovered(func() { work(ctx) }) }()
	graceOver := time.After(grace)
	for isStopped := slices.ContainsFunc(s.queue, stops); ; {
		inbox := s.inbox
		if len(s.queue) >= backlog {
			inbox, isStopped = nil, true
		}
		if isStopped && graceOver == nil {
			cancel()
		}
		select {
		case m := <-inbox:
			s.queue, isStopped = append(s.queue, m), isStopped || stops(m)
		case <-graceOver:
			graceOver = nil
		case err := <-done:
			if err != nil {
				s.giveUp(b, err)
			}
			return err == nil
		}
	}
}

func recovered(work func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("this is a fault in quid, and the script is not checked until it changes: %v", cause)
		}
	}()
	work()
	return nil
}

// giveUp drops all that is known of a buffer, since a panic may have left it in any state.
func (s *server) giveUp(b *buffer, err error) {
	b.document, b.layout, b.progress = nil, nil, progress{isComplete: true, isBroken: true}
	s.refuseWaiting(internalError, err.Error(), isAbout(b.uri))
	s.publish(b, []diagnostic{{Severity: severityError, Source: "quid", Message: err.Error()}})
}

// changesSomething reports whether work that is running may be of no use after a message.
func changesSomething(m message) bool {
	return slices.Contains([]string{"textDocument/didOpen", "textDocument/didChange", "textDocument/didClose", "shutdown", "exit"}, m.Method)
}
