package sequent_test

import (
	"fmt"
	"slices"
	"testing"

	"quid/auto"
	"quid/dev/property"
	"quid/dev/sample"
	"quid/notation"
	"quid/sequent"
)

type (
	formula = sequent.Formula
	step    = sequent.Step
)

var (
	agentA, agentB, x = sequent.NameOf("A"), sequent.NameOf("B"), sequent.NameOf("?x")
	kiwi              = sequent.NameOf("k")
	atA, atB, atX     = sequent.Atom(kiwi, agentA), sequent.Atom(kiwi, agentB), sequent.Atom(kiwi, x)
	ab, ba            = sequent.Transfer(atA, atB), sequent.Transfer(atB, atA)
	unit              = sequent.Unit()
	idle              = sequent.Contract(unit, unit)
)

func on(rule sequent.Rule, f formula) step { return step{Rule: rule, On: f} }

func ax(f formula) step { return on(sequent.Ax, f) }

// Each of these would go through if one side condition were missing.
func TestSideConditions(t *testing.T) {
	t.Parallel()
	anyone := sequent.Forall([]sequent.Name{x}, sequent.Contract(sequent.Transfer(atA, atX), unit))
	at := func(agent sequent.Name) (formula, []step) {
		instance := sequent.Contract(sequent.Transfer(atA, sequent.Atom(kiwi, agent)), unit)
		return instance, []step{{Rule: sequent.ForallLeft, On: anyone, Agents: sequent.NamesOf(agent)}, ax(instance)}
	}
	toSelf, toSelfSteps := at(agentA)
	toStranger, toStrangerSteps := at(sequent.NameOf("Z"))
	merged := sequent.Merged(idle, idle)
	for name, c := range map[string]struct {
		hyps  []formula
		goal  formula
		debts bool
		steps []step
	}{
		"Ax with another hypothesis":     {[]formula{atA, atB}, atA, false, []step{ax(atA)}},
		"Ax up to order":                 {[]formula{sequent.Tensor(atA, atB)}, sequent.Tensor(atB, atA), false, []step{ax(sequent.Tensor(atA, atB))}},
		"I-left on a token":              {[]formula{atA}, unit, false, []step{on(sequent.UnitLeft, atA), {Rule: sequent.UnitRight}}},
		"Weak on a token":                {[]formula{atA}, unit, false, []step{on(sequent.Weak, atA), {Rule: sequent.UnitRight}}},
		"Cont on a token":                {[]formula{atA}, sequent.Power(atA, 2), false, []step{on(sequent.Cont, atA), {Rule: sequent.TensorRight}, ax(atA), ax(atA)}},
		"⊸-left beside a transfer":       {[]formula{atA, ab, ba}, atA, false, []step{on(sequent.TransferLeft, ba), on(sequent.TransferLeft, ab), ax(atA)}},
		"⊸⊸-left under a transfer":       {[]formula{sequent.Contract(ab, ab)}, ab, false, []step{on(sequent.ContractLeft, sequent.Contract(ab, ab)), ax(ab), ax(ab), ax(ab)}},
		"split under a contract":         {[]formula{idle, idle}, merged, false, []step{{Rule: sequent.Split, On: idle, Second: idle}, ax(merged)}},
		"Cut without debts":              {[]formula{atA}, atA, false, []step{on(sequent.Cut, atA), ax(atA), ax(atA)}},
		"Cut on a transfer":              {[]formula{ab}, ab, true, []step{on(sequent.Cut, ab), ax(ab), ax(ab)}},
		"an instance to oneself":         {[]formula{anyone}, toSelf, false, toSelfSteps},
		"an instance at a stranger":      {[]formula{anyone}, toStranger, false, toStrangerSteps},
		"∀ on the right":                 {[]formula{anyone}, anyone, false, []step{ax(anyone)}},
		"a free variable":                {[]formula{atX}, atX, false, []step{ax(atX)}},
		"mixed kinds":                    {[]formula{atA, ab}, sequent.Tensor(atA, ab), false, []step{{Rule: sequent.TensorRight}, ax(atA), ax(ab)}},
		"an open goal":                   {nil, unit, false, []step{{Rule: sequent.Open}}},
		"no steps":                       {nil, unit, false, nil},
		"a step left over":               {[]formula{atA}, atA, false, []step{ax(atA), ax(atA)}},
		"a rule that is not in the list": {nil, unit, false, []step{{Rule: 200}}},
	} {
		s := sequent.Sequent{Hyps: c.hyps, Goal: c.goal, Debts: c.debts, Agents: []sequent.Name{agentA, agentB}}
		if _, err := sequent.Check(s, c.steps); err == nil {
			t.Errorf("the kernel accepts %s", name)
		}
	}
}

