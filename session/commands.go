package session

import (
	"errors"
	"maps"
	"slices"

	"quid/internal/syntax"
	"quid/sequent"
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

	role role
	run  func(*Session, *call) (Result, error)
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

// A role says how a command takes part in scripts and in the history.
type role uint8

const (
	display   role = iota // reported in scripts, and not saved unless it changes something
	quiet                 // reported only at the prompt
	writer                // writes a file, which only the user may ask for
	question              // reported as a statement, and saved even if it changes nothing
	statement             // a question that ends an open proof in a file
	claim                 // a statement that defines a theorem, and so never runs inside a proof
	tactic                // needs an open proof, and in a script ends it by failing
)

type family struct {
	name     string
	commands []Command
}

var (
	table  []Command
	byName = map[string]*Command{}
)

func init() {
	for _, f := range []family{
		declarationCommands(),
		statementCommands(),
		ruleTacticCommands(),
		derivedTacticCommands(),
		historyCommands(),
		showCommands(),
		fileCommands(),
		questionCommands(),
		reviewCommands(),
		promptCommands(),
	} {
		for _, c := range f.commands {
			names, arguments := syntax.Spelling(c.Name)
			c.Family, c.Aliases, c.Arguments = f.name, names[1:], arguments
			table = append(table, c)
		}
	}
	for i := range table {
		byName[table[i].Name] = &table[i]
	}
}

// Commands returns all commands, family by family.
func Commands() []Command { return slices.Clone(table) }

// Lookup returns the command with that name or alias, in any letter case.
func Lookup(word string) (Command, bool) {
	if names, _ := syntax.Spelling(word); names != nil && byName[names[0]] != nil {
		return *byName[names[0]], true
	}
	return Command{}, false
}

// with adapts a function to the table. A is the type that the parser gives the command's arguments.
func with[A any](run func(*Session, *call, *A) (Result, error)) func(*Session, *call) (Result, error) {
	return func(s *Session, c *call) (Result, error) { return run(s, c, c.Args.(*A)) }
}

func (s *Session) noSuchCommand(c *call) error {
	err := c.source.NoSuchCommand(c.Command)
	if syntax.Advice(c.Name) == "" {
		err.Message += s.speller.suggest(c.Name, maps.Keys(byName))
	}
	return err
}

var errNoProof = errors.New("no proof is open; start one with `theorem NAME: SEQUENT` or `goal SEQUENT`")
