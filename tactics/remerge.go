package tactics

import (
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// remerge makes the last merge of the first goal again, run by run, if that gave the contract c and had a long run.
// The contract keeps its label and its leaves. Only fulfil may do so, and must then use it up: no
// released script has that tactic, so none can see that the leaves are grouped otherwise.
func (p *Proof) remerge(c *cell) error {
	goal := p.first()
	at := lastMerge(goal)
	if at < 0 || c.group.size > 1 {
		return nil
	}
	merge := goal.stages[at]
	old := goal.lead[merge.Start:merge.End]
	contracts, joint := joinedBy(old)
	if joint != c.formula() || !slices.ContainsFunc(contracts, func(r formulas.Run) bool { return r.Count > steps.Few }) {
		return nil
	}
	made, err := p.written(func(w *steps.Writer) { joint = joinInRounds(w, joinEach(w, contracts)) })
	if err != nil || len(made) > len(old) {
		return err
	}
	var oldLead []sequent.Step
	var oldStages []Stage
	label := c.age
	p.effect(func() {
		goal = p.first() // a redo has made it anew
		oldLead, oldStages = goal.lead, goal.stages
		goal.lead = slices.Concat(goal.lead[:merge.Start], made, goal.lead[merge.End:])
		goal.stages = resized(goal.stages, at, len(made)-len(old))
		p.take([]pick{{age: label}}, 0)
		p.cells.put(goal.hyps, piece{formula: joint, age: label})
	}, func() { goal.lead, goal.stages = oldLead, oldStages })
	return nil
}

// lastMerge returns the index of a goal's last merge among its stages, or -1 if a later step may have used its contract.
func lastMerge(goal *node) int {
	for i, s := range slices.Backward(goal.stages) {
		if s.Tactic != mergeStage {
			continue
		}
		usesContracts := func(step sequent.Step) bool {
			return step.Rule == sequent.Split || step.Rule == sequent.PowerSplit || step.Rule == sequent.PowerRight
		}
		if slices.ContainsFunc(goal.lead[s.End:], usesContracts) {
			return -1
		}
		return i
	}
	return -1
}

// joinedBy returns the contracts that the steps of a merge start from, and the one that they end with.
func joinedBy(merge []sequent.Step) (contracts []formulas.Run, joint sequent.Formula) {
	var used formulas.Tally
	for _, step := range merge {
		for _, f := range operands(step) {
			used.Add(f, times(step))
		}
		made := products(step)[0]
		used.Add(made.Formula, -made.Count)
		joint = made.Formula
	}
	return slices.DeleteFunc(used.Runs, func(r formulas.Run) bool { return r.Count <= 0 }), joint
}

// resized returns a copy of the stages in which one has so many steps more.
func resized(stages []Stage, at, more int) []Stage {
	stages = slices.Clone(stages)
	stages[at].End += more
	for i := at + 1; i < len(stages); i++ {
		stages[i].Start, stages[i].End = stages[i].Start+more, stages[i].End+more
	}
	return stages
}
