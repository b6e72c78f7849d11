package results

import (
	"quid/sequent"
	"quid/tactics"
)

// Goals is the state of the open proof: the result of a tactic at the prompt, and of `goals`.
type Goals struct {
	Theorem  string
	Open     int
	Hidden   int    // how many more goals wait for a bullet
	Bullet   string // the one that starts on the next of those
	Admitted int
	Closed   int               // how many goals the tactic closed
	Shown    []Goal            // the first few, or all
	Next     []sequent.Formula // what the next few of the others are to prove
	Search   string            // if it is not empty, only the hypotheses that mention it are shown
	Page     int               // if it is not 0, only that page of the first goal's hypotheses is shown
	Pages    int
	Whole    bool // no formula is to be cut short; nor is ever the one whose label is searched for

	Variables   []sequent.Metavariable // of a general theorem
	Assumptions []sequent.Sequent      // likewise
}

// A Goal is an open goal, with as many hypotheses as were asked for.
type Goal struct {
	Hyps    []Hypothesis
	Hidden  int // how many more different hypotheses there are
	Formula sequent.Formula
	New     bool // the last tactic changed the formula
}

// A Hypothesis is a formula with the labels of its copies, oldest first.
type Hypothesis struct {
	Labels  []string // of a long run of copies, only the first and the last
	Copies  int
	Formula sequent.Formula
	New     bool // the last tactic produced a copy
}

// Stepped is the result of `auto step` at the prompt.
type Stepped struct {
	Tactic tactics.Tactic
	Goals  *Goals
}

// Script is the result of `auto script`: a proof of the first goal, under its labels.
type Script struct {
	Proof  tactics.Derivation
	Folded []string // derived tactics that close the goal too; nil if the rules were asked for, or are as short
}

// An Inference is a derived tactic that a replay has run, with the goal before it and any goal after it.
type Inference struct {
	Tactic     string
	Steps      int // the rules that it stands for
	Conclusion sequent.Sequent
	Premises   []sequent.Sequent
}

// A Part is one plain tactic on the way through a compound one.
type Part struct {
	Text    string
	Goal    int // from 1
	Applies bool
	Leaves  []Goal
}

// A DeadEnd says that an open goal is not provable.
type DeadEnd struct {
	Goal   int // from 1
	Reason string
	Since  Since
}

// Since says when a proof went wrong.
type Since uint8

// The times at which a proof can have gone wrong.
const (
	SinceLastStep Since = iota // as far as is known
	SinceEarlier
	SinceStatement
)

func (*Goals) result()    {}
func (Stepped) result()   {}
func (Script) result()    {}
func (Inference) result() {}
func (Part) result()      {}
func (DeadEnd) result()   {}
