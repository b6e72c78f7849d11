package session

import (
	"iter"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"quid/sequent"
)

// Complete returns the words that may stand at the end of an unfinished command, in place of text[start:].
// A word that nothing more can follow directly ends in a space.
func (s *Session) Complete(text string) (start int, words []string) {
	statement := strings.TrimLeftFunc(text[strings.LastIndex(text, ";")+1:], unicode.IsSpace)
	head, arguments, hasArguments := strings.Cut(strings.ReplaceAll(statement, "\n", " "), " ")
	command, known := Lookup(head)
	switch {
	case !hasArguments:
		return len(text) - len(head), matching(head, ended(s.commandNames(head != ""), " "))
	case !known:
		return len(text), nil
	case command.Name == "assert":
		rest := strings.TrimPrefix(strings.TrimLeft(arguments, " "), "not ")
		if start, words = s.Complete(rest); strings.Contains(rest, " ") {
			return len(text) - len(rest) + start, words
		}
		return len(text) - len(rest), matching(rest, ended(slices.Values(assertable(command)), " "))
	}
	arguments = strings.TrimLeft(arguments, " ")
	if slices.Index(command.Takes, FileWord) == 0 && isUnfinishedPath(arguments) {
		return len(text) - len(arguments), completePath(arguments, command)
	}
	before := strings.TrimRightFunc(arguments, func(r rune) bool {
		return unicode.In(r, unicode.L, unicode.M, unicode.Nd) || r == '_' || r == '\'' || r == '-' && command.role != tactic && !command.hasFormulas()
	})
	return len(text) - len(arguments) + len(before), matching(arguments[len(before):], s.arguments(command, before)...)
}

func (c Command) hasFormulas() bool { return slices.Contains(c.Takes, FormulaWord) }

func assertable(assert Command) []string {
	return append([]string{"not", "agreement", "accepts", "perform", "deal", "sound", "complete", "rational", "pareto"}, assert.Keywords...)
}

// commandNames yields the commands that make sense now or, for one who has begun a word, all of them.
func (s *Session) commandNames(all bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, c := range table {
			fits := c.role == tactic == (s.proof != nil) || c.role == display || c.Name == "undo"
			if (all || fits) && !yield(c.Name) {
				return
			}
		}
	}
}

// arguments returns the kinds of word that may follow those arguments of a command.
func (s *Session) arguments(command Command, before string) []iter.Seq[string] {
	keywords := ended(slices.Values(command.Keywords), " ")
	if strings.HasSuffix(before, "@") {
		return []iter.Seq[string]{s.agentNames()}
	}
	if len(command.Takes) == 0 {
		return []iter.Seq[string]{keywords}
	}
	kind, given := command.Takes[0], strings.Fields(before)
	if slices.Contains(given, "with") || len(given) > 0 && command.role != tactic {
		kind = command.Takes[len(command.Takes)-1]
		if colon := strings.Contains(command.Arguments, ":"); colon && !strings.Contains(before, ":") {
			if kind = AgentWord; len(given) == 1 && command.Takes[0] == NewNameWord {
				return []iter.Seq[string]{keywords}
			}
		}
	}
	switch {
	case kind == NewNameWord:
		return nil
	case kind == HypothesisWord && len(given) == 0 && command.Rule != sequent.TensorRight,
		kind == HypothesisWord && strings.HasSuffix(strings.TrimSpace(before), ","),
		command.role == tactic && slices.Contains(given, "with"):
		return s.names(kind, command, before)
	case kind == HypothesisWord && len(given) > 0 && strings.Trim(before, "0123456789 ") != "":
		return []iter.Seq[string]{keywords}
	}
	return append(s.names(kind, command, before), keywords)
}

