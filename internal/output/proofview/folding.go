package proofview

import (
	"iter"
	"slices"

	"quid/sequent"
	"quid/tactics"
)

// A Fold is an inference of a folded proof: one rule, or all the rules of a derived tactic.
type Fold struct {
	tactics.Node
	Stage    string // the name of the derived tactic, or ""
	End      int    // the index that follows its steps, or those before its first premise
	Premises int
}

// A folder knows where the inferences of a folded proof start and end.
type folder struct {
	d      tactics.Derivation
	ends   []int
	stages map[int]tactics.Stage // by their starts
}

func folderOf(d tactics.Derivation) folder {
	f := folder{d, d.Ends(), map[int]tactics.Stage{}}
	for _, s := range d.Stages() {
		f.stages[s.Start] = s
	}
	return f
}

// premises appends where the premises of the inference that starts at a step start, the first one last.
func (f folder) premises(list []int, at int) []int {
	known := len(list)
	s, isStage := f.stages[at]
	switch {
	case !isStage:
		for next := at + 1; next < f.ends[at]; next = f.ends[next] {
			list = append(list, next)
		}
	case f.d.Premises(s) != nil:
		list = append(list, f.d.Premises(s)...)
	case s.End < f.ends[at]:
		list = append(list, s.End)
	}
	slices.Reverse(list[known:])
	return list
}

// Folds yields the inferences of a derivation, each before its premises. The parent of each is the first step of another.
func Folds(d tactics.Derivation) iter.Seq[Fold] {
	return func(yield func(Fold) bool) {
		folder := folderOf(d)
		starts, parents := []int{0}, []int{-1} // of the inferences to come, the next one last
		for n := range d.Walk() {
			last := len(starts) - 1
			if n.Index < starts[last] {
				continue
			}
			f := Fold{Node: n, End: n.Index + 1}
			if s, isStage := folder.stages[n.Index]; isStage {
				f.Stage, f.End = s.Tactic, s.End
			}
			starts = folder.premises(starts[:last], n.Index)
			f.Parent, f.Premises = parents[last], len(starts)-last
			parents = parents[:last]
			for range f.Premises {
				parents = append(parents, n.Index)
			}
			if !yield(f) || len(starts) == 0 {
				return
			}
		}
	}
}

// Inferences returns how many a derivation has when it is folded. Open goals and assumptions are none.
func Inferences(d tactics.Derivation) (n int) {
	if len(d.Stages()) == 0 {
		return d.Len()
	}
	folder, steps := folderOf(d), d.Steps()
	for starts := []int{0}; len(starts) > 0; {
		at := starts[len(starts)-1]
		if steps[at].Rule != sequent.Open {
			n++
		}
		starts = folder.premises(starts[:len(starts)-1], at)
	}
	return n
}
