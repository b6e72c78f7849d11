// Package proofjson is the stored form of a proof: one JSON object for each theorem, with every sequent of its tree.
// [Write] writes it. [Check] reads it, and has the kernel check each proof again.
package proofjson

// A proof has the lowest version that can hold it.
const (
	countedVersion = 2 // with counted steps, or with formulas that version 1 lacks
	generalVersion = 3 // with variables, assumptions or Arrange
)

// assumptionRule stands in place of a rule at a node that is one of the assumptions.
const assumptionRule = "assumption"

// maxLeaves bounds the distinct formulas of one theorem.
const maxLeaves = 100_000_000

// A theorem is one object of the text. Its first node is the root.
type theorem struct {
	Version int      `json:"version,omitzero"` // version 1 does not say so
	Theorem string   `json:"theorem"`
	Debts   bool     `json:"debts"`
	Agents  []string `json:"agents"`

	Variables   []variable   `json:"variables,omitzero"` // in a formula, each hides any other meaning of its name
	Assumptions []assumption `json:"assumptions,omitzero"`

	Nodes []node `json:"nodes"`
}

type variable struct {
	Name string `json:"name"`
	Kind string `json:"kind"` // as a statement writes it
}

type assumption struct {
	Hyps []string `json:"hyps"`
	Goal string   `json:"goal"`
}

// A node is a sequent, with the rule that concludes it.
type node struct {
	Rule     string   `json:"rule"`
	Count    int      `json:"count,omitzero"` // of a step that is made more than once
	Hyps     []string `json:"hyps"`
	Copies   []int    `json:"copies,omitzero"` // of each hypothesis, unless all stand once
	Goal     string   `json:"goal"`
	Premises []int    `json:"premises"` // indices of nodes
}
