package syntax

import (
	"errors"
	"io"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"quid/sequent"
)

// Args is a pointer to the arguments of a command, of the type that its form names.
type Args any

// A shape reads the arguments of a command. It leaves the parser at tEnd, or panics.
type shape func(*parser, *form) Args

// grammar returns the shape that the struct tags of T describe.
func grammar[T any]() shape {
	build := sync.OnceValue(func() *participle.Parser[T] {
		return participle.MustBuild[T](participle.Lexer(definition{}), participle.CaseInsensitive("Word"))
	})
	return func(p *parser, f *form) Args {
		lex, err := lexer.Upgrade(p.outline())
		if err != nil {
			panic(Errorf(p.last.Span, "%v", err))
		}
		args, err := build().ParseFromLexer(lex)
		if err == nil {
			return args
		}
		at := *lex.Peek()
		if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
			at = unexpected.Unexpected
		}
		panic(f.misuse(p.text, fromParticiple(at)))
	}
}

func noArguments(p *parser, f *form) Args {
	if p.last.kind != tEnd {
		panic(f.misuse(p.text, p.last))
	}
	return &None{}
}

func (f *form) misuse(text string, t token) *Error {
	if habit := habitAt(text, t); habit != nil {
		return habit
	}
	switch {
	case t.kind == tEnd:
		return Errorf(t.Span, "something is missing here; write `%s`", f.usage())
	case f.traits&startsRaw != 0:
		return Errorf(t.Span, "unexpected %s; write `%s`, with quotes round text that has spaces", describe(text, t), f.usage())
	}
	return Errorf(t.Span, "unexpected %s; write `%s`", describe(text, t), f.usage())
}

// outline scans the rest of a command for participle. It leaves out the inside
// of each formula or list, which may have millions of tokens and which the
// hand-written productions read from the text. Participle passes them only
// tokens, so a token's position carries that text and the token's end.
func (p *parser) outline() *tokens {
	list, start := make(tokens, 0, 8), p.last.Span
	var seen [tTurnstile + 1]int
	for joined, hidden := false, false; ; p.advance() {
		t := p.last
		joins := t.kind >= tComma
		// Each of these symbols brings a leaf, so too long a text is refused before it takes memory.
		if seen[t.kind]++; joins && max(seen[tComma]+seen[tTensor]+seen[tTransfer]+seen[tContract]+1, seen[tPower]) > sequent.MaxLeaves {
			panic(TooManyLeaves(start.To(t.Span)))
		}
		if hidden = t.kind != tEnd && (joined || hidden && (joins || t.kind == tClose)); !hidden {
			at := lexer.Position{Offset: int(t.Start), Column: int(t.End)}
			list = append(list, lexer.Token{Type: lexer.TokenType(t.kind), Value: t.text, Pos: at})
		}
		if joined = joins; t.kind == tEnd {
			break
		}
	}
	for i := range list {
		list[i].Pos.Filename = p.text[:p.last.End]
	}
	list[len(list)-1].Type = lexer.EOF
	return &list
}

func fromParticiple(t lexer.Token) token {
	return token{t.Value, Span{int32(t.Pos.Offset), int32(t.Pos.Column)}, kind(max(t.Type, 0))}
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
	return map[string]lexer.TokenType{"EOF": lexer.EOF, "Word": lexer.TokenType(tWord)}
}

func (definition) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("tokens come from the scanner, which alone knows where a command ends")
}
