package sequent

import "slices"

// isWellFormed reports whether a step has a rule, and a count that means something for it.
func (s Step) isWellFormed() bool {
	if s.Count < 0 || s.Count > MaxTotal {
		return false
	}
	switch s.Rule {
	case Open, Ax, UnitRight, TransferLeft, ContractLeft, Arrange:
		return s.Count <= 1
	case UnitLeft, TensorLeft, TensorRight, Split, Cont, Weak, BangLeft, ForallLeft, Cut, ChoiceLeft:
		return true
	case PowerLeft:
		return s.On.node().op == opPower
	case PowerRight:
		return s.Count > 1
	case PowerSplit:
		return s.Count > 1 && s.On.Op() == OpContract
	}
	return false
}

// Φ, a, …, a ⊢ φ
// ────────────── ⊗-left, m − 1 times
// Φ, a^m ⊢ φ
func (j *judgment) powerLeft(f Formula, n int) bool {
	base, m := f.Run()
	return j.remove(base, times(m, n)) && j.add(f, n)
}

// Φ ⊢ a
// ───────────── ⊗-right, n − 1 times, with one proof for all n premises
// Φ, …, Φ ⊢ a^n
func (j *judgment) powerRight(n int) bool {
	each := *j
	*j = judgment{goal: Power(each.goal, n)}
	return j.join(&each, n)
}

// Φ, a^n ⊸⊸ b^n ⊢ σ
// ──────────────────────── ⊸⊸-split, n − 1 times
// Φ, a ⊸⊸ b, …, a ⊸⊸ b ⊢ σ
func (j *judgment) powerSplit(f Formula, n int) bool {
	merged := Contract(Power(f.Left(), n), Power(f.Right(), n))
	return j.goal.Is(Allocation) && j.remove(merged, 1) && j.add(f, n)
}

// Unfold returns the proof by plain rules that a proof with counted steps stands for. Check accepts
// both or neither. If the steps are no tree, or would come to more than MaxSteps, it returns them as they are.
func Unfold(steps []Step) (plain []Step, unfolded bool) {
	if !slices.ContainsFunc(steps, func(s Step) bool { return s.Count != 0 || s.Rule == PowerLeft }) {
		return steps, true
	}
	length := unfoldedLength(steps)
	if length > MaxSteps {
		return steps, false
	}
	u := unfolder{steps, make([]Step, 0, length)}
	u.subproof()
	return u.plain, true
}

// unfoldedLength stops counting past MaxSteps, which it also gives for steps that are no tree.
func unfoldedLength(steps []Step) int {
	const tooLong = MaxSteps + 1
	var lengths []int // of the subproofs that wait for their conclusions, the first premise on top
	for _, s := range slices.Backward(steps) {
		if !s.isWellFormed() || len(lengths) < s.Rule.Premises() {
			return tooLong
		}
		n := min(max(s.Count, 1), tooLong)
		length := n
		if s.Rule == PowerLeft {
			_, m := s.On.Run()
			length *= min(m-1, tooLong)
		}
		if s.Rule == PowerRight || s.Rule == PowerSplit {
			length--
		}
		last := len(lengths) - s.Rule.Premises()
		for i, premise := range lengths[last:] {
			if i > 0 || s.Rule == PowerRight { // it is repeated
				premise *= n
			}
			length += premise
		}
		lengths = append(lengths[:last], min(length, tooLong))
	}
	if len(lengths) != 1 {
		return tooLong
	}
	return lengths[0]
}

type unfolder struct{ counted, plain []Step }

// subproof unfolds the next subproof. It recurses only into one that is repeated, so at most 24 deep.
func (u *unfolder) subproof() {
	for missing := 1; missing > 0; {
		s, start := u.counted[0], len(u.plain)
		u.counted = u.counted[1:]
		missing += s.Rule.Premises() - 1
		n := max(s.Count, 1)
		s.Count = 0
		switch s.Rule { //nolint:exhaustive // every other rule unfolds to copies of itself
		case PowerLeft:
			for base, _ := s.On.Run(); s.On != base; s.On = s.On.Right() {
				u.plain = append(u.plain, Step{Rule: TensorLeft, On: s.On})
			}
		case PowerSplit:
			for merged := s.On; n > 1; n-- {
				u.plain = append(u.plain, Step{Rule: Split, On: s.On, Second: merged})
				merged = Merged(s.On, merged)
			}
		case PowerRight:
			u.plain = append(u.plain, Step{Rule: TensorRight})
			u.subproof()
			missing--
			premise := u.plain[start+1:]
			u.repeat(start, n-1)
			u.plain = append(u.plain, premise...)
			continue
		default:
			u.plain = append(u.plain, s)
			if n > 1 && s.Rule.Premises() == 2 {
				u.subproof()
				missing--
			}
		}
		u.repeat(start, n)
	}
}

// repeat makes n copies of the steps from start on.
func (u *unfolder) repeat(start, n int) {
	once := u.plain[start:]
	for range n - 1 {
		u.plain = append(u.plain, once...)
	}
}
