package auto

import (
	"context"
	"slices"

	"quid/auto/internal/equations"
	"quid/sequent"
)

// A plan holds the choices of a proof. The rest of a normal proof follows from them.
// It has an entry for the body of a ! formula, and for a ∀.
type plan map[sequent.Formula]*choices

type choices struct {
	opened    int             // how often !body gives its body
	instances []sequent.Names // the agents for each copy of a ∀
}

func (p plan) of(body sequent.Formula) *choices {
	c := p[body]
	if c == nil {
		c = &choices{}
		p[body] = c
	}
	return c
}

func planOfProof(steps []sequent.Step) plan {
	p := plan{}
	for _, step := range steps {
		switch step.Rule {
		case sequent.BangLeft:
			p.of(step.On.Body()).opened++
		case sequent.ForallLeft:
			c := p.of(step.On)
			c.instances = append(c.instances, step.Agents)
		}
	}
	return p
}

// tooLarge reports whether the steps that a solution is sure to take are too many, so that they need not be written to find out.
func tooLarge(e *equations.Equations, x []int64) bool {
	steps := -int64(len(e.Market.Sequent.Hyps) + 2) // a copy that is there needs no Cont
	add := func(each, count int64) { steps = min(steps+each*min(count, 1<<32), 1<<32) }
	if e.Market.Sequent.Goal.Is(sequent.Allocation) {
		for v, moves := range e.Moves {
			add(3*moves, x[v]) // ⊸-left, Ax, and ⊗-right or Cut
		}
	}
	for _, use := range e.Uses {
		if clause := &e.Market.Clauses[use.Clause]; clause.Copies == 0 && !use.Kept {
			each := 2 + min(len(clause.Variables), 1) // Cont, !-left and ∀-left
			if e.Market.Sequent.Goal.Is(sequent.Allocation) && !clause.Body.Is(sequent.Transfers) {
				each++ // ⊸⊸-split
			}
			add(int64(each), x[use.Var])
		}
	}
	return steps > sequent.MaxSteps
}

// planOfSolution deals out the transfers of each lot to the uses that need one.
func planOfSolution(e *equations.Equations, x []int64) (plan, error) {
	p, left, next := make(plan, min(len(e.Uses), len(e.Market.Places)/2)), slices.Clone(x), make([]int32, len(e.Lots))
	if tooLarge(e, x) {
		return p, ErrTooLarge
	}
	var agents []sequent.Name
	for _, use := range e.Uses {
		count := x[use.Var]
		if count == 0 || use.Kept {
			continue
		}
		clause := &e.Market.Clauses[use.Clause]
		body, opened := clause.Hyp, 0
		if clause.Copies == 0 {
			body, opened = body.Body(), int(count)
		}
		chosen := p.of(body)
		chosen.opened += opened
		for agents = append(agents[:0], use.Agents...); count > 0 && len(agents) > 0; count-- {
			for _, pick := range use.Picks {
				lot, i := &e.Lots[pick.Lot], &next[pick.Lot]
				for left[lot.Total+1+*i] == 0 {
					*i++
				}
				left[lot.Total+1+*i]--
				clause.Parts[pick.Part].Bind(agents, e.Pruning.Live[lot.Choices[*i]])
			}
			chosen.instances = append(chosen.instances, sequent.NamesOf(agents...))
		}
	}
	return p, nil
}

// prove builds the normal proof of s that follows the plan, and has the kernel check it.
func (p plan) prove(ctx context.Context, s sequent.Sequent) Result {
	b := builder{ctx: ctx, plan: p}
	if b.build(s); b.err != nil {
		return unknown(b.err)
	}
	theorem, err := sequent.Check(s, b.steps)
	if err != nil {
		return unknown(fault("the kernel rejects auto's proof", err))
	}
	return Result{Answer: Yes, Theorem: theorem}
}
