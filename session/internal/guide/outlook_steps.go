package guide

import (
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
	"quid/session/internal/command"
	"quid/tactics"
)

// steps yields the tactics that the search for a way to the assumptions tries on the first goal.
func (j *judge) steps(yield func(step) bool) {
	hyps := slices.Collect(j.Proof.Goal(0).Hyps())
	steps := j.derivedSteps(hyps)
	if !j.isRoutine {
		for _, t := range slices.Concat(j.rulesOn(hyps), j.divisions(hyps)) {
			steps = append(steps, j.ruleStep(t))
		}
	}
	for _, s := range steps {
		if !yield(s) {
			return
		}
	}
	if !j.isRoutine {
		applications(j.ctx, j.Env)(yield)
	}
}

func (j *judge) ruleStep(t tactics.Tactic) step {
	return step{text: t.String(), divides: t.Rule == sequent.TensorRight || t.Rule == sequent.Cut, run: func() (int, error) {
		_, err := j.Proof.Apply(j.ctx, t)
		return 1, err
	}}
}

func (j *judge) derivedSteps(hyps []tactics.Hypothesis) (steps []step) {
	p := j.Proof.Proof
	for _, h := range hyps {
		if h.Formula.Op() != sequent.OpBang {
			continue
		}
		lists := [][]sequent.Name{nil}
		if body := h.Formula.Body(); body.Op() == sequent.OpForall {
			lists, _ = instances(body, p.Sequent().Agents)
		}
		for _, agents := range lists {
			take := func() (int, error) { return p.Take(1, tactics.ByLabel(h.Label), agents) }
			steps = append(steps, step{text: command.TakeText(tactics.Use{Label: h.Label, Count: 1, Agents: agents}), run: take})
		}
	}
	for _, t := range triable {
		steps = append(steps, step{text: t.Name, run: func() (int, error) { return t.Run.Try(p) }})
	}
	return steps
}

var triable = command.Triable()

// rulesOn returns the rule tactics that act on one or two hypotheses.
func (j *judge) rulesOn(hyps []tactics.Hypothesis) (list []tactics.Tactic) {
	rules := map[sequent.Op][]sequent.Rule{
		sequent.OpUnit: {sequent.UnitLeft}, sequent.OpTensor: {sequent.TensorLeft}, sequent.OpTransfer: {sequent.TransferLeft},
		sequent.OpContract: {sequent.ContractLeft}, sequent.OpBang: {sequent.Weak, sequent.BangLeft, sequent.Cont},
	}
	for i, h := range hyps {
		on, op := []tactics.Ref{tactics.ByLabel(h.Label)}, h.Formula.Op()
		for _, rule := range rules[op] {
			list = append(list, tactics.Tactic{Rule: rule, Hyps: on})
		}
		switch op {
		case sequent.OpChoice:
			list = append(list, tactics.Tactic{Rule: sequent.ChoiceLeft, Hyps: on, Side: 1}, tactics.Tactic{Rule: sequent.ChoiceLeft, Hyps: on, Side: 2})
		case sequent.OpForall:
			lists, _ := instances(h.Formula, j.Proof.Sequent().Agents)
			for _, agents := range lists {
				list = append(list, tactics.Tactic{Rule: sequent.ForallLeft, Hyps: on, Agents: agents})
			}
		case sequent.OpContract:
			for _, other := range hyps[i+1:] {
				if other.Formula.Op() == sequent.OpContract {
					list = append(list, tactics.Tactic{Rule: sequent.Split, Hyps: []tactics.Ref{on[0], tactics.ByLabel(other.Label)}})
				}
			}
		case sequent.OpUnit, sequent.OpAtom, sequent.OpTransfer, sequent.OpTensor, sequent.OpBang, sequent.OpMetavariable: // their rules take no argument
		}
	}
	return list
}

// divisions returns the uses of ⊗-right and Cut that give one premise the hypotheses of an assumption.
func (j *judge) divisions(hyps []tactics.Hypothesis) (list []tactics.Tactic) {
	for _, assumption := range j.Proof.Stated.Assumptions {
		wanted := formulas.Tally{}
		for _, f := range assumption.Hyps {
			wanted.Add(f, 1)
		}
		var share, rest []tactics.Ref
		for _, h := range hyps {
			if wanted.Count(h.Formula) > 0 {
				wanted.Add(h.Formula, -1)
				share = append(share, tactics.ByLabel(h.Label))
			} else {
				rest = append(rest, tactics.ByLabel(h.Label))
			}
		}
		if j.Proof.Goal(0).Formula().Op() == sequent.OpTensor {
			list = append(list, tactics.Tactic{Rule: sequent.TensorRight, Hyps: share, None: true}, tactics.Tactic{Rule: sequent.TensorRight, Hyps: rest, None: true})
		}
		if len(share) == len(assumption.Hyps) {
			list = append(list, tactics.Tactic{Rule: sequent.Cut, Hyps: share, Cut: assumption.Goal})
		}
	}
	return list
}

// instances returns the first few lists of agents that a ∀ allows, and whether there may be more.
func instances(f sequent.Formula, all []sequent.Name) (lists [][]sequent.Name, more bool) {
	const tries = 1000 // since few of its instances may be allowed
	for n := 0; len(all) > 0; n++ {
		agents, rest := f.Variables(), n
		for i := range slices.Backward(agents) {
			agents[i], rest = all[rest%len(all)], rest/len(all)
		}
		if rest > 0 {
			break
		}
		if n == tries || len(lists) == movesPerTactic {
			return lists, true
		}
		if _, allowed := f.Instance(agents); allowed {
			lists = append(lists, agents)
		}
	}
	return lists, false
}
