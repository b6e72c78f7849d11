package tactics

import (
	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// Rearrange closes a goal whose hypotheses have exactly its leaves, in any order and grouping,
// units aside. Like every tactic that closes a goal at once, it takes no label.
func (p *Proof) Rearrange() (int, error) {
	return p.stage(new("rearrange"), func(goal *node) error {
		spare, missing := difference(goal.hyps.runs(), goal.formula)
		if faults := p.faults("spare", spare, "missing", missing); faults != "" {
			return unmet("rearrange needs the same leaves on both sides of ⊢%s%s", faults, dropAdvice(goal.hyps))
		}
		return p.reorder(goal)
	})
}

// Fulfil applies ⊸⊸-left to a contract, which may be left out, and Rearrange to both side premises.
// If Merge has made the contract from many copies, counted steps first take the place of its rounds.
func (p *Proof) Fulfil(hyp Ref) (steps int, err error) {
	err = p.wholly(func() error {
		c, err := p.fulfillable(p.first(), hyp)
		if err != nil {
			return err
		}
		contract := c.age
		if err := p.remerge(c); err != nil {
			return err
		}
		steps, err = p.stage(new("fulfil"), func(*node) error { return p.fulfil(contract) })
		return err
	})
	return steps, err
}

// fulfillable returns the contract of fulfil, if it promises just what it asks for.
func (p *Proof) fulfillable(goal *node, hyp Ref) (*cell, error) {
	if !goal.formula.Is(sequent.Allocation) {
		return nil, unmet("fulfil uses ⊸⊸-left, which needs an allocation on the right of ⊢; this goal is %s", describe(goal.formula))
	}
	c, err := p.principal(goal.hyps, "fulfil", Tactic{Rule: sequent.ContractLeft, Hyps: listOf(hyp)})
	if err != nil {
		return nil, withMergeAdvice(err, goal.hyps, hyp == Ref{})
	}
	unasked, unpromised := difference(formulas.Once(c.formula().Right()), c.formula().Left())
	if faults := p.faults("promised but not asked for", unasked, "asked for but not promised", unpromised); faults != "" {
		return nil, withMergeAdvice(unmet("fulfil needs a contract that promises just what it asks for%s", faults), goal.hyps, true)
	}
	return c, nil
}

func (p *Proof) fulfil(contract age) error {
	c, index := p.cells.find(contract)
	if err := p.playOn(sequent.ContractLeft, c.copyAt(index)); err != nil {
		return err
	}
	if err := p.reorder(p.first()); err != nil {
		return err
	}
	return p.reorder(p.first())
}

func withMergeAdvice(err error, s *scope, isApt bool) error {
	if !isApt || s.distinct[sequent.OpContract].size < 2 {
		return err
	}
	return unmet("%v\n`merge` joins the contracts first.", err)
}

func (p *Proof) reorder(goal *node) error {
	return p.closeBy(func(w *steps.Writer) { w.Reorder(goal.formula, goal.hyps.runs()...) })
}

// closeBy closes the first goal by the steps that are written.
func (p *Proof) closeBy(write func(*steps.Writer)) error {
	proof, err := p.written(write)
	if err != nil {
		return err
	}
	return p.graft(&graft{steps: proof}, nil)
}

// difference returns the leaves that only the hypotheses have, and those that only the goal has, units aside.
func difference(hyps []formulas.Run, goal sequent.Formula) (spare, missing []formulas.Run) {
	var held formulas.Tally
	for _, hyp := range hyps {
		held.AddLeaves(hyp.Formula, hyp.Count)
	}
	return surplus(held.Runs, formulas.TallyOf(goal).Runs)
}

// surplus returns the copies that only the first list has, and those that only the second has.
func surplus(first, second []formulas.Run) (spare, missing []formulas.Run) {
	var balance formulas.Tally
	for _, r := range first {
		balance.Add(r.Formula, r.Count)
	}
	for _, r := range second {
		balance.Add(r.Formula, -r.Count)
	}
	for _, r := range balance.Runs {
		if r.Count > 0 {
			spare = append(spare, r)
		} else if r.Count < 0 {
			missing = append(missing, formulas.Run{Formula: r.Formula, Count: -r.Count})
		}
	}
	return spare, missing
}

// faults returns the end of a message with two lists of leaves, or "" if both are empty.
func (p *Proof) faults(first string, some []formulas.Run, second string, others []formulas.Run) (text string) {
	for i, list := range [...][]formulas.Run{some, others} {
		shown := make([]string, len(list))
		for k, a := range list[:min(len(list), shownHyps+1)] {
			shown[k] = p.show(a.Formula)
			if a.Count > 1 {
				shown[k] += " (" + words.Times(a.Count) + ")"
			}
		}
		if len(list) > 0 {
			text += "; " + [...]string{first, second}[i] + ": " + words.Series(shown, "and")
		}
	}
	return text
}
