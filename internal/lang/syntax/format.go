package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// An Alphabet says how [Grammar.Format] writes symbols.
type Alphabet uint8

// The alphabets.
const (
	AsWritten Alphabet = iota // each symbol stays in ASCII or in Unicode
	ASCII
	Unicode
)

// Format returns the source in canonical layout: a command a line, tactics indented by
// subgoal, keywords in lower case, and one way to space each symbol. Comments stay, and so
// do the line breaks within a command. A source with a syntax error gives only its first.
func (g *Grammar) Format(s *Source, alphabet Alphabet) (string, *Error) {
	f := formatter{Source: s, grammar: g, alphabet: alphabet, names: map[string]bool{}, tactics: map[string]bool{}}
	f.out.Grow(len(s.Text) + len(s.Text)/16)
	for c := range g.Commands(s) {
		switch {
		case c.Err != nil:
			return "", c.Err
		case c.IsCall && f.tactics[c.Name] && c.Misuse != nil:
			return "", c.Misuse
		case c.Args == nil && c.Name != CommentName, c.IsCall && !f.tactics[c.Name] && !f.loads:
			return "", s.NoSuchCommand(c)
		}
		f.command(c)
	}
	return f.out.String(), nil
}

type formatter struct {
	*Source
	grammar       *Grammar
	alphabet      Alphabet
	goals         subgoals
	names         map[string]bool // that the script has defined so far, in lower case
	tactics       map[string]bool
	loads         bool // so it may have any other
	hasParameters bool // the command that is being written
	out           strings.Builder
}

func (f *formatter) command(c *Command) {
	if c.AfterBlank && f.out.Len() > 0 {
		f.out.WriteByte('\n')
	}
	indent := strings.Repeat("  ", f.goals.follow(c))
	f.out.WriteString(indent)
	f.hasParameters = c.hasParameters()
	switch args := c.Args.(type) {
	case nil:
	case *Step:
		f.pieces(args.Pieces, indent+"    ")
	case *DefineTactic:
		f.pieces(args.Pieces, indent+"    ")
	default:
		f.out.WriteString(f.head(c))
		f.arguments(c, indent+"    ")
	}
	if c.Name != CommentName && c.Comment != "" {
		f.out.WriteString("  ")
	}
	f.noteNames(c)
	f.out.WriteString(c.Comment)
	f.out.WriteByte('\n')
}

func (f *formatter) pieces(pieces []Piece, indent string) {
	for i, piece := range pieces {
		if gap := f.Text[pieces[max(i-1, 0)].End:max(piece.Start, pieces[0].End)]; strings.Contains(gap, "\n") {
			f.breakLine([]string{gap}, indent)
		} else if i > 0 && !piece.Glued {
			f.out.WriteByte(' ')
		}
		f.out.WriteString(piece.Text)
		if piece.Command != nil {
			f.out.WriteString(f.head(piece.Command))
			f.arguments(piece.Command, indent)
		}
	}
}

func isASCII(text string) bool { return utf8.RuneCountInString(text) == len(text) }

// head returns the name of a command or, for a tactic, the alias that suits the alphabet.
func (f *formatter) head(c *Command) string {
	if c.form.Aliases == nil {
		return c.Name
	}
	written := f.Slice(c.Head)
	word, _ := headAt(written)
	symbolic := strings.ContainsAny(written, "⊗⊸∀")
	if symbolic && f.alphabet == ASCII {
		return c.Name
	}
	symbolic = symbolic || f.alphabet == Unicode
	names := c.form.names()
	for _, name := range names {
		if symbolic && !isASCII(name) || (!symbolic || isASCII(strings.Join(names, ""))) && strings.EqualFold(name, word) {
			return name
		}
	}
	return c.Name
}

var symbols = map[kind]string{tTensor: "⊗", tTransfer: "⊸", tContract: "⊸⊸", tChoice: "&", tForall: "∀", tTurnstile: "⊢"}

func (f *formatter) arguments(c *Command, indent string) {
	scan := scannerAt(f.Text[:c.Span.End], c.Head.End, bounded|c.form.Shape.traits&startsRaw)
	words := keywordFinder{command: c, choices: f.choices(c)}
	previous, glued := token{Span: c.Head, kind: tWord}, false
	var gaps []string // the line breaks that are still to be written
	for binding := false; ; {
		scan.advance()
		if scan.last.kind == tEnd {
			return
		}
		t := scan.last
		if gap := f.Text[previous.End:t.Start]; strings.Contains(gap, "\n") {
			gaps = append(gaps, gap)
		}
		if len(gaps) > 0 && !binding { // outside parentheses, a command would end among its binders
			f.breakLine(gaps, indent)
			gaps = gaps[:0]
		} else if !glued && !words.opensArguments(previous, t) && !slices.Contains([]kind{tClose, tComma, tColon, tDot, tAt, tPower, tRange}, t.kind) {
			f.out.WriteByte(' ')
		}
		if t.is("forall") && opensBinders(scan) && !words.isName(t) {
			t.kind = tForall
		}
		text := f.spell(t, &words)
		f.out.WriteString(text)
		previous, binding = t, t.kind == tForall || binding && t.kind != tDot
		glued = t.kind == tOpen || t.kind == tAt || t.kind == tPower || t.kind == tRange || t.kind == tBang || text == "∀" && t.kind == tForall
	}
}

func opensBinders(ahead scanner) bool {
	ahead.advance()
	return ahead.last.kind == tVariable
}

func (f *formatter) spell(t token, words *keywordFinder) string {
	switch written := f.Slice(t.Span); {
	case slices.Contains(words.choices, t.Start):
		return strings.ToLower(written)
	case t.kind == tRaw:
		return written
	case t.isQuoted() && !f.hasParameters: // where quotes tell a name from a parameter
		return f.unquotedIfPlain(t)
	case t.kind == tWord:
		return words.canonical(t)
	case t.kind >= tTensor && (f.alphabet == Unicode || f.alphabet == AsWritten && strings.ContainsAny(written, "⊗⨂⊸∀⊢├")):
		return symbols[t.kind]
	case t.kind == tForall:
		return "forall"
	}
	return t.text
}

// unquotedIfPlain drops the quotes of a name that could be nothing else without them.
func (f *formatter) unquotedIfPlain(t token) string {
	bare := token{text: t.ident().Text, kind: tWord}
	if bare.text == "I" || bare.is("forall") || bare.is("exists") || slices.ContainsFunc(keywords, bare.is) || f.grammar.formOf(strings.ToLower(bare.text)) != nil {
		return t.text
	}
	return bare.text
}

// breakLine writes the comments that stood between two tokens, and starts a new line.
func (f *formatter) breakLine(gaps []string, indent string) {
	lead := "  "
	for _, gap := range gaps {
		for line := range strings.Lines(gap) {
			if comment := strings.TrimSpace(line); comment != "" {
				f.out.WriteString(lead + comment)
			}
			lead = "\n" + indent
		}
	}
	f.out.WriteString(lead)
}
