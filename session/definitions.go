package session

import (
	"iter"
	"maps"
	"strings"

	"quid/exchange"
	"quid/internal/syntax"
	"quid/sequent"
)

// A definition is a named formula. Only that of a rule has a coalition.
type definition struct {
	exchange.Rule
	text     string // the command that made it
	live     bool   // neither forgotten nor undone
	namesake *definition
}

func (d *definition) isRule() bool { return d.Coalition != nil }

// definitions never loses an entry, so forgetting and undoing take constant time and keep the order.
type definitions struct {
	all       []*definition
	byName    map[string]*definition          // the live ones
	byFormula map[sequent.Formula]*definition // the newest of all[:indexed], filled when output needs it
	indexed   int
}

func (ds *definitions) nameOf(f sequent.Formula) string {
	for _, d := range ds.all[ds.indexed:] {
		d.namesake, ds.byFormula[d.Formula] = ds.byFormula[d.Formula], d
	}
	ds.indexed = len(ds.all)
	for d := ds.byFormula[f]; d != nil; d = d.namesake {
		if d.live {
			return d.Name
		}
	}
	return ""
}

func (ds *definitions) setLive(d *definition, live bool) {
	if d.live = live; live {
		ds.byName[d.Name] = d
	} else {
		delete(ds.byName, d.Name)
	}
}

// rules yields the policies: every rule, in the order of definition.
func (s *Session) rules() iter.Seq[exchange.Rule] {
	return func(yield func(exchange.Rule) bool) {
		for _, d := range s.formulas.all {
			if d.live && d.isRule() && !yield(d.Rule) {
				return
			}
		}
	}
}

// freeFormulaName returns an error unless a formula may take the name.
func (s *Session) freeFormulaName(name syntax.Ident) error {
	switch {
	case name.Text == "I":
		return syntax.Errorf(name.Span, "I is reserved for the unit, so it cannot name a formula")
	case strings.EqualFold(name.Text, "policies"), strings.EqualFold(name.Text, "none"):
		return syntax.Errorf(name.Span, "`%s` is reserved in a list of hypotheses, so it cannot name a formula", name.Text)
	case s.formulas.byName[name.Text] != nil:
		return syntax.Errorf(name.Span, "%s is already defined; `forget %[1]s` frees the name", name.Text)
	}
	return nil
}

// define adds a definition whose name is free.
func (s *Session) define(d *definition) {
	s.formulas.all = append(s.formulas.all, d)
	s.setLive(d, true)
}

func (s *Session) setLive(d *definition, live bool) {
	if !s.history.kept { // spares a market two closures for each rule
		s.formulas.setLive(d, live)
		return
	}
	s.change(func() { s.formulas.setLive(d, live) }, func() { s.formulas.setLive(d, !live) })
}

func (s *Session) unknownFormula(name string, span syntax.Span) error {
	switch {
	case name == "policies":
		return syntax.Errorf(span, "`policies` is reserved: it stands only as a whole hypothesis")
	case s.theorems[name] != nil:
		return syntax.Errorf(span, "%s is a theorem, not a formula", name)
	case name == "i":
		return syntax.Errorf(span, "no formula is named i; the unit is a capital I")
	}
	advice := s.speller.suggest(name, maps.Keys(s.formulas.byName))
	if name = syntax.Shorten(name, 60); advice == "" || s.resources.has[sequent.NameOf(name)] {
		advice = "; a resource needs a holder, as in " + name + "@Alice"
	}
	return syntax.Errorf(span, "no formula is named %s%s", name, advice)
}

// A roster is the declared agents, or the declared resources.
type roster struct {
	noun  string
	names []sequent.Name
	has   map[sequent.Name]bool
}

func (r *roster) texts(yield func(string) bool) {
	for _, name := range r.names {
		if !yield(name.String()) {
			return
		}
	}
}

// known returns an error if there are declarations and the name is not among them.
func (s *Session) known(r *roster, name syntax.Name) error {
	if len(r.names) == 0 || r.has[name.Name] {
		return nil
	}
	text := syntax.Shorten(name.String(), 60)
	return syntax.Errorf(name.Span, "%s is not a declared %s%s", text, r.noun, s.speller.nearest(text, r.texts))
}

// agentList returns the agents of a list, which must be known.
func (s *Session) agentList(names []syntax.Name) (agents []sequent.Name, err error) {
	for _, name := range names {
		if err := s.known(&s.agents, name); err != nil {
			return nil, err
		}
		agents = append(agents, name.Name)
	}
	return agents, nil
}
