package sequent_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"quid/dev/property"
	"quid/notation"
	"quid/sequent"
)

// A sketch is a proof that grows from its leaves, with the conclusion that it would have if no rule had a side condition.
// So a false one often ends in just the sequent that a careless kernel would accept.
type sketch struct {
	steps []step
	hyps  map[formula]int
	goal  formula
}

func (s sketch) sequent(debts bool) sequent.Sequent {
	q := sequent.Sequent{Goal: s.goal, Debts: debts, Agents: []sequent.Name{agentA, agentB}}
	for f, n := range s.hyps {
		q.Hyps = append(q.Hyps, slices.Repeat([]formula{f}, max(n, 0))...)
	}
	slices.SortFunc(q.Hyps, byText)
	return q
}

func byText(a, b formula) int {
	return strings.Compare(notation.ASCII(a), notation.ASCII(b))
}

// under puts a step below the sketch. It takes n copies of each premise's hypothesis for n of its own.
func (s *sketch) under(last step, taken ...formula) {
	n := max(last.Count, 1)
	for _, f := range taken {
		s.hyps[f] -= n
	}
	s.hyps[last.On] += n
	s.steps = append([]step{last}, s.steps...)
}

// beside puts a step with two premises below the sketch, which is the second of them.
func (s *sketch) beside(last step, first sketch) {
	for f, copies := range first.hyps {
		s.hyps[f] += copies * max(last.Count, 1)
	}
	s.steps = slices.Concat([]step{last}, first.steps, s.steps)
}

type sketcher struct{ property.Dice }

func oneOf[T any](r sketcher, list ...T) T { return list[r.IntN(len(list))] }

// hypothesis returns one that passes the test, and a count that is nearly always within its copies.
func (r sketcher) hypothesis(s sketch, fits func(formula) bool) (f formula, n int, found bool) {
	list := slices.DeleteFunc(slices.SortedFunc(maps.Keys(s.hyps), byText), func(f formula) bool { return s.hyps[f] < 1 || !fits(f) })
	if len(list) == 0 {
		return f, 0, false
	}
	f = oneOf(r, list...)
	if r.IntN(12) == 0 {
		return f, s.hyps[f] + 1, true
	}
	return f, 1 + r.IntN(s.hyps[f]), true
}

func ofKind(kind sequent.Kind) func(formula) bool { return func(f formula) bool { return f.Is(kind) } }

func (r sketcher) leaf() sketch {
	if r.IntN(8) == 0 {
		return sketch{[]step{{Rule: sequent.UnitRight}}, map[formula]int{}, unit}
	}
	f := oneOf(r, atA, atA, atA, atB, atB, sequent.Power(atA, 2), idle, sequent.Contract(ab, unit))
	s := sketch{[]step{ax(f)}, map[formula]int{f: 1}, f}
	if r.IntN(2) == 0 {
		r.transfer(&s)
	}
	return s
}

func (r sketcher) transfer(s *sketch) {
	if s.goal.Op() == sequent.OpAtom {
		to := oneOf(r, atA, atB)
		s.under(on(sequent.TransferLeft, sequent.Transfer(s.goal, to)))
		s.goal = to
	}
}

func (r sketcher) sketch(depth int) sketch {
	s := r.leaf()
	for range r.IntN(2*depth + 1) {
		if r.IntN(3) == 0 {
			r.branch(&s, r.sketch(depth/3))
		} else {
			oneOf(r, r.structure, r.contract, r.contract, r.open)(&s)
		}
	}
	return s
}

func (sketcher) multiply(s *sketch, n int) {
	for f := range s.hyps {
		s.hyps[f] *= n
	}
	s.steps, s.goal = append([]step{{Rule: sequent.PowerRight, Count: n}}, s.steps...), sequent.Power(s.goal, n)
}

// branch adds a step that multiplies a premise.
func (r sketcher) branch(s *sketch, first sketch) {
	switch n := 1 + r.IntN(3); r.IntN(4) {
	case 0:
		s.beside(step{Rule: sequent.TensorRight, Count: n}, first)
		for range n {
			s.goal = sequent.Tensor(first.goal, s.goal)
		}
	case 1:
		r.multiply(s, n+1)
	default:
		s.beside(step{Rule: sequent.Cut, On: first.goal, Count: n}, first)
		s.hyps[first.goal] -= n
	}
}

