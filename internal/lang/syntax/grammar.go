package syntax

import (
	"errors"
	"io"
	"slices"
	"strings"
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
	found := strings.TrimPrefix(describe(text, t), "the ")
	switch {
	case t.kind == tEnd:
		return Errorf(t.Span, "something is missing here; write `%s`", f.usage())
	case f.traits&startsRaw != 0:
		return Errorf(t.Span, "unexpected %s; write `%s`, with quotes round text that has spaces", found, f.usage())
	}
	return Errorf(t.Span, "unexpected %s; write `%s`", found, f.usage())
}

// outline scans the rest of a command for participle, which needs only how the arguments
// start and what follows each separator. The parts between may have millions of tokens,
// and the hand-written productions read them from the text. Participle passes those only
// tokens, so a token's position carries that text, the token's end, and the room for terms.
func (p *parser) outline() *tokens {
	const reach, mostSeparators = 8, 10_000
	list, start := make(tokens, 0, reach), p.last.Span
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
				at := lexer.Position{Offset: int(t.Start), Column: int(t.End)}
				list = append(list, lexer.Token{Type: lexer.TokenType(t.kind), Value: t.text, Pos: at})
			}
		}
		if len(list) > reach*mostSeparators {
			panic(Errorf(t.Span, "this is past the limit of 10,000 for keywords such as `with` in one command"))
		}
		joined = joins
		if t.kind == tEnd {
			break
		}
	}
	for i := range list {
		list[i].Pos.Filename, list[i].Pos.Line = p.text[:p.last.End], seen.terms()
	}
	list[len(list)-1].Type = lexer.EOF
	return &list
}

// separators are the keywords that stand after a part of any length.
var separators = []string{"with", "if", "from", "within", "for", "limit", "as", "times"}

// A census counts the tokens of a command by kind, so that too long a one is refused before it takes memory.
type census [tTurnstile + 1]int

// leaves is how many there are at least, since each of these symbols brings one.
func (c *census) leaves() int {
	return c[tComma] + c[tTensor] + c[tTransfer] + c[tContract] + c[tChoice] + c[tTurnstile] + 1
}

func (c *census) pastLimit() bool {
	return max(c.leaves(), c[tPower], c[tVariable]-c[tAt]) > sequent.MaxLeaves
}

// terms is about how many the formulas have. Room for them spares a long list the copies of growing.
func (c *census) terms() int {
	return c.leaves() + c[tTransfer] + c[tContract] + c[tPower] + min(c[tBang], c.leaves()) + min(c[tTensor], c[tOpen]+c[tComma]+2*c[tContract]+2)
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
