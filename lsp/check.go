package lsp

import (
	"context"
	"reflect"
	"slices"
	"time"

	"quid/internal/base/words"
)

// interimAfter is how long a check runs before what it has found so far is published.
const interimAfter = 500 * time.Millisecond

// work does the most urgent thing that no message has asked for, and reports whether there was any.
func (s *server) work() bool {
	if s.filesMayHaveChanged {
		s.filesMayHaveChanged = false
		for _, b := range s.buffers {
			if b.isComplete && !b.isBroken {
				s.attend(b, 0, changesSomething, func(context.Context) { s.refresh(b) })
			}
		}
		return true
	}
	if b := s.mostUrgent(); b != nil {
		s.check(b)
		s.answerWaiting()
		return true
	}
	if s.hintsAreStale && s.client.Workspace.InlayHint.RefreshSupport {
		s.out.ask("workspace/inlayHint/refresh", nil)
	}
	s.hintsAreStale = false
	return s.tidy()
}

// mostUrgent returns the buffer that a request waits for, or else the unchecked one that was changed last, or nil.
func (s *server) mostUrgent() (urgent *buffer) {
	if len(s.waiting) > 0 {
		return s.waiting[0].buffer
	}
	for _, b := range s.buffers {
		if !b.isComplete && (urgent == nil || b.serial > urgent.serial) {
			urgent = b
		}
	}
	return urgent
}

// check goes on with the check of a buffer until it is complete, a request can be answered, or a message stops it.
func (s *server) check(b *buffer) {
	mayYield := b.lost < s.options.Timeout // else a stream of requests could keep a search from ever ending
	stops := func(m message) bool {
		return changesSomething(m) || mayYield && (m.isRequest() || m.Method == "$/cancelRequest")
	}
	s.attend(b, 0, stops, func(ctx context.Context) {
		s.refresh(b)
		if b.since.IsZero() {
			b.since = time.Now()
		}
		if !b.hasInterim {
			var cancel context.CancelFunc
			ctx, cancel = context.WithDeadline(ctx, b.since.Add(interimAfter))
			defer cancel()
		}
		s.advance(ctx, b)
	})
}

func (s *server) advance(ctx context.Context, b *buffer) {
	for entered := time.Now(); ; {
		start := time.Now()
		if b.document.Step(ctx) {
			b.isComplete, b.isSlow = true, false
			if found := s.diagnostics(b); !b.isRepeat || !reflect.DeepEqual(found, b.published) {
				s.publish(b, found)
			}
			return
		}
		if ctx.Err() != nil {
			b.lost += time.Since(start)
		}
		if !b.hasInterim && time.Since(b.since) >= interimAfter || time.Since(entered) >= interimAfter {
			s.publishInterim(b)
			return
		}
		if ctx.Err() != nil || slices.ContainsFunc(s.waiting, request.isReady) {
			return
		}
	}
}

func (s *server) publishInterim(b *buffer) {
	b.hasInterim = true
	if b.isRepeat {
		return
	}
	if found := s.diagnostics(b); len(found)+len(b.published) > 0 && !reflect.DeepEqual(found, b.published) {
		s.publish(b, found)
	}
}

func (s *server) diagnostics(b *buffer) []diagnostic {
	const most = 1000
	notes, all := b.document.Notes(), []diagnostic{}
	for _, note := range notes[:min(len(notes), most)] {
		d := diagnostic{Range: b.text.span(note.Range), Severity: severityError, Source: "quid", Message: s.renderer.Plain(note.Message)}
		if note.IsWarning {
			d.Severity = severityWarning
		}
		if note.Cause != nil {
			d.Related = []relatedInformation{{s.files.locate(b, *note.Cause), "the problem is here"}}
		}
		all = append(all, d)
	}
	if more := len(notes) - most; more > 0 {
		all[most-1].Message += "\nBelow this, " + words.Count(more, "more problem") + " went unlisted."
	}
	return all
}

func (s *server) publish(b *buffer, diagnostics []diagnostic) {
	b.published = diagnostics
	s.out.notify("textDocument/publishDiagnostics", encode(publishedDiagnostics{b.uri, &b.version, diagnostics}))
}
