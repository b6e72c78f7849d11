package env

import (
	"slices"
	"strings"
	"unicode"

	"quid/internal/logic/formulas"
	"quid/internal/results"
	"quid/sequent"
)

// List returns the names in the session or, with a word, those of what mentions it.
func (e *Env) List(word string) results.Listing {
	l := results.Listing{Search: word}
	if word == "" {
		l.Agents, l.Resources, l.Debts = slices.Collect(e.Agents.Texts), slices.Collect(e.Resources.Texts), e.Debts
	}
	for _, name := range e.GroupNames() {
		if word == "" || name == formulas.Quoted(word) || slices.Contains(e.groups[name].Members, sequent.Constant(word)) {
			l.Groups = append(l.Groups, name)
		}
	}
	for d := range e.Definitions() {
		switch {
		case word != "" && d.Name != formulas.Quoted(word) && !hasWord(d.Text, word) && !HasPlace(word, d.Formula):
		case d.IsRule():
			l.Rules = append(l.Rules, d.Name)
		default:
			l.Formulas = append(l.Formulas, d.Name)
		}
	}
	for _, r := range e.Records {
		if e.theorems[r.Name] != r || word != "" && r.Name != formulas.Quoted(word) && !r.mentions(word) {
			continue
		}
		if r.IsGeneral() {
			l.General = append(l.General, r.Name)
		}
		switch {
		case r.IsRefuted():
			l.Refutations = append(l.Refutations, r.Name)
		case r.IsAdmitted():
			l.Admitted = append(l.Admitted, r.Name)
		default:
			l.Theorems = append(l.Theorems, r.Name)
		}
	}
	for name := range e.TacticNames() {
		if word == "" || hasWord(e.tactics[name].Text, word) {
			l.Tactics = append(l.Tactics, name)
		}
	}
	if p := e.Proof; p != nil && (word == "" || p.Name == word || p.Stated.mentions(word)) {
		l.Open = p.Name
	}
	return l
}

func (q Stated) mentions(word string) bool {
	for _, d := range q.mentioned {
		if d.Name == word {
			return true
		}
	}
	for _, v := range q.Variables {
		if v.Name.String() == word || formulas.SortNames[v.Sort] == word {
			return true
		}
	}
	if word == "general" && q.IsGeneral() {
		return true
	}
	return slices.Contains(q.Names, word) || slices.Contains(q.templates, word) || HasPlace(word, formulas.OfSchema(q.Schema())...)
}

// hasWord reports whether a command has the word after its first.
func hasWord(command, word string) bool {
	all := strings.FieldsFunc(command, func(r rune) bool {
		return !unicode.In(r, unicode.L, unicode.M, unicode.Nd) && r != '_' && r != '\''
	})
	return len(all) > 0 && slices.Contains(all[1:], word)
}

// HasPlace reports whether the word is a place, an agent or a resource of one of the formulas.
func HasPlace(word string, among ...sequent.Formula) bool {
	resource, agent, isPlace := strings.Cut(word, "@")
	for atom := range formulas.Places(among...) {
		r, a := atom.Resource().String(), atom.Agent().String()
		if word == r || word == a || isPlace && (resource == r || resource == "") && (agent == a || agent == "") {
			return true
		}
	}
	return false
}
