package guide

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/command"
	"quid/session/internal/env"
)

// A Completer completes the commands of one session.
type Completer struct {
	*env.Env
	Table command.Table
}

// Complete returns the words that may stand at the end of an unfinished command, in place of text[start:].
// A word that nothing more can follow directly ends in a space.
func (c Completer) Complete(text string) (start int, words []string) {
	statement := text
	for end := 0; end >= 0; end = syntax.IndexOutsideQuotes(statement, ";") {
		statement = strings.TrimLeftFunc(strings.TrimPrefix(statement[end:], ";"), unicode.IsSpace)
	}
	statement = strings.ReplaceAll(statement, "\n", " ")
	if c.startsTactic(statement) {
		if part := lastPart(statement); part != statement {
			return c.completePart(text, part)
		}
	}
	return c.completeCommand(text, statement)
}

// completeCommand is Complete for a text that ends in one plain command.
func (c Completer) completeCommand(text, statement string) (start int, words []string) {
	head, arguments, hasArguments := strings.Cut(statement, " ")
	entry := c.Table.Lookup(head)
	switch {
	case !hasArguments:
		return len(text) - len(head), matching(head, ended(c.commandNames(head != ""), " "))
	case entry == nil:
		return len(text), nil
	case entry.Effect == syntax.Asserts:
		rest := strings.TrimPrefix(strings.TrimLeft(arguments, " "), "not ")
		start, words = c.Complete(rest)
		if strings.Contains(rest, " ") {
			return len(text) - len(rest) + start, words
		}
		return len(text) - len(rest), matching(rest, ended(slices.Values(slices.Concat(c.Table.Grammar.YesOrNo(), entry.Keywords)), " "))
	}
	arguments = strings.TrimLeft(arguments, " ")
	if slices.Index(entry.Takes, results.FileWord) == 0 && isUnfinishedPath(arguments) {
		return len(text) - len(arguments), c.completePath(arguments, entry)
	}
	before := strings.TrimRightFunc(arguments, func(r rune) bool {
		return isInName(r) || r == '-' && entry.Role != command.Tactic && !slices.Contains(entry.Takes, results.FormulaWord)
	})
	if strings.Count(arguments, `"`)%2 == 1 { // a name in quotes has been begun
		before = arguments[:strings.LastIndexByte(arguments, '"')]
	}
	return len(text) - len(arguments) + len(before), matching(arguments[len(before):], c.arguments(entry, before)...)
}

// commandNames yields the commands that make sense now or, for one who has begun a word, all of them.
func (c Completer) commandNames(all bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for e := range c.Table.All() {
			fits := e.Role == command.Tactic == (c.Proof != nil) || e.Role == command.Display || e.Effect == syntax.Undoes
			if (all || fits) && !yield(e.Name) {
				return
			}
		}
	}
}

// arguments returns the kinds of word that may follow those arguments of a command.
func (c Completer) arguments(entry *command.Entry, before string) []iter.Seq[string] {
	keywords := ended(slices.Values(entry.Keywords), " ")
	if entry.Role == command.Theorem && entry.Effect.Is(syntax.OpensProof, syntax.Refutes) {
		if kinds, hasVariables := c.inStatement(entry, before); hasVariables {
			return kinds
		}
	}
	if strings.HasSuffix(before, "@") {
		return []iter.Seq[string]{c.agentNames()}
	}
	if c.isAmongArguments(before) {
		return []iter.Seq[string]{c.FormulaNames(), c.agentNames(), c.resourceNames()}
	}
	if entry.Has(command.UsesLemma) {
		return c.inApplication(entry, before)
	}
	if len(entry.Takes) == 0 {
		return []iter.Seq[string]{keywords}
	}
	kind, given := entry.Takes[0], strings.Fields(before)
	if len(given) > 0 && strings.EqualFold(given[len(given)-1], entry.AgentAfter) {
		return []iter.Seq[string]{c.people(given[0])}
	}
	if rest := restOfKeywords(entry, given); rest != nil {
		return []iter.Seq[string]{ended(slices.Values(rest), " ")}
	}
	if slices.Contains(given, "with") || len(given) > 0 && entry.Role != command.Tactic {
		kind = entry.Takes[len(entry.Takes)-1]
		if colon := strings.Contains(entry.Arguments, ":"); colon && !strings.Contains(before, ":") {
			kind = results.AgentWord
			if len(given) == 1 && entry.Takes[0] == results.NewNameWord {
				return []iter.Seq[string]{keywords}
			}
		}
	}
	switch {
	case kind == results.NewNameWord:
		return nil
	case kind == results.HypothesisWord && len(given) == 0 && entry.Rule != sequent.TensorRight,
		kind == results.HypothesisWord && strings.HasSuffix(strings.TrimSpace(before), ","),
		entry.Role == command.Tactic && slices.Contains(given, "with"):
		return c.names(kind, entry, before)
	case kind == results.HypothesisWord && len(given) > 0 && strings.Trim(before, "0123456789 ") != "":
		return []iter.Seq[string]{keywords}
	}
	return append(c.names(kind, entry, before), keywords)
}

// isAmongArguments reports whether the innermost open parenthesis of a text follows the name of a formula with parameters.
func (c Completer) isAmongArguments(text string) bool {
	var open []int
	for at := 0; ; at++ {
		next := syntax.IndexOutsideQuotes(text[at:], "()")
		if next < 0 {
			break
		}
		at += next
		if text[at] == '(' {
			open = append(open, at)
		} else if len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
	if len(open) == 0 {
		return false
	}
	head := strings.TrimSpace(text[:open[len(open)-1]])
	d := c.Definition(head[len(strings.TrimRightFunc(head, isInName)):])
	return d != nil && d.Template != nil
}

func isInName(r rune) bool {
	return unicode.In(r, unicode.L, unicode.M, unicode.Nd) || r == '_' || r == '\''
}

// restOfKeywords returns the only words that can follow, if the last one given begins a phrase or ends the list of `with`.
func restOfKeywords(entry *command.Entry, given []string) (rest []string) {
	if len(given) == 0 {
		return nil
	}
	last := given[len(given)-1]
	for _, keyword := range entry.Keywords {
		if second, begins := strings.CutPrefix(keyword, last+" "); begins {
			rest = append(rest, second)
		}
	}
	listIsOver := slices.Contains(given[:len(given)-1], "with") && !strings.ContainsAny(last[len(last)-1:], ",=*(") && !slices.Contains(given, "times")
	if listIsOver && entry.Rule != sequent.Cut && slices.Contains(entry.Keywords, "times") {
		rest = append(rest, "times")
	}
	return rest
}

func ended(words iter.Seq[string], end string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for word := range words {
			if !yield(word + end) {
				return
			}
		}
	}
}

// matching returns, in order, the words that start with the prefix or, if there is none, do so in another case.
func matching(prefix string, kinds ...iter.Seq[string]) []string {
	prefix = norm.NFC.String(prefix)
	var exact, loose []string
	for _, words := range kinds {
		for word := range words {
			if strings.HasPrefix(word, prefix) || prefix != "" && strings.HasPrefix(word, `"`+prefix) {
				exact = append(exact, word)
			} else if len(word) >= len(prefix) && strings.EqualFold(word[:len(prefix)], prefix) {
				loose = append(loose, word)
			}
		}
	}
	if exact == nil {
		exact = loose
	}
	slices.Sort(exact)
	return slices.CompactFunc(exact, func(a, b string) bool { return a == strings.TrimSpace(b) || b == strings.TrimSpace(a) || a == b })
}