// structure adds a step on a unit or a tensor.
func (r sketcher) structure(s *sketch) {
	f, n, found := r.hypothesis(*s, ofKind(sequent.Allocation|sequent.Transfers|sequent.Contracts))
	switch which := r.IntN(3); {
	case !found || which == 0:
		s.under(step{Rule: sequent.UnitLeft, On: unit, Count: r.IntN(5)})
	case which == 1 && n > 1:
		m := 2 + r.IntN(n-1)
		s.under(step{Rule: sequent.PowerLeft, On: sequent.Power(f, m), Count: n / m}, slices.Repeat([]formula{f}, m)...)
	default:
		g, k, _ := r.hypothesis(*s, ofKind(f.Kind()))
		s.under(step{Rule: sequent.TensorLeft, On: sequent.Tensor(f, g), Count: min(n, k)}, f, g)
	}
}

// contract splits a contract, or else makes one of some transfers.
func (r sketcher) contract(s *sketch) {
	isMerged := func(f formula) bool { return f.Op() == sequent.OpContract && f.Left().Op() == sequent.OpTensor }
	if f, n, found := r.hypothesis(*s, isMerged); found {
		asked := f.Left()
		first := sequent.Contract(asked.Left(), asked.Left())
		if _, m := asked.Run(); m > 1 && r.IntN(3) > 0 {
			s.under(step{Rule: sequent.PowerSplit, On: first, Count: m})
			s.hyps[f]--
			return
		}
		second := sequent.Contract(asked.Right(), asked.Right())
		s.under(step{Rule: sequent.Split, On: first, Second: second, Count: n}, f)
		s.hyps[second] += n
	} else if f, _, found := r.hypothesis(*s, ofKind(sequent.Transfers)); found {
		s.steps = append([]step{ax(f), ax(f)}, s.steps...)
		s.under(on(sequent.ContractLeft, sequent.Contract(f, f)), f)
		if f.Op() == sequent.OpTensor && r.IntN(2) == 0 {
			r.multiply(s, 2+r.IntN(2))
			r.contract(s)
		}
	}
}

// open adds a step on a !, & or ∀.
func (r sketcher) open(s *sketch) {
	f, n, found := r.hypothesis(*s, ofKind(sequent.Contracts|sequent.Transfers|sequent.Reusable))
	switch which := r.IntN(4); {
	case !found || which == 0:
		s.under(step{Rule: sequent.Weak, On: sequent.Bang(ab), Count: r.IntN(5)})
	case f.Op() == sequent.OpBang:
		s.under(step{Rule: sequent.Cont, On: f, Count: n}, f, f)
	case which == 1 || !f.Is(sequent.Contracts):
		s.under(step{Rule: sequent.BangLeft, On: sequent.Bang(f), Count: n}, f)
	case which == 2:
		s.under(step{Rule: sequent.ForallLeft, On: sequent.Forall([]sequent.Name{x}, f), Agents: sequent.NamesOf(agentB), Count: n}, f)
	default:
		choice := oneOf(r, sequent.Choice(f, unit), sequent.Choice(idle, f), sequent.Choice(idle, sequent.Choice(f, unit)))
		s.under(step{Rule: sequent.ChoiceLeft, On: choice, Second: f, Count: n}, f)
	}
}

// spoil changes one thing about one step.
func (r sketcher) spoil(steps []step) []step {
	steps = slices.Clone(steps)
	switch i, other := r.IntN(len(steps)), oneOf(r, steps...); r.IntN(6) {
	case 0, 1:
		steps[i].Count += oneOf(r, -1, 1)
	case 2:
		steps[i].Rule = sequent.Rule(r.IntN(int(sequent.PowerSplit) + 2))
	case 3:
		steps[i].On = other.On
	case 4:
		steps[i].Second = other.On
	default:
		steps = slices.Delete(steps, i, i+1)
	}
	return steps
}

func isCounted(s step) bool {
	return s.Count > 1 || s.Rule >= sequent.PowerLeft && s.Rule <= sequent.PowerSplit
}

