package session

import (
	"quid/internal/results"
	"quid/session/internal/interp"
)

// Reports, and what they hold. `go doc -all quid/internal/results` lists their fields.
type (
	// Report is the outcome of one command, or of a whole proof. It stays good after the session has moved on.
	Report = results.Report
	// Result is what a command gives: one of the types below.
	Result = results.Result
	// Error is a message about a place in a script.
	Error = results.Error
	// Range is bytes of the text as the user gave it.
	Range = results.Range
	// Status says how a command ended. A greater one is worse, so max combines them.
	Status = results.Status
)

// The statuses.
const (
	OK      = results.OK
	GaveUp  = results.GaveUp
	Failed  = results.Failed
	Invalid = results.Invalid
)

// The results of commands that declare, change or write something.
type (
	// Declared is the result of a declaration that defines no formula.
	Declared = results.Declared
	// Warning says that a command may not mean what it seems to. It comes in a report of its own.
	Warning = results.Warning
	// Definition is a named formula: the result of let and rule.
	Definition = results.Definition
	// Moved is the result of undo and redo.
	Moved = results.Moved
	// Aborted is the result of abort.
	Aborted = results.Aborted
	// Admitted is the result of qed for a proof that has set goals aside.
	Admitted = results.Admitted
	// Undone says that undo, in a script, has taken back a statement.
	Undone = results.Undone
	// Loaded is the result of load.
	Loaded = results.Loaded
	// Saved is the result of save.
	Saved = results.Saved
	// Exported is the result of export.
	Exported = results.Exported
)

// The results of tactics.
type (
	// Goals is the state of the open proof.
	Goals = results.Goals
	// Goal is an open goal.
	Goal = results.Goal
	// Hypothesis is a formula with the labels of its copies.
	Hypothesis = results.Hypothesis
	// Stepped is the result of `auto step` at the prompt.
	Stepped = results.Stepped
	// Script is the result of `auto script`.
	Script = results.Script
	// Inference is a derived tactic that a replay has run.
	Inference = results.Inference
	// Part is one plain tactic on the way through a compound one.
	Part = results.Part
	// DeadEnd says that an open goal is not provable.
	DeadEnd = results.DeadEnd
	// Since says when a proof went wrong.
	Since = results.Since
)

// The times at which a proof can have gone wrong.
const (
	SinceLastStep  = results.SinceLastStep
	SinceEarlier   = results.SinceEarlier
	SinceStatement = results.SinceStatement
)

// The results of statements and questions.
type (
	// Verdict says whether a sequent is provable: the result of qed, decide and refute.
	Verdict = results.Verdict
	// Found is the result of find and best.
	Found = results.Found
	// Reply is the result of a yes-or-no question.
	Reply = results.Reply
	// Worth is the result of worth.
	Worth = results.Worth
	// Outcome is one allocation of outcomes.
	Outcome = results.Outcome
	// Outcomes is the result of outcomes.
	Outcomes = results.Outcomes
	// Suggested is the result of suggest.
	Suggested = results.Suggested
	// Basis is the result of basis.
	Basis = results.Basis
)

// The results of commands that look at what is there.
type (
	// Shown is the result of show.
	Shown = results.Shown
	// Listing is the names in a session: the result of list.
	Listing = results.Listing
	// Explained is the result of explain for a proof.
	Explained = results.Explained
	// Diagnosis is the result of explain for what is not provable.
	Diagnosis = results.Diagnosis
	// Repair is a change after which auto has proved the sequent.
	Repair = results.Repair
	// Compared is the result of compare.
	Compared = results.Compared
	// Normalized is the result of normalize.
	Normalized = results.Normalized
)

// The results of commands for learning.
type (
	// Help is the result of help.
	Help = results.Help
	// Figure is an inference rule as a paper draws it.
	Figure = results.Figure
	// Hints is the result of hint.
	Hints = results.Hints
	// Hint is a tactic that applies, ready to type.
	Hint = results.Hint
	// Tutorial is the result of tutorial.
	Tutorial = results.Tutorial
	// Examples is the result of example without a name.
	Examples = results.Examples
	// Example is the text of an example.
	Example = results.Example
	// ExampleRun is the last result of an example that has run at the prompt.
	ExampleRun = results.ExampleRun
	// Upcoming is the command that a replay runs next.
	Upcoming = results.Upcoming
	// Replay is a script that runs one command at a time: the result of replay at the prompt.
	Replay = interp.Replay
)

// The descriptions of commands.
type (
	// Command describes one command, for help, completion and the manual.
	Command = results.Command
	// Word is a kind of argument.
	Word = results.Word
)

// The kinds of argument.
const (
	NewNameWord    = results.NewNameWord
	AgentWord      = results.AgentWord
	ResourceWord   = results.ResourceWord
	FormulaWord    = results.FormulaWord
	ExchangeWord   = results.ExchangeWord
	HypothesisWord = results.HypothesisWord
	TheoremWord    = results.TheoremWord
	DefinedWord    = results.DefinedWord
	NumberWord     = results.NumberWord
	FileWord       = results.FileWord
	CommandWord    = results.CommandWord
)
