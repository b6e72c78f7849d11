package syntax

import (
	"slices"
	"strings"
)

// A reader cuts a source into commands.
type reader struct {
	*Source
	grammar *Grammar
	parser  parser
	ask     func(word string) bool // whether the session has given a word another meaning; may be nil
	joiners []string               // the words to which the text itself has given one
}

func (r *reader) isName(word string) bool {
	return slices.Contains(r.joiners, word) || r.ask != nil && r.ask(word)
}

// read yields the commands from an offset on.
func (r *reader) read(at int, afterBlank bool, yield func(*Command) bool) {
	if r.grammar != nil {
		own := *r.grammar
		own.isTaken, r.grammar = r.isName, &own
	}
	for lineEnds, text := 0, r.Text; ; {
		at += blanksAt(text[at:])
		if at == len(text) {
			return
		}
		if text[at] == '\n' {
			lineEnds++
		}
		if text[at] == '\n' || text[at] == ';' {
			at++
			continue
		}
		c := &Command{Name: CommentName, Span: Span{int32(at), int32(at)}, AfterBlank: lineEnds > 1 || afterBlank}
		if text[at] != '#' {
			r.command(c)
		}
		at, lineEnds, afterBlank = int(c.Span.End), 0, false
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
func (r *reader) command(c *Command) {
	text, p := r.Text[c.Span.Start:], &r.parser
	word, size := headAt(text)
	c.Name, c.Head = word, Span{c.Span.Start, c.Span.Start + int32(size)}
	f := r.grammar.formOf(word)
	if f != nil {
		c.Name, c.form = f.Name, f
	}
	if r.tactical(c, f) {
		r.noteTactic(c)
		return
	}
	*p = parser{scanner: r.grammar.scannerAt(r.Text, c.Head.End)}
	if f != nil {
		p.traits = f.Shape.traits
		c.Args, c.Err = p.arguments(f)
	} else if k, plain, n := tokenAt(text); k != tWord {
		c.Err = habitAt(r.Text, token{plain, Span{c.Head.Start, c.Head.Start + int32(n)}, k})
	}
	p.skipRest()
	c.Span.End, c.Unfinished = p.last.End, p.hanging
	r.noteName(c)
}

// noteName keeps the name of a formula that c declares, if that is spelled like a joiner.
func (r *reader) noteName(c *Command) {
	if _, declares := c.Args.(Declaration); !declares {
		return
	}
	name := r.Label(c)
	if len(name) > len("then") || !IsReserved(name) || slices.Contains(r.joiners, name) {
		return
	}
	if slices.ContainsFunc(c.Declared(), func(x Lexeme) bool { return x.Class == FormulaName }) {
		r.joiners = append(r.joiners, name)
	}
}

// noteTactic keeps the name of a tactic that c defines, if a command yields that name and no session will say so.
func (r *reader) noteTactic(c *Command) {
	if d, defines := c.Args.(*DefineTactic); defines && r.ask == nil && r.grammar.formOf(d.Name.Text) != nil {
		r.joiners = append(r.joiners, d.Name.Text)
	}
}

// tactical reads c if it is a compound tactic, a call of a user's tactic or a definition of one, and reports whether it was.
func (r *reader) tactical(c *Command, f *Form) bool {
	if f != nil && f.Shape.read != nil && !f.IsTactic {
		return false
	}
	text := r.Text[c.Span.Start:]
	p := tacticParser{grammar: r.grammar, text: r.Text, end: c.Span.Start, isName: r.isName}
	switch mark, size := bulletAt(text); {
	case mark != "":
		c.Name, c.form, c.Head.End = StepName, nil, c.Head.Start+int32(size)
	case isSelector(text), text[0] == '(' && !strings.HasPrefix(text, "(*") || strings.HasPrefix(text, "(*-"):
		c.Name, c.form = StepName, nil
	case f == nil:
		if k, _, _ := tokenAt(text); k != tWord {
			return false
		}
		c.IsCall = true
	case f.Shape.read != nil:
		if _, isJoined := p.extent(f, c.Head); !isJoined {
			return false
		}
	}
	c.Args, c.Err = guarded(func() Args {
		if c.Effect() == DefinesTactic {
			return p.definition()
		}
		return p.step()
	})
	if c.IsCall && c.Err != nil {
		c.Misuse, c.Err = c.Err, nil
		if !p.hanging {
			return false
		}
	}
	c.Span.End, c.Unfinished = max(p.end, c.Head.End), p.hanging
	if c.Err != nil && !p.hanging {
		rest := r.grammar.scannerAt(r.Text, max(c.Span.End, c.Err.Span.End))
		rest.skipRest()
		c.Span.End = rest.last.End
	}
	return true
}

func (p *parser) arguments(f *Form) (Args, *Error) {
	return guarded(func() Args {
		p.advance()
		return f.Shape.read(p, f)
	})
}

// guarded returns the error by which a production has given up.
func guarded(production func() Args) (args Args, err *Error) {
	defer func() {
		if cause := recover(); cause != nil {
			var ours bool
			err, ours = cause.(*Error)
			if !ours {
				panic(cause)
			}
		}
	}()
	return production(), nil
}
