package syntax

import (
	"slices"
	"sort"
	"strings"

	"quid/internal/base/words"
)

// A Layout is what an editor shows of a text without running it: its lexemes and its outline.
// Its spans count in the text as it was written. After a change, it reads only from there on.
type Layout struct {
	Grammar *Grammar

	source   *Source
	commands []laidOut
}

type laidOut struct {
	span    Span
	name    string
	lexemes []Lexeme // with the comments since the command before
	effect  Effect
	isGoal  bool // it opens a proof without a name
	inProof bool // it is a tactic, or may be one of the user's
	after   Cursor
	walked  anchor // its end, in both texts

	variables map[string]bool // of the proof that is open after it
}

// Set makes text the one that is laid out.
func (l *Layout) Set(text string) {
	source := NewSource("", text)
	if l.source != nil {
		shared := int32(SharedPrefix(l.source, source))
		kept := sort.Search(len(l.commands), func(i int) bool { return l.commands[i].span.End > shared })
		l.commands = slices.Delete(l.commands, max(kept-Unsettled, 0), len(l.commands))
	}
	l.source = source
	for {
		last := l.last()
		c, after := l.Grammar.Next(source, last.after)
		if c == nil {
			return
		}
		w := walker{source, last.walked}
		lexemes := w.withComments(source.Lexemes(c), c.Span.End)
		first := slices.IndexFunc(lexemes, func(x Lexeme) bool { return x.Class != Remark })
		span := Span{lexemes[first].Start, w.to(c.Span.End)}
		next := laidOut{span, strings.Clone(c.Name), lexemes, c.Effect(), c.OpensProof() && takes[*Goal](c.form), c.form == nil || c.isTactic(), after, w.at, last.variables}
		next.markVariables(c)
		l.commands = append(l.commands, next)
	}
}

// markVariables gives the variables of a general theorem their class in its tactics too.
func (l *laidOut) markVariables(c *Command) {
	if c.OpensProof() || c.EndsProof() {
		l.variables = nil
	}
	if variables := c.Variables(); variables != nil && c.OpensProof() {
		l.variables = map[string]bool{}
		for _, v := range variables {
			l.variables[v.Name] = true
		}
	}
	for i, x := range l.lexemes {
		if l.inProof && l.variables[x.Name] && x.MayBeVariable() {
			l.lexemes[i].Class = Variable
		}
	}
}

func (l *Layout) last() laidOut {
	if len(l.commands) == 0 {
		return laidOut{}
	}
	return l.commands[len(l.commands)-1]
}

// A walker goes through the clean and the written text together, forwards.
type walker struct {
	*Source
	at anchor
}

func (w *walker) to(offset int32) int32 {
	if w.original == "" {
		w.at = anchor{offset, offset}
	} else {
		w.at = w.advance(w.at, offset)
	}
	return w.at.original
}

func (w *walker) written(span Span) Span {
	w.to(span.Start)
	if w.original != "" {
		w.at = w.skipRemoved(w.at)
	}
	start := w.at.original
	return Span{start, w.to(span.End)}
}

// withComments returns some lexemes as they were written, with the comments among them and up to an offset.
func (w *walker) withComments(lexemes []Lexeme, end int32) (all []Lexeme) {
	commentsUpTo := func(end int32) {
		for w.at.clean < end {
			n := strings.IndexByte(w.Text[w.at.clean:end], '#')
			if n < 0 {
				return
			}
			start := int(w.at.clean) + n
			all = append(all, Lexeme{Span: w.written(Span{int32(start), int32(lineEnd(w.Text, start))}), Class: Remark})
		}
	}
	for _, x := range lexemes {
		commentsUpTo(x.Start)
		x.Span, x.Name = w.written(x.Span), strings.Clone(x.Name) // so that it does not keep an old text
		all = append(all, x)
	}
	commentsUpTo(end)
	return all
}

// Lexemes yields those of the text in order, comments included.
func (l *Layout) Lexemes(yield func(Lexeme) bool) {
	stops := func(x Lexeme) bool { return !yield(x) }
	for _, c := range l.commands {
		if slices.ContainsFunc(c.lexemes, stops) {
			return
		}
	}
	w := walker{l.source, l.last().walked}
	_ = slices.ContainsFunc(w.withComments(nil, int32(len(w.Text))), stops)
}

// A Heading is an entry of an outline.
type Heading struct {
	Lexeme         // the name, or the word `goal` with the sequent for a name
	Command string // that declares it
	Whole   Span   // a theorem's goes on to the end of its proof
}

// Outline returns all that the text declares or sets out to prove, in order.
func (l *Layout) Outline() (headings []Heading) {
	open := -1
	for _, c := range l.commands {
		count, opens, ends := len(headings), c.effect == OpensProof, c.effect.Is(FinishesProof, AbandonsProof)
		for _, x := range c.lexemes {
			switch {
			case x.Declares && (x.Class == AgentName || x.Class == ResourceName):
				headings = append(headings, Heading{x, c.name, x.Span})
			case x.Declares:
				headings = append(headings, Heading{x, c.name, c.span})
			case c.isGoal && x.Start == c.span.Start:
				text := words.Shorten(l.source.Written()[c.span.Start:c.span.End], 60)
				x.Class, x.Name = TheoremName, strings.Join(strings.Fields(text), " ")
				headings = append(headings, Heading{x, c.name, c.span})
			}
		}
		switch {
		case opens && len(headings) > count:
			open = count
		case opens:
			open = -1
		case open >= 0 && (ends || c.inProof):
			headings[open].Whole.End = c.span.End
			if ends {
				open = -1
			}
		}
	}
	return headings
}
