package session

import (
	"quid/internal/results"
	"quid/session/internal/document"
)

// A script in an editor, and what is said about it.
type (
	// A Document is a script that is checked while it is edited, each time from the first command that has changed.
	// It is checked as by [Check], so it writes no file. It is not safe for concurrent use.
	Document = document.Document
	// Note is an error or a warning about a document.
	Note = results.Note
	// Description is what is known about one place in a document.
	Description = results.Description
	// Site is a range in a document, or in a file that it loads.
	Site = results.Site
	// Fix is a change that is offered for a document.
	Fix = results.Fix
)

// NewDocument returns an empty document. What it loads is relative to path, which may be "".
func NewDocument(path string, options Options) *Document { return document.New(path, options) }
