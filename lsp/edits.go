package lsp

import (
	"context"
	"encoding/json"
	"slices"
	"strings"

	"quid/internal/frontend"
	"quid/internal/lang/syntax"
	"quid/session"
)

func (s *server) completion(_ context.Context, r request) json.RawMessage {
	const most = 1000
	offset := r.offset()
	start, words := r.document.Complete(offset)
	lineStart := r.previousLine() + 1
	replaced := r.text.span(session.Range{Start: max(start, lineStart), End: offset})
	isFirst := strings.Trim(r.text.content[min(lineStart, start):start], " \t-+*") == ""
	list := completionList{IsIncomplete: true, Items: []completionItem{}} // a first letter brings more commands, not fewer
	for _, word := range words[:min(len(words), most)] {
		word = strings.TrimSuffix(word, " ")
		item := completionItem{Label: word, Kind: completesName, TextEdit: textEdit{replaced, word}}
		if command, ok := session.Lookup(word); ok && isFirst {
			item.Kind, item.Detail = completesKeyword, s.renderer.Plain(command.Summary)
		}
		list.Items = append(list.Items, item)
	}
	return encode(list)
}

// The kinds of code action.
const (
	quickFix = "quickfix"
	rewrite  = "refactor.rewrite"
)

func (s *server) codeActions(ctx context.Context, r request) json.RawMessage {
	limit := 2 * s.options.Timeout // a repair takes a search for the answer, and another for the repairs
	if r.Context.TriggerKind == triggeredByCursor {
		limit = 2 * patience
	}
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	actions := []codeAction{}
	for _, fix := range r.document.Fixes(ctx, r.text.rangeOf(r.Range)) {
		action := codeAction{Title: s.renderer.Plain(fix.Title), Kind: quickFix}
		if fix.IsRewrite {
			action.Kind = rewrite
		}
		action.Edit.Changes = map[string][]textEdit{r.uri: {{r.text.span(fix.Range), fix.Text}}}
		includes := func(kind string) bool { return kind == "" || strings.HasPrefix(action.Kind+".", kind+".") }
		if len(r.Context.Only) == 0 || slices.ContainsFunc(r.Context.Only, includes) {
			actions = append(actions, action)
		}
	}
	return encode(actions)
}

// formatting leaves a script with a syntax error alone, as `quid fmt` does. Its diagnostics say why.
func (s *server) formatting(_ context.Context, r request) json.RawMessage {
	old := r.text.content
	formatted, fault := frontend.Grammar().Format(syntax.NewSource(r.path, old), syntax.AsWritten)
	if fault != nil {
		return null
	}
	if starts := r.text.starts; len(starts) > 1 && strings.HasSuffix(old[:starts[1]], "\r\n") {
		formatted = strings.ReplaceAll(formatted, "\n", "\r\n")
	}
	return encode(lineEdits(r.text, newText(formatted)))
}

// lineEdits turns one text into another and keeps the lines at both ends that are the same, so that marks in them stay.
func lineEdits(old, now *text) []textEdit {
	if old.content == now.content {
		return []textEdit{}
	}
	first, oldEnd, nowEnd := 0, len(old.starts), len(now.starts)
	for first < min(oldEnd, nowEnd) && old.line(first) == now.line(first) {
		first++
	}
	for first < min(oldEnd, nowEnd) && old.line(oldEnd-1) == now.line(nowEnd-1) {
		oldEnd, nowEnd = oldEnd-1, nowEnd-1
	}
	replaced := session.Range{Start: old.startOf(first), End: old.startOf(oldEnd)}
	return []textEdit{{old.span(replaced), now.content[now.startOf(first):now.startOf(nowEnd)]}}
}
