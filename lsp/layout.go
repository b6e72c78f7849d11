package lsp

import (
	"context"
	"encoding/json"
	"slices"
	"strconv"

	"quid/internal/lang/syntax"
	"quid/session"
)

// looks has, for each class of lexeme that is coloured, its type of token and its kind of symbol.
var looks = [...]struct {
	token  string
	symbol int
}{
	syntax.Keyword:      {token: "keyword"},
	syntax.Operator:     {token: "operator"},
	syntax.Number:       {token: "number"},
	syntax.Path:         {token: "string"},
	syntax.Remark:       {token: "comment"},
	syntax.Variable:     {token: "parameter"},
	syntax.LabelName:    {token: "variable"},
	syntax.ArgumentName: {token: "variable"},
	syntax.AnyName:      {token: "variable"},
	syntax.FormulaName:  {"variable", 14}, // constant
	syntax.TacticName:   {"function", 12}, // function
	syntax.AgentName:    {"type", 19},     // object
	syntax.GroupName:    {"type", 10},     // enum
	syntax.ResourceName: {"property", 7},  // property
	syntax.TheoremName:  {"method", 6},    // method
}

var tokenTypes = []string{"keyword", "operator", "number", "string", "comment", "parameter", "variable", "function", "type", "property", "method"}

func rangeOf(s syntax.Span) session.Range { return session.Range{Start: int(s.Start), End: int(s.End)} }

func (s *server) tokensInRange(_ context.Context, r request) json.RawMessage {
	return encode(semanticTokens{Data: r.tokensIn(r.text.rangeOf(r.Range))})
}

// allTokens gives only what has changed to an editor that has the last ones.
func (s *server) allTokens(_ context.Context, r request) json.RawMessage {
	old, now := r.tokens, semanticTokens{strconv.Itoa(r.serial), r.tokensIn(r.text.rangeOf(nil))}
	r.tokens = now
	if r.PreviousResultID == "" || r.PreviousResultID != old.ResultID {
		return encode(now)
	}
	const size = 5 // numbers for each token
	start, gone, added := 0, old.Data, now.Data
	for min(len(gone), len(added)) > 0 && slices.Equal(gone[:size], added[:size]) {
		start, gone, added = start+size, gone[size:], added[size:]
	}
	for min(len(gone), len(added)) > 0 && slices.Equal(gone[len(gone)-size:], added[len(added)-size:]) {
		gone, added = gone[:len(gone)-size], added[:len(added)-size]
	}
	return encode(tokensDelta{now.ResultID, []tokensEdit{{start, len(gone), added}}})
}

func (b *buffer) tokensIn(within session.Range) []int {
	data := make([]int, 0, len(b.tokens.Data))
	var previous position
	for x := range b.laidOut().Lexemes {
		if x.Class == syntax.Unclassified || int(x.End) <= within.Start || int(x.Start) >= within.End {
			continue
		}
		at, modifiers := b.text.span(rangeOf(x.Span)), 0
		if x.Declares {
			modifiers = 1
		}
		if at.Start.Line != previous.Line {
			previous.Character = 0
		}
		data = append(data, at.Start.Line-previous.Line, at.Start.Character-previous.Character, at.End.Character-at.Start.Character,
			slices.Index(tokenTypes, looks[x.Class].token), modifiers)
		previous = at.Start
	}
	return data
}

func (s *server) symbols(_ context.Context, r request) json.RawMessage {
	symbols := []symbol{}
	for _, h := range r.laidOut().Outline() {
		name, whole := r.text.span(rangeOf(h.Span)), r.text.span(rangeOf(h.Whole))
		entry := symbol{Name: s.renderer.Plain(h.Name), Kind: looks[h.Class].symbol}
		if s.client.TextDocument.DocumentSymbol.IsHierarchical {
			entry.Detail, entry.Range, entry.SelectionRange = h.Command, &whole, &name
		} else {
			entry.Location = &location{r.uri, whole}
		}
		symbols = append(symbols, entry)
	}
	return encode(symbols)
}
