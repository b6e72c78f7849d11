// Package builder turns a solution of the equations into a normal proof: first a plan of which rules to open, then the steps.
// Nothing rests on it, since the kernel checks the proof and the judge compares it with the question.
package builder

import (
	"context"
	"errors"

	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// A Plan holds the decisions of a proof. The rest of a normal proof follows from them.
type Plan struct{ *steps.Ledger }

// Transfers returns how many a solution makes, up to one past the limit.
func Transfers(e *equations.Equations, x []int64) (n int) {
	if judge.IsHuge(x) {
		return formulas.TooMany
	}
	for v, moves := range e.Moves {
		n = formulas.Plus(n, formulas.Times(int(moves), int(x[v])))
	}
	return n
}

// A planner deals out the transfers of each lot to the uses that need one.
type planner struct {
	Plan
	*equations.Equations
	left   [][]portion // of each lot
	agents []sequent.Name
	ways   [][]int // for each branch, how often each way is taken
}

// PlanOf returns the decisions that a solution stands for.
func PlanOf(e *equations.Equations, x []int64) (Plan, error) {
	p := planner{Plan: Plan{steps.NewLedger(min(2*len(e.Uses), len(e.Market.Places)))}, Equations: e}
	if Transfers(e, x) > sequent.MaxTotal {
		return p.Plan, ErrTotal
	}
	p.left, p.ways = portionsOf(e, x), make([][]int, len(e.Branches))
	alternatives := make([][]sequent.Formula, len(e.Branches))
	for _, use := range e.Uses {
		count := int(x[use.Var])
		if count == 0 || use.Kept {
			continue
		}
		clause := &e.Market.Clauses[use.Clause]
		f := clause.Hyp
		if b := use.Branch; b != equations.None {
			if alternatives[b] == nil {
				alternatives[b] = formulas.Alternatives(e.Branches[b].Formula)
				p.ways[b] = make([]int, len(alternatives[b]))
			}
			f = alternatives[b][clause.Way-1]
			p.ways[b][clause.Way-1] = formulas.Plus(p.ways[b][clause.Way-1], count)
		} else if f.Op() == sequent.OpBang {
			p.Add(sequent.Step{Rule: sequent.BangLeft, On: f}, count)
			f = f.Body()
		}
		if clause.Own > 0 {
			p.instantiate(f, use, count)
		}
	}
	for b, ways := range p.ways {
		p.choose(e.Branches[b].Formula, ways)
	}
	return p.Plan, nil
}

// instantiate books the instances of a use, as many at a time as take the same transfer from each lot.
func (p *planner) instantiate(forall sequent.Formula, use equations.Use, count int) {
	clause := &p.Market.Clauses[use.Clause]
	p.agents = append(p.agents[:0], use.Agents...)
	sharing := map[int32]int{} // for each lot, the parts of this use that take from it
	for _, pick := range use.Picks {
		sharing[pick.Lot]++
	}
	for count > 0 {
		alike := count
		for _, pick := range use.Picks {
			alike = min(alike, max(int(p.stock(pick.Lot).count)/sharing[pick.Lot], 1))
		}
		for _, pick := range use.Picks {
			taken := p.stock(pick.Lot)
			taken.count -= int64(alike)
			clause.Parts[pick.Part].Bind(p.agents, taken.transfer)
		}
		p.Add(sequent.Step{Rule: sequent.ForallLeft, On: forall, Agents: sequent.NamesOf(p.agents[:clause.Own]...)}, alike)
		count -= alike
	}
}

// stock returns the first portion of a lot that is not used up.
func (p *planner) stock(lot int32) *portion {
	for p.left[lot][0].count == 0 {
		p.left[lot] = p.left[lot][1:]
	}
	return &p.left[lot][0]
}

// choose books the steps down a list with & between, so that each alternative is taken that often.
func (p *planner) choose(f sequent.Formula, ways []int) {
	rest := 0
	for _, n := range ways {
		rest = formulas.Plus(rest, n)
	}
	for i := 0; i < len(ways)-1 && rest > 0; i, f = i+1, f.Right() {
		rest -= ways[i]
		p.Add(sequent.Step{Rule: sequent.ChoiceLeft, On: f, Second: f.Left()}, ways[i])
		p.Add(sequent.Step{Rule: sequent.ChoiceLeft, On: f, Second: f.Right()}, rest)
	}
}

// Build writes the normal proof of s that follows a plan, and has the kernel check it.
func Build(ctx context.Context, s sequent.Sequent, p Plan) (sequent.Theorem, error) {
	room := 2*len(s.Hyps) + 4*min(s.Goal.Size(), 2*len(s.Agents)+len(s.Hyps)) + 8*p.Len()
	b := builder{Writer: steps.NewWriter(ctx, room), plan: p}
	b.build(s)
	switch {
	case errors.Is(b.Err, steps.ErrTooMany):
		return sequent.Theorem{}, ErrTooLarge
	case errors.Is(b.Err, steps.ErrTotal):
		return sequent.Theorem{}, ErrTotal
	case b.Err != nil && ctx.Err() == nil:
		return sequent.Theorem{}, judge.Fault("auto cannot build its proof", b.Err)
	case b.Err != nil:
		return sequent.Theorem{}, b.Err
	}
	theorem, err := sequent.Check(s, b.Steps)
	if err != nil && steps.MayPassTotal(b.Steps) {
		return sequent.Theorem{}, ErrTotal
	}
	if err != nil {
		return sequent.Theorem{}, judge.Fault("the kernel rejects auto's proof", err)
	}
	return theorem, nil
}

// ErrTooLarge says that a proof would have too many steps.
var ErrTooLarge = errors.New("the sequent is provable, but only by a proof past the limit of 10,000,000 steps")

// ErrTotal is ErrTooLarge, for the other limit on a proof.
var ErrTotal error = totalError{}

type totalError struct{}

func (totalError) Error() string {
	return "the sequent is provable, but only by a proof whose counts are past the limit of 10¹⁸"
}

func (totalError) Is(target error) bool { return target == ErrTooLarge }
