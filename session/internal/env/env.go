// Package env is the state of a session: what is declared, defined and proved, and the open proof.
// It says what names and written sequents mean. It changes only through its history, so that all of it can be undone.
package env

import (
	"cmp"
	"context"
	"strings"
	"time"

	"quid/internal/base/files"
	"quid/internal/base/spell"
	"quid/internal/lang/syntax"
	"quid/internal/logic/roles"
	"quid/internal/model"
	"quid/session/internal/history"
)

// Options are the settings of a session.
type Options struct {
	Timeout time.Duration // for each search; 0 is none
	ASCII   bool          // whether what the session writes, or has shown, keeps to ASCII symbols
	Files   files.System  // where files are read and written; nil is the disk
}

// An Env is the state of one session.
type Env struct {
	Options Options
	History history.History
	Speller spell.Speller // renewed for each run, since it has a budget

	Agents, Resources Roster
	Values            model.Values
	Debts             bool
	MarketRoles       *roles.Roles // of the market that is loaded, or nil
	Proof             *Proof       // nil unless one is open
	Latest            *Record      // the last sequent that was proved, refuted or decided
	Records           []*Record    // all that were ever among the theorems, in order

	// The files that were ever loaded, which undo does not forget.
	Scripts, Markets files.Inputs

	// Lenient lets an agent be called `anyone`, as a journal of an earlier release may have it.
	Lenient bool

	definitions  []*Definition // with those that are forgotten, in order
	overAgents   []*Definition // those of them that were written out over the declared agents
	byName       map[string]*Definition
	names        *naming
	index        *nameIndex
	theorems     map[string]*Record
	attempts     map[string]*Proof // the last proof under each name that has not become a theorem
	tactics      map[string]*Tactic
	groups       map[string]*Group
	formerGroups map[string]*Group // the last that was forgotten under each name
	forgotten    []string          // the names that `forget` has freed, in order
	loads        map[string]*Load  // by the canonical path
	writtenOut   int               // by shorthands
	running      context.Context   // of the command that is running, or nil
	goalNumber   int               // no name that `goal` picks has a lower number
}

// New returns an empty environment.
func New(options Options) *Env {
	return &Env{
		Options:      options,
		History:      history.History{Kept: true},
		Agents:       newRoster("agent"),
		Resources:    newRoster("resource"),
		Values:       model.Values{},
		byName:       map[string]*Definition{},
		index:        &nameIndex{},
		theorems:     map[string]*Record{},
		attempts:     map[string]*Proof{},
		tactics:      map[string]*Tactic{},
		groups:       map[string]*Group{},
		formerGroups: map[string]*Group{},
		loads:        map[string]*Load{},
	}
}

// Files returns where the session reads and writes.
func (e *Env) Files() files.System {
	if e.Options.Files == nil {
		return files.Disk{}
	}
	return e.Options.Files
}

// SetDebts says whether Cut is allowed from here on.
func (e *Env) SetDebts(on bool) {
	if e.Debts != on {
		history.Set(&e.History, &e.Debts, on)
	}
}

// Clear empties the session, as one change that undo takes back.
func (e *Env) Clear(title string) {
	h := &e.History
	for _, d := range e.definitions {
		e.forgetDefinition(d)
	}
	history.Set(h, &e.theorems, map[string]*Record{})
	history.Set(h, &e.attempts, map[string]*Proof{})
	history.Set(h, &e.tactics, map[string]*Tactic{})
	history.Set(h, &e.groups, map[string]*Group{})
	history.Set(h, &e.formerGroups, map[string]*Group{})
	history.Set(h, &e.loads, map[string]*Load{})
	history.Set(h, &e.Agents, newRoster("agent"))
	history.Set(h, &e.Resources, newRoster("resource"))
	history.Set(h, &e.Values, model.Values{})
	history.Set(h, &e.Debts, false)
	history.Set(h, &e.writtenOut, 0)
	history.Set(h, &e.Latest, nil)
	history.Set(h, &e.Proof, nil)
	h.Clear(title)
	e.goalNumber = 0
}

