package syntax

import (
	"iter"
	"slices"
	"strings"
)

// CommentName is the Name of a Command that is only a comment.
const CommentName = "#"

// A Command is one command of a script, or a comment on a line of its own.
type Command struct {
	Name string // in lower case, and never an alias. If the word is no command, see IsCall
	Head Span   // the first word
	Span Span   // all of it, without Comment
	Args Args
	Err  *Error // why Args is nil

	// IsCall is set if the first word is none of the language, and so may name a tactic of the user's. Args is
	// then what the command means if it does, or else Misuse says why it means nothing.
	IsCall bool
	Misuse *Error

	Comment    string // what follows on the line, from "#" on
	AfterBlank bool   // an empty line stands before it
	Unfinished bool   // the text ends while the command is plainly unfinished

	form *Form // of the first word, or nil
}

// Label returns the name that follows the first word of a command of the source,
// even if the rest is in error. It is "" if there is none.
func (s *Source) Label(c *Command) string {
	scan := scannerAt(s.Text[:c.Span.End], c.Head.End, bounded)
	scan.advance()
	if scan.last.kind != tWord {
		return ""
	}
	return scan.last.ident().Text
}

// Unfinished reports whether the last command of text goes on over the next line.
func (g *Grammar) Unfinished(text string) (unfinished bool) {
	for c := range g.Commands(NewSource("", text)) {
		unfinished = c.Unfinished
	}
	return unfinished
}

// Commands yields the commands of the source in order. One in error does not stop the others.
func (g *Grammar) Commands(s *Source) iter.Seq[*Command] {
	const worthAGoroutine = 32 << 10
	if len(s.Text) < worthAGoroutine {
		return func(yield func(*Command) bool) { (&reader{Source: s, grammar: g, ask: s.IsName}).read(0, false, yield) }
	}
	return func(yield func(*Command) bool) { g.readAhead(s, yield) }
}

// readAhead parses on another core, a bounded number of commands ahead of its caller. From
// a command whose meaning depends on the session's names, it goes on in step with the caller.
func (g *Grammar) readAhead(s *Source, yield func(*Command) bool) {
	var doubtful *Command
	r, inDoubt := &reader{Source: s, grammar: g}, false
	r.ask = func(string) bool {
		inDoubt = true
		return false
	}
	all := func(send func(*Command) bool) {
		r.read(0, false, func(c *Command) bool {
			if inDoubt {
				doubtful = c
			}
			return !inDoubt && send(c)
		})
	}
	// A market ends in a few very long lines. With a lead in proportion, those are parsed while its rules are still being defined.
	const leastLead, bytesPerBatchOfLead = 8, 128 << 10
	if inBatches(all, max(leastLead, len(s.Text)/bytesPerBatchOfLead), yield) && doubtful != nil {
		r.ask = s.IsName
		r.read(int(doubtful.Span.Start), doubtful.AfterBlank, yield)
	}
}

// inBatches runs commands on another goroutine, up to lead batches ahead. That has ended when it
// returns. It reports whether yield took them all.
func inBatches(commands iter.Seq[*Command], lead int, yield func(*Command) bool) bool {
	const batchSize = 256
	batches, done := make(chan []*Command, lead), make(chan struct{})
	defer func() {
		close(done)
		for range batches {
			continue
		}
	}()
	go func() {
		defer close(batches)
		batch := make([]*Command, 0, batchSize)
		send := func() bool {
			select {
			case batches <- batch:
				batch = make([]*Command, 0, batchSize)
				return true
			case <-done:
				return false
			}
		}
		for c := range commands {
			batch = append(batch, c)
			if (len(batch) == batchSize || c.Span.End-batch[0].Span.Start > 1<<16) && !send() {
				return
			}
		}
		send()
	}()
	for batch := range batches {
		if slices.ContainsFunc(batch, func(c *Command) bool { return !yield(c) }) {
			return false
		}
	}
	return true
}

// AsArguments reads the whole source as the arguments of a command.
func (s *Source) AsArguments(f *Form) *Command {
	c := &Command{Name: f.Name, Span: Span{0, int32(len(s.Text))}, form: f}
	p := parser{scanner: scannerAt(s.Text, 0, bounded)}
	c.Args, c.Err = p.arguments(f)
	if rest := strings.TrimLeft(s.Text[p.last.End:], " \t\n"); c.Err == nil && strings.HasPrefix(rest, ";") && strings.Trim(rest, "; \t\n") != "" {
		c.Args, c.Err = nil, Errorf(Span{int32(len(s.Text) - len(rest)), c.Span.End}, "only one sequent may stand here")
	}
	return c
}
