package env

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"quid/internal/lang/syntax"
	"quid/session/internal/history"
)

// A Tactic is one that the user has defined.
type Tactic struct {
	*syntax.DefineTactic
	Source *syntax.Source
	Text   string             // the command that made it
	Calls  map[string]*Tactic // as they were then, so that no later command changes what it does
	Depth  int                // of those calls
}

// Tactic returns the one with that name, in any letter case, or nil.
func (e *Env) Tactic(name string) *Tactic { return e.tactics[strings.ToLower(name)] }

// TacticNames yields the names of the user's tactics, in alphabetical order.
func (e *Env) TacticNames() iter.Seq[string] {
	return slices.Values(slices.Sorted(maps.Keys(e.tactics)))
}

// DefineTactic adds a tactic whose name is free.
func (e *Env) DefineTactic(t *Tactic) { history.Put(&e.History, e.tactics, t.Name.Text, t) }
