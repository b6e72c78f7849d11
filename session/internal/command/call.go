// Package command has the commands of the language, family by family, and the table that names them.
//
// A command is a function from a [Call] and its parsed arguments to a [Response]. It changes the
// environment through the history, and returns what to report and what to record. It prints nothing.
package command

import (
	"context"
	"strings"

	"quid/auto"
	"quid/examples"
	"quid/internal/base/files"
	"quid/internal/base/words"
	"quid/internal/lang/elaborate"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/env"
	"quid/tactics"
)

// A Call is a command that is being run, with all that it may reach. It is passed by value.
type Call struct {
	*env.Env
	Ctx     context.Context
	Table   Table
	Command *syntax.Command
	Script
	Trace func(results.Part) // if it is set, it hears of each part of a compound tactic

	isPart    bool // of a compound tactic
	isGuarded bool // a tactical will catch its failure
}

// A Script is the text that a command stands in.
type Script struct {
	Source *syntax.Source
	Path   string // of its file, or "" if it is none's
	Origin Origin
	// A replayed script is reported as if it were typed, but has no more rights than a loaded one.
	Replayed bool
	Host     Host

	arguments elaborate.Substitution // if the command is in the body of a user's tactic
}

// An Origin says whose a text is.
type Origin uint8

// The origins.
const (
	Typed  Origin = iota // at the prompt
	Piped                // the user's own script
	Loaded               // anything that is checked, loaded or replayed
)

// IsUsers reports whether the user gives the commands, and not a file.
func (s Script) IsUsers() bool { return s.Origin != Loaded && !s.Replayed }

// A Host runs the script, and so serves the commands that run or end one.
type Host interface {
	// Emit reports a result ahead of the command's own.
	Emit(c Call, result results.Result)
	// Best searches for the optimum that the script asks for.
	Best(ctx context.Context, s sequent.Sequent, values map[sequent.Formula]int64) (auto.Optimum, error)
	Load(c Call, path syntax.Raw) (*results.Loaded, error)
	Reload(c Call) (*results.Loaded, error)
	Replay(c Call, path syntax.Raw) (results.Result, error)
	Example(c Call, e examples.Example) results.Result
	Quit()
}

// A Response is what a command gives back.
type Response struct {
	Result results.Result
	Text   string // to record in its place, where the command as written would not do the same again
}

// Text returns the command as it was written.
func (c Call) Text() string { return c.Source.Slice(c.Command.Span) }

// warn reports that the command may not mean what it seems to. The first line of the message sums it up.
func (c Call) warn(message string) { c.Host.Emit(c, results.Warning{Message: message}) }

// Describe returns the part of a report that says which command it is about.
func (c Call) Describe() results.Report {
	report := results.Report{
		File: c.Source.Name, Line: c.Source.Line(c.Command.Span.Start), Range: results.RangeOf(c.Source, c.Command.Span),
		Command: strings.ToLower(words.Shorten(c.Source.Slice(c.Command.Head), 40)), Debts: c.Debts,
	}
	if entry := c.Entry(); entry != nil {
		report.Statement = entry.Role.IsReported()
		if entry.Defines() {
			report.Name = c.Source.Label(c.Command)
		}
	}
	return results.WithEffect(report, c.Command.Effect())
}

// statement returns the command as one that states a sequent under a name.
func (c Call) statement(name string) *env.Statement {
	report := c.Describe()
	report.Name = name
	return &env.Statement{Report: report, Source: c.Source, Span: c.Command.Span}
}

// apply runs the command's tactic, and notes that the proof has used it, and which file its steps are from.
func (c Call) apply(tactic func(*tactics.Proof) error) error {
	return c.applyFrom(env.Contribution{File: c.Source.Name}, tactic)
}

func (c Call) applyFrom(source env.Contribution, tactic func(*tactics.Proof) error) error {
	return c.stepAs(c.Command.Name, func(p *tactics.Proof) error {
		steps := p.Len()
		err := tactic(p)
		if p.Len() > steps {
			c.Proof.Credit(source)
		}
		return err
	})
}

func (c Call) stepAs(name string, tactic func(*tactics.Proof) error) error {
	return c.Step(func(p *tactics.Proof) error {
		c.Proof.Note(name) // which Step takes back unless something changes
		return tactic(p)
	})
}

// Resolve returns the file that a path in the script means.
func (s Script) Resolve(path string) string { return files.Resolve(s.Path, path) }
