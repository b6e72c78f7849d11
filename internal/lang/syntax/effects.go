package syntax

import "slices"

// An Effect is what a command does that other code must allow for, such as the formatter when it indents a proof.
type Effect uint8

// The effects. A rule tactic needs none, since its rule says how many premises it has.
const (
	NoEffect Effect = iota // most commands, and every tactic that leaves one goal in the place of the first

	OpensProof
	RestartsProof
	FinishesProof
	AbandonsProof

	ClosesGoal
	AdmitsGoal
	BranchesGoal // it leaves a number of goals that only running it tells
	FocusesGoal
	ListsGoals

	Decides // it answers without a name, and later commands may refer to the answer
	Refutes
	Asserts
	DefinesTactic

	Undoes
	Redoes
	Loads
	Resets
	Quits
)

// Is reports whether e is one of some effects.
func (e Effect) Is(effects ...Effect) bool { return slices.Contains(effects, e) }

func (f *Form) effect() Effect {
	if f == nil {
		return NoEffect
	}
	return f.Effect
}

// Effect returns that of the command's first word.
func (c *Command) Effect() Effect { return c.form.effect() }

// OpensProof reports whether c states a theorem.
func (c *Command) OpensProof() bool { return c.Effect() == OpensProof }

// EndsProof reports whether c is the last command of a proof.
func (c *Command) EndsProof() bool { return c.Effect().Is(FinishesProof, AbandonsProof) }

func (c *Command) isTactic() bool { return c.form != nil && c.form.IsTactic }