// spoiled returns the proofs that differ from steps at position i.
func spoiled(steps []step, i int) [][]step {
	proofs := [][]step{slices.Delete(slices.Clone(steps), i, i+1), slices.Insert(slices.Clone(steps), i, steps[i])}
	change := func(edit func(*step)) {
		proof := slices.Clone(steps)
		edit(&proof[i])
		if proof[i] != steps[i] {
			proofs = append(proofs, proof)
		}
	}
	for rule := range sequent.Cut + 1 {
		change(func(s *step) { s.Rule = rule })
	}
	for _, other := range steps {
		rule := steps[i].Rule
		if rule == sequent.Split {
			change(func(s *step) { s.Second = other.On })
		}
		if rule != sequent.UnitRight && rule != sequent.TensorRight {
			change(func(s *step) { s.On = other.On })
		}
	}
	if steps[i].Rule == sequent.ForallLeft {
		change(func(s *step) { s.Agents = sequent.NamesOf(append(s.Agents.Slice()[1:], sequent.NameOf("Z"))...) })
	}
	return proofs
}

func TestAnySpoiledStepIsRejected(t *testing.T) {
	t.Parallel()
	rules := map[sequent.Rule]bool{}
	property.Check(t, 1000, func(t testing.TB, r property.Dice) {
		s := sample.Sequent(r, 3)
		result := auto.Decide(t.Context(), s)
		if result.Answer != auto.Yes {
			return
		}
		steps := result.Theorem.Steps()
		for i := range steps {
			rules[steps[i].Rule] = true
			for _, proof := range spoiled(steps, i) {
				if _, err := sequent.Check(s, proof); err == nil {
					t.Fatalf("%s: step %d of %v is spoiled in %v", notation.Style{}.Sequent(s), i, steps, proof)
				}
			}
		}
	})
	if len(rules) != 13 && !testing.Short() { // a tenth of the cases may miss a rare rule
		t.Errorf("only %d rules were tried", len(rules))
	}
}

func TestATheoremCannotBeChanged(t *testing.T) {
	t.Parallel()
	s, steps := sequent.Sequent{Hyps: []formula{atA}, Goal: atA}, []step{ax(atA)}
	theorem, err := sequent.Check(s, steps)
	if err != nil {
		t.Fatal(err)
	}
	s.Hyps[0], steps[0], theorem.Sequent().Hyps[0], theorem.Steps()[0] = atB, ax(atB), atB, ax(atB)
	for _, kept := range []sequent.Theorem{theorem, {}} {
		if _, err := sequent.Check(kept.Sequent(), kept.Steps()); err != nil {
			t.Error(err)
		}
	}
}

func TestForallBindsEachVariableOnce(t *testing.T) {
	t.Parallel()
	body, y := sequent.Contract(sequent.Transfer(atA, atX), unit), sequent.NameOf("?y")
	for _, variables := range [][]sequent.Name{nil, {x, x}, {x, agentA}} {
		if sequent.Forall(variables, body).Kind() != 0 {
			t.Errorf("∀ over %v is accepted", variables)
		}
	}
	if unbound := sequent.Forall([]sequent.Name{y}, body); !unbound.IsOpen() || (sequent.Sequent{Hyps: []formula{unbound}}).Validate() == nil {
		t.Error("a variable that nothing binds is accepted")
	}
	if f := sequent.Forall([]sequent.Name{y, x}, body); f.Kind() != sequent.Quantified || f.IsOpen() {
		t.Error("a variable that does not occur is refused")
	}
}

func BenchmarkCheck(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			var s sequent.Sequent
			var steps []step
			for i := range n {
				s.Hyps = append(s.Hyps, sequent.Atom(kiwi, sequent.NameOf(fmt.Sprint("A", i))))
				steps = append(steps, step{Rule: sequent.TensorRight}, ax(s.Hyps[i]))
			}
			s.Goal, steps = sequent.TensorOf(s.Hyps...), slices.Delete(steps, 2*n-2, 2*n-1)
			for b.Loop() {
				if _, err := sequent.Check(s, steps); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
