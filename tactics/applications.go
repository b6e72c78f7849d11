package tactics

import (
	"context"
	"iter"
	"maps"

	"quid/sequent"
)

// This file finds the theorems that apply to a goal, for hints.

// hintingWork is what one theorem may cost, beside a few passes over the goal.
const hintingWork = matchingWork / 1000

// Applications yields the ways in which some theorems fit the first goal, at most a few for each, with the commands to type.
// It ends early with ctx. The proof must be in the same state each time that the loop goes on.
func (p *Proof) Applications(ctx context.Context, theorems iter.Seq[Application]) iter.Seq2[string, Application] {
	return func(yield func(string, Application) bool) {
		if p.Open() == 0 {
			return
		}
		leaves := &goalLeaves{}
		for a := range theorems {
			if ctx.Err() != nil {
				return
			}
			f := p.hintingFitter(ctx, a)
			if f == nil {
				continue
			}
			f.leaves, f.work = leaves, hintingWork+4*p.first().hyps.cells.size
			if !f.offer(yield) {
				return
			}
		}
	}
}

// hintingFitter returns nil if there is nothing to try. Of two contexts, the first gets a share on which ⊗-right would succeed.
func (p *Proof) hintingFitter(ctx context.Context, a Application) *fitter {
	f, err := p.fitterOf(a)
	if err == nil && len(f.free) == 2 && f.goal.formula.Op() == sequent.OpTensor {
		shares, _ := p.divisions(ctx, f.goal) // a search that gave up has found none
		if len(shares) == 0 {
			return nil
		}
		share := p.tactic(move{step: sequent.Step{Rule: sequent.TensorRight}, hyps: shares[0]})
		a.With = map[sequent.Metavariable]Value{f.free[0].Formula.Metavariable(): {Hyps: share.Hyps}}
		f, err = p.fitterOf(a)
	}
	if err != nil {
		return nil
	}
	return f
}

// offer yields the fits, and reports whether to go on.
func (f *fitter) offer(yield func(string, Application) bool) bool {
	if isDone := f.findFits(); f.isSettled(isDone) {
		return f.hasAllValues(f.fits[len(f.fits)-1]) != nil || yield(f.command(nil), f.Application)
	}
	for _, way := range f.fits {
		if f.hasAllValues(way) == nil && !yield(f.commandFor(way), f.withValuesOf(way)) {
			return false
		}
	}
	return true
}

func (f *fitter) withValuesOf(way fit) Application {
	a := f.Application
	a.With = map[sequent.Metavariable]Value{}
	maps.Copy(a.With, f.With)
	for _, v := range f.schema.Variables {
		if way.isBound(v.Name) {
			a.With[v] = Value{Name: way.names[v.Name], Formula: way.formulas[v.Name]}
		}
	}
	return a
}