func TestACountedProofHoldsExactlyWhenItsUnfoldingDoes(t *testing.T) {
	t.Parallel()
	accepted, refused := map[sequent.Rule]int{}, 0
	property.Check(t, 30_000, func(t testing.TB, dice property.Dice) {
		r := sketcher{dice}
		s := r.sketch(5)
		q := s.sequent(r.IntN(8) > 0)
		for _, steps := range [][]step{s.steps, r.spoil(s.steps), r.spoil(s.steps)} {
			_, err := sequent.Check(q, steps)
			plain, unfolded := sequent.Unfold(steps)
			_, plainErr := sequent.Check(q, plain)
			if (err == nil) != (unfolded && plainErr == nil) || unfolded && slices.ContainsFunc(plain, isCounted) && err == nil {
				t.Fatalf("%s by %v: counted, %v; unfolded (%v), %v", notation.Style{}.Sequent(q), steps, err, unfolded, plainErr)
			}
			if err != nil {
				refused++
				continue
			}
			for _, step := range steps {
				if isCounted(step) {
					accepted[step.Rule]++
				}
			}
		}
	})
	for rule := sequent.UnitLeft; rule <= sequent.PowerSplit; rule++ {
		if rule != sequent.TransferLeft && rule != sequent.ContractLeft && accepted[rule] < property.Scaled(10) {
			t.Errorf("only %d accepted proofs have a counted %v", accepted[rule], rule)
		}
	}
	if refused < property.Scaled(1000) {
		t.Errorf("only %d proofs were refused", refused)
	}
}

func TestAPowerIsItsCopies(t *testing.T) {
	t.Parallel()
	for _, f := range []formula{unit, atA, sequent.Tensor(atA, atB), sequent.Power(atA, 2)} {
		for n := range 6 {
			if sequent.Power(f, n) != sequent.TensorOf(slices.Repeat([]formula{f}, n)...) {
				t.Errorf("%s^%d is not its copies", notation.ASCII(f), n)
			}
		}
		most := sequent.Power(f, sequent.MaxPower)
		if most.Op() != sequent.OpTensor || most.Left() != f || sequent.Tensor(f, most.Right()) != most {
			t.Errorf("%s does not show as a tensor", notation.ASCII(most))
		}
	}
}

// Each false proof would go through if a count wrapped at 2⁶⁴.
func TestCountsNeverWrap(t *testing.T) {
	t.Parallel()
	const root, most = 1 << 32, sequent.MaxTotal
	reusable, right := sequent.Bang(ab), func(n int) step { return step{Rule: sequent.PowerRight, Count: n} }
	square := sequent.Power(sequent.Power(atA, root), root)
	weakenings := slices.Repeat([]step{{Rule: sequent.Weak, On: reusable, Count: 1 << 59}}, 32)
	for name, c := range map[string]struct {
		hyps  []formula
		goal  formula
		steps []step
		holds bool
	}{
		"tokens from nothing": {nil, square, []step{right(root), right(root), ax(atA)}, false},
		"tokens to nothing": {
			[]formula{square}, unit,
			[]step{on(sequent.PowerLeft, square), {Rule: sequent.PowerLeft, On: square.Left(), Count: root}, {Rule: sequent.UnitRight}}, false,
		},
		"a sum of counts":  {nil, unit, append(weakenings, step{Rule: sequent.UnitRight}), false},
		"a negative count": {[]formula{reusable}, unit, []step{{Rule: sequent.Weak, On: reusable, Count: -1}, {Rule: sequent.UnitRight}}, false},
		"the largest total": {
			[]formula{sequent.Power(atA, most)}, sequent.Power(atA, most), []step{on(sequent.PowerLeft, sequent.Power(atA, most)), right(most), ax(atA)}, true,
		},
		"one past it": {nil, unit, []step{right(most + 1), {Rule: sequent.UnitRight}}, false},
		"a tensor too long to write": {
			nil, unit, []step{{Rule: sequent.TensorRight, Count: most}, ax(atA), ax(atB)}, false,
		},
	} {
		if _, err := sequent.Check(sequent.Sequent{Hyps: c.hyps, Goal: c.goal}, c.steps); (err == nil) != c.holds {
			t.Errorf("%s: %v", name, err)
		}
		if _, unfolded := sequent.Unfold(c.steps); unfolded {
			t.Errorf("%s was unfolded", name)
		}
	}
}

func TestRulesAndConnectivesKeepTheirNumbers(t *testing.T) {
	t.Parallel()
	if sequent.Cut != 13 || sequent.ChoiceLeft != 14 || sequent.PowerSplit != 17 || sequent.OpForall != 6 || sequent.OpChoice != 7 {
		t.Error("a released number has changed")
	}
}
