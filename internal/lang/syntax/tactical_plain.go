package syntax

import (
	"slices"
	"strings"
)

// plain reads a tactic of the table, as a part of a compound one.
func (p *tacticParser) plain(f *Form, head Span) *Tactic {
	scan, _ := p.extent(f, head)
	c := &Command{Name: f.Name, Head: head, Span: head.To(scan.last.Span), form: f}
	t := &Tactic{Span: c.Span, Command: c}
	p.take(c.Span, "")
	p.pieces[len(p.pieces)-1].Command, p.hanging = c, scan.hanging

	p.signature.noteAll(p.text[:t.End], head.End, false)
	arguments := parser{scanner: scannerAt(p.text[:t.End], head.End, bounded), parameters: p.signature.Parameters}
	var err *Error
	c.Args, err = arguments.arguments(f)
	if err != nil {
		panic(err)
	}
	return t
}

// extent returns a scanner whose last token is that of a plain tactic's arguments, and whether a joiner follows them.
func (p *tacticParser) extent(f *Form, head Span) (last scanner, isJoined bool) {
	scan := p.grammar.scannerAt(p.text, head.End)
	// Where an argument may start, a joiner could be a label, as it always was before there were tacticals.
	mayBeName, ownsAs := f.Shape.traits&hasNames != 0, slices.Contains(f.Keywords, "as")
	mustBeName := mayBeName && !strings.HasPrefix(f.Arguments, "[")
	for {
		last = scan
		scan.advance()
		t := scan.last
		last.hanging = scan.hanging
		switch {
		case t.kind == tEnd, scan.depth < 0:
			return last, false
		case scan.depth > 0, mustBeName, !slices.ContainsFunc(joiners, t.is):
		case ownsAs && t.is("as"):
			ownsAs, mustBeName = false, true
			continue
		case !mayBeName || p.isJoiner(t):
			return last, true
		}
		isWith := t.is("with") && !mustBeName && (!mayBeName || p.precedesAgents(t))
		mustBeName, mayBeName = t.kind >= tColon || isWith, mayBeName && t.kind == tNumber
	}
}

// precedesAgents tells the keyword `with` from a label of that name.
func (p *tacticParser) precedesAgents(with token) bool {
	after := tacticParser{grammar: p.grammar, text: p.text, end: with.End}
	next := after.peek(false)
	return next.kind == tVariable || next.kind == tNumber || next.kind == tWord && !next.is("with")
}

// isJoiner reports whether a word that could be a label is the keyword. It is if a tactic or a name follows
// it on its line. At the end of the line it is, unless the script has given a hypothesis that name.
func (p *tacticParser) isJoiner(t token) bool {
	after := tacticParser{grammar: p.grammar, text: p.text, end: t.End}
	next := after.peek(false)
	if next.kind == tEnd {
		rest := p.text[int(t.End)+blanksAt(p.text[t.End:]):]
		return !t.is("as") && !strings.HasPrefix(rest, ";") && !p.isName(t.text)
	}
	if next.kind == tWord {
		return !next.is("with") && !slices.ContainsFunc(joiners, next.is) && (p.grammar.formOf(p.head(next).Text) != nil || !p.isName(t.text))
	}
	return next.kind == tOpen || p.grammar.formOf(p.head(next).Text) != nil
}
