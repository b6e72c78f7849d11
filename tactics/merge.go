package tactics

import (
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

const mergeStage = "merge"

// Merge splits all contracts into one, whose sides have theirs in order of age.
// It joins neighbours in rounds, which keeps the tensors shallow.
func (p *Proof) Merge() (int, error) {
	return p.stage(new(mergeStage), func(goal *node) error {
		cells, total := goal.hyps.everyCell(sequent.OpContract), 0
		for _, c := range cells {
			total += c.count()
		}
		if total < 2 {
			return nil
		}
		if !goal.formula.Is(sequent.Allocation) {
			return unmet("merge uses ⊸⊸-split, which needs an allocation on the right of ⊢; this goal is %s", describe(goal.formula))
		}
		// Joining each run into a power first reads better. But a released script may depend on the shape
		// that rounds give: it could take 10⁶ copies at once, and merge them up to the limit on steps.
		byRuns := total > sequent.MaxSteps || slices.ContainsFunc(goal.lead, isPastPlainScripts)
		var merged sequent.Formula
		err := p.lead(func(w *steps.Writer) {
			contracts := inOrder(cells, !byRuns)
			if byRuns {
				contracts = joinEach(w, contracts)
			}
			merged = joinInRounds(w, contracts)
		})
		if err != nil {
			return err
		}
		for _, c := range cells {
			p.cells.consume(c, 0, c.count())
		}
		p.cells.reserve(age(total - 2))
		p.cells.produce(goal.hyps, merged, 1)
		return nil
	})
}

// isPastPlainScripts reports whether no script without counted steps or choices leads to a step.
// Unpack makes power-left, and take makes a counted Cont, for such scripts too.
func isPastPlainScripts(s sequent.Step) bool {
	return s.Rule > sequent.Cut && s.Rule != sequent.PowerLeft || s.Rule == sequent.Cont && s.Count > sequent.MaxCount
}

// joinEach splits the copies in each run into one contract.
func joinEach(w *steps.Writer, contracts []formulas.Run) []formulas.Run {
	joined := make([]formulas.Run, len(contracts))
	for i, r := range contracts {
		joined[i] = formulas.Run{Formula: w.Join(r), Count: 1}
	}
	return joined
}

func joinInRounds(w *steps.Writer, contracts []formulas.Run) sequent.Formula {
	for w.Err == nil && (len(contracts) > 1 || contracts[0].Count > 1) {
		contracts = joinNeighbours(w, contracts)
	}
	return contracts[0].Formula
}

// inOrder returns the runs of some cells. If it is to be exact where their ages alternate, it goes copy by copy.
func inOrder(cells []*cell, exact bool) (runs []formulas.Run) {
	for i := 1; exact && i < len(cells); i++ {
		if cells[i].age < cells[i-1].lastAge() {
			cells, exact = firstCopies(cells, sequent.MaxSteps), false
		}
	}
	for _, c := range cells {
		runs = withRun(runs, c.formula(), c.count())
	}
	return runs
}

func withRun(runs []formulas.Run, f sequent.Formula, n int) []formulas.Run {
	if last := len(runs) - 1; last >= 0 && runs[last].Formula == f {
		runs[last].Count += n
		return runs
	}
	return append(runs, formulas.Run{Formula: f, Count: n})
}

// joinNeighbours splits the first contract with the second, the third with the fourth, and so on.
func joinNeighbours(w *steps.Writer, contracts []formulas.Run) (joined []formulas.Run) {
	split := func(a, b sequent.Formula, n int) {
		w.Repeat(sequent.Step{Rule: sequent.Split, On: a, Second: b}, n)
		joined = withRun(joined, sequent.Merged(a, b), n)
	}
	var odd formulas.Run
	for _, r := range contracts {
		if odd.Count == 1 {
			split(odd.Formula, r.Formula, 1)
			r.Count--
		}
		if r.Count > 1 {
			split(r.Formula, r.Formula, r.Count/2)
		}
		odd = formulas.Run{Formula: r.Formula, Count: r.Count % 2}
	}
	if odd.Count == 1 {
		joined = withRun(joined, odd.Formula, 1)
	}
	return joined
}