func (s *Session) names(kind Word, command Command, before string) []iter.Seq[string] {
	formulas, theorems := maps.Keys(s.formulas.byName), maps.Keys(s.theorems)
	if s.proof != nil && command.role != tactic {
		theorems = slices.Values(append(slices.Collect(theorems), s.proof.name))
	}
	switch kind {
	case AgentWord:
		return []iter.Seq[string]{s.agentNames()}
	case ResourceWord:
		return []iter.Seq[string]{s.resourceNames()}
	case FormulaWord:
		if command.Name == "goals" {
			return []iter.Seq[string]{s.labels(command, ""), s.agentNames(), s.resourceNames()}
		}
		return []iter.Seq[string]{formulas, ended(s.resourceNames(), "@")}
	case ExchangeWord:
		return []iter.Seq[string]{s.agentNames(), s.resourceNames()}
	case HypothesisWord:
		return []iter.Seq[string]{s.labels(command, before)}
	case TheoremWord:
		return []iter.Seq[string]{theorems}
	case DefinedWord:
		return []iter.Seq[string]{formulas, theorems}
	case CommandWord:
		return []iter.Seq[string]{s.commandNames(true)}
	}
	return nil
}

// labels yields those of the first goal that fit the command and are not given yet.
func (s *Session) labels(command Command, before string) iter.Seq[string] {
	given := strings.Fields(strings.ReplaceAll(before, ",", " "))
	return func(yield func(string) bool) {
		if s.proof == nil || s.proof.Open() == 0 {
			return
		}
		goal := s.proof.Goal(0)
		fitting := map[sequent.Formula]bool{}
		for h := range goal.Fitting(command.Rule) {
			fitting[h.Formula] = true
		}
		for h := range goal.Hyps() {
			fits := fitting[h.Formula] || command.Rule == sequent.Open && (command.Name != "take" || h.Formula.Is(sequent.Reusable))
			if fits && !slices.Contains(given, h.Label) && !yield(h.Label) {
				return
			}
		}
	}
}

func (s *Session) agentNames() iter.Seq[string] {
	return s.mentioned(&s.agents, sequent.Formula.Agent)
}

func (s *Session) resourceNames() iter.Seq[string] {
	return s.mentioned(&s.resources, sequent.Formula.Resource)
}

// mentioned yields the names on a roster or, if none is declared, those in the definitions and the open proof.
func (s *Session) mentioned(r *roster, name func(atom sequent.Formula) sequent.Name) iter.Seq[string] {
	if len(r.names) > 0 {
		return r.texts
	}
	var formulas []sequent.Formula
	for _, d := range s.formulas.byName {
		formulas = append(formulas, d.Formula)
	}
	if s.proof != nil {
		formulas = append(append(formulas, s.proof.sequent.Hyps...), s.proof.sequent.Goal)
	}
	return func(yield func(string) bool) {
		for atom := range placesIn(formulas...) {
			if n := name(atom); !n.IsVariable() && !yield(n.String()) {
				return
			}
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
			if strings.HasPrefix(word, prefix) {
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

func isUnfinishedPath(arguments string) bool {
	if rest, quoted := strings.CutPrefix(arguments, `"`); quoted {
		return !strings.Contains(rest, `"`)
	}
	return !strings.Contains(arguments, " ")
}

// completePath returns the files and folders that start as written, in quotes if any needs them.
func completePath(written string, command Command) []string {
	path, quoted := strings.CutPrefix(written, `"`)
	folder, base := filepath.Split(path)
	place := (&script{}).resolve(folder + ".")
	entries, _ := os.ReadDir(place) // a folder that cannot be read offers nothing
	var names []string
	for _, entry := range entries {
		name := entry.Name()
		if name[0] == '.' && base == "" || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsGraphic(r) || r == '"' }) {
			continue
		}
		if info, err := os.Stat(filepath.Join(place, name)); err == nil && info.IsDir() {
			name += "/"
		}
		names = append(names, name)
	}
	if names = matching(base, slices.Values(names)); len(names) == 0 && folder == "" && command.Name == "replay" {
		names = matching(base, slices.Values(command.Keywords))
	}
	quoted = quoted || strings.ContainsAny(strings.Join(names, ""), " ;#")
	for i, name := range names {
		quote := map[bool]string{true: `"`}[quoted]
		if names[i] = quote + folder + name; !strings.HasSuffix(name, "/") {
			names[i] += quote + " "
		}
	}
	return names
}
