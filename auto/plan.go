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

// planOfSolution deals out the transfers of each lot to the uses that need one.
func planOfSolution(e *equations.Equations, x []int64) (plan, error) {
	p, left, next := make(plan, min(len(e.Uses), len(e.Market.Places)/2)), slices.Clone(x), make([]int32, len(e.Lots))
	steps := int64(0) // a lower bound: each use takes a step for each transfer in it
	var agents []sequent.Name
	for _, use := range e.Uses {
		count := x[use.Var]
		if count == 0 || use.Kept {
			continue
		}
		clause := &e.Market.Clauses[use.Clause]
		if steps += min(count, sequent.MaxSteps+1) * int64(max(1, len(clause.Parts))); steps > sequent.MaxSteps {
			return p, ErrTooLarge
		}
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
