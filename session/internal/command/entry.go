package command

import (
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/sequent"
)

// An Entry is all that there is to know of one command. Other code asks the entry, and never compares names.
type Entry struct {
	Name      string
	Aliases   []string
	Arguments string // as help writes them

	Summary string
	Example string
	Help    string          // what `help` adds to the summary
	Figure  *results.Figure // of a rule tactic
	Script  string          // an example that runs on its own, where the one line would not

	// For completion.
	Takes      []results.Word             // the kind of each argument; the last goes on to the end
	Keywords   []string                   // the fixed words that may stand among the arguments
	Offers     NameKinds                  // if it is set, it replaces the names that go with Takes
	Fits       func(sequent.Formula) bool // the hypotheses to offer, where no Rule tells
	AgentAfter string                     // a keyword that only an agent can follow

	Role   Role
	Effect syntax.Effect
	Rule   sequent.Rule // of a rule tactic
	Is     Trait
	// Idle is the tactic that this one amounts to when it makes no transfer. A grader that forbids that one forbids this use too.
	Idle string

	Run     Action            // its function, whose type gives the grammar of the arguments and the kind of result
	YesOrNo *results.Question // of a question that may be asserted: how its replies are worded

	// The table fills these in.
	Family string
	form   *syntax.Form
}

// NameKinds is a set of kinds of name.
type NameKinds uint8

// The kinds of name that completion can offer.
const (
	Agents NameKinds = 1 << iota
	Resources
	Formulas
	Labels
	Examples // the Keywords, where no file fits
)

// A Trait is a set of facts about a command.
type Trait uint8

// The traits.
const (
	Derived    Trait = 1 << iota // a tactic that stands for a routine of rules; a grader forbids all as `derived`
	YieldsName                   // a tactic of the user may have its name, since released scripts could give it to one
	UsesLemma                    // a tactic that takes its steps from a theorem
	Searches                     // it finds a proof by itself; a grader forbids all with `auto`
	HintedLast                   // a tactic that others include, so `hint` lists it after them
)

// Has reports whether the command has any of some traits.
func (e *Entry) Has(traits Trait) bool { return e.Is&traits != 0 }

// Defines reports whether the command's first argument is a name that it defines.
func (e *Entry) Defines() bool { return len(e.Takes) > 0 && e.Takes[0] == results.NewNameWord }

// StandsOutsideProofs reports whether the command is a sign that the proof before it has ended.
func (e *Entry) StandsOutsideProofs() bool {
	return e.Role.IsReported() || e.Family == declarations || e.Effect.Is(syntax.Loads, syntax.DefinesTactic, syntax.Resets)
}

// isStep reports whether the command is a step of a proof, which may stand after a bullet.
func (e *Entry) isStep() bool {
	return e.Role == Tactic && !e.Effect.Is(syntax.FinishesProof, syntax.RestartsProof)
}

// Combines reports whether tacticals such as `then` take the command.
func (e *Entry) Combines() bool { return e.isStep() && e.Effect != syntax.FocusesGoal }

func (e *Entry) newForm() *syntax.Form {
	return &syntax.Form{
		Name: e.Name, Aliases: e.Aliases, Arguments: e.Arguments, Keywords: e.Keywords, Shape: e.Run.shape,
		Effect: e.Effect, Rule: e.Rule, IsTactic: e.isStep(), IsYesOrNo: e.YesOrNo != nil, YieldsName: e.Has(YieldsName),
	}
}

// Public returns the description of the command.
func (e *Entry) Public() results.Command {
	return results.WithForm(results.Command{
		Name: e.Name, Aliases: append([]string{}, e.Aliases...), Arguments: e.Arguments, Family: e.Family,
		Summary: e.Summary, Example: e.Example, Takes: e.Takes, Keywords: e.Keywords, Rule: e.Rule,
	}, e.form)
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
	Theorem               // a statement that defines a theorem, and so never runs inside a proof
	Tactic                // needs an open proof, and in a script ends it by failing
)

// Asks reports whether the command is saved even if it changes nothing.
func (r Role) Asks() bool { return r == Question || r == Statement }

// IsReported reports whether the command counts as a statement in a check.
func (r Role) IsReported() bool { return r.Asks() || r == Theorem }
