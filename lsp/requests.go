package lsp

import (
	"bytes"
	"context"
	"encoding/json"
	"slices"
	"time"
)

// patience is how long the messages after a request are held up for it.
const patience = 200 * time.Millisecond

// A method is how one kind of request about a buffer is answered.
type method struct {
	answer func(*server, context.Context, request) json.RawMessage
	// reach returns the offset that the check must have passed. It is nil if the text is enough.
	reach func(request) int
	// isHasty is set if a poorer answer is better than a late one.
	isHasty bool
	// looksBelow is set if the answer is better for knowing how a proof ends.
	looksBelow bool
}

var methods = map[string]method{
	"textDocument/hover":                     {answer: (*server).hover, reach: request.offset, looksBelow: true},
	"textDocument/definition":                {answer: (*server).definition, reach: request.offset},
	"textDocument/completion":                {answer: (*server).completion, reach: request.previousLine, isHasty: true},
	"textDocument/inlayHint":                 {answer: (*server).inlayHints, reach: request.lastLine},
	"textDocument/codeAction":                {answer: (*server).codeActions, reach: request.lastLine, looksBelow: true},
	"textDocument/documentSymbol":            {answer: (*server).symbols},
	"textDocument/formatting":                {answer: (*server).formatting},
	"textDocument/semanticTokens/full":       {answer: (*server).allTokens},
	"textDocument/semanticTokens/range":      {answer: (*server).tokensInRange},
	"textDocument/semanticTokens/full/delta": {answer: (*server).allTokens},
}

// A request is one about a buffer.
type request struct {
	*buffer
	params
	method
	id    json.RawMessage
	needs int // what reach has returned
}

func (r request) offset() int { return r.text.offsetOf(r.Position) }

func (r request) previousLine() int { return r.text.offsetOf(position{Line: r.Position.Line}) - 1 }

// lastLine returns the end of the line on which the range ends.
func (r request) lastLine() int {
	end := r.text.position(r.text.rangeOf(r.Range).End)
	return r.text.offsetOf(position{end.Line, len(r.text.content)})
}

func (r request) isReady() bool {
	return r.reach == nil || r.document != nil && r.document.Checked() > r.needs
}

func isAbout(uri string) func(request) bool { return func(r request) bool { return r.uri == uri } }

func (s *server) request(m message) {
	how, isKnown := methods[m.Method]
	p, err := paramsOf(m)
	r := request{buffer: s.buffers[p.TextDocument.URI], params: p, method: how, id: m.ID}
	switch {
	case !isKnown:
		s.out.refuse(m.ID, methodNotFound, "quid has no method "+m.Method)
	case err != nil:
		s.out.refuse(m.ID, invalidParams, err.Error())
	case r.buffer == nil || r.isBroken:
		s.out.reply(m.ID, null)
	case how.reach == nil:
		s.answer(r)
	default:
		r.needs = how.reach(r)
		s.answerOnceChecked(r)
	}
}

func (s *server) answerOnceChecked(r request) {
	switch {
	case !s.attend(r.buffer, 0, func(message) bool { return false }, func(ctx context.Context) { s.catchUp(ctx, r) }):
		s.out.reply(r.id, null)
	case r.isReady() || r.isHasty:
		s.answer(r)
	case len(s.waiting) >= backlog:
		s.out.refuse(r.id, requestCancelled, "too many requests are waiting")
	default:
		s.waiting = append(s.waiting, r)
	}
}

// catchUp checks a buffer for a moment, as far as a request needs.
func (s *server) catchUp(ctx context.Context, r request) {
	s.refresh(r.buffer)
	moment := patience
	if r.isSlow {
		moment /= 10
	}
	ctx, cancel := context.WithTimeout(ctx, moment)
	defer cancel()
	goal := r.needs
	if r.looksBelow {
		goal = len(r.text.content)
	}
	for ctx.Err() == nil && r.document.Checked() <= goal {
		r.document.Step(ctx)
	}
	r.isSlow = r.isSlow || ctx.Err() != nil
}

func (s *server) answer(r request) {
	stops := func(m message) bool {
		if m.Method != "$/cancelRequest" {
			return changesSomething(m)
		}
		p, _ := paramsOf(m)
		return bytes.Equal(p.ID, r.id)
	}
	var result json.RawMessage
	ok := s.attend(r.buffer, patience, stops, func(ctx context.Context) {
		result = r.answer(s, ctx, r)
		if ctx.Err() != nil && r.reach != nil {
			result = nil
		}
	})
	switch {
	case !ok:
		s.out.refuse(r.id, internalError, "this is a fault in quid")
	case result != nil:
		s.out.reply(r.id, result)
	case slices.ContainsFunc(s.queue, changesSomething):
		s.out.refuse(r.id, contentModified, "a document has changed")
	default:
		s.out.refuse(r.id, requestCancelled, "cancelled")
	}
}

func (s *server) answerWaiting() {
	for {
		i := slices.IndexFunc(s.waiting, request.isReady)
		if i < 0 {
			return
		}
		r := s.waiting[i]
		s.waiting = slices.Delete(s.waiting, i, i+1)
		s.answer(r)
	}
}

func (s *server) refuseWaiting(code int, why string, which func(request) bool) {
	for _, r := range s.waiting {
		if which(r) {
			s.out.refuse(r.id, code, why)
		}
	}
	s.waiting = slices.DeleteFunc(s.waiting, which)
}

func (s *server) cancel(p params) {
	s.refuseWaiting(requestCancelled, "cancelled", func(r request) bool { return bytes.Equal(r.id, p.ID) })
}
