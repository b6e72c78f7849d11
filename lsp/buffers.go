package lsp

import (
	"time"

	"quid/internal/frontend"
	"quid/internal/lang/syntax"
	"quid/session"
)

// A buffer is a document that the editor has open.
type buffer struct {
	uri, path string
	identity  string // its canonical path, or ""
	version   int
	serial    int // of its last change, among those of all buffers
	text      *text

	document *session.Document // see [server.refresh]
	layout   *syntax.Layout    // see [buffer.laidOut]
	laidText *text
	tokens   semanticTokens // the last that were sent for all of it
	progress
	published []diagnostic
	isSlow    bool // a request has had to wait, since the last check that was complete
}

// progress is how the check of a buffer has gone since its last change.
type progress struct {
	since      time.Time // when it began, which may be long after the change
	isComplete bool
	hasInterim bool          // what is known so far has been published once
	isRepeat   bool          // its diagnostics are published already, and the text has not changed
	isBroken   bool          // it has run into a fault of quid's
	lost       time.Duration // in searches that were stopped to answer a request
}

func (s *server) open(p params) {
	b := &buffer{uri: p.TextDocument.URI, path: s.files.machine.pathOf(p.TextDocument.URI)}
	if b.path != "" {
		b.identity = s.files.Canonical(b.path)
	}
	s.refuseWaiting(contentModified, "the document was opened again", isAbout(b.uri))
	s.buffers[b.uri] = b
	s.setText(b, newText(p.TextDocument.Text), p.TextDocument.Version)
}

func (s *server) change(p params) {
	b := s.buffers[p.TextDocument.URI]
	if b == nil {
		return
	}
	t := b.text
	for _, c := range p.ContentChanges {
		t = t.changed(c)
		if len(t.content) > syntax.MaxBytes {
			s.complain("quid has stopped following " + b.uri + ": it is past the limit of 256 MiB for a file")
			s.close(p)
			return
		}
	}
	s.refuseWaiting(contentModified, "the document has changed", isAbout(b.uri))
	s.setText(b, t, p.TextDocument.Version)
}

func (s *server) setText(b *buffer, t *text, version int) {
	s.serial++
	b.text, b.version, b.serial, b.progress = t, version, s.serial, progress{}
	s.filesMayHaveChanged = true
}

func (s *server) close(p params) {
	uri := p.TextDocument.URI
	if s.buffers[uri] == nil {
		return
	}
	s.refuseWaiting(contentModified, "the document was closed", isAbout(uri))
	delete(s.buffers, uri)
	s.filesMayHaveChanged = true
	s.out.notify("textDocument/publishDiagnostics", encode(publishedDiagnostics{URI: uri, Diagnostics: []diagnostic{}}))
}

// refresh brings a buffer's document up to date with its text and with the files that it loads.
func (s *server) refresh(b *buffer) {
	if b.document == nil {
		b.document = session.NewDocument(b.path, s.options)
	}
	if b.document.Edit(b.text.content) && b.isComplete {
		b.progress = progress{}
		s.hintsAreStale = true // the editor asks again only after a change to the buffer itself
	}
}

func (b *buffer) laidOut() *syntax.Layout {
	if b.layout == nil {
		b.layout, b.laidText = &syntax.Layout{Grammar: frontend.Grammar()}, nil
	}
	if b.laidText != b.text {
		b.layout.Set(b.text.content)
		b.laidText = b.text
	}
	return b.layout
}
