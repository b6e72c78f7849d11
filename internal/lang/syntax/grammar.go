package syntax

import (
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"quid/sequent"
)

// A shape reads the arguments of a command. It leaves the parser at tEnd, or panics.
type shape func(*parser, *Form) Args

// A production is the root of a grammar. All commands share this one type for it,
// since a parser for each struct would add a copy of participle's code to the page's download.
type production interface{ args() Args }

// outlined is the outline of a command whose arguments are a T.
type outlined[T any, P ArgsOf[T]] struct {
	Args T `parser:"Text Parameter* @@"`
}

func (o *outlined[T, P]) args() Args { return P(&o.Args) }

// tagged returns the shape that the struct tags of args describe.
func tagged(root production, args reflect.Type) shape {
	build := sync.OnceValue(func() *participle.Parser[production] {
		return participle.MustBuild[production](participle.Lexer(definition{}), participle.CaseInsensitive("Word"), participle.Union(root))
	})
	separators := sync.OnceValue(func() []string { return separatorsOf(args) })
	return func(p *parser, f *Form) Args {
		first := p.last
		lex, err := lexer.Upgrade(p.outline(separators()))
		if err != nil {
			panic(Errorf(p.last.Span, "%v", err))
		}
		text := lex.Peek().Value
		parsed, err := build().ParseFromLexer(lex)
		if err == nil {
			return (*parsed).args()
		}
		at := lexer.Position{Offset: max(lex.Peek().Pos.Offset, int(first.Start))}
		if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
			at = unexpected.Unexpected.Pos
		}
		if at.Offset == int(first.Start) { // which may be raw
			panic(f.misuse(p.text, first))
		}
		scan := scannerAt(text, int32(at.Offset), bounded)
		scan.advance()
		panic(f.misuse(p.text, scan.last))
	}
}

func noArguments(p *parser, f *Form) Args {
	if p.last.kind != tEnd {
		panic(f.misuse(p.text, p.last))
	}
	return &None{}
}

func (f *Form) misuse(text string, t token) *Error {
	if habit := habitAt(text, t); habit != nil {
		return habit
	}
	found := strings.TrimPrefix(describe(text, t), "the ")
	switch {
	case t.kind == tEnd:
		return Errorf(t.Span, "something is missing here; write `%s`", f.usage())
	case f.Shape.traits&startsRaw != 0:
		return Errorf(t.Span, "unexpected %s; write `%s`, with quotes round text that has spaces", found, f.usage())
	}
	return Errorf(t.Span, "unexpected %s; write `%s`", found, f.usage())
}

// outline scans the rest of a command for participle, which needs only how the arguments
// start and what follows each separator. The parts between may have millions of tokens,
// and the hand-written productions read them from the text. So the outline starts with one
// token that spans the text up to the command's end, and each later token lies within it.
// In the body of a definition, its parameters come next.
func (p *parser) outline(separators []string) *tokens {
	const reach, mostSeparators = 8, 10_000
	list, start := make(tokens, 1, reach), p.last.Span
	for _, parameter := range p.parameters {
		list = append(list, lexer.Token{Type: parameterName, Value: parameter.Text, Pos: lexer.Position{Offset: int(parameter.Start)}})
	}
	var seen census
	for joined, hidden, shown := false, false, reach; ; p.advance() {
		t := p.last
		joins := t.kind >= tComma
		seen[t.kind]++
		if (joins || t.kind == tVariable) && seen.pastLimit() {
			panic(TooManyLeaves(start.To(t.Span)))
		}
		if p.depth > MaxDepth {
			panic(Errorf(t.Span, "this is past the limit of 1,000 for nested parentheses"))
		}
		hidden = t.kind != tEnd && (joined || hidden && (joins || t.kind == tClose))
		if !hidden {
			if t.kind == tEnd || t.kind == tColon || t.kind == tWord && slices.ContainsFunc(separators, t.is) {
				shown = reach
			}
			shown--
			if shown >= 0 {
				at := lexer.Position{Offset: int(t.Start)}
				list = append(list, lexer.Token{Type: lexer.TokenType(t.kind), Value: t.text, Pos: at})
			}
		}
		if len(list)-1 > reach*mostSeparators {
			panic(Errorf(t.Span, "this is past the limit of 10,000 for keywords such as `with` in one command"))
		}
		joined = joins
		if t.kind == tEnd {
			break
		}
	}
	list[0] = lexer.Token{Type: wholeText, Value: p.text[:p.last.End]}
	list[len(list)-1].Type = lexer.EOF
	return &list
}

// The types of the tokens that open an outline.
const (
	wholeText = lexer.EOF - 1 - iota
	parameterName
)

// parserAt returns a parser at the token of the outline that participle has come to.
func parserAt(lex *lexer.PeekingLexer, t traits) parser {
	whole, start := lex.Range(0, 1)[0], int32(lex.Peek().Pos.Offset)
	p := parser{scanner: scannerAt(whole.Value, start, bounded|t), start: start}
	for _, parameter := range lex.Range(1, lex.RawCursor()) {
		if parameter.Type != parameterName {
			break
		}
		p.parameters = append(p.parameters, Ident{Text: parameter.Value})
	}
	p.advance()
	return p
}

// separatorsOf returns the keywords that may stand after a part of any length: the usual ones, and those in the tags of a struct.
func separatorsOf(args reflect.Type) []string {
	words := []string{"with", "if", "from", "within", "for", "limit", "as", "times"}
	for field := range args.Fields() {
		for i, piece := range strings.Split(field.Tag.Get("parser"), "'") {
			if isQuoted := i%2 == 1; isQuoted {
				words = append(words, piece)
			}
		}
	}
	return words
}

// A census counts the tokens of a command by kind, so that too long a one is refused before it takes memory.
type census [tTurnstile + 1]int

// leaves is how many there are at least, since each of these symbols brings one.
func (c *census) leaves() int {
	return c[tComma] + c[tTensor] + c[tTransfer] + c[tContract] + c[tChoice] + c[tTurnstile] + 1
}

func (c *census) pastLimit() bool {
	return max(c.leaves(), c[tPower], c[tVariable]-c[tAt]) > sequent.MaxLeaves
}

type tokens []lexer.Token

func (list *tokens) Next() (lexer.Token, error) {
	t := (*list)[0]
	*list = (*list)[1:]
	return t, nil
}

// definition tells participle the kinds of token that the struct tags name.
type definition struct{}

func (definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF, "Word": lexer.TokenType(tWord), "Text": wholeText, "Parameter": parameterName}
}

func (definition) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("tokens come from the scanner, which alone knows where a command ends")
}
