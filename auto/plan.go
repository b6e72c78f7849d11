package auto

import (
	"context"
	"slices"

	"quid/auto/internal/equations"
	"quid/sequent"
)

// A plan holds the choices of a proof. The rest of a normal proof follows from them.
type plan struct {
	opened    map[sequent.Formula]int             // how often each !a gives its body
	instances map[sequent.Formula][]sequent.Names // the agents for each copy of a ∀
}

func newPlan(size int) plan {
	return plan{make(map[sequent.Formula]int, size), make(map[sequent.Formula][]sequent.Names, size)}
}

func planOfProof(steps []sequent.Step) plan {
	p := newPlan(0)
	for _, step := range steps {
		switch step.Rule {
		case sequent.BangLeft:
			p.opened[step.On]++
		case sequent.ForallLeft:
			p.instances[step.On] = append(p.instances[step.On], step.Agents)
		}
	}
	return p
}

// planOfSolution deals out the transfers of each lot to the uses that need one.
func planOfSolution(e *equations.Equations, x []int64) (plan, error) {
	p, left, next := newPlan(min(len(e.Uses), len(e.Market.Held))), slices.Clone(x), make([]int32, len(e.Lots))
	steps := int64(0) // a lower bound: each use takes a step for each transfer in it
	for _, use := range e.Uses {
		count := x[use.Var]
		if count == 0 || use.Kept {
			continue
		}
		clause := &e.Market.Clauses[use.Clause]
		if steps += min(count, sequent.MaxSteps+1) * int64(max(1, len(clause.Parts))); steps > sequent.MaxSteps {
			return p, ErrTooLarge
		}
		quantified := clause.Hyp
		if clause.Copies == 0 {
			p.opened[clause.Hyp] += int(count)
			quantified = quantified.Body()
		}
		if len(clause.Variables) == 0 {
			continue
		}
		for agents := slices.Clone(use.Agents); count > 0; count-- {
			for _, pick := range use.Picks {
				lot, i := &e.Lots[pick.Lot], &next[pick.Lot]
				for left[lot.Total+1+*i] == 0 {
					*i++
				}
				left[lot.Total+1+*i]--
				clause.Parts[pick.Part].Bind(agents, e.Pruning.Live[lot.Choices[*i]])
			}
			p.instances[quantified] = append(p.instances[quantified], sequent.NamesOf(agents...))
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
