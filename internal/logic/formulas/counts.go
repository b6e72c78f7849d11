package formulas

import (
	"quid/internal/base/serial"
	"quid/sequent"
)

// TooMany stands for any total past the limit.
const TooMany = sequent.MaxTotal + 1

// Times multiplies two counts, up to TooMany.
func Times(a, b int) int {
	if b > 0 && a > sequent.MaxTotal/b {
		return TooMany
	}
	return a * b
}

// Plus adds two counts, up to TooMany either way.
func Plus(a, b int) int { return max(min(a+b, TooMany), -TooMany) }

// A Run is some copies of a formula.
type Run struct {
	Formula sequent.Formula
	Count   int
}

// Once returns a run of one copy for each formula.
func Once(list ...sequent.Formula) []Run {
	runs := make([]Run, len(list))
	for i, f := range list {
		runs[i] = Run{f, 1}
	}
	return runs
}

// A Tally counts formulas, and keeps them in the order of their first mention. The zero value is empty.
type Tally struct {
	Runs  []Run
	index serial.Map[sequent.Formula, struct{}]
}

// TallyOf returns the tally of the leaves of some tensors, units aside.
func TallyOf(list ...sequent.Formula) *Tally {
	t := new(Tally)
	for _, f := range list {
		t.AddLeaves(f, 1)
	}
	return t
}

// Add counts n more copies of f, or fewer if n is negative.
func (t *Tally) Add(f sequent.Formula, n int) {
	i, isNew := t.index.Add(f)
	if isNew {
		t.Runs = append(t.Runs, Run{Formula: f})
	}
	t.Runs[i].Count = Plus(t.Runs[i].Count, n)
}

// AddLeaves counts the leaves of n copies of a tensor, units aside.
func (t *Tally) AddLeaves(f sequent.Formula, n int) {
	for leaf, copies := range f.Counts() {
		if leaf != sequent.Unit() {
			t.Add(leaf, Times(copies, n))
		}
	}
}

// Count returns the copies of f.
func (t *Tally) Count(f sequent.Formula) int {
	if i, known := t.index.Find(f); known {
		return t.Runs[i].Count
	}
	return 0
}

// Total returns the copies of all formulas.
func (t *Tally) Total() (n int) {
	for _, r := range t.Runs {
		n = Plus(n, r.Count)
	}
	return n
}

// Tensor returns all the copies as one formula.
func (t *Tally) Tensor() sequent.Formula {
	parts := make([]sequent.Formula, 0, len(t.Runs))
	for _, r := range t.Runs {
		if r.Count > 0 {
			parts = append(parts, Copies(r.Formula, r.Count))
		}
	}
	return sequent.TensorOf(parts...)
}

// Copies returns a tensor of n copies of f in which no count is past what a script may have.
func Copies(f sequent.Formula, n int) sequent.Formula {
	if n <= sequent.MaxPower {
		return sequent.Power(f, n)
	}
	most := sequent.Power(sequent.Power(f, sequent.MaxPower), n/sequent.MaxPower)
	if n%sequent.MaxPower == 0 {
		return most
	}
	return sequent.Tensor(most, sequent.Power(f, n%sequent.MaxPower))
}
