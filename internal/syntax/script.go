package syntax

import (
	"iter"
	"strings"
)

// CommentName is the Name of a Command that is only a comment.
const CommentName = "#"

// A Command is one command of a script, or a comment on a line of its own.
type Command struct {
	Name string // in lower case, and never an alias. If the word is no command, Args and Err are nil
	Head Span   // the first word
	Span Span   // all of it, without Comment
	Args Args
	Err  *Error // why Args is nil

	Comment    string // what follows on the line, from "#" on
	AfterBlank bool   // an empty line stands before it
	Unfinished bool   // the text ends while the command is plainly unfinished
}

// Label returns the name that follows the first word of a command of the source,
// even if the rest is in error. It is "" if there is none.
func (s *Source) Label(c *Command) string {
	scan := scannerAt(s.Text[:c.Span.End], c.Head.End, bounded)
	if scan.advance(); scan.last.kind != tWord {
		return ""
	}
	return scan.last.text
}

// Unfinished reports whether the last command of text goes on over the next line.
func Unfinished(text string) (unfinished bool) {
	for c := range NewSource("", text).Commands() {
		unfinished = c.Unfinished
	}
	return unfinished
}

// Commands yields the commands of the source in order. One in error does not stop the others.
func (s *Source) Commands() iter.Seq[*Command] {
	const worthAGoroutine = 32 << 10
	if len(s.Text) < worthAGoroutine {
		return s.commands
	}
	return s.readAhead
}

// readAhead parses on another core, a bounded number of commands ahead of its caller.
func (s *Source) readAhead(yield func(*Command) bool) {
	const batchSize = 256
	batches, done := make(chan []*Command, 8), make(chan struct{})
	defer close(done)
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
		for c := range s.commands {
			if batch = append(batch, c); (len(batch) == batchSize || c.Span.End-batch[0].Span.Start > 1<<16) && !send() {
				return
			}
		}
		send()
	}()
	for batch := range batches {
		for _, c := range batch {
			if !yield(c) {
				return
			}
		}
	}
}

func (s *Source) commands(yield func(*Command) bool) {
	var p parser
	for at, lineEnds, text := 0, 0, s.Text; ; {
		if at += blanksAt(text[at:]); at == len(text) {
			return
		}
		if text[at] == '\n' {
			lineEnds++
		}
		if text[at] == '\n' || text[at] == ';' {
			at++
			continue
		}
		c := &Command{Name: CommentName, Span: Span{int32(at), int32(at)}, AfterBlank: lineEnds > 1}
		if text[at] != '#' {
			p.command(text, c)
		}
		at, lineEnds = int(c.Span.End), 0
		for at += blanksAt(text[at:]); at < len(text) && text[at] == ';'; at += blanksAt(text[at:]) {
			at++
		}
		if at < len(text) && text[at] == '#' {
			c.Comment = strings.TrimSpace(text[at:lineEnd(text, at)])
			at = lineEnd(text, at)
		}
		if !yield(c) {
			return
		}
	}
}

// command fills in c, whose span so far is only its start.
func (p *parser) command(text string, c *Command) {
	word, size := headAt(text[c.Span.Start:])
	c.Name, c.Head = word, Span{c.Span.Start, c.Span.Start + int32(size)}
	*p = parser{scanner: scannerAt(text, c.Head.End, 0)}
	if f := formOf(word); f != nil {
		c.Name, p.traits = f.name(), f.traits
		c.Args, c.Err = p.arguments(f)
	} else if k, plain, n := tokenAt(text[c.Head.Start:]); k != tWord {
		c.Err = habitAt(text, token{plain, Span{c.Head.Start, c.Head.Start + int32(n)}, k})
	}
	p.skipRest()
	c.Span.End, c.Unfinished = p.last.End, p.hanging
}

func (p *parser) arguments(f *form) (args Args, err *Error) {
	defer func() {
		if cause := recover(); cause != nil {
			var ours bool
			if err, ours = cause.(*Error); !ours {
				panic(cause)
			}
		}
	}()
	p.advance()
	return f.shape(p, f), nil
}

// AsArguments reads the whole source as the arguments of the command with that name.
func (s *Source) AsArguments(name string) *Command {
	c := &Command{Name: name, Span: Span{0, int32(len(s.Text))}}
	p := parser{scanner: scannerAt(s.Text, 0, bounded)}
	c.Args, c.Err = p.arguments(formOf(name))
	if rest := strings.TrimLeft(s.Text[p.last.End:], " \t\n"); c.Err == nil && strings.HasPrefix(rest, ";") && strings.Trim(rest, "; \t\n") != "" {
		c.Args, c.Err = nil, Errorf(Span{int32(len(s.Text) - len(rest)), c.Span.End}, "only one sequent may stand here")
	}
	return c
}
