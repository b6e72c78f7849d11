// Package derived is the table of the derived tactics that need nothing but the proof. The parser, the table
// of commands, help, completion, hints, fmt and the manual all read it, so a row here is all that they need.
package derived

import (
	"strings"

	"quid/sequent"
	"quid/tactics"
)

// A Tactic describes one derived tactic.
type Tactic struct {
	Names   string // the name, then its aliases
	Shape   Shape
	Summary string
	Example string // if it is more than the name
	Help    string
	Closes  bool // it closes its goal; otherwise it leaves one in its place

	// Apply returns how many rule steps it has made.
	Apply func(*tactics.Proof, Arguments) (int, error)
}

// Name returns the main name.
func (t Tactic) Name() string {
	name, _, _ := strings.Cut(t.Names, " ")
	return name
}

// A Shape is the arguments that a tactic takes.
type Shape uint8

// The shapes.
const (
	Bare        Shape = iota
	OnOne             // [H]
	Instances         // [n] H [with A, …]
	Alternative       // [H] with n [times n]
)

// Arguments are those of one use of a tactic. What its shape lacks is zero.
type Arguments struct {
	Count  int
	Hyp    tactics.Ref
	Agents []sequent.Name
	Side   int
}

func bare(tactic func(*tactics.Proof) (int, error)) func(*tactics.Proof, Arguments) (int, error) {
	return func(p *tactics.Proof, _ Arguments) (int, error) { return tactic(p) }
}

// All lists the tactics, in the order of the manual.
var All = []Tactic{
	{
		Names: "unpack", Apply: bare((*tactics.Proof).Unpack),
		Summary: "takes every tensor among the hypotheses apart, and removes every I",
		Help:    "It stands for `tensor-left` and `unit-left`, as far as they go.",
	},
	{
		Names: "take", Shape: Instances,
		Apply:   func(p *tactics.Proof, a Arguments) (int, error) { return p.Take(a.Count, a.Hyp, a.Agents) },
		Summary: "adds copies of the body of a reusable hypothesis, which stays, or of a limited rule while it has uses left",
		Example: "take 2 sell with Alice, Carl",
		Help:    "It stands for `cont`, `bang-left` and `forall-left`. The agents fill the variables in order: for a rule, each `anyone` as written.",
	},
	{
		Names: "choose", Shape: Alternative,
		Apply:   func(p *tactics.Proof, a Arguments) (int, error) { return p.Choose(a.Hyp, a.Side, a.Count) },
		Summary: "takes the n-th alternative of a list with & between",
		Example: "choose h4 with 3",
		Help:    "It stands for `choice-left`, repeated. `times 5` does it for five copies, as to add 5 to the price in a range.",
	},
	{
		Names: "drop", Apply: bare((*tactics.Proof).Drop),
		Summary: "discards every reusable hypothesis, and declines all that is optional",
		Help:    "It stands for `weak`, and for `choice-left` on each θ & I. Use it once you have taken all the copies that you need.",
	},
	{
		Names: "merge", Apply: bare((*tactics.Proof).Merge),
		Summary: "joins all contracts into one",
		Help:    "It stands for `split`, repeated. `fulfil` comes next.",
	},
	{
		Names: "fulfil fulfill", Shape: OnOne,
		Apply:   func(p *tactics.Proof, a Arguments) (int, error) { return p.Fulfil(a.Hyp) },
		Summary: "turns a contract that promises just what it asks for into its transfers",
		Example: "fulfil h7",
		Help:    "It stands for `contract-left`, with `rearrange` on both side premises. `deliver` comes next.",
	},
	{
		Names: "rearrange", Apply: bare((*tactics.Proof).Rearrange), Closes: true,
		Summary: "closes a goal whose hypotheses have exactly its leaves, in any order and grouping",
		Help:    "It stands for `unpack`, then `tensor-right` and `ax` for each leaf. It moves nothing, and does not look inside a contract.",
	},
	{
		Names: "deliver", Apply: bare((*tactics.Proof).Deliver), Closes: true,
		Summary: "closes a goal that is an allocation, from nothing but allocations and transfers",
		Help:    "It stands for `unpack`, then `tensor-right`, `transfer-left` and `ax` for each thing. With debts on, it chains transfers by `cut`.",
	},
}