// IsEmpty reports whether there is nothing for Clear to take away.
func (e *Env) IsEmpty() bool {
	named := len(e.byName) + len(e.theorems) + len(e.attempts) + len(e.tactics) + len(e.groups)
	return named+len(e.Agents.Names)+len(e.Resources.Names)+len(e.Values) == 0 && !e.Debts && e.Latest == nil && e.Proof == nil
}

// Undo takes back up to so many commands, and returns them.
func (e *Env) Undo(times int) []string {
	e.goalNumber = 0
	return e.History.Undo(times)
}

// Rewind takes back the last load with all that followed, as one change, and reports whether there was one.
func (e *Env) Rewind() bool {
	e.goalNumber = 0
	return e.History.Rewind()
}

// A Mark is a state that an environment has been in.
type Mark struct {
	history history.Mark
	// What changes without an entry in the history:
	latest *Record
	typed  bool
	aside  aside
}

// Mark returns the present state.
func (e *Env) Mark() Mark {
	m := Mark{history: e.History.Mark(), latest: e.Latest}
	if e.Proof != nil {
		m.typed, m.aside = e.Proof.Typed, e.Proof.aside
	}
	return m
}

// Restore goes back or forward to a mark.
func (e *Env) Restore(m Mark) {
	e.History.Restore(m.history)
	e.Latest, e.goalNumber = m.latest, 0
	if e.Proof != nil {
		e.Proof.Typed, e.Proof.aside = m.typed, m.aside
	}
}

// Trial returns the session as it stands, for commands that end takes back. They reach neither the history nor the journal.
// Until then the two share their state, so e must not be used.
func (e *Env) Trial() (trial *Env, end func()) {
	trial = new(*e)
	trial.History = history.History{Kept: true}
	start := trial.History.Mark()
	return trial, func() {
		trial.History.Commit(history.Line{})
		trial.History.Restore(start)
	}
}

// HasTaken tells the parser whether the user has given one of quid's words another meaning.
// A word that joins tactics may name a hypothesis, and the name of a command may name a tactic.
func (e *Env) HasTaken(word string) bool {
	if !syntax.IsReserved(strings.ToLower(word)) {
		return e.Tactic(word) != nil
	}
	return e.byName[word] != nil || e.Proof != nil && e.Proof.HasHad(word)
}

// IsDefined reports whether a name is that of a formula, a theorem or the open proof.
func (e *Env) IsDefined(name string) bool {
	return e.theorems[name] != nil || e.byName[name] != nil || e.Proof != nil && e.Proof.Name == name
}

// UnknownName returns the error for a name that is none of those.
func (e *Env) UnknownName(name syntax.Ident) error {
	if err := e.unproved(name); err != nil {
		return err
	}
	advice := cmp.Or(e.Speller.Suggest(name.Text, e.TheoremNames()), e.Speller.Suggest(name.Text, e.FormulaNames()))
	return syntax.Errorf(name.Span, "no formula or theorem is named %s%s", name.Text, advice)
}

// Forget frees the formula, the theorem, the tactic and the group of a name, and reports whether there was any.
func (e *Env) Forget(name string) bool {
	d, theorem, tactic, group := e.byName[name], e.theorems[name], e.Tactic(name), e.groups[name]
	if group != nil {
		history.Put(&e.History, e.groups, name, nil)
		history.Put(&e.History, e.formerGroups, name, group)
	}
	if d != nil {
		e.forgetDefinition(d)
	}
	if theorem != nil {
		history.Put(&e.History, e.theorems, name, nil)
	}
	if tactic != nil {
		history.Put(&e.History, e.tactics, tactic.Name.Text, nil)
	}
	wasAny := d != nil || theorem != nil || tactic != nil || group != nil
	if wasAny {
		history.Append(&e.History, &e.forgotten, name)
	}
	return wasAny
}
