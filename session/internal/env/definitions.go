package env

import (
	"context"
	"iter"
	"maps"
	"slices"
	"strings"

	"quid/internal/base/words"
	"quid/internal/lang/elaborate"
	"quid/internal/lang/syntax"
	"quid/internal/model"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/history"
)

// A Definition is a named formula. Only that of a rule has a coalition.
type Definition struct {
	model.Rule
	Text string // the command that made it
	// Template is set, in place of the formula, if it has parameters.
	Template *elaborate.Template
	// Members has, for a rule of each member of a group, the rule of each. The whole has them all for its coalition.
	Members []model.Rule
	// WrittenOut is about how many members and leaves its shorthands stand for.
	WrittenOut int
	// OverAgents says that the formula was written out over the agents that were declared then, for a `but`.
	OverAgents bool

	isAnswer  bool   // `find` or `best` has made it
	live      bool   // it is not forgotten
	reachedBy *trail // if it is an allocation that an exchange has led to
	naming    naming // which brought it in
}

// IsRule reports whether d is one of the policies.
func (d *Definition) IsRule() bool { return d.Coalition != nil }

// Public returns d as a result.
func (d *Definition) Public() results.Definition {
	public := results.Definition{Name: d.Name, Formula: d.Formula}
	if d.IsRule() {
		public.Rule = d.Text
	}
	return public
}

// Definition returns the one with that name, or nil.
func (e *Env) Definition(name string) *Definition { return e.byName[name] }

// FormulaNames yields the names of the definitions, in any order.
func (e *Env) FormulaNames() iter.Seq[string] { return maps.Keys(e.byName) }

// Definitions yields them in the order in which they were made.
func (e *Env) Definitions() iter.Seq[*Definition] {
	return func(yield func(*Definition) bool) {
		for _, d := range e.definitions {
			if d.live && !yield(d) {
				return
			}
		}
	}
}

// Rules yields the policies: every rule, in the order of definition.
func (e *Env) Rules() iter.Seq[model.Rule] {
	return func(yield func(model.Rule) bool) {
		for d := range e.Definitions() {
			if d.IsRule() && !yield(d.Rule) {
				return
			}
		}
	}
}

// Policies returns the rules as the questions see them: one for each coalition that has it.
func (e *Env) Policies() (rules []model.Rule) {
	for d := range e.Definitions() {
		if d.Members != nil {
			rules = append(rules, d.Members...)
		} else if d.IsRule() {
			rules = append(rules, d.Rule)
		}
	}
	return rules
}

// FreeFormulaName returns an error unless a formula may take the name.
func (e *Env) FreeFormulaName(name syntax.Ident) error {
	switch {
	case name.Text == "I":
		return syntax.Errorf(name.Span, "I is reserved for the unit, so it cannot name a formula")
	case strings.EqualFold(name.Text, "policies"), strings.EqualFold(name.Text, "none"):
		return syntax.Errorf(name.Span, "`%s` is reserved in a list of hypotheses, so it cannot name a formula", name.Text)
	case e.byName[name.Text] != nil:
		return syntax.Errorf(name.Span, "%s is already defined; `forget %[1]s` frees the name", name.Text)
	}
	return nil
}

// Define adds a definition whose name is free.
func (e *Env) Define(d *Definition) {
	d.live, d.naming = true, naming{previous: e.names, depth: e.names.level() + 1, of: d}
	history.Append(&e.History, &e.definitions, d)
	history.Put(&e.History, e.byName, d.Name, d)
	if !d.isAnswer && d.Template == nil {
		history.Set(&e.History, &e.names, &d.naming)
	}
	if d.OverAgents {
		history.Append(&e.History, &e.overAgents, d)
	}
}

// DefineLet names a written formula, which is f.
func (e *Env) DefineLet(name string, written syntax.Formula, f sequent.Formula, text string) *Definition {
	d := &Definition{Rule: model.Rule{Name: name, Formula: f}, Text: text}
	e.defineFrom(e.definitionsIn(written), d)
	return d
}

