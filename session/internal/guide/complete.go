package guide

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/logic/roles"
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

func (c Completer) names(kind results.Word, entry *command.Entry, before string) []iter.Seq[string] {
	if entry.Offers != 0 && kind != results.FileWord {
		return c.offered(entry)
	}
	named, theorems := c.FormulaNames(), c.TheoremNames()
	if c.Proof != nil && entry.Role != command.Tactic {
		theorems = slices.Values(append(slices.Collect(theorems), c.Proof.Name))
	}
	switch kind {
	case results.AgentWord:
		if entry.Role == command.Tactic {
			return []iter.Seq[string]{c.agentNames()}
		}
		return []iter.Seq[string]{c.agentNames(), slices.Values(c.GroupNames())}
	case results.ResourceWord:
		return []iter.Seq[string]{c.resourceNames()}
	case results.FormulaWord:
		return c.formulaWords(c.variables())
	case results.ExchangeWord:
		return []iter.Seq[string]{c.agentNames(), c.resourceNames(), slices.Values(c.GroupNames())}
	case results.HypothesisWord:
		return []iter.Seq[string]{c.labels(entry, before)}
	case results.TheoremWord:
		return []iter.Seq[string]{theorems}
	case results.DefinedWord:
		return []iter.Seq[string]{named, theorems, c.TacticNames(), slices.Values(c.GroupNames())}
	case results.CommandWord:
		return []iter.Seq[string]{c.commandNames(true)}
	case results.NewNameWord, results.NumberWord, results.FileWord: // no list has them
	}
	return nil
}

// offered returns the kinds of name that an entry asks for itself.
func (c Completer) offered(entry *command.Entry) (kinds []iter.Seq[string]) {
	for offer, names := range map[command.NameKinds]iter.Seq[string]{
		command.Agents: c.agentNames(), command.Resources: c.resourceNames(), command.Formulas: c.FormulaNames(), command.Labels: c.labels(entry, ""),
	} {
		if entry.Offers&offer != 0 {
			kinds = append(kinds, names)
		}
	}
	return kinds
}

// labels yields those of the first goal that fit the command and are not given yet.
func (c Completer) labels(entry *command.Entry, before string) iter.Seq[string] {
	given := strings.Fields(strings.ReplaceAll(before, ",", " "))
	return func(yield func(string) bool) {
		if c.Proof == nil || c.Proof.Open() == 0 {
			return
		}
		goal := c.Proof.Goal(0)
		fitting := map[sequent.Formula]bool{}
		for h := range goal.Fitting(entry.Rule) {
			fitting[h.Formula] = true
		}
		for h := range goal.Counted().Hyps() {
			fits := fitting[h.Formula] || entry.Rule == sequent.Open
			if entry.Fits != nil {
				fits = entry.Fits(h.Formula)
			}
			if fits && !slices.Contains(given, h.Label) && !yield(h.Label) {
				return
			}
		}
	}
}

func (c Completer) agentNames() iter.Seq[string] {
	return c.withVariables(c.mentioned(&c.Agents, sequent.Formula.Agent), sequent.AgentSort)
}

func (c Completer) resourceNames() iter.Seq[string] {
	return c.withVariables(c.mentioned(&c.Resources, sequent.Formula.Resource), sequent.ResourceSort)
}

// mentioned yields the names on a roster or, if none is declared, those in the definitions and the open proof.
func (c Completer) mentioned(r *env.Roster, name func(atom sequent.Formula) sequent.Name) iter.Seq[string] {
	if len(r.Names) > 0 {
		return r.Texts
	}
	var all []sequent.Formula
	for d := range c.Definitions() {
		all = append(all, d.Formula)
	}
	if c.Proof != nil {
		all = append(all, formulas.OfSchema(c.Proof.Stated.Schema())...)
	}
	return func(yield func(string) bool) {
		seen := map[sequent.Name]bool{}
		for atom := range formulas.Places(slices.Compact(all)...) {
			n := name(atom)
			if !n.IsVariable() && !seen[n] && !yield(r.Written(n)) {
				return
			}
			seen[n] = true
		}
	}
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

// people yields the agents that may have a sheet in the theorem of that name, or else in what `show` takes without one.
func (c Completer) people(theorem string) iter.Seq[string] {
	var r roles.Roles
	switch record := c.Theorem(theorem); {
	case record != nil:
		r = record.Roles()
	case c.Proof != nil:
		r = c.Proof.Stated.Roles()
	case c.Latest != nil:
		r = c.Latest.Roles()
	}
	isHelper := func(agent string) bool { return r.IsHelper(sequent.Constant(formulas.Unquoted(agent))) }
	return slices.Values(slices.DeleteFunc(slices.Collect(c.agentNames()), isHelper))
}
