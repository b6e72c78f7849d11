package auto_test

import (
	"slices"
	"testing"

	"quid/auto"
	"quid/dev/property"
	"quid/dev/sample"
	"quid/notation"
	"quid/sequent"
)

// blind tries every rule in every way, with a cap on Cont and Cut along each
// branch. It knows nothing of normal forms or equations.
type blind struct {
	sequent.Sequent
	cuts   []sequent.Formula
	number map[sequent.Formula]int
	memo   map[string][]sequent.Step
}

// mostGoals keeps the test quick. A sequent that takes more is passed over.
const mostGoals = 3000

type formulas = []sequent.Formula

func searchBlindly(s sequent.Sequent, conts, cuts int) (proof []sequent.Step, finished bool) {
	b := blind{s, formulas{sequent.Unit()}, map[sequent.Formula]int{}, map[string][]sequent.Step{}}
	for _, resource := range []string{"k", "l"} {
		for _, agent := range s.Agents {
			b.cuts = append(b.cuts, sequent.Atom(sequent.NameOf(resource), agent))
		}
	}
	if !s.Debts {
		cuts = 0
	}
	proof = b.prove(s.Hyps, s.Goal, conts, cuts)
	return proof, len(b.memo) < mostGoals
}

func (b *blind) prove(hyps formulas, goal sequent.Formula, conts, cuts int) []sequent.Step {
	var key []rune
	for _, f := range append(formulas{goal}, hyps...) {
		if b.number[f] == 0 {
			b.number[f] = len(b.number) + 1
		}
		key = append(key, rune(b.number[f]))
	}
	slices.Sort(key[1:])
	id := string(append(key, rune(conts), rune(cuts)))
	if _, known := b.memo[id]; !known && len(b.memo) < mostGoals {
		b.memo[id] = b.try(hyps, goal, conts, cuts)
	}
	return b.memo[id]
}

// by returns a step with the proofs of its premises, if they all have one.
func by(step sequent.Step, premises ...func() []sequent.Step) []sequent.Step {
	steps := []sequent.Step{step}
	for _, premise := range premises {
		proof := premise()
		if proof == nil {
			return nil
		}
		steps = append(steps, proof...)
	}
	return steps
}

