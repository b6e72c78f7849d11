package command

import (
	"iter"
	"maps"
	"slices"

	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/env"
)

// A Family is the commands under one heading of the manual.
type Family struct {
	Name    string
	Entries []Entry
}

// A Table is a set of commands. It is a value: adding to one leaves it as it was.
type Table struct {
	Grammar *syntax.Grammar // of its commands, without the tactics of the user

	entries []*Entry
	byName  map[string]*Entry
	session *env.Env // whose own tactics it has too; may be nil
}

// Core returns the table of this package's commands.
func Core() Table {
	return Table{}.With(declarationCommands(), statementCommands(), ruleTacticCommands(), derivedTacticCommands(), theoremCommands(),
		tacticalCommands(), historyCommands(), showCommands(), fileCommands(), questionCommands(), reviewCommands())
}

// With returns the table with further families.
func (t Table) With(families ...Family) Table {
	more := Table{entries: slices.Clip(t.entries), byName: map[string]*Entry{syntax.StepName: {Role: Tactic}}, session: t.session}
	maps.Copy(more.byName, t.byName)
	for _, f := range families {
		for _, e := range f.Entries {
			e.Family, e.form = f.Name, e.newForm()
			more.entries, more.byName[e.Name] = append(more.entries, &e), &e
		}
	}
	forms := make([]syntax.Form, len(more.entries))
	for i, e := range more.entries {
		forms[i] = *e.form
	}
	more.Grammar = syntax.NewGrammar(forms)
	return more
}

// In returns the table with the tactics that are defined in a session, now and later.
func (t Table) In(session *env.Env) Table {
	t.session = session
	return t
}

// Entry returns the command with that main name, or nil.
func (t Table) Entry(name string) *Entry {
	if e := t.byName[name]; e != nil || t.session == nil || t.session.Tactic(name) == nil {
		return e
	}
	return entryOf(t.session.Tactic(name))
}

// Lookup returns the command with that name or alias, in any letter case, or nil.
func (t Table) Lookup(word string) *Entry {
	if form := t.Grammar.Lookup(word); form != nil {
		return t.Entry(form.Name)
	} else if word == syntax.StepName {
		return nil
	}
	return t.Entry(word)
}

// All yields the commands, family by family.
func (t Table) All() iter.Seq[*Entry] {
	all := slices.Clip(t.entries)
	if t.session != nil {
		for name := range t.session.TacticNames() {
			all = append(all, entryOf(t.session.Tactic(name)))
		}
	}
	return slices.Values(all)
}

// Names yields their main names.
func (t Table) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for e := range t.All() {
			if !yield(e.Name) {
				return
			}
		}
	}
}

// Public returns their descriptions.
func (t Table) Public() (all []results.Command) {
	for e := range t.All() {
		all = append(all, e.Public())
	}
	return all
}

// Of returns the entry of a command that has been read, or nil.
func (t Table) Of(c *syntax.Command) *Entry {
	if c.IsCall && t.session != nil && t.session.Tactic(c.Name) != nil {
		return entryOf(t.session.Tactic(c.Name))
	}
	return t.Entry(c.Name)
}

// Entry returns the entry of the call's command, or nil.
func (c Call) Entry() *Entry { return c.Table.Of(c.Command) }

// NoSuchCommand returns the error for a first word that the table lacks.
func (c Call) NoSuchCommand() error {
	err := c.Source.NoSuchCommand(c.Command)
	if syntax.Advice(c.Command.Name) == "" {
		err.Message += c.Speller.Suggest(c.Command.Name, c.Table.Names())
	}
	return err
}
