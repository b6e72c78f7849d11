package syntax

import (
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"
)

// An Alphabet says how [Source.Format] writes symbols.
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
func (s *Source) Format(alphabet Alphabet) (string, *Error) {
	f := formatter{Source: s, alphabet: alphabet}
	f.out.Grow(len(s.Text) + len(s.Text)/16)
	for c := range s.Commands() {
		switch {
		case c.Err != nil:
			return "", c.Err
		case c.Args == nil && c.Name != CommentName:
			return "", s.NoSuchCommand(c)
		}
		f.command(c)
	}
	return f.out.String(), nil
}

type formatter struct {
	*Source
	alphabet Alphabet
	goals    subgoals
	out      strings.Builder
}

func (f *formatter) command(c *Command) {
	if c.AfterBlank && f.out.Len() > 0 {
		f.out.WriteByte('\n')
	}
	indent := strings.Repeat("  ", f.goals.follow(c))
	f.out.WriteString(indent)
	if c.Name != CommentName {
		f.out.WriteString(f.head(c))
		if f.arguments(c, indent+"    "); c.Comment != "" {
			f.out.WriteString("  ")
		}
	}
	f.out.WriteString(c.Comment)
	f.out.WriteByte('\n')
}

func isASCII(text string) bool { return utf8.RuneCountInString(text) == len(text) }

// head returns the name of a command or, for a tactic, the alias that suits the alphabet.
func (f *formatter) head(c *Command) string {
	names := formOf(c.Name).names
	if names == c.Name {
		return names
	}
	written := f.Slice(c.Head)
	word, _ := headAt(written)
	symbolic := strings.ContainsAny(written, "⊗⊸∀")
	if symbolic && f.alphabet == ASCII {
		return c.Name
	}
	symbolic = symbolic || f.alphabet == Unicode
	for name := range strings.FieldsSeq(names) {
		if symbolic && !isASCII(name) || (!symbolic || isASCII(names)) && strings.EqualFold(name, word) {
			return name
		}
	}
	return c.Name
}

var symbols = map[kind]string{tTensor: "⊗", tTransfer: "⊸", tContract: "⊸⊸", tForall: "∀", tTurnstile: "⊢"}

func (f *formatter) arguments(c *Command, indent string) {
	scan := scannerAt(f.Text[:c.Span.End], c.Head.End, bounded|formOf(c.Name).traits&startsRaw)
	words := keywordFinder{args: c.Args}
	previous, glued := token{Span: c.Head, kind: tWord}, false
	var gaps []string // the line breaks that are still to be written
	for binding := false; ; {
		if scan.advance(); scan.last.kind == tEnd {
			return
		}
		t := scan.last
		if gap := f.Text[previous.End:t.Start]; strings.Contains(gap, "\n") {
			gaps = append(gaps, gap)
		}
		if len(gaps) > 0 && !binding { // outside parentheses, a command would end among its binders
			f.breakLine(gaps, indent)
			gaps = gaps[:0]
		} else if !glued && !slices.Contains([]kind{tClose, tComma, tColon, tDot, tAt, tPower}, t.kind) {
			f.out.WriteByte(' ')
		}
		if t.is("forall") && opensBinders(scan) && !words.isName(t) {
			t.kind = tForall
		}
		text := f.spell(t, &words)
		f.out.WriteString(text)
		previous, binding = t, t.kind == tForall || binding && t.kind != tDot
		glued = t.kind == tOpen || t.kind == tAt || t.kind == tPower || t.kind == tBang || text == "∀" && t.kind == tForall
	}
}

func opensBinders(ahead scanner) bool {
	ahead.advance()
	return ahead.last.kind == tVariable
}

func (f *formatter) spell(t token, words *keywordFinder) string {
	switch written := f.Slice(t.Span); {
	case t.kind == tRaw:
		return written
	case t.kind == tWord:
		return words.canonical(t)
	case t.kind >= tTensor && (f.alphabet == Unicode || f.alphabet == AsWritten && strings.ContainsAny(written, "⊗⨂⊸∀⊢├")):
		return symbols[t.kind]
	case t.kind == tForall:
		return "forall"
	}
	return t.text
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

var keywords = append([]string{
	"anyone", "but", "nothing", "none", "not", "on", "off", "all", "step", "script", "overwrite", policies,
}, slices.Concat(followers, yesOrNo)...)

// A keywordFinder tells a keyword from a name that is spelled like one, by what the parser made of it.
type keywordFinder struct {
	args  Args
	names map[int32]bool // where they start; filled when a word is first in doubt
}

func (k *keywordFinder) canonical(t token) string {
	if i := slices.IndexFunc(keywords, t.is); i >= 0 && keywords[i] != t.text && !k.isName(t) {
		return keywords[i]
	}
	return t.text
}

func (k *keywordFinder) isName(t token) bool {
	if k.names == nil {
		k.names = map[int32]bool{}
		k.collect(reflect.ValueOf(k.args))
	}
	return k.names[t.Start]
}

func (k *keywordFinder) collect(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		k.collect(v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			k.collect(v.Index(i))
		}
	case reflect.Struct:
		switch part := v.Interface().(type) {
		case Ident:
			k.names[part.Start] = true
		case Name:
			k.names[part.Start] = part.String() != "" // which is `anyone`
		case Term:
			if part.Op == Place {
				k.names[part.N] = true
			}
			if part.Op == Place || part.Op == Reference && part.Name.String() != policies {
				k.names[part.Start] = true
			}
		default:
			for i := range v.NumField() {
				k.collect(v.Field(i))
			}
		}
	}
}