// DefineTemplate names a formula with parameters.
func (e *Env) DefineTemplate(name string, t *elaborate.Template, text string) {
	var parts []*Definition
	for _, mentioned := range t.Mentions() {
		parts = append(parts, e.byName[mentioned])
	}
	e.defineFrom(parts, &Definition{Rule: model.Rule{Name: name}, Template: t, Text: text})
}

// defineFrom adds a definition that depends on all that its parts depend on.
func (e *Env) defineFrom(parts []*Definition, d *Definition) {
	d.reachedBy = trailsOf(parts)
	d.OverAgents = slices.ContainsFunc(parts, func(part *Definition) bool { return part.OverAgents })
	e.Define(d)
}

// DefineAnswer gives the name of a record to the allocation that its theorem reaches.
// No output has that name in place of the tokens, since the user has not chosen what it stands for.
func (e *Env) DefineAnswer(r *Record) {
	e.Define(&Definition{Rule: model.Rule{Name: r.Name, Formula: r.Sequent.Goal}, isAnswer: true, reachedBy: r.trailThrough(r.Result.Theorem)})
}

// FixedOverAgents returns the names of the definitions that leave out any agent who is declared from now on.
func (e *Env) FixedOverAgents() (names []string) {
	for _, d := range e.overAgents {
		if d.live {
			names = append(names, d.Name)
		}
	}
	return names
}

// definitionsIn returns those that some written formulas name, each once.
func (e *Env) definitionsIn(written ...syntax.Formula) (named []*Definition) {
	seen := map[*Definition]bool{}
	for _, f := range written {
		for _, t := range f.Terms {
			if t.Op != syntax.Reference && t.Op != syntax.Use {
				continue
			}
			if d := e.byName[t.Name.String()]; d != nil && !seen[d] {
				seen[d], named = true, append(named, d)
			}
		}
	}
	return named
}

// forgetDefinition leaves d in the list, so that it takes constant time, and undo keeps the order.
func (e *Env) forgetDefinition(d *Definition) {
	if !d.live {
		return
	}
	history.Set(&e.History, &d.live, false)
	history.Put(&e.History, e.byName, d.Name, nil)
	history.Set(&e.History, &e.names, &naming{previous: e.names, depth: e.names.level() + 1, of: d, forgets: true})
}

// Named implements [elaborate.Scope].
func (e *Env) Named(name string, at syntax.Span) (elaborate.Meaning, error) {
	d := e.byName[name]
	if d == nil {
		return elaborate.Meaning{}, e.unknownFormula(name, at)
	}
	if d.Template != nil && e.running != nil && e.running.Err() != nil {
		return elaborate.Meaning{}, e.running.Err()
	}
	return elaborate.Meaning{Formula: d.Formula, Template: d.Template}, nil
}

// Obey has formulas with parameters written out only until ctx ends. It returns the context that held before.
func (e *Env) Obey(ctx context.Context) (outer context.Context) {
	outer, e.running = e.running, ctx
	return outer
}

func (e *Env) unknownFormula(name string, span syntax.Span) error {
	switch {
	case name == "policies":
		return syntax.Errorf(span, "`policies` is reserved: it stands only as a whole hypothesis")
	case e.groups[name] != nil:
		return syntax.Errorf(span, "%s is a group, not a formula", name)
	case e.theorems[name] != nil:
		return syntax.Errorf(span, "%s is a theorem, not a formula", name)
	case name == "i":
		return syntax.Errorf(span, "no formula is named i; the unit is a capital I")
	}
	advice := e.Speller.Suggest(name, e.FormulaNames())
	name = words.Shorten(name, 60)
	if advice == "" || e.Resources.has[sequent.NameOf(name)] {
		advice = "; a resource needs a holder, as in " + name + "@Alice"
	}
	return syntax.Errorf(span, "no formula is named %s%s", name, advice)
}
