package proofview

import (
	"iter"

	"quid/tactics"
)

// A Fold is an inference of a folded proof: one rule, or all the rules of a derived tactic.
type Fold struct {
	tactics.Node
	Stage    string // the name of the derived tactic, or ""
	End      int    // the index that follows its steps
	Premises int
}

// Folds yields the inferences of a derivation, each before its premises. The parent of each is the first step of another.
func Folds(d tactics.Derivation) iter.Seq[Fold] {
	return func(yield func(Fold) bool) {
		stages, ends := d.Stages(), d.Ends()
		var last Fold
		for n := range d.Walk() {
			if n.Index < last.End {
				continue
			}
			f := Fold{Node: n, End: n.Index + 1, Premises: n.Step.Rule.Premises()}
			if last.Stage != "" && last.Premises == 1 {
				f.Parent = last.Index
			}
			if len(stages) > 0 && stages[0].Start == n.Index {
				f.Stage, f.End, f.Premises = stages[0].Tactic, stages[0].End, min(ends[n.Index]-stages[0].End, 1)
				stages = stages[1:]
			}
			last = f
			if !yield(f) || f.End == len(ends) {
				return
			}
		}
	}
}

// Inferences returns how many a derivation has when it is folded.
func Inferences(d tactics.Derivation) int {
	n := d.Len()
	for _, s := range d.Stages() {
		n -= s.End - s.Start - 1
	}
	return n
}
