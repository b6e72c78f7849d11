package command

import (
	"iter"
	"maps"
	"slices"

	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/env"
)

// An Entry is one command of a table.
type Entry struct {
	Name     string
	Summary  string
	Example  string
	Help     string         // what `help` adds to the summary
	Takes    []results.Word // the kind of each argument; the last goes on to the end
	Keywords []string       // the fixed words that may stand among the arguments
	Rule     sequent.Rule   // of a rule tactic
	Role     Role
	Run      func(Call) (Outcome, error)

	Family string // the table fills it in

	parameters string // of a tactic of the user's
}

// Defines reports whether the command's first argument is a name that it defines.
func (e *Entry) Defines() bool { return len(e.Takes) > 0 && e.Takes[0] == results.NewNameWord }

// StandsOutsideProofs reports whether the command is a sign that the proof before it has ended.
func (e *Entry) StandsOutsideProofs() bool {
	return e.Role.IsReported() || e.Family == declarations || e.Name == "load" || e.Name == "tactic" || e.Name == "reset"
}

// Public returns the description of the command.
func (e *Entry) Public() results.Command {
	names, arguments := syntax.Spelling(e.Name)
	if names == nil {
		names, arguments = []string{e.Name}, e.parameters
	}
	return results.Command{
		Name: e.Name, Aliases: names[1:], Arguments: arguments, Family: e.Family,
		Summary: e.Summary, Example: e.Example, Takes: e.Takes, Keywords: e.Keywords, Rule: e.Rule,
	}
}

// A Role says how a command takes part in scripts and in the history.
type Role uint8

// The roles.
const (
	Display   Role = iota // reported in scripts, and not saved unless it changes something
	Quiet                 // reported only at the prompt
	Writer                // writes a file, which only the user may ask for
	Question              // reported as a statement, and saved even if it changes nothing
	Statement             // a question that ends an open proof in a file
	Claim                 // a statement that defines a theorem, and so never runs inside a proof
	Tactic                // needs an open proof, and in a script ends it by failing
)

// Asks reports whether the command is saved even if it changes nothing.
func (r Role) Asks() bool { return r == Question || r == Statement }

// IsReported reports whether the command counts as a statement in a check.
func (r Role) IsReported() bool { return r.Asks() || r == Claim }

// A Family is the commands under one heading of the manual.
type Family struct {
	Name    string
	Entries []Entry
}

// A Table is a set of commands. It is a value: adding to one leaves it as it was.
type Table struct {
	entries []*Entry
	byName  map[string]*Entry
	session *env.Env // whose own tactics it has too; may be nil
}

// Core returns the table of this package's commands.
func Core() Table {
	return Table{}.With(declarationCommands(), statementCommands(), ruleTacticCommands(), derivedTacticCommands(),
		tacticalCommands(), historyCommands(), showCommands(), fileCommands(), questionCommands(), reviewCommands())
}

// With returns the table with further families.
func (t Table) With(families ...Family) Table {
	more := Table{entries: slices.Clip(t.entries), byName: map[string]*Entry{syntax.StepName: {Role: Tactic}}, session: t.session}
	maps.Copy(more.byName, t.byName)
	for _, f := range families {
		for _, e := range f.Entries {
			e.Family = f.Name
			more.entries, more.byName[e.Name] = append(more.entries, &e), &e
		}
	}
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
	if names, _ := syntax.Spelling(word); names != nil {
		return t.Entry(names[0])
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
			all = append(all, t.Entry(name))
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

// With adapts a command that is recorded as it was written. A is the type that the parser gives its arguments.
func With[A syntax.Args](run func(Call, A) (results.Result, error)) func(Call) (Outcome, error) {
	return recording(func(c Call, args A) (Outcome, error) {
		result, err := run(c, args)
		return Outcome{Result: result}, err
	})
}

// recording adapts a command that says itself what to record.
func recording[A syntax.Args](run func(Call, A) (Outcome, error)) func(Call) (Outcome, error) {
	return func(c Call) (Outcome, error) { return run(c, c.Command.Args.(A)) }
}

// NoSuchCommand returns the error for a first word that the table lacks.
func (c Call) NoSuchCommand() error {
	err := c.Source.NoSuchCommand(c.Command)
	if syntax.Advice(c.Command.Name) == "" {
		err.Message += c.Speller.Suggest(c.Command.Name, c.Table.Names())
	}
	return err
}
