package results

import (
	"quid/internal/lang/syntax"
	"quid/sequent"
	"quid/tactics"
)

// A Command describes one command, for help, completion and the manual.
type Command struct {
	Name      string
	Aliases   []string
	Arguments string // how they are written
	Family    string
	Summary   string
	Example   string
	Takes     []Word       // the kind of each argument; the last goes on to the end
	Keywords  []string     // the fixed words that may stand among the arguments
	Rule      sequent.Rule // of a rule tactic; otherwise sequent.Open

	form *syntax.Form // nil for a tactic of the user
}

// WithForm returns c as the description of a command that is read in that way.
func WithForm(c Command, form *syntax.Form) Command {
	c.form = form
	return c
}

// GrammarOf returns the grammar of some built-in commands.
func GrammarOf(commands []Command) *syntax.Grammar {
	forms := make([]syntax.Form, len(commands))
	for i, c := range commands {
		forms[i] = *c.form
	}
	return syntax.NewGrammar(forms)
}

// A Word is a kind of argument.
type Word uint8

// The kinds of argument.
const (
	NewNameWord    Word = iota // the name that the command defines
	AgentWord                  // an agent
	ResourceWord               // a resource
	FormulaWord                // part of a formula: a formula's name, a resource or an agent
	ExchangeWord               // part of an exchange: an agent or a resource
	HypothesisWord             // a label of the first goal, or a formula
	TheoremWord                // the name of a theorem or a refutation
	DefinedWord                // the name of a formula or a theorem
	NumberWord                 // a count
	FileWord                   // a path
	CommandWord                // the name of a command
)

// Help is the result of help. With neither a command nor a text, it is a list: of all commands, or of one family.
type Help struct {
	Command *Command
	Figure  *Figure   // of a rule tactic
	Text    string    // paragraphs; a line that starts with a space is laid out already, and «this» is not for ASCII
	Example string    // a script that runs on its own, where the command's one line would not
	All     []Command // for the list
}

// A Figure is an inference rule as a paper draws it.
type Figure struct {
	Premises   []string
	Conclusion string
}

// Hints is the result of hint.
type Hints struct {
	List []Hint // if the goal is provable, the first leads to a proof
	More bool   // others apply as well
}

// A Hint is a tactic that applies, ready to type.
type Hint struct {
	Text    string
	Outlook tactics.Outlook
}

// A Move is a tactic that acts on one part of a goal, ready to type.
type Move struct {
	Text    string
	Outlook tactics.Outlook
	Leaves  int               // how many goals take the place of that one
	Makes   []sequent.Formula // the first few hypotheses that it adds, if it leaves one goal
}

// Tutorial is the result of tutorial. It is for the prompt to teach the lesson.
type Tutorial struct {
	Lesson     int // from 1; 0 if the user named none
	List, Stop bool
	Typed      bool // otherwise nobody is there to solve it, and it is shown with its solution
}

// Examples is the result of example without a name.
type Examples struct{}

// Example is the text of an example. If it runs, its reports follow.
type Example struct {
	Name, Text string
	Runs       bool
}

// ExampleRun is the last result of an example that has run at the prompt.
type ExampleRun struct{ Name string }

// Upcoming is the command that a replay runs next, with the comments before it.
type Upcoming struct {
	File     string
	Line     int
	Comments []string
	Text     string
}

func (Help) result()       {}
func (Hints) result()      {}
func (Tutorial) result()   {}
func (Examples) result()   {}
func (Example) result()    {}
func (ExampleRun) result() {}
func (Upcoming) result()   {}
