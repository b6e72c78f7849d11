package tactics

import (
	"slices"

	"quid/sequent"
)

// A Stage is the steps that one derived tactic stands for, to be drawn as one inference. It has
// one premise, which starts at End, unless it closes its goal or applies a theorem. See [Derivation.Premises].
type Stage struct {
	Start, End int    // in Steps
	Tactic     string // its name, such as "merge" or "take sell"
}

// stage is atomically for a derived tactic, whose steps it records under a name.
func (p *Proof) stage(name *string, tactic func(goal *node) error) (steps int, err error) {
	return p.atomically(func(goal *node) error {
		start, before := len(goal.lead), p.steps
		err := tactic(goal)
		if err == nil && p.steps > before {
			goal.stages = append(goal.stages, Stage{start, start + p.steps - before, *name})
		}
		return err
	})
}

// Stages returns a copy of the stages, in order. No two overlap.
func (d Derivation) Stages() []Stage { return slices.Clone(d.view().stages) }

// Premises returns where the premises of a stage start, if it applies a theorem and leaves goals, and else nil.
// The first starts at End. The theorem's other steps lie between the premises and after them.
func (d Derivation) Premises(s Stage) []int { return slices.Clone(d.forks[s.Start]) }

// WithStages returns the same proof with other stages: those of the counted view of a derivation with the same steps, or none.
func (d Derivation) WithStages(stages []Stage) Derivation {
	d.stages = slices.Clone(stages)
	if len(stages) == 0 {
		d.forks = nil
	}
	return d
}

// Staged returns a normal proof with the few stages that a person would make of it: the rules taken, merge, fulfil and deliver.
func (d Derivation) Staged() Derivation {
	d.stages, d.forks = normalStages(d.steps, 0), nil
	return d
}

// The rules of the phases of a normal proof. ⊸⊸-left stands before the last.
var (
	openingRules = []sequent.Rule{sequent.Weak, sequent.Cont, sequent.BangLeft, sequent.ForallLeft, sequent.ChoiceLeft, sequent.TensorLeft, sequent.PowerLeft}
	mergingRules = []sequent.Rule{sequent.Split, sequent.PowerSplit}
	closingRules = []sequent.Rule{
		sequent.Ax, sequent.UnitLeft, sequent.UnitRight, sequent.TensorLeft, sequent.TensorRight, sequent.TransferLeft, sequent.Cut, sequent.PowerLeft, sequent.PowerRight,
	}
)

// normalStages divides a whole proof, whose first step has the given index, as far as it is normal.
func normalStages(steps []sequent.Step, index int) (stages []Stage) {
	at := 0
	endOf := func(rules ...sequent.Rule) int {
		n := slices.IndexFunc(steps[at:], func(s sequent.Step) bool { return !slices.Contains(rules, s.Rule) })
		if n < 0 {
			return len(steps)
		}
		return at + n
	}
	has := func(end int, rules ...sequent.Rule) bool {
		return slices.ContainsFunc(steps[at:end], func(s sequent.Step) bool { return slices.Contains(rules, s.Rule) })
	}
	add := func(end int, tactic string) {
		if end > at {
			stages, at = append(stages, Stage{index + at, index + end, tactic}), end
		}
	}

	opened := endOf(openingRules...)
	for opened > at && slices.Contains(closingRules, steps[opened-1].Rule) && steps[opened-1].On.Is(sequent.Allocation|sequent.Transfers) {
		opened-- // that is the work of deliver
	}
	switch {
	case has(opened, sequent.BangLeft, sequent.ForallLeft, sequent.Cont, sequent.ChoiceLeft):
		add(opened, "take")
	case has(opened, sequent.Weak):
		add(opened, "drop")
	default:
		add(opened, "unpack")
	}
	add(endOf(mergingRules...), "merge")
	if at < len(steps) && steps[at].Rule == sequent.ContractLeft {
		end := at + 1
		for lacking := 2; lacking > 0; end++ { // its side premises
			lacking += steps[end].Rule.Premises() - 1
		}
		if !has(end, sequent.Open) {
			add(end, "fulfil")
		}
	}
	end := endOf(closingRules...)
	switch {
	case end < len(steps) || end-at == 1:
	case has(end, sequent.TransferLeft, sequent.Cut):
		add(end, "deliver")
	default:
		add(end, "rearrange")
	}
	return stages
}
