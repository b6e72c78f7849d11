package session

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"quid/internal/syntax"
	"quid/sequent"
	"quid/tactics"
)

var views = []string{"tree", "outline", "exchange"}

func showCommands() family {
	return family{"Looking", []Command{
		{Name: "goals", Summary: "shows the open goals; with all, every hypothesis; with a word, those that mention it; with a number, that page of them",
			Example: "goals kiwi", Takes: []Word{FormulaWord}, Keywords: []string{"all"}, run: with((*Session).goals)},
		{Name: "show", Summary: "shows a proof, finished or not, or a definition",
			Example: "show gift tree", Takes: []Word{DefinedWord}, Keywords: views, run: with((*Session).show)},
		{Name: "list", Summary: "names everything that is declared, defined or proved",
			Example: "list", run: func(s *Session, _ *call) (Result, error) { return s.List(), nil }},
	}}
}

// Shown is the result of show. A name may be both that of a formula and that of a theorem.
type Shown struct {
	Name       string
	View       string // "tree", "outline", "exchange", or "" if the user did not choose
	Definition *Definition
	Proof      *tactics.Derivation
	Refuted    *sequent.Sequent
}

// A Listing is the names in a session, each kind in the order of declaration: the result of list.
type Listing struct {
	Agents, Resources     []string
	Formulas, Rules       []string
	Theorems, Refutations []string
	Open                  string // the theorem that is being proved
	Debts                 bool
}

func (Shown) result()   {}
func (Listing) result() {}

// List returns the names in the session.
func (s *Session) List() Listing {
	l := Listing{Agents: slices.Collect(s.agents.texts), Resources: slices.Collect(s.resources.texts), Debts: s.debts}
	for _, d := range s.formulas.all {
		if d.live && d.isRule() {
			l.Rules = append(l.Rules, d.Name)
		} else if d.live {
			l.Formulas = append(l.Formulas, d.Name)
		}
	}
	for _, r := range s.records {
		if live := s.theorems[r.name] == r; live && r.proved() {
			l.Theorems = append(l.Theorems, r.name)
		} else if live {
			l.Refutations = append(l.Refutations, r.name)
		}
	}
	if s.proof != nil {
		l.Open = s.proof.name
	}
	return l
}

func (s *Session) isDefined(name string) bool {
	return s.theorems[name] != nil || s.formulas.byName[name] != nil || s.proof != nil && s.proof.name == name
}

func (s *Session) unknownName(name syntax.Ident) error {
	advice := cmp.Or(s.speller.suggest(name.Text, maps.Keys(s.theorems)), s.speller.suggest(name.Text, maps.Keys(s.formulas.byName)))
	return syntax.Errorf(name.Span, "no formula or theorem is named %s%s", name.Text, advice)
}

func (s *Session) show(_ *call, args *syntax.TwoNames) (Result, error) {
	name, view := args.First, args.Second
	if view == nil && name != nil && slices.Contains(views, strings.ToLower(name.Text)) && !s.isDefined(name.Text) {
		name, view = nil, name
	}
	var shown Shown
	if view != nil {
		if shown.View = strings.ToLower(view.Text); !slices.Contains(views, shown.View) {
			return nil, syntax.Errorf(view.Span, "a proof is shown as a tree, an outline or an exchange")
		}
	}
	r := s.latest
	switch {
	case name != nil && !s.isDefined(name.Text):
		return nil, s.unknownName(*name)
	case name != nil:
		shown.Name, r = name.Text, s.theorems[name.Text]
		if d := s.formulas.byName[name.Text]; d != nil {
			shown.Definition = new(d.public())
		}
	case s.proof != nil:
		shown.Name = s.proof.name
	case r == nil:
		return nil, errors.New("there is no proof to show yet")
	default:
		shown.Name = r.name
	}
	switch {
	case s.proof != nil && s.proof.name == shown.Name:
		shown.Proof = new(s.proof.Derivation())
	case r != nil && r.proved():
		shown.Proof = new(r.derivation())
	case r != nil:
		shown.Refuted = new(r.sequent)
		shown.Refuted.Hyps, shown.Refuted.Agents = slices.Clone(r.sequent.Hyps), slices.Clone(r.sequent.Agents)
	}
	return shown, nil
}
