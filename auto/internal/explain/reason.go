// Package explain puts a refutation into words, and looks for small changes that make its sequent provable.
// No answer rests on it. It only reads the equations that it is given.
package explain

import (
	"context"
	"fmt"
	"strings"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/auto/internal/trusted/judge"
	"quid/internal/base/words"
	"quid/notation"
	"quid/sequent"
)

// The work that looking for a cause may take: hundredths of a second, and about one.
const (
	Quick    = 20_000_000
	Thorough = 1_500_000_000
)

// A diagnosis looks for the cause of a refutation. Its budget is in work and
// not in time, so that a sequent always gets the same reason.
type diagnosis struct {
	describer
	ctx         context.Context
	certificate ilp.Certificate
	work        int64
	size        int // about the variables that the market would have without pools
}

func newDiagnosis(ctx context.Context, r *judge.Refutation, style notation.Style, work int64) *diagnosis {
	return &diagnosis{newDescriber(r.Equations(), style), ctx, r.Certificate(), work, unpooledSize(r.Equations())}
}

// Reason returns the simplest cause of a refutation that it finds with so much work.
func Reason(ctx context.Context, r *judge.Refutation, style notation.Style, work int64) string {
	d := newDiagnosis(ctx, r, style, work)
	typo := d.misspelling()
	return typo + d.simplestCause(d.causes())
}

// unpooledSize counts a variable for each side of each pair of pooled lots. A variant with debts has them all.
func unpooledSize(e *equations.Equations) int {
	size, sides := e.Vars, map[equations.Pattern][2]int{}
	for _, lot := range e.Lots {
		if e.Pruning.Pools.Has(e.Market, &lot.Part) {
			counts, side := sides[lot.Part.Opened()], equations.Giving
			if lot.Part.From.IsOpen() {
				side = equations.Taking
			}
			counts[side]++
			size, sides[lot.Part.Opened()] = size+2*counts[1-side], counts
		}
	}
	return size
}

// causes lists the ways to look for a cause, from the simplest on.
func (d *diagnosis) causes() []func() cause {
	if !d.Market.Sequent.Goal.Is(sequent.Allocation) {
		return []func() cause{d.spareToken, d.missingLeaf, d.spareHypothesis}
	}
	return []func() cause{
		d.unconserved, d.unoffered, d.needsDebts, d.limitReached, d.pricesDiffer,
		d.unusableContract, d.blockedPlace, d.wrongAmounts, d.overdrawn, d.emptyCycle,
	}
}

// simplestCause returns the first cause that is found and passes its check.
func (d *diagnosis) simplestCause(causes []func() cause) string {
	for _, find := range causes {
		if d.ctx.Err() != nil {
			return "The search for a reason was stopped."
		}
		if c := find(); c.text != "" && d.bearsOut(c) {
			return c.text
		}
	}
	return d.conflict()
}

// solve searches with at most the given share of the work that is left. It
// returns a solution, or else whether the system is certified to have none.
func (d *diagnosis) solve(system *ilp.System, share int64) (x []int64, impossible bool) {
	if d.work < share {
		return nil, false
	}
	found, err := pipeline.Judge(d.ctx).Solve(d.ctx, system, d.work/share)
	d.work -= min(found.Work, d.work) + int64(20*system.Vars)
	if judge.IsHuge(found.Solution) {
		return nil, false
	}
	return found.Solution, err == nil && found.Solution == nil
}

// solveVariant returns the equations and a solution of a market like the refuted one, if the work left is enough to find one.
// Only a proof shows that the variant is provable, so the caller goes on to one.
func (d *diagnosis) solveVariant(variant func() *equations.Market) (*equations.Equations, []int64) {
	cost := int64(2000*d.size + 200*len(d.Market.Clauses)) // a variant can have far more live transfers
	if cost > d.work {
		return nil, nil
	}
	d.work -= cost / 4
	market := variant()
	if market == nil {
		return nil, nil
	}
	e, err := pipeline.Judge(d.ctx).Pose(d.ctx, market).Equations(d.ctx)
	if err != nil {
		return nil, nil
	}
	x, _ := d.solve(&e.System, 2)
	return e, x
}

// provesVariant reports whether the kernel accepts a proof of a market like the refuted one.
func (d *diagnosis) provesVariant(variant func() *equations.Market) bool {
	e, x := d.solveVariant(variant)
	return x != nil && d.proves(e, x)
}

func (d *diagnosis) proves(e *equations.Equations, x []int64) bool {
	_, err := judge.Prove(d.ctx, e, x, pipeline.Prove)
	return err == nil
}

// linesShown is how many faults of one kind are spelt out, unless there is just one more.
const linesShown = 3

// lines joins the first few of some sentences, and counts the rest.
func lines(sentences []string) string {
	if len(sentences) > linesShown+1 {
		more := fmt.Sprintf("There are %s more faults of this kind.", words.Number(len(sentences)-linesShown))
		sentences = append(sentences[:linesShown:linesShown], more)
	}
	return strings.Join(sentences, "\n")
}