func (b *blind) try(hyps formulas, goal sequent.Formula, conts, cuts int) (proof []sequent.Step) {
	premise := func(hyps formulas, goal sequent.Formula, conts, cuts int, more ...sequent.Formula) func() []sequent.Step {
		return func() []sequent.Step { return b.prove(slices.Concat(hyps, more), goal, conts, cuts) }
	}
	attempt := func(applies bool, step sequent.Step, premises ...func() []sequent.Step) {
		if applies && proof == nil {
			proof = by(step, premises...)
		}
	}
	attempt(len(hyps) == 1 && hyps[0] == goal, sequent.Step{Rule: sequent.Ax, On: goal})
	attempt(len(hyps) == 0 && goal == sequent.Unit(), sequent.Step{Rule: sequent.UnitRight})
	for i, f := range hyps {
		rest := slices.Delete(slices.Clone(hyps), i, i+1)
		on := func(rule sequent.Rule) sequent.Step { return sequent.Step{Rule: rule, On: f} }
		with := func(more ...sequent.Formula) func() []sequent.Step { return premise(rest, goal, conts, cuts, more...) }
		switch f.Op() {
		case sequent.OpUnit:
			attempt(true, on(sequent.UnitLeft), with())
		case sequent.OpTensor:
			attempt(true, on(sequent.TensorLeft), with(f.Left(), f.Right()))
		case sequent.OpTransfer:
			attempt(f.Right() == goal && sequent.TensorOf(rest...).Is(sequent.Allocation), on(sequent.TransferLeft), premise(rest, f.Left(), conts, cuts))
		case sequent.OpBang:
			attempt(true, on(sequent.Weak), with())
			attempt(true, on(sequent.BangLeft), with(f.Body()))
			attempt(conts > 0, on(sequent.Cont), premise(rest, goal, conts-1, cuts, f, f))
		case sequent.OpForall:
			for n := range len(b.Agents) * len(b.Agents) {
				agents := []sequent.Name{b.Agents[n%len(b.Agents)], b.Agents[n/len(b.Agents)]}[:len(f.Variables())]
				instance, allowed := f.Instance(agents)
				attempt(allowed, sequent.Step{Rule: sequent.ForallLeft, On: f, Agents: sequent.NamesOf(agents...)}, with(instance))
			}
		case sequent.OpChoice:
			for _, taken := range [...]sequent.Formula{f.Left(), f.Right()} {
				attempt(true, sequent.Step{Rule: sequent.ChoiceLeft, On: f, Second: taken}, with(taken))
			}
		case sequent.OpContract:
			attempt(goal.Is(sequent.Allocation), on(sequent.ContractLeft),
				premise(nil, f.Right(), 0, 0, f.Left()), premise(nil, f.Left(), 0, 0, f.Right()), with(f.Right()))
			for k, g := range rest[:i] {
				if g.Op() == sequent.OpContract {
					attempt(goal.Is(sequent.Allocation), sequent.Step{Rule: sequent.Split, On: f, Second: g},
						premise(slices.Concat(rest[:k], rest[k+1:]), goal, conts, cuts, sequent.Merged(f, g)))
				}
			}
		case sequent.OpAtom, sequent.OpMetavariable: // no rule acts on it
		}
	}
	for mask := 0; mask < 1<<len(hyps) && proof == nil; mask++ {
		var halves [2]formulas
		for i, f := range hyps {
			halves[mask>>i&1] = append(halves[mask>>i&1], f)
		}
		if goal.Op() == sequent.OpTensor {
			attempt(true, sequent.Step{Rule: sequent.TensorRight}, premise(halves[0], goal.Left(), conts, cuts), premise(halves[1], goal.Right(), conts, cuts))
		}
		for _, middle := range b.cuts {
			attempt(cuts > 0, sequent.Step{Rule: sequent.Cut, On: middle}, premise(halves[0], middle, conts, 0), premise(halves[1], goal, conts, cuts-1, middle))
		}
	}
	return proof
}

func uses(steps []sequent.Step, rule sequent.Rule) (n int) {
	for _, step := range steps {
		if step.Rule == rule {
			n++
		}
	}
	return n
}

func TestAutoAgreesWithBlindSearch(t *testing.T) {
	t.Parallel()
	t.Run("plain", func(t *testing.T) { compareWithBlindSearch(t, sample.Sequent) })
	t.Run("choices", func(t *testing.T) { compareWithBlindSearch(t, sample.WithChoices) })
}

func compareWithBlindSearch(t *testing.T, draw func(property.Dice, int) sequent.Sequent) {
	answers := map[auto.Answer]int{}
	property.Check(t, 400, func(t testing.TB, r property.Dice) {
		s := draw(r, 2)
		result := auto.Decide(t.Context(), s)
		conts, cuts := 1, 1
		if steps := result.Theorem.Steps(); result.Answer == auto.Yes {
			conts, cuts = uses(steps, sequent.Cont), uses(steps, sequent.Cut)
		}
		proof, finished := searchBlindly(s, conts, cuts)
		if !finished {
			return
		}
		answers[result.Answer]++
		if _, err := sequent.Check(s, proof); result.Answer == auto.Unknown || (err == nil) != (result.Answer == auto.Yes) {
			t.Fatalf("%s, debts %v: auto says %v (%v); blind search: %v", notation.Style{}.Sequent(s), s.Debts, result.Answer, result.Err, err)
		}
	})
	if answers[auto.Yes] < property.Scaled(100) || answers[auto.No] < property.Scaled(100) {
		t.Errorf("the sample is one-sided: %v", answers)
	}
}
