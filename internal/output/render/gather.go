package render

import (
	"slices"

	"github.com/charmbracelet/x/ansi"

	"quid/internal/logic/formulas"
	routine "quid/internal/logic/steps"
	"quid/sequent"
)

// readable returns f gathered, if it is longer than a line and that halves it. Merging many copies
// pair by pair gives a formula that fills screens.
func (p *page) readable(f sequent.Formula) sequent.Formula {
	const roomForBoth = 1 << 14
	style := p.style
	style.Limit = roomForBoth
	if text := style.Formula(f); ansi.StringWidth(text) > p.Width() {
		if short := gathered(f); 2*len(style.Formula(short)) <= len(text) {
			return short
		}
	}
	return f
}

// gathered returns a contract or its transfers with each factor once, as a power, if some factor has many copies.
// Any other formula stays as it is.
func gathered(f sequent.Formula) sequent.Formula {
	if f.Op() == sequent.OpContract {
		return sequent.Contract(gathered(f.Left()), gathered(f.Right()))
	}
	if !f.Is(sequent.Transfers) {
		return f
	}
	const mostRead, mostShown = 100_000, 100 // so that a goal of any size is shown at once
	var factors formulas.Tally
	read := 0
	for factor, n := range f.Counts() {
		if factor != sequent.Unit() {
			factors.Add(factor, n)
		}
		read++
		if read > mostRead || len(factors.Runs) > mostShown {
			return f
		}
	}
	if f.Size() <= routine.Few || factors.Runs != nil && !slices.ContainsFunc(factors.Runs, func(r formulas.Run) bool { return r.Count > routine.Few }) {
		return f
	}
	return factors.Tensor()
}
