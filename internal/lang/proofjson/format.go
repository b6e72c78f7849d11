// Package proofjson is the stored form of a proof: one JSON object for each theorem, with every sequent of its tree.
// [Write] writes it. [Check] reads it, and has the kernel check each proof again.
package proofjson

// version is that of a proof with counted steps, or with formulas that version 1 lacks.
const version = 2

// maxLeaves bounds the distinct formulas of one theorem.
const maxLeaves = 100_000_000

// A theorem is one object of the text. Its first node is the root.
type theorem struct {
	Version int      `json:"version,omitzero"` // version 1 does not say so
	Theorem string   `json:"theorem"`
	Debts   bool     `json:"debts"`
	Agents  []string `json:"agents"`
	Nodes   []node   `json:"nodes"`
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
